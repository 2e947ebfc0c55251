"""Read and write a notebook's file."""

import json
from pathlib import Path
from typing import Any

import nbformat

from tools.book.text import decode

Cell = Any  # nbformat's nodes are untyped
Notebook = Any

# Nothing about this machine or its version of Python is stored.
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"file_extension": ".py", "name": "python", "pygments_lexer": "ipython3"},
}


def read(path: Path) -> Notebook:
    """A cell keeps its id. One that has none, or repeats an earlier one, gets a new id."""
    text, faults = decode(path.read_bytes()), dict[str, Any]()
    try:
        for place, cell in enumerate(json.loads(text)["cells"], start=1):
            if not isinstance(cell, dict) or not {"cell_type", "source", "metadata"} <= set(cell):
                raise ValueError(f"cell {place} needs a cell_type, a source and metadata")
        notebook = nbformat.reads(text, as_version=4, capture_validation_error=faults)
    except (ValueError, LookupError, TypeError, AttributeError, nbformat.ValidationError) as error:
        raise SystemExit(f"{path} cannot be read as a notebook: {error}") from None
    for fault in faults.values():
        match list(fault.relative_path):
            case ["cells", place, *_]:
                raise SystemExit(f"{path}, cell {place + 1}, cannot be read: {fault.message:.200}")
    return notebook


def write(path: Path, notebook: Notebook) -> bool:
    """Store the notebook, and say whether that changed the file."""
    content = f"{nbformat.writes(notebook)}\n".encode()
    changed = not path.exists() or path.read_bytes() != content
    if changed:
        path.write_bytes(content)
    return changed


def code_cells(notebook: Notebook) -> list[Cell]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def tags(cell: Cell) -> list[str]:
    return cell.metadata.get("tags", [])
