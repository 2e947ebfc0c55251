"""Turn a notebook, a .py export or the site's file of answers into one kind of cell."""

import contextlib
import json
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from tools.course.marking import copied_text
from tools.course.marking.files import CutShort, File, TooLarge, Unreadable

MAX_TEXT = 2 * 10**6  # characters in one file, pictures aside: far more than any homework
CELL_BREAK = re.compile(r"^(?:# ?In ?\[[\d* ]*\]:|# ?%%.*|# <codecell>)[ \t]*$", re.MULTILINE)
INLINE_PICTURE = re.compile(r"data:(image/(?:png|jpeg|gif|webp));base64,([\w+/=]+)")
PICTURES = ("image/png", "image/jpeg", "image/gif", "image/webp")
STUDENT_NUMBER = re.compile(r"""(?m)^ *student_number *= *["'“‘]? *([\w-]*\d[\w-]*)""")


class Cell(NamedTuple):
    text: str
    is_code: bool = True
    under: str = ""  # the number of the exercise that it stands under
    pictures: tuple[tuple[str, str], ...] = ()  # each one's media type, and its base64
    is_from_site: bool = False


class Document(NamedTuple):
    cells: list[Cell]
    damaged: bool = False  # only the cells before the damage were read
    solved: list[Cell] = []  # from the site: the last answers that it found correct
    student_number: str = ""


def read_document(file: File) -> Document:
    text = file.text()
    if not text.strip():
        raise Unreadable
    if file.holds_copied_text:
        document = _from_copied_text(text)
    elif text.lstrip().startswith("{"):
        document = _from_json(text)
    elif file.suffix in (".py", ".txt"):
        document = Document(list(_script_cells(_text(text))))
    else:
        raise Unreadable
    if sum(len(cell.text) + 100 for cell in document.cells) > MAX_TEXT:
        raise TooLarge("characters", MAX_TEXT)
    code = "\n".join(cell.text for cell in document.cells if "student_number" in cell.text)
    declared = STUDENT_NUMBER.findall(unicodedata.normalize("NFKC", code))
    return document._replace(student_number=declared[-1]) if declared else document


def _from_copied_text(text: str) -> Document:
    """A student may have pasted several, such as one for each chapter."""
    try:
        files, remarks = copied_text.unpacked(text)
    except copied_text.Cut:
        raise CutShort from None
    parts = [_from_json(file) for file in files if file.startswith("{")]
    numbers = {part.student_number for part in parts} - {""}
    if len(numbers) > 1 or len(parts) < len(files):
        raise Unreadable
    cells = [Cell(_text(remarks), is_code=False)] if remarks else []
    cells += [cell for part in parts for cell in part.cells]
    solved = [cell for part in parts for cell in part.solved]
    return Document(cells, any(part.damaged for part in parts), solved, "".join(numbers))


def _from_json(text: str) -> Document:
    try:
        content = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        return Document(_notebook_cells(_salvaged(text)), damaged=True)
    if isinstance(content.get("cells"), list):
        return Document(_notebook_cells(content["cells"]))
    return _site_answers(content)


def _text(value: Any) -> str:
    """A notebook's text, whole or in lines, with nothing that cannot be written out again."""
    parts = value if isinstance(value, list) else [value]
    text = "".join(part for part in parts if isinstance(part, str))
    return re.sub(r"\r\n?", "\n", text.encode("utf-8", "replace").decode()).replace("\0", "")


def _cell(text: str, is_code: bool, bundles: list[Any]) -> Cell:
    pictures = [(kind, _text(b[kind])) for b in bundles for kind in PICTURES if kind in b]
    if not is_code:  # Colab puts a photograph into the text
        pictures += INLINE_PICTURE.findall(text)
        text = INLINE_PICTURE.sub("attachment:", text)
    return Cell(text, is_code, pictures=tuple(pictures))


def _notebook_cells(cells: list[Any]) -> list[Cell]:
    found = []
    for cell in filter(lambda cell: isinstance(cell, dict), cells):
        bundles: list[Any] = []
        with contextlib.suppress(AttributeError, TypeError):
            bundles += (cell.get("attachments") or {}).values()
            bundles += [output.get("data") for output in cell.get("outputs", ())]
        bundles = [bundle for bundle in bundles if isinstance(bundle, dict)]
        found.append(_cell(_text(cell.get("source")), cell.get("cell_type") == "code", bundles))
    return found


def _salvaged(text: str) -> list[Any]:
    """The whole cells at the start of a notebook that has been cut short."""
    cells, decoder, gap = [], json.JSONDecoder(strict=False), re.compile(r"[\s,]*")
    start = re.search(r'"cells"\s*:\s*\[', text)
    place = start.end() if start else len(text)
    with contextlib.suppress(ValueError, RecursionError):
        while space := gap.match(text, place):
            cell, place = decoder.raw_decode(text, space.end())
            cells.append(cell)
    if not cells:
        raise Unreadable
    return cells


def _script_cells(text: str) -> Iterator[Cell]:
    """Jupyter exports Markdown as comments, and Colab as strings that stand alone."""
    for block in CELL_BREAK.split(text):
        end = 0
        for found in re.finditer(
            r'(?m)^(?P<comments># (?:\*\*|#).*(?:\n#.*)*)|"""([\s\S]*?)"""', block
        ):
            if found.start() == 0 or block[found.start() - 1] == "\n":
                yield Cell(block[end : found.start()].strip("\n"))
                prose = re.sub(r"(?m)^# ?", "", found[0]) if found["comments"] else found[2]
                yield _cell(prose, False, [])
                end = found.end()
        yield Cell(block[end:].strip("\n"))


def _site_answers(content: dict[str, Any]) -> Document:
    """The verdicts in the file are the student's to edit, so they are never read as marks."""
    answers = content.get("answers")
    known = content.get("format") == "rvsampling-answers" and content.get("version") == 1
    if not known or not isinstance(answers, dict):
        raise Unreadable
    records = {number: record for number, record in answers.items() if isinstance(record, dict)}
    cells, solved = [], []
    for number, record in records.items():
        is_code = record.get("prose") is not True
        cells.append(Cell(_text(record.get("answer")), is_code, number, is_from_site=True))
        text, verdict = record.get("solved"), record.get("verdict")
        if isinstance(verdict, dict) and verdict.get("status") == "correct":
            text = verdict.get("checked") or text
        if _text(text):
            solved.append(cells[-1]._replace(text=_text(text)))
    student_number = unicodedata.normalize("NFKC", _text(content.get("student"))).strip()
    return Document(cells, len(records) < len(answers), solved, student_number)
