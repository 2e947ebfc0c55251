"""A book is read from any folder, as people really save its files."""

import json

import pytest

from tests.books import BOOK, EDITIONS, SECTION, change, write_small_book
from tools.book.book import Book
from tools.book.code import global_names
from tools.book.edition import Edition
from tools.book.notebooks import code_cells
from tools.book.settings import Course
from tools.book.text import decode


@pytest.fixture
def root(tmp_path):
    return write_small_book(tmp_path)


def test_magics_are_read_as_ipython_reads_them(root):
    (exercise,) = Book(root).exercises.values()
    assert exercise.runs_in_page and "matplotlib" not in exercise.imports
    assert (exercise.level, exercise.names) == ("standard", {"largest_of_three"})
    assert global_names(["%%time\nx = y", "%time z = 1"]) == ({"x", "z"}, {"y", "get_ipython"})


def test_an_exercise_that_needs_scipy_does_not_run_in_the_page(root):
    change(root / f"{SECTION}.ipynb", "import numpy as np", "from scipy import stats")
    change(root / f"{SECTION}.ipynb", "u = rng.random(size)", "u = stats.uniform.rvs(size=size)")
    exercise = Book(root).exercises["1.1.1"]
    assert not exercise.runs_in_page and "scipy" in exercise.imports


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("return ...", "return (", r"1-largest.ipynb, cell 12, line 3, is not Python"),
        ('"cell_type": "markdown"', '"cell_type": "prose"', "1-largest.ipynb, cell 1, cannot"),
        ('"source"', '"text"', "1-largest.ipynb cannot be read.*cell 1 needs"),
        ('"cells": [', '<<<<<<< HEAD\n"cells": [', "1-largest.ipynb cannot be read.*line 2"),
    ],
)
def test_a_notebook_that_cannot_be_read_is_named_with_its_cell(root, old, new, words):
    change(root / f"{SECTION}.ipynb", old, new)
    with pytest.raises(SystemExit, match=words):
        Book(root).page(SECTION)


def test_an_edition_keeps_what_was_found_in_the_english():
    def facts(exercises):
        return [(e.number, e.level, e.anchor, e.names, e.runs_in_page) for e in exercises.values()]

    assert facts(EDITIONS["zh"].exercises) == facts(BOOK.exercises)
    assert not EDITIONS["zh"].exercises["1.2.1"].statement.isascii()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
@pytest.mark.parametrize("comment", ["", "λ 是周期", "所以，（对）"])
def test_text_in_any_usual_encoding(encoding, comment):
    text = json.dumps({"answer": f"period = 4  # {comment}"}, ensure_ascii=False, indent=1)
    assert decode(text.replace("\n", "\r\n").encode(encoding)) == text


@pytest.mark.parametrize("text", ["x = 1  # α²→∞ 😀", "period = 4  # λ周期", "²σ÷"])
def test_formulas_in_utf_8_are_never_taken_for_gbk(text):
    assert decode(text.encode()) == text
    assert decode(f"{text}期".encode()[:-1]).startswith(text)  # cut inside a character


@pytest.fixture
def settings(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "course.yml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
        book = Book(settings=tmp_path / "course.yml")
        book.exercises = BOOK.exercises  # saves reading them again
        return book

    return load


def test_a_name_in_gbk_that_is_also_utf_8(settings):
    text = "# Your course.\n# These reach the home page.\nname:\nlecturer: 郑伟\nterm: 春季\n"
    assert settings(text, "gbk").course.lecturer == "郑伟"


def test_a_solution_that_builds_on_a_withheld_one_goes_with_it(settings):
    page = Edition(settings("withheld: 2.2.1")).page("chapters/2-inversion/2-continuous")
    first, second, third = sorted(page.exercises, key=lambda exercise: exercise.number)[:3]
    assert first.is_withheld and not second.is_withheld
    assert not first.solution.code and not second.solution.code
    assert "withheld" not in third.solution.cells[0].source
    assert not global_names([cell.source for cell in code_cells(page.notebook)])[1]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
@pytest.mark.parametrize("listed", ["[1.2.1, 2.2.1]", "1.2.1，2.2.1", "\n- 1.2.1\n- '2.2.1'"])
def test_settings_as_people_type_them(settings, encoding, listed):
    course = settings(
        f"name: 统计计算\nlecturer:\nterm: 2027.10\nwithheld: {listed}\n", encoding
    ).course
    assert course == Course(name="统计计算", term="2027.10", withheld=("1.2.1", "2.2.1"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("withold: [1.2.1]", "one of name, name_zh, lecturer, term, withheld, .*; got 'withold'"),
        ("withheld: [1.2.77]", "no exercise or section '1.2.77'"),
        ("withheld: [1.2.1]\nwithheld: [1.2.2]", "line 2.*set twice"),
        ("homework_hints: maybe", "must be true or false"),
        ("term：春季", "plain colon"),
        ("term: [a, b]", "term must be plain text"),
    ],
)
def test_a_slip_in_the_settings_never_publishes_a_key(settings, text, words):
    with pytest.raises(SystemExit, match=words):
        assert not settings(text).course


def test_our_own_settings_can_be_read():
    assert set(Book().course.withheld) <= set(BOOK.exercises)


def test_homework_keeps_its_hints_only_if_the_lecturer_asks(settings):
    for text, count in ("withheld: 1.2.1", 0), ("withheld: 1.2.1\nhomework_hints: true", 2):
        edition = Edition(settings(text))
        assert len(edition.exercise("1.2.1").hints) == count
        assert ("keep its last digit" in edition.section("1.2").prose) == bool(count)


@pytest.mark.parametrize(("language", "anchor"), [("en", "(#The-period)"), ("zh", "(#周期)")])
def test_in_jupyter_a_hint_is_folded_and_links_to_the_heading_as_it_stands(language, anchor):
    edition = EDITIONS[language]
    hint = edition.exercise("1.2.1").hints[0].cells[0]
    cells = edition.section("1.2").for_jupyter(edition.words).cells
    (text,) = (cell.source for cell in cells if cell.id == hint.id)
    assert text.startswith("<details><summary>") and anchor in text
