"""Read the exercises of a notebook. The site, the handouts and the tests all start here."""

import ast
import itertools
import re
from dataclasses import dataclass

from tools.notebooks.boxes import Box, boxes
from tools.notebooks.names import global_names
from tools.notebooks.pages import Notebook, code_cells, notebook_paths, read

CHECK_CALL = re.compile(r"^check\.(value|function|sampler)\(", re.MULTILINE)
CHINESE_LEVELS = {"基础": "basic", "标准": "standard", "挑战": "challenge"}
LEVELS = {level: level for level in CHINESE_LEVELS.values()} | CHINESE_LEVELS  # by name
LEVEL = re.compile(rf"\*\*(?: \*\(|（)({'|'.join(LEVELS)})(?:\)\*|）)")  # after the title
ALWAYS_IMPORTED = ["import math", "import numpy as np", "import rvsampling as rv"]
NOT_IN_THE_BROWSER = ("scipy", "matplotlib")


@dataclass(frozen=True)
class Exercise:
    """An exercise with its solution. One for paper has an empty starter and check."""

    number: str
    anchor: str
    statement: str
    imports: str  # the notebook's first cell, less what needs SciPy or matplotlib
    every_import: str  # with those too
    starter: str
    check: str
    box: Box
    solution: Box

    @property
    def level(self) -> str | None:
        level = LEVEL.search(self.statement)
        return LEVELS[level[1]] if level else None

    @property
    def is_marked(self) -> bool:
        return bool(self.check)

    @property
    def is_withheld(self) -> bool:
        """Whether its check cell has been emptied, because it is homework."""
        return bool(self.box.code) and "withheld" in self.box.code[-1].metadata

    @property
    def runs_in_page(self) -> bool:
        return self.is_marked and not global_names([self.imports, self.starter, self.check])[1]


def exercises(notebook: Notebook) -> list[Exercise]:
    """Each numbered exercise that a solution follows."""
    found = []
    for box, after in itertools.pairwise(boxes(notebook)):
        if box.tag != "exercise" or after.tag != "solution" or not (box.number and box.anchor):
            continue
        code = [cell.source for cell in box.code]
        marked = bool(code) and (CHECK_CALL.search(code[-1]) or "withheld" in box.code[-1].metadata)
        found.append(
            Exercise(
                number=box.number,
                anchor=box.anchor,
                statement="\n\n".join(c.source for c in box.cells if c.cell_type == "markdown"),
                imports=_imports(notebook, NOT_IN_THE_BROWSER) if marked else "",
                every_import=_imports(notebook, ()) if marked else "",
                starter="\n\n".join(code[:-1]) if marked else "",
                check=code[-1] if marked else "",
                box=box,
                solution=after,
            )
        )
    return found


def all_exercises() -> dict[str, Exercise]:
    """The exercises of the whole book, by number and in reading order."""
    return {e.number: e for path in notebook_paths() for e in exercises(read(path))}


def _imports(notebook: Notebook, left_out: tuple[str, ...]) -> str:
    lines = [ast.unparse(statement) for statement in ast.parse(code_cells(notebook)[0].source).body]
    usable = [
        line
        for line in lines
        if not any(name in line for name in left_out) and not line.startswith("plot.")
    ]
    return "\n".join(dict.fromkeys(ALWAYS_IMPORTED + usable))
