"""The handouts and the PDF."""

import os
import zipfile

from pypdf import PdfReader

from tests.browsing import need
from tests.commands import python
from tools import browser
from tools.course import handouts, pdf
from tools.notebooks.boxes import boxes
from tools.notebooks.pages import ROOT, notebook_paths, read


def test_handouts_install_and_run_with_no_solutions(tmp_path):
    zipfile.ZipFile(handouts.write(tmp_path)).extractall(tmp_path)
    folder = tmp_path / handouts.NAME
    for path in notebook_paths():
        kept = [box.cells for box in boxes(read(folder / path.relative_to(ROOT)))]
        assert kept == [box.cells for box in boxes(read(path)) if box.tag != "solution"]

    options = "--no-deps", "--no-build-isolation", "--no-index", "--target", tmp_path / "installed"
    installed = python("-m", "pip", "install", *options, folder)
    assert installed.returncode == 0, installed.stderr
    # That no notebook leans on a solution is tested for all of them in test_notebooks.py.
    run = python(
        *("-m", "pytest", "--nbval", "--nbval-current-env", "-c", os.devnull),
        folder / "chapters/2-inversion/2-continuous.ipynb",
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "installed")},
    )
    assert run.returncode == 0, run.stdout


def test_pdf_has_contents_and_solutions(book, tmp_path):
    need(browser.find_chromium(), browser.HOW_TO_GET_CHROMIUM)
    printed = ["chapters/index", "chapters/1-uniform/2-lcg", "chapters/2-inversion/2-continuous"]
    pdf.write(book, tmp_path / "book.pdf", printed)
    sheets = [
        " ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "book.pdf").pages
    ]

    number = int(sheets[1].split("Inversion for continuous distributions")[1].split()[0])
    assert "A pump has run" in sheets[number - 1]
    text = " ".join(sheets)
    assert "The seed is back after four steps" in text
    assert "Not attempted. Replace" not in text and "\\frac" not in text
