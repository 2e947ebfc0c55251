"""What a cell takes from above, and which cells can run in the page."""

import nbformat
import pytest

from tools.book.live import live_cells
from tools.book.trying import TextAbove, run


@pytest.mark.parametrize(
    ("above", "code", "value"),
    [
        (["x = 1", "x += 1", "while True: y = 0"], "x", 2),
        (["x = [1]", "x.append(2)", "x[0] = 3"], "x.pop(), x", (2, [3])),
        (["def f(): return k", "k = 1", "k = 2"], "f()", 2),
        (["while True: x = 0", "x = 5"], "x = x + 1\nx", 6),
        (["t = 0", "for i in range(3): t += i", "plt.plot(t)", "oops ("], "t", 3),
        (["g = (i for i in range(3))"], "next(g)", 0),
    ],
)
def test_a_cell_gets_what_it_needs_each_time_and_no_more(above, code, value):
    text, cells = TextAbove(), [(source, "") for source in above]
    for _ in range(3):
        assert run(code, lambda: text.names(cells, (code, ""))) == ("", value, ())


def test_a_cell_is_live_unless_it_leans_on_another_library():
    sources = {
        "import numpy as np\nfrom scipy import stats": False,
        "a = stats.norm.sf(1)\nb = 2": False,
        "print(np.sqrt(b))": True,
        "def f(): return a": False,
        "f()": False,
        "a = 3\nprint(a)": True,
        "print(withheld(1))": False,
        "# withheld": False,
        "%time 1": False,
    }
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, sources)])
    live = [cell.source for cell in live_cells(notebook)]
    assert live == [source for source, is_live in sources.items() if is_live]
