"""Keep solutions and hints out of sight in JupyterLab and on GitHub.

Cell metadata is not enough. Run All opens every Markdown cell, so the text also goes inside a
<details>. A folded code cell still shows its first line, so that line is a comment.
"""

import re

from tools.notebooks.boxes import Box
from tools.notebooks.pages import Cell, tags

TITLE = "**Solution.**"
LABELS = {"en": ("Solution", "Solution, continued"), "zh": ("解答", "解答（续）")}
COMMENT = re.compile(r"\A# (Solution|解答)\n+")
DETAILS = re.compile(r"<details><summary>.*?</summary>\s*(.*?)\s*</details>\s*", re.DOTALL)


def fold_solution(solution: Box, language: str = "en") -> None:
    opening, continued = LABELS[language]
    for cell in solution.cells:
        text = unfolded(cell)
        if cell.cell_type == "code":
            cell.source = f"# {opening}\n{text}"
            cell.metadata.jupyter = {"source_hidden": True, "outputs_hidden": True}
            cell.metadata.collapsed = True
        else:
            label = opening if cell is solution.cells[0] else continued
            cell.source = f"<details><summary>{label}</summary>\n\n{text}\n\n</details>"
            cell.metadata.jupyter = {"source_hidden": True}


def fold_input(cell: Cell) -> None:
    if "hide-input" in tags(cell):
        cell.metadata.setdefault("jupyter", {})["source_hidden"] = True


def unfolded(cell: Cell) -> str:
    """A solution cell's own text, for the site, where the whole box folds."""
    if cell.cell_type == "code":
        return COMMENT.sub("", cell.source)
    wrapped = DETAILS.fullmatch(cell.source)
    return wrapped[1] if wrapped else cell.source.removeprefix(TITLE).lstrip()
