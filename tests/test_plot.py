import matplotlib.pyplot as plt
import numpy as np
import pytest

import rvsampling as rv
from rvsampling import plot
from tests.samplers.catalogue import arch, uniform


@pytest.fixture
def ax():
    figure, axes = plot.panels()
    yield axes
    plt.close(figure)


def test_values_out_of_range_do_not_inflate_a_histogram(ax):
    plot.against_density(ax, [0.1, 0.6, 0.7, 99], lambda x: 1, 0, 1, bins=2)
    assert ax.patches[0].get_data().values.tolist() == [0.5, 1.0]


def test_bars_are_shares(ax):
    plot.against_pmf(ax, [0, 2, 2, 9], lambda k: 0.25, 0, 2)
    assert [bar.get_height() for bar in ax.patches] == [0.25, 0, 0.5]


def test_accepted_darts_lie_under_the_target(ax):
    plot.darts(ax, rv.Rejection(arch, np.ones_like, uniform, 1.5), 0, 1, rng=1)
    (x, y), (other_x, other_y) = (line.get_data() for line in ax.lines[:2])
    assert len(x) + len(other_x) == 600
    assert (y < arch(x)).all() and (other_y >= arch(other_x)).all()
