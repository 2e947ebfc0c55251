"""Examination papers."""

import unicodedata

import pytest
from pypdf import PdfReader

from tests.books import BOOK, EDITIONS
from tests.browsing import need
from tests.commands import python
from tools.book.drills import filled, on_the_site, question
from tools.course.exams.papers import as_html
from tools.course.exams.setting import set_paper
from tools.course.printing import browser


def paper(numbers="1 2 3", versions=2, drills=None, points=100, seed="1"):
    return set_paper(BOOK, numbers.split(), versions, drills, points, seed)


def asked(problem):
    return filled(" ".join(question(problem)), problem)


def texts(questions):
    return [asked(problem) for one in questions for problem in one.versions]


def test_versions_are_worded_alike_and_no_numbers_are_on_the_site():
    questions = paper("1 2 3 4 5 6 7", versions=4, drills=len(BOOK.drills), points=150)
    public = {asked(problem) for drill in BOOK.drills for problem in on_the_site(drill)}
    assert len(set(texts(questions)) - public) == 4 * len(BOOK.drills)
    assert all(len({tuple(p.sentences) for p in one.versions}) == 1 for one in questions)
    points = [points for one in questions for points in one.points]
    assert sum(points) == 150 and min(points) >= 1


def test_the_seed_decides_and_all_that_is_named_is_asked():
    assert texts(paper()) == texts(paper()) != texts(paper(seed="2"))
    questions = paper("1 7.3，2.2.1", drills=2)
    assert [one.exercise or one.drill.chapter for one in questions] == ["1", "7", "2.2.1"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"numbers": "9"}, "'9' is no chapter or section with drills"),
        ({"numbers": "2.2.99"}, "no exercise or section '2.2.99'"),
        ({"versions": 0}, "--versions must be at least 1; got 0"),
        ({"numbers": "6.4", "versions": 500}, "--versions must be at most .* got 500"),
        ({"drills": 2}, "--drills must be from 3 to 20 .* got 2"),
        ({"points": 5}, r"--points must be from \d+ to 1000 here; got 5"),
    ],
)
def test_an_impossible_request(options, words):
    with pytest.raises(ValueError, match=words):
        paper(**options)


@pytest.mark.parametrize("language", EDITIONS)
def test_a_paper_does_not_say_where_an_exercise_is_or_what_its_answer_is(language):
    edition, questions = EDITIONS[language], paper("1.2.1 2.2.1", versions=1)
    sheet, scheme = (as_html(questions, 0, "A", edition, "<T>", seed) for seed in (None, "1"))
    assert "def laplace_quantile" in sheet and "&lt;T&gt;" in sheet and "3x_{n-1} + 3" in sheet
    for secret in "2.2.1", edition.exercise("1.2.1").title, "worked_quantile":
        assert secret not in sheet
    assert "worked_quantile" in scheme and "key_" not in scheme


def test_the_command_prints_papers_and_schemes(tmp_path):
    need(browser.find_chromium(), browser.HOW_TO_GET_CHROMIUM)
    command = "-m", "tools", "exam", "3.4", "--versions", "2", "--language", "zh", "--out", tmp_path
    assert python(*command, cwd=BOOK.root).returncode == 0
    printed = {
        path.name: unicodedata.normalize("NFKC", PdfReader(path).pages[0].extract_text())
        for path in tmp_path.iterdir()
    }
    assert set(printed) == {f"{kind}-{v}.pdf" for kind in ("paper", "scheme") for v in "AB"}
    assert "学号" in printed["paper-A.pdf"] and "评分标准" in printed["scheme-B.pdf"]
    assert not any("\\(" in text for text in printed.values())
    assert "--force" in python(*command, cwd=BOOK.root).stderr
