"""Re-execute notebooks, and store their outputs: the English in place, the Chinese apart."""

import sys
import zlib
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError

from rvsampling.plot import chinese_font
from tools.book.book import Book
from tools.book.figures import pictures, stamp_figures
from tools.book.labels import Labelling
from tools.book.live import GENERATOR, GENERATOR_STATE, cells_that_draw
from tools.book.notebooks import METADATA, Cell, Notebook, code_cells, tags, write
from tools.book.pages import read_page
from tools.book.translation.outputs import checksum, outputs_path, read_outputs, write_outputs
from tools.book.translation.translating import translated_file
from tools.book.translation.words import LANGUAGES, Words

NO_FONT = (
    "A figure has characters that its font lacks. Call plot.use_style() first. If you do, install "
    "a Chinese font (on Debian: fonts-noto-cjk), and delete fontlist-*.json in matplotlib's cache "
    "folder. A label with both Chinese and a $formula$ needs plot.use_style(language='zh')."
)


def execute(notebook: Notebook, folder: Path, *kernel_options: str) -> None:
    async def note_generator(cell: Cell, **_: Any) -> None:
        """So that the page can run this cell, with the book's numbers, and not those above it."""
        cell.metadata.pop(GENERATOR, None)
        if cell.id in drawing:
            asked = {"state": GENERATOR_STATE}
            reply = await client.kc.execute_interactive("", silent=True, user_expressions=asked)
            if data := reply["content"]["user_expressions"]["state"].get("data"):
                cell.metadata[GENERATOR] = data["text/plain"].strip("'")

    drawing = cells_that_draw(notebook)
    client: Any = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=60,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": folder}},
        extra_arguments=["--log-level=ERROR", *kernel_options],
        on_cell_start=note_generator,
    )
    client.execute()


def _first_warning(notebook: Notebook) -> str:
    """A stored warning would be published, with the path of a file on this machine."""
    for cell in code_cells(notebook):
        for output in cell.outputs:
            if output.get("name") == "stderr":
                advice = NO_FONT if "glyph" in output.text.lower() else ""
                return f"{output.text[:600]}\n{advice}"
    return ""


def _runs_cleanly(notebook: Notebook, folder: Path, name: str) -> bool:
    try:
        execute(notebook, folder)
    except (CellExecutionError, CellTimeoutError) as error:
        print(f"{name} failed and is unchanged:\n{error}", file=sys.stderr)
        return False
    if warning := _first_warning(notebook):
        print(f"{name} gave a warning and is unchanged:\n{warning}", file=sys.stderr)
    return not warning


def refresh(path: Path) -> bool:
    """Execute one notebook, and say whether it ran."""
    before = read_page(path.stem, path, Labelling(*map(Words, LANGUAGES)))
    notebook = before.for_jupyter(Words())
    for cell in notebook.cells:
        if "hide-input" in tags(cell):
            cell.metadata.setdefault("jupyter", {})["source_hidden"] = True
    if not _runs_cleanly(notebook, path.parent, str(path)):
        return False
    notebook.metadata = nbformat.from_dict(METADATA)
    for old, cell in zip(before.notebook.cells, notebook.cells, strict=True):
        if "nbval-ignore-output" in tags(cell):  # timings: keep them until the code changes
            cell.metadata.timed_code = zlib.crc32(cell.source.encode())
            if old.outputs and old.metadata.get("timed_code") == cell.metadata.timed_code:
                cell.outputs = old.outputs
    stamp_figures(notebook)
    print("updated  " if write(path, notebook) else "unchanged", f"{path.parent.name}/{path.name}")
    return True


def refresh_chinese(book: Book, path: Path) -> bool:
    """The same for its Chinese code. Do the English first."""
    notebook, target = translated_file(book, "zh", path), outputs_path(book.root, "zh", path)
    cells = {checksum(cell): cell for cell in code_cells(notebook) if cell.outputs}
    if any(map(pictures, cells.values())) and not chinese_font():
        print(f"{path} was not run in Chinese, since this machine has no Chinese font.")
        return True
    if not _runs_cleanly(notebook, path.parent, f"The Chinese of {path}"):
        return False
    outputs = {key: cell.outputs for key, cell in cells.items()}
    for key, old in read_outputs(target).items():
        if key in cells and "nbval-ignore-output" in tags(cells[key]):
            outputs[key] = old
    changed = write_outputs(target, outputs)
    print("updated  " if changed else "unchanged", f"{path.parent.name}/{target.name}")
    return True


def refresh_editions(book: Book, path: Path) -> bool:
    """A notebook from outside the book has no Chinese."""
    is_in_book = path.resolve().is_relative_to(book.root)
    return refresh(path) and (not is_in_book or refresh_chinese(book, path))
