"""Read the structure of the book: its pages, and the boxes and exercises of a notebook."""

import builtins
import re
import symtable
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
from sphinx_external_toc.parsing import parse_toc_yaml

ROOT = Path(__file__).resolve().parents[1]
BOX_TAGS = ("theorem", "proof", "algorithm", "note", "exercise", "solution")
BOX_TITLE = re.compile(r"\*\*(Theorem|Lemma|Corollary|Proof|Algorithm|Exercise)\b")
EXERCISE_TITLE = re.compile(r"\*\*Exercise ((?:\d+|[A-Z])(?:\.\d+)+)\.\*\*")
CHECK_CALL = re.compile(r"^check\.(value|function|sampler)\(", re.MULTILINE)

Cell = Any  # nbformat's nodes are untyped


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
        title = EXERCISE_TITLE.match(self.cells[0].source)
        return title[1] if title else None

    @property
    def anchor(self) -> str | None:
        return f"exercise-{self.number.replace('.', '-').lower()}" if self.number else None

    @property
    def is_marked(self) -> bool:
        return bool(self.code) and bool(CHECK_CALL.search(self.code[-1].source))


def pages() -> list[str]:
    """The pages of _toc.yml in reading order, as paths with no suffix."""
    site = parse_toc_yaml(ROOT / "_toc.yml")

    def walk(name: str) -> Iterator[str]:
        yield name
        for child in site[name].child_files():
            yield from walk(child)

    return list(walk(site.root.docname))


def notebook_paths() -> list[Path]:
    return [path for page in pages() if (path := ROOT / f"{page}.ipynb").exists()]


def read(path: Path) -> Any:
    return nbformat.read(path, as_version=4)


def code_cells(notebook: Any) -> list[Cell]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def global_names(sources: list[str]) -> tuple[set[str], set[str]]:
    """The global names that the code sets, and those that it needs from elsewhere."""
    top = symtable.symtable("\n".join(sources), "cells", "exec")
    bound = {s.get_name() for s in top.get_symbols() if s.is_assigned() or s.is_imported()}
    used: set[str] = set()
    tables = [top]
    for table in tables:
        used |= {s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()}
        tables += table.get_children()
    return bound, used - bound - set(dir(builtins))


def tags(cell: Cell) -> list[str]:
    return cell.metadata.get("tags", [])


def boxes(notebook: Any) -> list[Box]:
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


def exercises(notebook: Any) -> list[tuple[Box, Box]]:
    """Each exercise with its solution."""
    found = boxes(notebook)
    return [
        (box, after)
        for box, after in zip(found, found[1:], strict=False)
        if (box.tag, after.tag) == ("exercise", "solution")
    ]
