"""The Chinese notebooks run the English code with other words, and show what it really gave."""

import ast
import copy
import itertools
import json
import re
import unicodedata

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest

from rvsampling import check, plot
from tests.books import BOOK, EDITIONS, SECTION, write_small_book
from tools.book import executing
from tools.book.book import Book
from tools.book.code import as_python
from tools.book.edition import Edition
from tools.book.figures import pictures
from tools.book.notebooks import code_cells, read, tags, write
from tools.book.translation.code_texts import change_strings
from tools.book.translation.outputs import outputs_path, read_outputs
from tools.book.translation.status import pages_with_stale_outputs

LCG = "chapters/1-uniform/2-lcg"
STALE = set(pages_with_stale_outputs(BOOK, "zh"))  # `make stale` reports these
CURRENT = [page.name for page in BOOK.notebooks if page.file not in STALE]
NUMBER = re.compile(r"-?\d+(?:[.,]\d+)*(?:e[-+]?\d+)?")


def both_editions(name):
    return zip(*(code_cells(e.page(name).notebook) for e in EDITIONS.values()), strict=True)


def printed(cell):
    return "".join(output.get("text", "") for output in cell.outputs)


def numbers(cell):
    """Those of a verdict are left out: English writes "one minus" where Chinese has a digit."""
    return sorted(NUMBER.findall(re.sub("[✓✗].*", "", printed(cell))))


def verdicts(cell):
    shown = [output.get("data", {}) for output in cell.outputs]
    return [data["text/plain"] for data in shown if "verdict" in data.get("text/html", "")]


class WithoutWords(ast.NodeTransformer):
    """Leaves of each string only the values that it shows."""

    def visit_Constant(self, node):
        return ast.Constant("") if isinstance(node.value, str) else node

    def visit_JoinedStr(self, node):
        values = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
        shown = [self.visit(value) for value in values if not isinstance(value, ast.Constant)]
        return ast.Tuple(sorted(shown, key=ast.dump)) if shown else ast.Constant("")


@pytest.mark.parametrize("name", [page.name for page in BOOK.notebooks])
def test_the_editions_differ_only_in_comments_and_strings(name):
    """So what nbval proves of the English notebook holds for the Chinese one."""

    def program(cell):
        source = re.sub(r'language="zh"|\ncheck.use_language\("zh"\)$', "", cell.source)
        return ast.dump(WithoutWords().visit(ast.parse(as_python(source))))

    for english, chinese in both_editions(name):
        assert program(english) == program(chinese)


@pytest.mark.parametrize("name", CURRENT)
def test_the_editions_show_the_same_numbers_verdicts_and_count_of_figures(name):
    for english, chinese in both_editions(name):
        if "nbval-ignore-output" not in tags(english):
            assert numbers(english) == numbers(chinese)
        assert len(pictures(english)) == len(pictures(chinese))
        assert [text[0] for text in verdicts(english)] == [text[0] for text in verdicts(chinese)]
        assert not re.search("[A-Z][a-z]+ [a-z]+ [a-z]+", "".join(verdicts(chinese)))


def column_starts(line, wide):
    """Where each tab leads, if a Chinese character is as wide as `wide` letters."""
    starts = [0]
    for text in line.split("\t")[:-1]:
        width = sum(wide if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
        starts.append(int(starts[-1] + width) // 8 * 8 + 8)
    return starts


def misaligned(text):
    """A font draws a Chinese character as wide as 1.65 to 2 letters, so only tabs can align."""
    rows = [line for line in text.splitlines() if "\t" in line]
    found = [row for row in rows if column_starts(row, 1.65) != column_starts(row, 2)]
    for above, below in itertools.pairwise(rows):
        first, second = set(column_starts(above, 2)), set(column_starts(below, 2))
        if not (first <= second or second <= first):
            found.append(below)
    return found


@pytest.mark.parametrize("name", CURRENT)
def test_chinese_columns_line_up_in_any_font(name):
    assert [row for _, cell in both_editions(name) for row in misaligned(printed(cell))] == []


def test_columns_that_do_not_line_up_are_noticed():
    assert misaligned("均值\t方差\n0.5\t1") == []
    assert misaligned("样本均值\t方差\n0.5\t1")
    assert misaligned("均值\t方差\t偏度\n0.5000000\t1\t2")


def test_only_strings_that_a_student_reads_are_offered_for_translation():
    code = 'ax.text(0, 1, "λ left", ha="left"), print(f"{x:.1f}", f"mean {x:.1f}", "$\\\\sin x$")'
    assert change_strings(code, str.upper) == code.replace("λ left", "Λ LEFT").replace(
        'f"mean {x:.1f}"', 'F"MEAN {X:.1F}"'
    )


@pytest.fixture
def run_cell(monkeypatch, capsys):
    """Runs cells as a kernel would, and returns their text. It saves starting one and drawing."""
    names = {"__name__": "__main__"}
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))

    def run(cell):
        *body, last = ast.parse(cell.source).body
        if not isinstance(last, ast.Expr):
            body, last = [*body, last], ast.parse("None").body[0]
        exec(compile(ast.Module(body, []), "cell", "exec"), names)
        value = eval(compile(ast.Expression(last.value), "cell", "eval"), names)
        return capsys.readouterr().out, value

    with plt.rc_context(), np.printoptions():
        yield run
        plot.use_style()
    check.use_language("en")


