import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rvsampling import check


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        *[(four, 4) for four in (4, 4.0, np.int8(4), Fraction(8, 2), Decimal(4), np.array(4))],
        (Fraction(1, 3), 1 / 3),
        (0.3333, Fraction(1, 3)),
        (1.52, 1.5203469),
        (0.333, 1 / 3),
        (0.658, 0.6577446),
        (1 / 1.52, 0.6577446),
        (0.6795, math.e / 4),
        (2.46e-8, 2.4601e-8),
        (np.array([3, 2]), (3, 2)),
        ([1, 1e-17], [1.0, 0.0]),
        ([1, 0], [1.0, 6e-17]),
        (range(3), [0, 1, 2]),
        ([[1, 3], (1, 1)], {(1, 1), (1, 3)}),
        (" B", "b"),
        (np.True_, True),
        (math.inf, math.inf),
    ],
)
def test_equal_forms(answer, expected):
    assert check.value(answer, expected).passed


@pytest.mark.parametrize(
    ("answer", "expected", "words"),
    [
        (7, 4, "7 is not"),
        (4.0001, 4, "whole number"),
        (2**31 - 1, 2**31 - 2, "one too many"),
        (2**64, 2**64 - 1, "one too many"),
        (10**400, 0.5, "is not"),
        (0, 1e-20, "is not"),
        (math.nan, 0.5, "is not"),
        (0.66, 0.6577446, "right so far: give 3 significant"),
        (0.656, 0.6577446, "rounded on the way"),
        (0.865, 0.13488, "complement"),
        (6**0.5, 6**-0.5, "reciprocal"),
        (1.2345**2, 1.2345, "the square of"),
        (5.678**0.5, 5.678, "square root of"),
        (25, 5, "25 is not the answer"),  # round numbers are related by accident
        (21, 22, "one too few"),
        (65.8, 0.6577446, "percentage"),
        (-0.62, 0.62, "sign"),
        ((2, 1), (1, 2), "swapped entries 1 and 2"),
        ("4", 4, "one real number"),
        ([4], 4, "one real number"),
        (None, 4, "return statement"),
        (len, 4, "call it"),
        ([1, 2], [1, 2, 3], "too few"),
        ([1, 7, 2], [1, 2, 3], "entry 2 of 3"),
        ({1, 2}, [1, 2], "in order"),
        ({1}, {1, 2}, "missing"),
        ({1, 7}, {1, 2}, "7 does not belong"),
    ],
)
def test_wrong_values(answer, expected, words):
    verdict = check.value(answer, expected)
    assert verdict.status == "wrong" and words in verdict.message


@given(st.floats(1e-200, 1e200), st.sampled_from([-1, 1]))
def test_three_figures_pass_and_a_percent_off_does_not(size, sign):
    x = sign * size
    assert check.value(float(f"{x:.3g}"), x).passed
    assert not check.value(1.01 * x, x).passed


@pytest.mark.parametrize("answer", [..., (..., 2), {...}, np.array([...]), [[1, ...]]])
def test_unattempted_values(answer):
    assert check.value(answer, 4).status == "unattempted"


def test_hints_and_no_spoilers():
    mistakes = {"the modulus": 10, "one short": 3}
    assert check.value(3.0, 4, mistakes).message == "one short"
    assert "4" not in check.value(7, 4, mistakes).message


def test_a_slip_is_not_blamed_on_an_entry_that_inherits_it():
    assert "factor of 2" in check.value((2, 2.828), (2, 1.414)).message
    assert "factor of 2" not in check.value((4, 2.828), (2, 1.414)).message


def test_an_exercise_can_ask_for_more_figures():
    assert check.value(0.135, 0.13488).passed
    assert not check.value(0.135, 0.13488, figures=4).passed


def test_entries_are_called_by_their_names():
    names = ["tail", "period"]
    assert check.value((2, 9), (2, 5), names=names).message.startswith("Look again at period.")
    assert check.value((5, 2), (2, 5), names=names).message == "You have swapped tail and period."


def test_a_hint_needs_only_the_first_wrong_entry():
    assert check.value((6, 99), (24, 30), {"multiplied": (6, 30)}).message == "multiplied"


@pytest.mark.parametrize(
    ("answer", "code"),
    [
        (lambda u: 3 * u**0.5, "function.factor"),
        (lambda u: u**0.5 + 3, "function.shift"),
        (lambda u: (1 - u) ** 0.5, "function.mirrored"),
        (lambda u: u, "slip.square"),
        (lambda u: min(u, 0.5) ** 0.5, "function.partly"),
    ],
)
def test_patterns_in_a_function(answer, code):
    assert check.function(answer, np.sqrt, [0.1, 0.3, 0.8]).sentences[-1].code == code


def test_an_input_that_is_a_function_is_not_shown_by_its_address():
    verdict = check.function(lambda f: f(2), lambda f: f(3), at=[abs, lambda x: x])
    assert verdict.message.startswith("For f = abs ")


def masked(u):
    x = np.zeros(len(u))
    x[u > 0] = np.sqrt(u[u > 0])
    return x


@pytest.mark.parametrize("answer", [math.sqrt, np.sqrt, masked, lambda u: u**0.5 if u else 0])
@pytest.mark.parametrize("expected", [np.sqrt, [0, 0.5, 1]])
def test_functions_for_scalars_or_arrays(answer, expected):
    assert check.function(answer, expected, at=[0, 0.25, 1]).passed


def test_several_arguments_and_results():
    assert check.function(lambda a, b: [a // b, a % b], divmod, at=[(7, 2), (9, 3)]).passed
    assert "should give (3, 1)" in check.function(lambda a, b: a // b, divmod, at=[(7, 2)]).message
    assert check.function(lambda x: x.pop(), [3, 3], at=[[1, 3]] * 2).passed  # inputs are copied


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda u: min(u, 0.5) ** 0.5, "gives 0.7071068, and it should give 0.9"),
        (lambda u: -(u**0.5), "wrong sign"),
        (lambda u: np.sqrt(-u), "something negative"),
        (lambda u: 1 // 0, "ZeroDivisionError"),
        (lambda: 1, "takes (), but the number of arguments should be 1"),
        (lambda u: print(end=""), "return statement"),
        (np.array([0.5, 0.9]), "an array"),
        (lambda u: "half", "'half'"),
        (lambda u: u * u, "the CDF itself"),
    ],
)
def test_wrong_functions(answer, words):
    verdict = check.function(answer, np.sqrt, [0.25, 0.81], {"the CDF itself": np.square})
    assert verdict.status == "wrong" and words in verdict.message


def test_large_integers_must_be_exact():
    assert not check.function(lambda k: 2**k - 1, lambda k: 2**k, at=[40]).passed
    assert not check.function(lambda k: 2**k - 1, lambda k: 2**k, at=[80]).passed
    assert check.function(lambda k: 2**k, lambda k: 1 << k, at=np.array([3, 80])).passed


def test_unattempted_function():
    assert check.function(lambda u: 2 * ..., np.sqrt, at=[1]).status == "unattempted"


def test_a_bad_key_is_the_lecturers_error():
    with pytest.raises(ValueError, match="expected must have 2 values"):
        check.function(abs, [1], at=[1, 2])
    with pytest.raises(ValueError, match="at must"):
        check.function(abs, abs, at=[])
    with pytest.raises(TypeError, match="expected must"):
        check.value(1, None)
