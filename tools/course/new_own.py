"""Start a lecturer's own exercise or section in course/, from a template in their language."""

import itertools
import re
from pathlib import Path

from tools.book.book import Book
from tools.book.executing import refresh_editions
from tools.book.notebooks import Notebook, code_cells, tags, write
from tools.book.own_work import EXERCISES, FIRST, own_files
from tools.book.pages import section_number
from tools.book.settings import OWN_FOLDER
from tools.course.new_section import from_template, require_a_plain_name


def add_own(book: Book, place: str, name: str, title: str, language: str) -> Path:
    """`place` is a section, for an exercise, or a chapter, for a section."""
    pages = {section_number(page): page for page in book.names if section_number(page)}
    if place not in pages:
        raise ValueError(
            f"the place must be a section for an exercise, as in 2.2, or a chapter for a section, "
            f"as in 2, and not skipped; got {place!r}"
        )
    sections, exercises = own_files(book.root)
    taken = {*map(section_number, sections), *exercises, *book.exercises}
    last = next(n for n in itertools.count(FIRST) if f"{place}.{n}" not in taken)
    if "." in place:
        path, notebook = (
            book.root / EXERCISES / f"{place}.{last}.ipynb",
            _exercise(place, last, language),
        )
    else:
        require_a_plain_name(name)
        path = book.root / OWN_FOLDER / pages[place].split("/")[1] / f"{last}-{name}.ipynb"
        title = title or name.replace("-", " ").capitalize()
        notebook = from_template(f"{place}.{last}", title, language)
    path.parent.mkdir(parents=True, exist_ok=True)
    write(path, notebook)
    if not refresh_editions(book, path):
        path.unlink()
        raise ValueError("the template could not be run: see the message above")
    return path


def _exercise(section: str, last: int, language: str) -> Notebook:
    """The template's exercise, with names of its own so that two can share a page."""
    notebook = from_template(section, "", language)
    imports = code_cells(notebook)[0]
    imports.source = "import numpy as np\n\nimport rvsampling as rv\nfrom rvsampling import check"
    imports.source += "\n\nrng = np.random.default_rng(1)"
    kept = [cell for cell in notebook.cells if {"exercise", "hint", "solution"} & set(tags(cell))]
    notebook.cells = [imports, *kept]
    for cell in kept:
        for sign in "._":
            number = section.replace(".", sign) + sign
            cell.source = cell.source.replace(f"{number}1", f"{number}{last}")
        cell.source = re.sub(r"(largest_of_three|worked_largest)", rf"\1_{last}", cell.source)
    return notebook
