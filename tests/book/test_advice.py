"""A beginner's commonest errors are explained in the reader's language, wherever they occur."""

import re

import pytest

from rvsampling import check
from tests.books import EDITIONS
from tools.book.judging import judge_answer

SAMPLER = "def forecast_error(size, rng):\n    u = rng.random(size)\n    {}"


@pytest.mark.parametrize("language", EDITIONS)
@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("return -ln(u)", "run.spelling"),
        ("return np.ln(u)", "run.spelling"),
        ("return sqrt(u)", "run.spelling"),
        ("return u^2", "run.caret"),
        ("return 2u", "run.times"),
        ("return 2(u + 1)", "run.times"),
        ("if size > 1\n        return u", "run.colon"),
        ("  return u", "run.indent"),
        ("if size:\n    return u", "run.indent"),
        ("return np.log(u", "run.bracket"),
        ("return np.log（u）", "run.character"),
        ("return u +", "run.unreadable"),
        ("x = u\nreturn x", "run.outside"),
        ("x = u", "run.none"),
        ("return 1 if u < 0.5 else 2", "run.array_if"),
        ("return math.log(u)", "run.scalar_code"),
        ("return 1 - list(u)", "run.list"),
        ("return 0.5 * list(u)", "run.list"),
        ("import no_such_library", "run.import"),
        ("return stats.norm.ppf(u)", "run.import"),
        ("return plt.hist(u)", "run.import"),
        ("return v", "run.undefined"),
    ],
)
def test_inside_a_function(language, line, code):
    exercise = EDITIONS[language].exercise("2.2.2")
    verdict = judge_answer(exercise.imports, SAMPLER.format(line), exercise.check).verdict
    assert verdict.status == "wrong" and code in dict(verdict.sentences), verdict
    assert bool(re.search("[A-Z][a-z]+ [a-z]+ [a-z]+", verdict.message)) == (language == "en")


@pytest.mark.parametrize(
    ("answer", "code"),
    [
        ("period = ln(55)", "run.spelling"),
        ("period = 2^2", "run.caret"),
        ("period = 2.0^2", "run.caret"),
    ],
)
def test_at_the_top_level(answer, code):
    exercise = EDITIONS["en"].exercise("1.2.1")
    assert code in dict(judge_answer(exercise.imports, answer, exercise.check).verdict.sentences)


def test_several_numbers_are_marked_one_by_one():
    verdict = check.value((9, 7, ..., 1), (9, 8, 0.5, 3), names=["a", "b", "c", "d"])
    assert verdict.message == (
        "Look again at b. 7 is not the answer. Look again at d. 1 is not the answer. "
        "Right so far: a. Still to do: c."
    )
    assert check.value([9, ...], [9, 8]).message.endswith("are still to do: 2.")
    assert check.value((..., ...), (9, 8)).status == "unattempted"
    assert check.value((..., 5), (9, 8), {"Known.": (9, 5)}).message.startswith("Known.")


def test_half_of_a_function_is_marked():
    exercise = EDITIONS["en"].exercise("2.2.5")
    answer = exercise.starter.replace("...", "np.sqrt(-2 * np.log(1 - u))", 1)
    message = judge_answer(exercise.imports, answer, exercise.check).verdict.message
    assert message == "These entries are right: 1. These entries are still to do: 2."


def test_the_simplest_failing_input_is_shown_with_its_names():
    at = [(1234, 5678), (2, 2), (3, 5)]
    verdict = check.function(lambda a, c: a + c, lambda x, y: x * y, at)
    assert verdict.message.startswith(
        "For a = 3, c = 5 your function gives 8, and it should give 15."
    )


@pytest.mark.parametrize(("mine", "right"), [(4, 2), (1.998, -1.4142), (0.5, 2.0), (5, 4), (3, 9)])
def test_round_numbers_get_no_diagnosis_by_accident(mine, right):
    assert check.value(mine, right).code == "value.wrong"


def test_a_set_inside_a_set_gets_a_verdict():
    assert check.value({frozenset({1, 2})}, {1}).status == "wrong"
    assert check.value({frozenset({2, 1})}, {frozenset({1, 2})}).passed
