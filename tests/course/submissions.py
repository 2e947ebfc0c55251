"""Made-up students' work."""

import base64
import io
import json
import zipfile

from tests.books import EDITIONS, PIXEL
from tools.course.homework import homework_notebook

NUMBERS = ["1.2.1", "2.2.1", "2.2.2", "1.2.4"]  # the last is for paper
PERIOD = "period = 4"
QUANTILE = """\
def laplace_quantile(u):
    return np.where(u < 0.5, np.log(2 * u), -np.log(2 - 2 * u))"""
SAMPLER = """\
def forecast_error(size, rng):
    return 2 * laplace_quantile(rng.random(size))"""
PHOTO = base64.b64decode(PIXEL)


def code(source):
    return {"cell_type": "code", "source": source, "metadata": {}, "outputs": []}


def markdown(source):
    return {"cell_type": "markdown", "source": source, "metadata": {}}


def cells(period=PERIOD, quantile=QUANTILE, sampler=SAMPLER, proof="By induction.", language="en"):
    """The homework's cells, filled in. None leaves a starter as it is."""
    found = [dict(cell) for cell in homework_notebook("week3", NUMBERS, EDITIONS[language]).cells]
    slots = [cell for cell in found if cell["source"].lstrip("#* ").startswith(("Answer", "作答"))]
    for cell, answer in zip(slots, [period, quantile, sampler, proof], strict=True):
        if answer is not None:
            cell["source"] = f"{cell['source'].splitlines()[0]}\n{answer}"
    return found


def notebook(content=None, **answers):
    whole = {"cells": content or cells(**answers), "metadata": {}, "nbformat": 4}
    return json.dumps(whole, ensure_ascii=False, indent=1).encode()


def exported(answers, student="", **fields):
    records = {number: {"answer": answer, **fields} for number, answer in answers.items()}
    return json.dumps(
        {"format": "rvsampling-answers", "version": 1, "student": student, "answers": records}
    ).encode()


def short(answer=PERIOD, student=""):
    """A notebook that answers 1.2.1 alone, and so is quick to mark."""
    return notebook([code(f'student_number = "{student}"'), code(f"# Answer 1.2.1\n{answer}")])


class WindowsEntry(zipfile.ZipInfo):
    def _encodeFilenameFlags(self):
        return self.filename.encode("gbk"), self.flag_bits


class MacEntry(zipfile.ZipInfo):
    def _encodeFilenameFlags(self):
        return self.filename.encode(), self.flag_bits


def zipped(contents, entry=zipfile.ZipInfo):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in contents.items():
            archive.writestr(entry(name), content)
    return buffer.getvalue()


def write_files(folder, contents):
    for name, content in contents.items():
        (folder / name).parent.mkdir(exist_ok=True, parents=True)
        (folder / name).write_bytes(content)
    return folder
