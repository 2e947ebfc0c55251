"""The Chinese edition says what the English says. What it lacks is `make stale`'s business."""

import ast
import re
import string

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from babel.messages.pofile import escape

from rvsampling import check
from rvsampling.check.messages import ENGLISH
from rvsampling.check.messages_zh import CHINESE
from tools.notebooks.edition import Edition, with_keys
from tools.notebooks.exercises import exercises
from tools.notebooks.pages import ROOT, code_cells, notebook_paths, page_of, read, tags
from tools.notebooks.settings import Course
from tools.notebooks.translation import catalogues
from tools.notebooks.translation.comparing import differences
from tools.notebooks.translation.status import all_texts, faults
from tools.notebooks.translation.translating import page_texts, translated_notebook

LCG = ROOT / "chapters/1-uniform/2-lcg.ipynb"
TRANSLATED = [path for path in notebook_paths() if catalogues.translations(page_of(path))]
SOURCE = "**Theorem 1.2.1.** Call `f(3)` with $x < 1$ for {name}, 16 times: see [this](a.ipynb)."
FAITHFUL = "**定理 1.2.1** 对 {name} 取 $x < 1$ 调用 `f(3)` 16 次，见[这里](a.ipynb)。"


def test_each_translation_has_the_formulas_numbers_code_links_and_fields_of_its_source():
    found = {
        f"{name}: {text[:40]}": wrong
        for name, texts in all_texts().items()
        for text in texts
        if (chinese := catalogues.translations(name).get(text))
        and (wrong := differences(text, chinese))
    }
    assert found == {}


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("<", ">"), ("f(3)", "g(3)"), ("16", "61"), ("a.ip", "b.ip"), ("{n", "{"), ("定理", "引理")],
)
def test_an_unfaithful_translation_is_noticed(right, wrong):
    assert differences(SOURCE, FAITHFUL) == []
    assert differences(SOURCE, FAITHFUL.replace(right, wrong))


def test_a_changed_cell_is_shown_in_english_and_marked():
    notebook = read(LCG)
    notebook.cells[0].source = changed = notebook.cells[0].source + " One more sentence."
    shown = translated_notebook(notebook, page_of(LCG)).cells[0].source
    assert shown.startswith(changed) and "尚未翻译" in shown
    assert [*faults(page_of(LCG), [changed])] == [(changed, "stale or new")]


def test_an_update_keeps_the_old_chinese_of_a_changed_cell_for_the_translator(
    tmp_path, monkeypatch
):
    old = page_texts(page_of(LCG))[0]
    monkeypatch.setattr(catalogues, "FOLDER", tmp_path)
    entries = f'msgid {escape(old)}\nmsgstr "旧译文"\n\nmsgid "Kept."\nmsgstr "不变。"\n'
    (tmp_path / "page.po").write_text(entries, encoding="utf-8")
    catalogues.update("page", [old + " More.", "Kept."])
    assert catalogues.translations("page") == {"Kept.": "不变。"}
    assert "旧译文" in (tmp_path / "page.po").read_text(encoding="utf-8")


def test_every_verdict_has_its_chinese_with_the_same_fields():
    def fields(text):
        return {name for _, name, *_ in string.Formatter().parse(text) if name}

    assert {code: fields(CHINESE.get(code, "{missing}")) for code in ENGLISH} == {
        code: fields(text) for code, text in ENGLISH.items()
    }
    assert [code for code, text in CHINESE.items() if not re.search("[。？]", text)] == ["hint"]


def test_the_checker_speaks_chinese_when_asked():
    check.use_language("zh")
    try:
        assert repr(check.value(7, 4)) == "✗ 还不对。7 不是答案。"
    finally:
        check.use_language("en")
    with pytest.raises(ValueError, match="language.*'fr'"):
        check.use_language("fr")


@pytest.mark.parametrize("language", ["en", "zh"])
def test_code_that_gives_homework_away_is_withheld_too(language):
    path = ROOT / "chapters/9-applications/3-ruin.ipynb"
    assert "rv.pareto(2, 2" in nbformat.writes(with_keys(language).notebook(path))
    published = Edition(language, Course(withheld=("9.3.4",))).notebook(path)
    assert "rv.pareto(2, 2" not in nbformat.writes(published)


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
    check.use_language("en")


@pytest.mark.slow
@pytest.mark.parametrize("path", TRANSLATED, ids=page_of)
def test_a_chinese_notebook_runs_as_stored_and_its_solutions_pass(path, run_cell):
    notebook, verdicts = with_keys("zh").notebook(path), {}
    for cell in code_cells(notebook):
        if not cell.source.strip():
            continue
        printed, value = run_cell(cell)
        if "nbval-ignore-output" not in tags(cell):
            assert printed == "".join(output.get("text", "") for output in cell.outputs)
        if isinstance(value, check.Verdict):
            verdicts[cell.id] = value
            assert value.label + value.message == cell.outputs[-1].data["text/plain"]
    for exercise in exercises(notebook):
        if exercise.is_marked:
            assert verdicts[exercise.solution.code[-1].id].label == "✓ 正确。", exercise.number
