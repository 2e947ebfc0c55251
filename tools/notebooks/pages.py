"""Find, read and write the pages of the book."""

import functools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from sphinx_external_toc.parsing import parse_toc_yaml

ROOT = Path(__file__).resolve().parents[2]

Cell = Any  # nbformat's nodes are untyped
Notebook = Any


@functools.cache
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


def page_of(path: Path) -> str:
    return path.relative_to(ROOT).with_suffix("").as_posix()


def section_number(page: str) -> str:
    """Such as "2.3" for a section, "2" for its chapter's index, and "" for an appendix."""
    return ".".join(re.findall(r"/(\d+)-", page))


def title_of(notebook: Notebook) -> str:
    return notebook.cells[0].source.partition("\n")[0].removeprefix("# ")


def read(path: Path) -> Notebook:
    """A cell keeps its id. One that has none, or repeats an earlier one, gets a new id."""
    return nbformat.read(path, as_version=4)


def write(path: Path, notebook: Notebook) -> bool:
    """Store the notebook, and say whether that changed the file."""
    text = nbformat.writes(notebook) + "\n"
    changed = not path.exists() or path.read_text(encoding="utf-8") != text
    if changed:
        path.write_text(text, encoding="utf-8", newline="\n")
    return changed


def code_cells(notebook: Notebook) -> list[Cell]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def tags(cell: Cell) -> list[str]:
    return cell.metadata.get("tags", [])
