"""Every mistake that an exercise foresees is marked wrong, and gets its own hint."""

import ast
from functools import partial
from types import SimpleNamespace

import pytest

from rvsampling import check
from tools.book.in_page import marked_exercises
from tools.notebooks import notebook_paths, read

EXERCISES = [job for path in notebook_paths() for job in marked_exercises(read(path))]


def with_each_mistake(marker, answer, expected, mistakes=None, **options):
    for hint, wrong in (mistakes or {}).items():
        if marker is check.function and not callable(wrong):  # its values, in order
            wrong = partial(lambda values, *_: next(values), iter(wrong))
        yield hint, marker(wrong, expected, mistakes=mistakes, **options)


@pytest.mark.parametrize(
    "job", [job for job in EXERCISES if "mistakes=" in job["check"]], ids=lambda job: job["number"]
)
def test_hints(job):
    *preparation, call = ast.parse(job["check"]).body
    names = {}
    exec("\n".join([job["imports"], job["starter"], *map(ast.unparse, preparation)]), names)
    markers = {name: partial(with_each_mistake, getattr(check, name)) for name in check.__all__}
    names["check"] = SimpleNamespace(**markers)
    results = list(eval(ast.unparse(call), names))
    assert results and [(v.status, v.message) for _, v in results] == [
        ("wrong", hint) for hint, _ in results
    ]
