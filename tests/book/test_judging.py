"""The one function that marks an answer, on every exercise of the book."""

import ast
import json
from pathlib import Path

import pytest

from tests.book.test_notebooks import OURS
from tests.books import BOOK
from tools.book.judging import judge_answer

EXERCISES = BOOK.exercises
OUR_SECTIONS = {page.number for page in OURS}
MARKED = [
    number
    for number, exercise in EXERCISES.items()
    if exercise.runs_in_page or exercise.is_marked and exercise.section in OUR_SECTIONS
]
# What students' stored answers and downloaded handouts rely on. Entries are never changed.
RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


def interface(starter):
    """The names that a starter sets, with the parameters of its functions."""
    return [
        f"{node.name}({ast.unparse(node.args)})" if isinstance(node, ast.FunctionDef) else name
        for node in ast.parse(starter).body
        for name in (
            [n.id for n in ast.walk(node.targets[0]) if isinstance(n, ast.Name)]
            if isinstance(node, ast.Assign)
            else [None]
        )
    ]


@pytest.mark.parametrize("number", RELEASED)
def test_released_exercises_keep_their_number_cell_and_names(number):
    exercise = EXERCISES[number]
    # One default is the answer to the exercise before it, and is left for the student to fill in.
    released = [part.replace("r=1.075063", "r=...") for part in RELEASED[number]]
    assert [exercise.box.cells[0].id, *interface(exercise.starter)] == released


@pytest.mark.parametrize("number", MARKED)
def test_every_marked_exercise_of_ours_runs_in_the_page_and_starts_unattempted(number):
    exercise = EXERCISES[number]
    assert exercise.runs_in_page
    assert (
        judge_answer(exercise.imports, exercise.starter, exercise.check).verdict.status
        == "unattempted"
    )


def test_a_students_names_do_not_reach_the_check():
    imports = "import math\nfrom rvsampling import check"
    answer = "from math import *\nmath = min = None\nx = 3\nprint('hello')"
    verdict, printed = judge_answer(imports, answer, "check.value(x, min(pow(2, 3, 5), math.inf))")
    assert verdict.passed and printed == "hello\n"


@pytest.mark.parametrize(
    ("answer", "words"),
    [("4", "Write period = in front"), ("period = int(input())", "nobody to answer")],
)
def test_advice_fits_the_slip(answer, words):
    exercise = EXERCISES["1.2.1"]
    assert words in judge_answer(exercise.imports, answer, exercise.check).verdict.message


def test_an_answer_cannot_spoil_the_next_check():
    imports = "import math\nimport numpy as np\nfrom rvsampling import check"
    spoiler = "np.pi = math.pi = 3\ndel np.log\nnp.seterr(all='raise')\ncheck.value = None"
    judge_answer(imports, spoiler, "check.value(1, 1)")
    answer = "x = np.pi + math.pi + np.log(1) + np.exp(-1000.0)"
    assert judge_answer(imports, answer, "check.value(x, 6.283185)").verdict.passed
