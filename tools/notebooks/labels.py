"""The numbers of theorems, figures and exercises, and the anchors that go with them."""

import re

from tools.notebooks.pages import Notebook, notebook_paths, page_of, read

CHINESE_KINDS = {
    "定理": "Theorem",
    "引理": "Lemma",
    "推论": "Corollary",
    "图": "Figure",
    "练习": "Exercise",
}
KINDS = "|".join([*CHINESE_KINDS.values(), *CHINESE_KINDS])
NUMBER = r"(?:\d+|[A-Z])(?:\.\d+)+"
# A title opens its cell, or follows the line that folds a solution.
TITLE = re.compile(rf"(?:\A|(?<=</summary>\n\n))\*\*({KINDS}) ({NUMBER})\.?\*\*")
MENTION = re.compile(rf"(?<![A-Za-z])({KINDS})\s({NUMBER})(?![A-Za-z\d])")


def anchor(kind: str, number: str) -> str:
    return f"{CHINESE_KINDS.get(kind, kind)}-{number.replace('.', '-')}".lower()


def labels(notebook: Notebook) -> list[tuple[str, str]]:
    """The kind and number of everything that has a number, in order."""
    texts = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return [(title[1], title[2]) for text in texts if (title := TITLE.search(text))]


def pages_by_anchor() -> dict[str, str]:
    return {
        anchor(*label): page_of(path) for path in notebook_paths() for label in labels(read(path))
    }
