"""The numbers of theorems, figures and exercises, and the anchors that go with them."""

import re

from tools.notebooks.pages import ROOT, Notebook, notebook_paths, read

KINDS = "Theorem|Lemma|Corollary|Figure|Exercise"
NUMBER = r"(?:\d+|[A-Z])(?:\.\d+)+"
# A title opens its cell, or follows the line that folds a solution.
TITLE = re.compile(rf"(?:\A|(?<=</summary>\n\n))\*\*({KINDS}) ({NUMBER})\.\*\*")


def anchor(kind: str, number: str) -> str:
    return f"{kind}-{number.replace('.', '-')}".lower()


def labels(notebook: Notebook) -> list[tuple[str, str]]:
    """The kind and number of everything that has a number, in order."""
    texts = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return [(title[1], title[2]) for text in texts if (title := TITLE.search(text))]


def pages_by_anchor() -> dict[str, str]:
    return {
        anchor(*label): path.relative_to(ROOT).with_suffix("").as_posix()
        for path in notebook_paths()
        for label in labels(read(path))
    }
