"""Read the exercises of a notebook. The site, the handouts and the tests all start here."""

import ast
import re
from dataclasses import dataclass, field

from tools.book.boxes import Box
from tools.book.code import as_python, global_names
from tools.book.notebooks import Notebook, code_cells
from tools.book.translation.words import LANGUAGES, N_, Words

CHECK_CALL = re.compile(r"^check\.(value|function|sampler)\(", re.MULTILINE)
LEVELS = [N_("basic"), N_("standard"), N_("challenge")]
LEVEL = re.compile(r"\*\* ?\*?[(（](\w+)[)）]")  # after the title
ALWAYS_IMPORTED = ["import math", "import numpy as np", "import rvsampling as rv"]
NOT_IN_THE_BROWSER = ("scipy", "matplotlib")


@dataclass
class Exercise:
    """An exercise with its solution. Its texts are those of its cells, in any edition."""

    number: str
    level: str | None
    box: Box
    solution: Box
    hints: list[Box] = field(default_factory=list)
    is_marked: bool = False
    imports: str = ""  # the notebook's first cell, less what the page lacks if it runs there
    runs_in_page: bool = False
    names: frozenset[str] = frozenset()  # those that the student must set
    is_withheld: bool = False  # its check cell has been emptied, because it is homework

    @property
    def anchor(self) -> str:
        return self.box.anchor

    @property
    def section(self) -> str:
        return self.number.rpartition(".")[0]

    @property
    def title(self) -> str:
        """What follows the number in its opening bold words. It is plain text, and may be empty."""
        bold = self.box.cells[0].source.removeprefix("**").partition("**")[0]
        return bold.partition(self.number)[2].strip(". ")

    @property
    def statement(self) -> str:
        return "\n\n".join(cell.source for cell in self.box.cells if cell.cell_type == "markdown")

    @property
    def question(self) -> str:
        """The statement without its number, title and level."""
        rest = self.statement.partition(self.number)[2].partition("**")[2]
        return (
            re.sub(r"\A ?\*?[(（]\w+[)）]\*?", "", rest).lstrip() if self.level else rest.lstrip()
        )

    @property
    def starter(self) -> str:
        return "\n\n".join(cell.source for cell in self.box.code[:-1]) if self.is_marked else ""

    @property
    def check(self) -> str:
        return self.box.code[-1].source if self.is_marked else ""


def find_exercises(notebook: Notebook, boxes: list[Box]) -> list[Exercise]:
    """Each numbered exercise that a solution follows, perhaps after some hints."""
    found = []
    for place, box in enumerate(boxes):
        end = next((i for i in range(place + 1, len(boxes)) if boxes[i].tag != "hint"), place)
        if box.tag == "exercise" and boxes[end].tag == "solution" and box.label:
            level, hints = _level(box.cells[0].source), boxes[place + 1 : end]
            found.append(Exercise(box.label.number, level, box, boxes[end], hints))
            if box.code and CHECK_CALL.search(box.code[-1].source):
                _read_code(found[-1], _imports(notebook))
    return found


def _level(statement: str) -> str | None:
    """A lecturer may write it in any language of the book."""
    levels = {Words(language)(level): level for language in LANGUAGES for level in LEVELS}
    return levels.get(written[1]) if (written := LEVEL.search(statement)) else None


def _read_code(exercise: Exercise, imports: list[str]) -> None:
    exercise.is_marked = True
    light = [line for line in imports if not any(name in line for name in NOT_IN_THE_BROWSER)]
    _, lacking = global_names([*light, exercise.starter, exercise.check])
    exercise.runs_in_page = not lacking
    exercise.imports = "\n".join(imports if lacking else light)
    given, asked = global_names([exercise.starter])[0], global_names([exercise.check])[1]
    exercise.names = frozenset(given & asked)


def _imports(notebook: Notebook) -> list[str]:
    lines = map(ast.unparse, ast.parse(as_python(code_cells(notebook)[0].source)).body)
    usable = [line for line in lines if not line.startswith(("plot.", "get_ipython()"))]
    return list(dict.fromkeys(ALWAYS_IMPORTED + usable))
