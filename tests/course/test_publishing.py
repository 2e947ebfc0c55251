"""The handouts and the PDF."""

import os
import re
import unicodedata
import zipfile

from pypdf import PdfReader

from tests.books import BOOK, EDITIONS
from tests.browsing import need
from tests.commands import python
from tools.book import handouts
from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.notebooks import read, tags
from tools.course.printing import browser
from tools.course.printing.paging import write_pdf
from tools.course.printing.sharp_figures import sharp_figures


def test_handouts_install_and_run_with_no_solutions(tmp_path):
    zipfile.ZipFile(handouts.write(tmp_path / "handouts.zip", EDITIONS["en"])).extractall(tmp_path)
    folder = tmp_path / handouts.NAME
    for page in BOOK.notebooks:
        kept = [cell for cell in read(BOOK.path(page.name)).cells if "solution" not in tags(cell)]
        assert read(folder / page.file).cells == kept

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


PRINTED = [f"chapters/1-uniform/{name}" for name in ("index", "2-lcg", "4-combined")]


def printed_sheets(site, target, language, printed=PRINTED, **options):
    need(browser.find_chromium(), browser.HOW_TO_GET_CHROMIUM)
    (settings := target.with_suffix(".yml")).write_text(
        "name: A course\nlecturer: The lecturer\nterm: Spring"
    )
    edition = Edition(Book(settings=settings), language)
    write_pdf(site, target, printed, edition, **options)
    # pypdf reads some characters as the radicals that share their glyphs.
    texts = [unicodedata.normalize("NFKC", page.extract_text()) for page in PdfReader(target).pages]
    return [" ".join(text.split()) for text in texts]


def test_the_pdf(site, tmp_path):
    figures = sharp_figures(BOOK, PRINTED[1:2], tmp_path)
    sheets = printed_sheets(site, tmp_path / "book.pdf", "en", figures=figures)
    assert all(words in sheets[0] for words in ("A course", "The lecturer", "Spring"))

    def sheet_named(pattern):
        return sheets[int(re.search(pattern, " ".join(sheets))[1]) - 1]

    assert "Multiply by a constant" in sheet_named(r"Linear congruential generators ?(\d+)")
    for question, pointer, answer in [
        ("Find the period of", "Solution", "The seed is back after four steps"),
        ("Find the period of", "Hints", "keep its last digit"),
        ("Drill: The period of a small LCG Run", "working", "Drill: The period of a small LCG (p."),
    ]:
        sheet = next(sheet for sheet in sheets if question in sheet)
        numbers = re.findall(rf"{pointer} ?\(p\. ?(\d+)", sheet)  # pypdf reads these first
        assert any(answer in sheets[int(number) - 1] for number in numbers)
    assert "One change of the multiplier" in sheet_named(r"tree of Figure 1\.2\.1 ?\(p\. ?(\d+)")
    assert sheets[4].endswith("Linear congruential generators 5")  # its running head
    text = " ".join(sheets)
    assert text.index("The seed is back after") > text.rindex("What to remember")
    assert not [
        words for words in ("Not attempted", "Correct.", "\\frac", "key_1") if words in text
    ]
    widths = [
        i.image.width for page in PdfReader(tmp_path / "book.pdf").pages[:6] for i in page.images
    ]
    assert widths and min(widths) > 1500


def test_the_pdf_in_chinese_without_solutions(site, tmp_path):
    text = "".join(
        printed_sheets(site / "zh", tmp_path / "book.pdf", "zh", PRINTED[2:], solutions=False)
    )
    assert "组合发生器" in text.replace(" ", "") and "check.value" not in text