@pytest.mark.slow
@pytest.mark.parametrize("name", [LCG, "chapters/appendix/checker"])
def test_a_chinese_notebook_runs_as_stored_and_its_solutions_pass(name, run_cell):
    page, given = EDITIONS["zh"].page(name), {}
    for cell in code_cells(page.notebook):
        if not cell.source.strip():
            continue
        text, value = run_cell(cell)
        if "nbval-ignore-output" not in tags(cell):
            assert text == printed(cell)
        if isinstance(value, check.Verdict):
            given[cell.id] = value
            assert value.label + value.message == cell.outputs[-1].data["text/plain"]
    for exercise in page.exercises:
        if exercise.is_marked:
            assert given[exercise.solution.code[-1].id].label == "✓ 正确。", exercise.number


@pytest.fixture
def small(tmp_path):
    """A book whose one notebook has run in English, and prints a word that has its Chinese."""
    path = write_small_book(tmp_path) / f"{SECTION}.ipynb"
    notebook = read(path)
    cell = nbformat.v4.new_code_cell('print("total", 1 + 2)')
    cell.outputs = [nbformat.v4.new_output("stream", text="total 3\n")]
    notebook.cells[1:] = [cell]
    write(path, notebook)
    entry = 'msgid "\\"total\\""\nmsgstr "\\"总和\\""\n'
    (tmp_path / f"translations/zh/{SECTION}.po").write_text(entry, encoding="utf-8")
    return tmp_path, path


@pytest.mark.slow
def test_a_cell_shows_its_english_output_until_a_refresh_and_again_once_it_changes(small):
    root, path = small

    def shown():
        cell = Edition(Book(root), "zh").page(SECTION).notebook.cells[-1]
        return printed(cell), list(pages_with_stale_outputs(Book(root), "zh"))

    assert shown() == ("total 3\n", [f"{SECTION}.ipynb"])
    assert executing.refresh_chinese(Book(root), path)
    assert shown() == ("总和 3\n", [])
    fresh = read(path)
    for new_code, new_output in ("2 + 1", "3"), ("1 + 2", "4"):
        changed = copy.deepcopy(fresh)
        changed.cells[-1].source = f'print("total", {new_code})'
        changed.cells[-1].outputs[0].text = f"total {new_output}\n"
        write(path, changed)
        assert shown() == (f"total {new_output}\n", [f"{SECTION}.ipynb"])


def test_without_a_chinese_font_a_refresh_says_so_and_keeps_the_figures(monkeypatch, capsys):
    monkeypatch.setattr(executing, "chinese_font", lambda: None)
    monkeypatch.setattr(executing, "execute", None)
    assert executing.refresh_chinese(BOOK, BOOK.path(LCG))
    assert "no Chinese font" in capsys.readouterr().out


@pytest.mark.parametrize("text", ["<<<<<<< HEAD", "[]", json.dumps({"version": 2, "cells": {}})])
def test_stored_outputs_that_cannot_be_read_are_named(text, tmp_path):
    (tmp_path / "page.json").write_text(text)
    with pytest.raises(SystemExit, match="page.json cannot be read.*refresh"):
        read_outputs(tmp_path / "page.json")


def test_the_outputs_of_a_lecturers_notebook_stay_in_their_folder():
    stored = outputs_path(BOOK.root, "zh", BOOK.root / "course/exercises/2.2.51.ipynb")
    assert stored == BOOK.root / "course/exercises/2.2.51.zh.json"
