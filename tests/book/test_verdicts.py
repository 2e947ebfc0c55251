"""Answers to the book's exercises that a checker is likely to misjudge."""

import ast
import builtins
import math
import random
from pathlib import Path

import numpy as np
import pytest
from scipy import special, stats
from scipy.stats import sampling

import rvsampling as rv
from rvsampling.check.running.bytecode import names_in
from rvsampling.check.running.rules import WORDS, Rules
from tests.book.test_judging import EXERCISES, MARKED
from tools.book.judging import judge_answer

# Each answer is headed "### number | status | words in the verdict". They are model-written.
_, *ANSWERS = Path(__file__).with_name("answers.txt").read_text(encoding="utf-8").split("### ")


@pytest.mark.slow
@pytest.mark.parametrize("block", ANSWERS, ids=lambda block: block.split(" | ")[0])
def test_verdict(block):
    heading, answer = block.split("\n", 1)
    number, status, words = (part.strip() for part in heading.split("|"))
    verdict = judge_answer(EXERCISES[number].imports, answer, EXERCISES[number].check).verdict
    assert verdict.status == status and words in verdict.message, verdict


@pytest.mark.parametrize("number", MARKED)
def test_in_jupyter_a_check_cell_survives_a_students_names_and_leaves_them_alone(number):
    exercise, names = EXERCISES[number], {}
    exec(exercise.starter, names)
    own = names | dict.fromkeys(["rv", "np", "math", "partial", "itertools", "check"], "mine")
    names |= own
    *preparation, last = map(ast.unparse, ast.parse(exercise.check).body)
    exec("\n".join(preparation), names)
    assert eval(last, names).status in ("unattempted", "wrong")
    changed = {name for name in names if names[name] is not own.get(name)}
    assert changed == {"check", f"key_{number.replace('.', '_')}"}


def test_every_ban_in_the_book_can_fire():
    """Each must match the name under which the checker would see some real function."""
    things = [
        getattr(module, name)
        for module in (builtins, math, np, rv, special, stats, sampling)
        for name in dir(module)
        if not name.startswith("_")
    ]
    seen = {name for thing in things if callable(thing) for name in names_in(thing)}
    seen |= {f"rng.{name}" for name in dir(np.random.Generator)} | {"rng.choice(p)", *WORDS}
    seen |= {f"x.{name}" for owner in (np.ndarray, rv.Histogram, random) for name in dir(owner)}
    seen.add("rvs_ratio_uniforms")  # in the oldest SciPy that we support
    bans = set()
    for number in MARKED:
        names = {}
        exec(EXERCISES[number].check.rpartition("\ncheck.")[0], names)
        bans |= {*names[f"key_{number.replace('.', '_')}"]().get("without", ())}
    assert len(bans) > 50 and [ban for ban in bans if not Rules([ban])._ruled_out(seen)] == []
