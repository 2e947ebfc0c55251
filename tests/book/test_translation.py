"""The Chinese edition says what the English says. What it lacks is `make stale`'s business."""

import ast
import copy
import re
import string

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from babel.messages.pofile import escape

from rvsampling import check
from rvsampling.check.verdicts.messages import ENGLISH
from rvsampling.check.verdicts.messages_zh import CHINESE
from tests.books import BOOK, EDITIONS
from tools import PROJECT
from tools.book.book import Book
from tools.book.code import as_python
from tools.book.edition import Edition
from tools.book.notebooks import code_cells, tags
from tools.book.translation import catalogues
from tools.book.translation.comparing import differences
from tools.book.translation.status import all_texts, faults, interface_texts
from tools.book.translation.translating import page_texts, translate
from tools.book.translation.words import Words

LCG = BOOK.page("chapters/1-uniform/2-lcg")


def catalogue(page):
    return catalogues.path_of(BOOK.root, "zh", page.name)


TRANSLATED = [page.name for page in BOOK.notebooks if catalogues.translations(catalogue(page))]
SOURCE = "**Theorem 1.2.1.** Call `f(3)` with $x < 1$ for {name}, 16 times: see [this](a.ipynb)."
FAITHFUL = "**定理 1.2.1** 对 {name} 取 $x < 1$ 调用 `f(3)` 16 次，见[这里](a.ipynb)。"


def test_each_translation_has_the_formulas_numbers_code_links_and_fields_of_its_source():
    found = {
        f"{name}: {text[:40]}": wrong
        for name, texts in all_texts(BOOK, "zh").items()
        for text in texts
        if (chinese := catalogues.translations(name).get(text))
        and (wrong := differences(text, chinese, BOOK.labelling))
    }
    assert found == {}


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("<", ">"), ("f(3)", "g(3)"), ("16", "61"), ("a.ip", "b.ip"), ("{n", "{"), ("定理", "引理")],
)
def test_an_unfaithful_translation_is_noticed(right, wrong):
    assert differences(SOURCE, FAITHFUL, BOOK.labelling) == []
    assert differences(SOURCE, FAITHFUL.replace(right, wrong), BOOK.labelling)


def test_a_changed_cell_is_shown_in_english_and_marked():
    page = copy.deepcopy(LCG)
    cell = page.notebook.cells[0]
    cell.source = changed = cell.source + " One more sentence."
    translate(page, catalogues.translations(catalogue(page)), Words("zh"))
    assert cell.source.startswith(changed) and "尚未翻译" in cell.source
    assert [*faults(BOOK, catalogue(page), [changed])] == [(changed, "stale or new")]


@pytest.mark.parametrize("suffix", [".py", ".js", ".html"])
def test_babel_finds_every_text_of_the_tools(suffix):
    """It does not look inside an f-string, for one."""
    code = "".join(path.read_text("utf-8") for path in (PROJECT / "tools").rglob(f"*{suffix}"))
    starts = {start for _, start in re.findall(r"""\bwords\(\s*(["'])([\w ]+)""", code)}
    found = interface_texts(suffix)
    assert starts and [s for s in starts if not any(text.startswith(s) for text in found)] == []


def test_an_update_keeps_the_old_chinese_of_a_changed_cell_for_the_translator(tmp_path):
    old = page_texts(LCG)[0]
    entries = f'msgid {escape(old)}\nmsgstr "旧译文"\n\nmsgid "Kept."\nmsgstr "不变。"\n'
    (tmp_path / "page.po").write_text(entries, encoding="utf-8")
    catalogues.update(tmp_path / "page.po", [old + " More.", "Kept."])
    assert catalogues.translations(tmp_path / "page.po") == {"Kept.": "不变。"}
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
def test_code_that_gives_homework_away_is_withheld_too(language, tmp_path):
    name = "chapters/9-applications/3-ruin"
    assert "rv.pareto(2, 2" in nbformat.writes(EDITIONS[language].page(name).notebook)
    (tmp_path / "course.yml").write_text("withheld: 9.3.4")
    published = Edition(Book(settings=tmp_path / "course.yml"), language).page(name)
    assert "rv.pareto(2, 2" not in nbformat.writes(published.notebook)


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


@pytest.mark.parametrize("name", TRANSLATED)
def test_the_editions_run_the_same_code_and_every_stored_verdict_is_chinese(name):
    """So what nbval proves of the English notebook holds for the Chinese one."""

    def program(cell):
        tree = ast.parse(as_python(cell.source.removesuffix('\ncheck.use_language("zh")')))
        for node in ast.walk(tree):
            if isinstance(node, ast.keyword) and node.arg == "mistakes":
                node.value.keys = []
        return ast.dump(tree)

    english, chinese = (code_cells(edition.page(name).notebook) for edition in EDITIONS.values())
    assert [*map(program, english)] == [*map(program, chinese)]
    for ours, theirs in zip(english, chinese, strict=True):
        for before, after in zip(ours.outputs, theirs.outputs, strict=True):
            if "verdict" in before.get("data", {}).get("text/html", ""):
                text = after.data["text/plain"]
                assert text[0] == before.data["text/plain"][0]
                assert not re.search("[A-Z][a-z]+ [a-z]+ [a-z]+", text), text


@pytest.mark.slow
@pytest.mark.parametrize("name", [LCG.name, "chapters/appendix/checker"])
def test_a_chinese_notebook_runs_as_stored_and_its_solutions_pass(name, run_cell):
    page, verdicts = EDITIONS["zh"].page(name), {}
    for cell in code_cells(page.notebook):
        if not cell.source.strip():
            continue
        printed, value = run_cell(cell)
        if "nbval-ignore-output" not in tags(cell):
            assert printed == "".join(output.get("text", "") for output in cell.outputs)
        if isinstance(value, check.Verdict):
            verdicts[cell.id] = value
            assert value.label + value.message == cell.outputs[-1].data["text/plain"]
    for exercise in page.exercises:
        if exercise.is_marked:
            assert verdicts[exercise.solution.code[-1].id].label == "✓ 正确。", exercise.number


@pytest.mark.parametrize("name", ["README", "docs/teaching"])
def test_the_lecturers_chinese_pages_give_the_same_commands(name):
    def commands(suffix):
        text = (BOOK.root / f"{name}{suffix}").read_text(encoding="utf-8")
        blocks = re.findall(r"(?s)```(?:sh|bat|yaml)\n(.*?)```", text)
        return [line for block in blocks for line in block.splitlines()]

    english, chinese = commands(".md"), commands(".zh.md")
    if name == "README":  # the Chinese one leaves out what only a developer runs
        english = [line for line in english if not re.search("^make|tools test", line)]
    assert chinese == english != []
