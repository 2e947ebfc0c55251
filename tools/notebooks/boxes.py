"""Group a notebook's tagged cells into theorems, proofs, exercises and the like."""

import re
from dataclasses import dataclass

from tools.notebooks.labels import KINDS, TITLE, anchor
from tools.notebooks.pages import Cell, Notebook, tags

BOX_TAGS = ("theorem", "proof", "algorithm", "example", "note", "exercise", "solution")
BOX_TITLE = re.compile(rf"\*\*(?!Figure|图)({KINDS}|Proof|Algorithm|证明|算法)(?![a-z])")


@dataclass
class Box:
    """A run of cells with one tag."""

    tag: str
    cells: list[Cell]

    @property
    def code(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.cell_type == "code"]

    @property
    def number(self) -> str | None:
        title = TITLE.match(self.cells[0].source)
        return title[2] if title else None

    @property
    def anchor(self) -> str | None:
        title = TITLE.match(self.cells[0].source)
        return anchor(*title.groups()) if title else None


def boxes(notebook: Notebook) -> list[Box]:
    """A box ends where the tag changes, or where a cell begins with the title of another."""
    found: list[Box] = []
    previous = None
    for cell in notebook.cells:
        tag = next((tag for tag in tags(cell) if tag in BOX_TAGS), None)
        if tag and tag == previous and not BOX_TITLE.match(cell.source):
            found[-1].cells.append(cell)
        elif tag:
            found.append(Box(tag, [cell]))
        previous = tag
    return found
