"""Every variant that the site or an examination may show is right, and fit for a pencil."""

import itertools
import re
from fractions import Fraction
from types import SimpleNamespace

import pytest

from tests.books import BOOK
from tests.drills import other_routes
from tools.book.drills import PLACEHOLDER, filled, on_the_site, question, telling_mistakes, variants

each = pytest.mark.parametrize("drill", BOOK.drills, ids=lambda drill: drill.name)


def plain(value):
    if isinstance(value, list | tuple):
        return [*map(plain, value)]
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else float(value)
    return value


@pytest.mark.slow
@each
def test_every_variant_is_solved_again_from_its_question(drill):
    solve, taken = getattr(other_routes, drill.make.__name__), set()
    problems = [*on_the_site(drill, taken), *itertools.islice(variants(drill, "exam", taken), 10)]
    assert len(problems) == 60
    for problem in problems:
        words = " ".join(question(problem))
        shown = {name: plain(problem.numbers[name]) for name in PLACEHOLDER.findall(words)}
        answers = solve(SimpleNamespace(**shown, form=problem.numbers["form"], words=words))
        for part, answer in zip(problem.parts, answers, strict=True):
            if part.options:
                right = [place for place, option in enumerate(part.options) if answer(option)]
                assert right == [part.value], filled(words, problem)
            else:
                expected = pytest.approx(float(part.value), rel=1e-6, abs=1e-8)
                assert answer == expected, (part.label, filled(words, problem))


@each
def test_the_variants_differ_in_form_and_are_fit_for_a_pencil(drill):
    problems = on_the_site(drill)
    assert len({tuple(problem.sentences) for problem in problems}) > 1
    for problem in problems:
        assert len(problem.parts) >= 2 and any(map(telling_mistakes, problem.parts))
        for part in problem.parts:
            bottom = getattr(part.value, "denominator", 1)
            assert bottom <= 300 or 10_000 % bottom == 0
        mistakes = [text for part in problem.parts for text in part.mistakes]
        text = filled(" ".join([*question(problem), *problem.steps, *mistakes]), problem)
        assert not re.search(r"@|[-+] -\d|\de[-+]\d|\d\.\d{7}|nan|Fraction", text), text
        assert not re.search(r"section|chapter", " ".join(question(problem)), re.IGNORECASE)


def test_every_section_of_the_lecture_course_has_a_drill_and_names_are_not_shared():
    course = {page.number for page in BOOK.notebooks if page.number and not page.is_optional}
    assert len(course & {drill.place for drill in BOOK.drills}) == 31
    assert len({drill.name for drill in BOOK.drills}) == len(BOOK.drills)
