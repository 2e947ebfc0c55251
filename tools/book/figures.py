"""Tell whether a stored figure was drawn by the code that now stands above it.

nbval does not compare pictures, since their pixels differ from one machine to the next. So a
refresh stamps each with a checksum of its cell, and of the earlier cells that made its data.
"""

import zlib
from collections.abc import Iterator
from typing import Any

from tools.book.notebooks import Cell, Notebook, code_cells


def pictures(cell: Cell) -> list[Any]:
    return [output for output in cell.get("outputs", ()) if "image/png" in output.get("data", ())]


def stamp_figures(notebook: Notebook) -> None:
    for _, picture, checksum in _with_checksums(notebook):
        picture.metadata.drawn_by = checksum


def stale_figures(notebook: Notebook) -> list[Cell]:
    """The cells whose picture is older than their code."""
    return [
        cell
        for cell, picture, checksum in _with_checksums(notebook)
        if picture.metadata.get("drawn_by") != checksum
    ]


def _with_checksums(notebook: Notebook) -> Iterator[tuple[Cell, Any, int]]:
    checksum = 0
    for cell in code_cells(notebook):
        checksum = zlib.crc32(cell.source.encode(), checksum)
        for picture in pictures(cell):
            yield cell, picture, checksum
