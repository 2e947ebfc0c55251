"""A verdict is data, and its words come from the catalogue."""

import ast
import io
import re
import string
from pathlib import Path

import pytest

from rvsampling import check
from rvsampling.check.verdicts.messages import ENGLISH
from tools.book import judging

SOURCES = [*Path(check.__file__).parent.rglob("*.py"), Path(judging.__file__)]


def test_each_sentence_that_is_said_is_in_the_catalogue_with_its_fields():
    calls = [
        node
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "say"
    ]
    literal = [call for call in calls if isinstance(call.args[0], ast.Constant)]
    assert len(literal) > 50
    for call in literal:
        needed = {name for _, name, *_ in string.Formatter().parse(ENGLISH[call.args[0].value])}
        given = {keyword.arg for keyword in call.keywords}
        assert None in given or needed - {None} == given, ast.unparse(call)


@pytest.mark.parametrize("code", sorted(set(ENGLISH) - {"hint"}))
def test_the_catalogue_holds_whole_sentences(code):
    assert re.fullmatch(r"[A-Z{].*[.?]", ENGLISH[code]) and not re.search(r"\blaw", ENGLISH[code])


def test_another_catalogue_gives_other_words():
    verdict = check.value(7, 4)
    assert (verdict.code, verdict.fields) == ("value.wrong", {"given": "7"})
    assert verdict.sentences[0].words({"value.wrong": "{given} 不是答案。"}) == "7 不是答案。"


def test_a_verdict_can_still_be_made_from_words():
    assert repr(check.Verdict("wrong", "{No}.")) == "✗ Not yet. {No}."
    assert not check.Verdict("undecided", "").passed


@pytest.mark.parametrize("encoding", ["gbk", "cp1252", "ascii", "utf-8"])
def test_a_verdict_prints_in_any_encoding(encoding, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr("sys.stdout", console)
    print(check.value(1, 1), check.value(..., 1), check.value(2, 1, {"F⁻¹ ≤ σ² 周期 😀": 2}))
    console.seek(0)
    printed = console.read()
    assert "Correct." in printed and "Not yet. F" in printed
    assert ("周期" in printed) == (encoding in ("gbk", "utf-8"))
