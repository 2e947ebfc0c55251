"""Keep hints and solutions out of sight in JupyterLab and on GitHub.

Cell metadata is not enough. Run All opens every Markdown cell, so the text also goes inside a
<details>. A folded code cell still shows its first line, so that line is a comment.
"""

import re

from tools.book.boxes import Box
from tools.book.notebooks import Cell
from tools.book.translation.words import Words

DETAILS = re.compile(r"<details><summary>.*?</summary>\s*(.*?)\s*</details>\s*", re.DOTALL)


def fold(solution: Box, words: Words) -> None:
    opening, continued = words("Solution"), words("Solution, continued")
    for cell in solution.cells:
        if cell.cell_type == "code":
            cell.source = f"# {opening}\n{cell.source}"
            cell.metadata.jupyter = {"source_hidden": True, "outputs_hidden": True}
            cell.metadata.collapsed = True
        else:
            fold_text(cell, opening if cell is solution.cells[0] else continued)


def hint_title(words: Words, place: int) -> str:
    return words("Hint {number}", number=place + 1)


def fold_text(cell: Cell, label: str) -> None:
    cell.source = f"<details><summary>{label}</summary>\n\n{cell.source}\n\n</details>"
    cell.metadata.jupyter = {"source_hidden": True}


def unfolded(cell: Cell) -> str:
    """The own text of a hint, or of a solution's cell."""
    if cell.cell_type == "code":
        return re.sub(r"\A# Solution\n+", "", cell.source)
    wrapped = DETAILS.fullmatch(cell.source)
    return wrapped[1] if wrapped else cell.source.removeprefix("**Solution.**").lstrip()
