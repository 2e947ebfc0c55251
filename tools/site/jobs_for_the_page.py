"""What the page's scripts need to know about each exercise."""

import ast
import re
from typing import Any

from tools.book.code import as_python
from tools.book.exercises import Exercise
from tools.book.notebooks import code_cells, tags
from tools.book.pages import Page
from tools.book.translation.code_texts import key_hints

OWN_DENSITY = "own-density"
# A starter that is only comments and blanks, such as `a, b = ..., ...` or `a = [..., ...]`.
BLANKS = re.compile(r"(?P<note>(?:#.*\n)*)(?P<target>[\w, ]+) = (?P<list>\[)?(\.\.\.(, )?)+\]?")


def job(exercise: Exercise, english: Exercise | None = None) -> dict[str, Any]:
    found: dict[str, Any] = {"id": exercise.anchor, "number": exercise.number}
    if not exercise.is_marked:
        return found | {"onPaper": True}
    ours, theirs = (key_hints(one.check) for one in (exercise, english or exercise))
    return found | {
        "inPage": exercise.runs_in_page,
        "withheld": exercise.is_withheld,
        "imports": exercise.imports,
        "starter": exercise.starter,
        "check": exercise.check,
        "names": sorted(exercise.names),
        "fields": _fields(exercise.starter),
        "example": _example(exercise.starter, exercise.imports),
        "hints": {a: b for a, b in zip(theirs, ours, strict=False) if a != b},
    }


def own_density(page: Page) -> list[dict[str, Any]]:
    """The two cells tagged "try" are a starter and its check, of no exercise."""
    first, *rest = code_cells(page.notebook)
    cells = [cell.source for cell in rest if "try" in tags(cell)]
    if not cells:
        return []
    starter, check = cells
    found = {"id": OWN_DENSITY, "inPage": True, "imports": first.source, "check": check}
    return [found | {"starter": starter, "example": _example(starter, first.source)}]


def _fields(starter: str) -> dict[str, Any] | None:
    if not (found := BLANKS.fullmatch(starter.strip())):
        return None
    target, labels = found["target"], found["target"].split(", ")
    if found["list"]:
        labels = [f"{target}[{i}]" for i in range(starter.count("...", found.start("list")))]
    note = " ".join(line.lstrip("# ") for line in found["note"].splitlines()).replace("， ", "，")
    return {"target": target, "isList": bool(found["list"]), "labels": labels, "note": note}


def _example(starter: str, imports: str) -> str:
    """A call that shows what a sampler gives."""
    for node in ast.parse(as_python(starter)).body if "\nrng = " in imports else ():
        if isinstance(node, ast.FunctionDef):
            needed = node.args.args[: len(node.args.args) - len(node.args.defaults)]
            if [argument.arg for argument in needed] == ["size", "rng"]:
                return f"{node.name}(1000, rng)"
    return ""
