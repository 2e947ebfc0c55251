"""The code of chapter 9 lives in its notebooks. Here it meets values found by other means."""

import ast
import itertools
import math
from collections import Counter

import numpy as np
import pytest
from scipy import stats

import rvsampling as rv
from tests.books import BOOK
from tools.book.notebooks import code_cells, tags

SIZE = 200_000


def functions_of(name):
    """The imports and functions of a notebook, with none of its experiments."""
    names = {}
    for cell in code_cells(BOOK.page(f"chapters/9-applications/{name}").notebook):
        if not {"exercise", "solution"} & set(tags(cell)):
            for statement in ast.parse(cell.source).body:
                if isinstance(statement, ast.Import | ast.ImportFrom | ast.FunctionDef):
                    exec(ast.unparse(statement), names)
    return names


def assert_share(share, exact, size=SIZE):
    assert stats.binomtest(round(share * size), size, exact).pvalue > 1e-9


def test_the_shuffle_reaches_every_order_once():
    shuffle = functions_of("1-shuffles")["shuffle"]
    middles = [(np.arange(n) + 0.5) / n for n in (5, 4, 3, 2)]
    orders = [shuffle("ABCDE", uniforms) for uniforms in itertools.product(*middles)]
    assert sorted(orders) == ["".join(order) for order in itertools.permutations("ABCDE")]


def test_the_reservoir_holds_every_subset_equally_often():
    reservoir = functions_of("1-shuffles")["reservoir"]
    middles = [(np.arange(m) + 0.5) / m for m in (3, 4, 5)]
    subsets = Counter(
        frozenset(reservoir(range(5), 2, rv.Replay(uniforms))[0])
        for uniforms in itertools.product(*middles)
    )
    assert list(subsets.values()) == [6] * math.comb(5, 2)


def test_thinning_gives_poisson_counts():
    names = functions_of("2-poisson-process") | {"END": 2 * np.pi}
    names["by_thinning"].__globals__.update(names)
    rng = np.random.default_rng(0)
    times = np.concatenate([names["by_thinning"](rng) for _ in range(3000)])
    for count, mean in (np.sum(times < np.pi), 2 * np.pi + 2), (len(times), 4 * np.pi):
        assert 1e-9 < stats.poisson.cdf(count, 3000 * mean) < 1 - 1e-9


def test_ruin_with_exponential_claims():
    losses = functions_of("3-ruin")["worst_losses"](rv.exponential, SIZE, np.random.default_rng(0))
    assert_share(np.mean(losses > 10), 0.1573963357)


def test_ruin_with_pareto_claims_solves_the_renewal_equation():
    step, rho = 0.005, 1 / 1.2
    edges = np.maximum(np.arange(2002) - 0.5, 0) * step
    heights = -np.diff((1 + edges / 2) ** -2)  # each rounded to a multiple of the step
    mass = np.zeros(2001)
    for k in range(2001):
        mass[k] = ((k == 0) * (1 - rho) + rho * mass[:k] @ heights[k:0:-1]) / (1 - rho * heights[0])
    names = functions_of("3-ruin")
    losses = names["worst_losses"](names["pareto_heights"], SIZE, np.random.default_rng(0))
    assert_share(np.mean(losses > 10 + step / 2), 1 - mass.sum())


@pytest.mark.parametrize(
    ("d", "c", "exact"),
    [(1, 0.9, (0.26741, 0.59163)), (5, 0.9, (0.41254, 0.07665)), (1, 1, (0.34133, 0.65867))],
)
def test_neutrons(d, c, exact):
    names = functions_of("4-neutrons")
    assert names["by_layers"](d, c) == pytest.approx(exact, abs=1e-5)
    for share, p in zip(names["wall"](d, c, SIZE, np.random.default_rng(0)), exact, strict=True):
        assert_share(share, p)
