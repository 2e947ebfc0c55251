"""The figure behind ``verdict.plot()``."""

from typing import Any, NamedTuple

import numpy as np

from rvsampling.check.statistics.laws import LEVELS, Empirical, Law, margins
from rvsampling.check.verdicts.ranges import number


class Picture(NamedTuple):
    sample: Empirical
    law: Law
    name: str

    def histogram(self) -> dict[str, Any]:
        return _histogram(*self)

    def plot(self) -> Any:
        return _plot(*self)


def _histogram(sample: Empirical, law: Law, name: str) -> dict[str, Any]:
    """Equal bins over the middle of both distributions, and the share of each in every bin."""
    middle = (LEVELS >= 2**-7) & (LEVELS <= 1 - 2**-7)
    both = np.concatenate([sample.quantiles[middle], law.quantiles[middle]])
    low, high = both.min(), both.max()
    if np.allclose(both, both.round(), rtol=0, atol=1e-9) and high - low < 80:
        edges = np.arange(low - 1.5, high + 2)
    else:
        pad = 0.05 * (high - low) or 0.5
        edges = np.linspace(low - pad, high + pad, 61)
    yours, right = (np.diff(x.share_below(edges)).tolist() for x in (sample, law))
    return {"name": name, "edges": edges.tolist(), "yours": yours, "right": right}


def _plot(sample: Empirical, law: Law, name: str) -> Any:
    """The two histograms, and their ratio from one far tail to the other."""
    from rvsampling import plot  # only now, since the page has no matplotlib

    _, (left, right) = plot.panels(2)
    bins = _histogram(sample, law, name)
    left.stairs(bins["yours"], bins["edges"], fill=True, color=plot.SKY, label=plot.label("yours"))
    left.stairs(
        bins["right"], bins["edges"], color=plot.INK, linewidth=1.5, label=plot.label("right")
    )
    left.set(xlabel=plot.label(name), ylabel=plot.label("share in each bin"))
    left.legend()

    # Ranges that halve in probability towards each end, down to some 30 expected values.
    rarest = 30 / min(sample.size, law.size)
    q = np.unique(law.quantiles[np.minimum(LEVELS, 1 - LEVELS) >= rarest][::2])
    cuts = q + margins(q, law)
    ours, theirs = (np.diff(x.share_below(cuts), prepend=0, append=1) for x in (sample, law))
    ratio = np.divide(ours, theirs, out=np.full(len(ours), np.nan), where=theirs > 0)
    chance = 3 * np.sqrt((1 / sample.size + 1 / law.size) / np.maximum(theirs, rarest))
    places = np.arange(len(ratio) + 1)
    right.stairs(
        1 + chance,
        places,
        baseline=1 - chance,
        fill=True,
        color=plot.PALE,
        label=plot.label("chance"),
    )
    right.plot(places[:-1] + 0.5, ratio, "o", color=plot.BLUE, markersize=4)
    ticks = np.unique(np.linspace(0, len(q) - 1, 5).round().astype(int))
    right.set_xticks(ticks + 1, [number(x, 2) for x in q[ticks]])
    right.set(
        xlabel=plot.label(name) + plot.label(", tails stretched"),
        ylabel=plot.label("your count / expected count"),
    )
    right.legend()
    return left
