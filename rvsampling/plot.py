"""The book's colours and style, and the figures that several notebooks share."""

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._callables import evaluate
from rvsampling._types import Function, Rng
from rvsampling.samplers.adapters import as_density
from rvsampling.samplers.rejection import Rejection

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#d55e00",
    "#cc79a7",
    "#8ecbee",
)
INK, GREY, PALE = "#222222", "#777777", "#dddddd"
WIDTH = 7.0  # inches
# For the characters that matplotlib's own font lacks: from Windows, macOS and Linux.
CHINESE_FONTS = (
    *("Microsoft YaHei", "SimHei", "PingFang SC", "Hiragino Sans GB", "Arial Unicode MS"),
    *("Noto Sans CJK SC", "Noto Sans CJK JP", "Source Han Sans SC", "WenQuanYi Micro Hei"),
)
NO_CHINESE_FONT = (
    f"没有找到中文字体，图中的汉字将显示为方框。请安装下列字体之一：{'、'.join(CHINESE_FONTS)}。"
    "然后删除 matplotlib.get_cachedir() 所示文件夹中的 fontlist 文件，并重启内核。"
)
CHINESE_LABELS = {
    "sample": "样本",
    "exact": "精确值",
    "density": "密度",
    "probability": "概率",
    "accepted": "接受",
    "rejected": "舍弃",
    "target": "目标密度",
    "envelope": "包络",
    "height": "高度",
    "yours": "样本",
    "right": "精确值",
    "value": "取值",
    "share in each bin": "各区间的频率",
    "chance": "随机波动的范围",
    ", tails stretched": "（尾部已拉伸）",
    "your count / expected count": "实际频数 / 理论频数",
}
_labels: dict[str, str] = {}


def label(english: str) -> str:
    """One of this module's labels, in the language that `use_style` was given."""
    return _labels.get(english, english)


def chinese_font() -> str | None:
    """The name of a Chinese font that matplotlib has found on this machine."""
    from matplotlib.font_manager import fontManager

    installed = set(fontManager.get_font_names())
    return next((name for name in CHINESE_FONTS if name in installed), None)


def use_style(language: str = "en") -> None:
    """Give all later matplotlib figures the book's look, and a Chinese font if there is one.

    With ``language="zh"`` this module's labels are Chinese, and a missing font gives a warning.
    """
    import matplotlib.pyplot as plt

    global _labels
    if not isinstance(language, str) or language not in ("en", "zh"):
        raise ValueError(f"language must be 'en' or 'zh'; got {args.describe(language)}")
    _labels = CHINESE_LABELS if language == "zh" else {}
    fonts = ["sans-serif"]
    if chinese := chinese_font():
        # A label that holds a formula is drawn in the first font alone.
        fonts = [chinese, *fonts] if language == "zh" else [*fonts, chinese]
    elif language == "zh":
        warnings.warn(NO_CHINESE_FONT, stacklevel=2)
    plt.rcParams.update(
        {
            "figure.figsize": (WIDTH, 3.2),
            "figure.dpi": 110,
            "figure.constrained_layout.use": True,
            "font.family": fonts,
            "font.size": 11,
            "axes.titlesize": 11,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.prop_cycle": f"cycler(color={[BLUE, RED, GREEN, ORANGE, PURPLE, GREY]})",
            "legend.frameon": False,
            "legend.fontsize": 10,
            "lines.linewidth": 1.8,
        }
    )


def panels(
    columns: int = 1, rows: int = 1, height: float = 3.2, **options: Any
) -> tuple["Figure", Any]:
    """``plt.subplots`` at the width of the book's page."""
    import matplotlib.pyplot as plt

    return plt.subplots(rows, columns, figsize=(WIDTH, height), layout="constrained", **options)


def against_density(
    ax: "Axes", x: ArrayLike, density: Function, lower: float, upper: float, bins: int = 60
) -> None:
    """Draw a histogram of `x` between `lower` and `upper`, under the exact density.

    Values outside the range still count towards the total, so heavy tails do not inflate it.
    """
    values = np.ravel(args.finite("x", x))
    counts, edges = np.histogram(values, bins, args.interval(lower, upper))
    ax.stairs(
        counts / (len(values) * np.diff(edges)), edges, fill=True, color=SKY, label=label("sample")
    )
    grid = np.linspace(lower, upper, 801)
    ax.plot(
        grid,
        evaluate("density", as_density("density", density), grid),
        color=INK,
        linewidth=1.4,
        label=label("exact"),
    )
    ax.set(xlabel="$x$", ylabel=label("density"), xlim=(lower, upper))


def against_pmf(ax: "Axes", x: ArrayLike, pmf: Function, lower: int, upper: int) -> None:
    """Draw the share of `x` at each integer from `lower` to `upper`, with its exact value."""
    values = np.ravel(args.finite("x", x))
    k = np.arange(lower, upper + 1)
    counts, _ = np.histogram(values, np.append(k, upper + 1) - 0.5)
    ax.bar(k, counts / len(values), color=SKY, label=label("sample"))
    ax.plot(
        k,
        evaluate("pmf", as_density("pmf", pmf), k),
        "o",
        color=INK,
        markersize=3.5,
        label=label("exact"),
    )
    ax.locator_params(axis="x", integer=True)
    ax.set(xlabel="$k$", ylabel=label("probability"))


def darts(
    ax: "Axes", method: Rejection, lower: float, upper: float, trials: int = 600, rng: Rng = None
) -> None:
    """Throw darts under a rejection sampler's envelope, and draw them with both curves."""
    x, height, accepted = method.darts(size=trials, rng=rng)
    grid = np.linspace(*args.interval(lower, upper), 801)
    ax.plot(x[accepted], height[accepted], ".", color=BLUE, markersize=3.5, label=label("accepted"))
    ax.plot(
        x[~accepted], height[~accepted], "x", color=RED, markersize=3.5, label=label("rejected")
    )
    ax.plot(grid, evaluate("f", method.f, grid), color=INK, linewidth=1.4, label=label("target"))
    envelope = method.c * evaluate("g", method.g, grid)
    ax.plot(grid, envelope, "--", color=INK, linewidth=1.2, label=label("envelope"))
    ax.set(xlabel="$x$", ylabel=label("height"), xlim=(lower, upper), ylim=(0, None))
