import warnings
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy import stats

import rvsampling as rv
from rvsampling import plot
from tests.browsing import need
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


def test_the_exact_density_is_drawn_as_given(ax):
    plot.against_density(ax, [0.5], arch, 0.25, 1)
    (curve,) = ax.lines
    x, y = curve.get_data()
    assert (x[0], x[-1]) == ax.get_xlim() == (0.25, 1) and len(x) > 200
    np.testing.assert_allclose(y, stats.beta(2, 2).pdf(x), atol=1e-12)
    assert ax.get_legend_handles_labels()[1] == ["sample", "exact"]


def test_the_exact_probabilities_stand_over_their_bars(ax):
    plot.against_pmf(ax, [1], stats.binom(3, 0.5).pmf, 1, 3)
    (dots,) = ax.lines
    assert [bar.get_center()[0] for bar in ax.patches] == pytest.approx([1, 2, 3])
    np.testing.assert_allclose(dots.get_xydata(), [[1, 3 / 8], [2, 3 / 8], [3, 1 / 8]])


def test_darts_are_drawn_with_the_target_and_the_envelope(ax):
    plot.darts(ax, rv.Rejection(arch, lambda x: 2 * x, partial(rv.power, 2), 3), 0, 1, rng=1)
    lines = {line.get_label(): line.get_data() for line in ax.lines}
    np.testing.assert_allclose(lines["target"][1], arch(lines["target"][0]))
    np.testing.assert_allclose(lines["envelope"][1], 6 * lines["envelope"][0])
    assert (lines["accepted"][1] < arch(lines["accepted"][0])).all()
    assert (lines["rejected"][1] <= 6 * lines["rejected"][0]).all()


def test_a_chinese_label_finds_a_font():
    with plt.rc_context(), warnings.catch_warnings(action="error"):
        plot.use_style()
        need(len(plt.rcParams["font.family"]) > 1, "No Chinese font is installed.")
        figure, ax = plot.panels()
        ax.set_xlabel("均匀随机数")
        figure.canvas.draw()  # a missing character would warn
        plt.close(figure)


@pytest.fixture
def own_style():
    with plt.rc_context():
        yield
        plot.use_style()


def test_chinese_labels_are_drawn_beside_a_formula_too(own_style, caplog):
    need(plot.chinese_font(), "No Chinese font is installed.")
    plot.use_style(language="zh")
    figure, ax = plot.panels()
    plot.against_density(ax, [0.5], arch, 0, 1)
    ax.set_title(r"周期 $T = -\mu$")
    with warnings.catch_warnings(action="error"):
        figure.canvas.draw()
    plt.close(figure)
    assert "glyph" not in caplog.text.lower()
    assert (ax.get_ylabel(), ax.get_legend_handles_labels()[1]) == ("密度", ["样本", "精确值"])


def test_a_chinese_notebook_says_what_font_it_lacks(own_style, monkeypatch):
    monkeypatch.setattr(plot, "chinese_font", lambda: None)
    with pytest.warns(UserWarning, match="没有找到中文字体.*Microsoft YaHei"):
        plot.use_style(language="zh")
    with pytest.raises(ValueError, match="language.*'fr'"):
        plot.use_style(language="fr")
