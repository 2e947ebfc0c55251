"""Homework, and a new section."""

import nbformat
import pytest

from tests.book import test_notebooks
from tests.books import EDITIONS, SECTION, change, write_small_book
from tests.commands import python
from tools import jobs
from tools.book.book import Book
from tools.book.notebooks import code_cells
from tools.course.homework import homework_notebook


@pytest.mark.parametrize("language", ["en", "zh"])
def test_homework_has_every_statement_and_starter_and_no_key(language):
    known = EDITIONS[language].exercises
    notebook = homework_notebook("all", list(known), EDITIONS[language])
    nbformat.validate(notebook)
    text = "\n".join(cell.source for cell in notebook.cells)
    assert all(exercise.starter in text for exercise in known.values())
    assert not [word for word in ("key_", "mistakes", "<details>", ".ipynb)") if word in text]
    names = {}
    for cell in code_cells(notebook):
        exec(cell.source, names)


def test_homework_has_hints_if_they_are_asked_for():
    cells = homework_notebook("week", ["1.2.1"], EDITIONS["zh"], hints=True).cells
    assert [cell.source[:24] for cell in cells if "<details>" in cell.source] == [
        f"<details><summary>提示 {place}</" for place in (1, 2)
    ]


def test_a_new_section_passes_the_tests_of_structure(tmp_path, monkeypatch):
    root = write_small_book(tmp_path)
    (root / "chapters/1-small/index.md").write_text("# Small")
    change(
        root / "_toc.yml",
        f"  - file: {SECTION}",
        f"  - file: chapters/1-small/index\n    sections:\n      - file: {SECTION}",
    )
    made = python("-m", "tools", "--book", root, "section", 1, "my-own", "--title", "我的一节")
    assert made.returncode == 0, made.stderr
    book = Book(root)
    page = book.page("chapters/1-small/2-my-own")
    assert page.title == "我的一节" and page.exercises[0].runs_in_page
    monkeypatch.setattr(test_notebooks, "BOOK", book)
    for name, test in vars(test_notebooks).items():
        if name.startswith("test_") and hasattr(test, "pytestmark") and "our_sections" not in name:
            test(page)
    with pytest.raises(SystemExit, match="True"):
        jobs.stale(book, update=False)
