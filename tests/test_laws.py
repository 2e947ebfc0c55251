"""The harness in laws.py catches plausible faults."""

import numpy as np
import pytest
from scipy import stats

from tests.laws import N, assert_law

FAULTS = {
    "scale off by 1.5%": lambda z: 1.015 * z,
    "tail clipped": lambda z: np.clip(z, -3.6, 3.6),
    "values repeated": lambda z: np.repeat(z[::2], 2),
    "sorted": np.sort,
}


@pytest.mark.parametrize("fault", FAULTS)
def test_fault_is_caught(fault):
    with pytest.raises(AssertionError):
        assert_law(FAULTS[fault](np.random.default_rng(0).normal(size=N)), stats.norm())
