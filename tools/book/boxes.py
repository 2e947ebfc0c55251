"""Group a notebook's tagged cells into theorems, proofs, exercises and the like."""

import re
from dataclasses import dataclass

from tools.book.labels import Label
from tools.book.notebooks import Cell, Notebook, tags

BOX_TAGS = ("theorem", "proof", "algorithm", "example", "note", "exercise", "hint", "solution")
UNNUMBERED_TITLE = re.compile(r"\*\*(Proof|Algorithm)(?![a-z])")


@dataclass
class Box:
    """A run of cells with one tag."""

    tag: str
    cells: list[Cell]
    label: Label | None = None

    @property
    def code(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.cell_type == "code"]

    @property
    def anchor(self) -> str:
        return self.label.anchor if self.label else ""


def find_boxes(notebook: Notebook, labels: dict[str, Label]) -> list[Box]:
    """A box ends where the tag changes, or where a cell opens with a title or is a hint."""
    found: list[Box] = []
    previous = None
    for cell in notebook.cells:
        tag = next((tag for tag in tags(cell) if tag in BOX_TAGS), None)
        label = labels.get(cell.id)
        if label and label.kind == "Figure":
            label = None
        opens_a_box = label or tag == "hint" or UNNUMBERED_TITLE.match(cell.source)
        if tag and tag == previous and not opens_a_box:
            found[-1].cells.append(cell)
        elif tag:
            found.append(Box(tag, [cell], label))
        previous = tag
    return found
