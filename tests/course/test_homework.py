"""Homework, the course's settings, and a new section."""

import shutil

import nbformat
import pytest

from tests.commands import python
from tests.notebooks.solutions import as_answer
from tools.course.homework import homework_notebook
from tools.course.marking.answers import find_answer
from tools.course.marking.documents import Cell
from tools.notebooks.edition import Edition, with_keys
from tools.notebooks.exercises import all_exercises, exercises
from tools.notebooks.names import global_names
from tools.notebooks.pages import ROOT, code_cells, notebook_paths, read
from tools.notebooks.settings import Course, load_course


@pytest.mark.parametrize("language", ["en", "zh"])
def test_homework_has_every_statement_and_starter_and_no_key(language):
    known = with_keys(language).exercises()
    notebook = homework_notebook("all", list(known), with_keys(language))
    nbformat.validate(notebook)
    text = "\n".join(cell.source for cell in notebook.cells)
    assert all(exercise.starter in text for exercise in known.values())
    assert not [word for word in ("key_", "mistakes", "<details>", ".ipynb)") if word in text]
    names = {}
    for cell in code_cells(notebook):
        exec(cell.source, names)


def test_every_solution_is_found_whole_among_the_other_answers_of_its_section():
    for notebook in map(read, notebook_paths()):
        marked = [exercise for exercise in exercises(notebook) if exercise.is_marked]
        cells = [Cell(as_answer(notebook, e), True, e.number) for e in marked]
        for exercise, cell in zip(marked, cells, strict=True):
            assert find_answer(cells, exercise, marked).code.endswith(cell.text), exercise.number


def test_a_solution_that_builds_on_a_withheld_one_goes_with_it():
    path = ROOT / "chapters/2-inversion/2-continuous.ipynb"
    notebook = Edition("en", Course(withheld=("2.2.1",))).notebook(path)
    first, second, third, *_ = exercises(notebook)
    assert first.is_withheld and not second.is_withheld
    assert (
        not first.solution.code
        and not second.solution.code
        and "withheld" not in third.solution.cells[0].source
    )
    assert not global_names([cell.source for cell in code_cells(notebook)])[1]


@pytest.fixture
def settings(tmp_path, monkeypatch):
    def load(text, encoding="utf-8"):
        (tmp_path / "course.yml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
        return load_course()

    monkeypatch.setenv("RVSAMPLING_COURSE", str(tmp_path / "course.yml"))
    return load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
@pytest.mark.parametrize("listed", ["[1.2.1, 2.2.1]", "1.2.1，2.2.1", "\n- 1.2.1\n- '2.2.1'"])
def test_settings_as_people_type_them(settings, encoding, listed):
    course = settings(f"name: 统计计算\nlecturer:\nterm: 2027.10\nwithheld: {listed}\n", encoding)
    assert course == Course(name="统计计算", term="2027.10", withheld=("1.2.1", "2.2.1"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("withold: [1.2.1]", "one of name, name_zh, lecturer, term, withheld; got 'withold'"),
        ("withheld: [1.2.77]", "no exercise or section '1.2.77'"),
        ("withheld: [1.2.1]\nwithheld: [1.2.2]", "set twice"),
        ("term：春季", "plain colon"),
        ("term: [a, b]", "term must be plain text"),
    ],
)
def test_a_slip_in_the_settings_never_publishes_a_key(settings, text, words):
    with pytest.raises(SystemExit, match=words):
        settings(text)


def test_our_own_settings_can_be_read(monkeypatch):
    monkeypatch.delenv("RVSAMPLING_COURSE")
    assert set(load_course().withheld) <= set(all_exercises())


def test_a_new_section_passes_the_tests_of_structure(tmp_path):
    for name in "chapters", "tools", "tests", "translations":
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in "_toc.yml", "_config.yml", "pyproject.toml":
        shutil.copy(ROOT / name, tmp_path)
    made = python("-m", "tools.course", "section", 5, "my-own", "--title", "我的一节", cwd=tmp_path)
    assert made.returncode == 0, made.stderr
    (path,) = tmp_path.glob("chapters/5-mixtures/*-my-own.ipynb")
    assert exercises(read(path))[0].runs_in_page
    chosen = "tests/notebooks/test_notebooks.py", "-k", "my-own or table_of_contents"
    tested = python("-m", "pytest", "-q", *chosen, cwd=tmp_path)
    assert tested.returncode == 0 and "13 passed" in tested.stdout, tested.stdout
    stale = python("-m", "tools.translate", cwd=tmp_path)
    assert stale.returncode == 1 and "my-own.po: stale or new" in stale.stdout
