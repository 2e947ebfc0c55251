"""Draw the figures again for print. The stored ones are small, for a phone's connection."""

import base64
import copy
import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from nbclient.exceptions import CellExecutionError, CellTimeoutError

from tools.book.book import Book
from tools.book.executing import execute
from tools.book.figures import pictures
from tools.book.notebooks import code_cells
from tools.book.package import package_files
from tools.book.pages import Page

DOTS_PER_INCH = 260  # on paper a figure is narrower than it is drawn, which makes over 300
OPTION = f"--InlineBackend.print_figure_kwargs={{'dpi': {DOTS_PER_INCH}, 'bbox_inches': 'tight'}}"


def sharp_figures(book: Book, printed: list[str], cache: Path) -> dict[str, Path]:
    """A picture for each figure's anchor. A notebook runs again only if its code has changed."""
    pages = [page for page in map(book.page, printed) if page.notebook]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        folders = list(pool.map(lambda page: _draw(page, book.path(page.name), cache), pages))
    return {picture.stem: picture for folder in folders for picture in folder.glob("*.png")}


def _draw(page: Page, path: Path, cache: Path) -> Path:
    notebook = copy.deepcopy(page.notebook)
    code = "".join([OPTION, repr(page.labels), *(cell.source for cell in code_cells(notebook))])
    checksum = hashlib.sha256(b"".join([code.encode(), *package_files().values()]))
    folder = cache / checksum.hexdigest()[:16]
    if (folder / "done").exists():
        return folder
    try:
        execute(notebook, path.parent, OPTION)
    except (CellExecutionError, CellTimeoutError):
        print(f"{path.name} did not run, so its stored figures are printed.")
        return folder
    folder.mkdir(parents=True, exist_ok=True)
    for cell, after in zip(notebook.cells, notebook.cells[1:], strict=False):
        drawn, label = pictures(cell), page.labels.get(after.id)
        if len(drawn) == 1 and label:
            content = base64.b64decode(drawn[0].data["image/png"])
            (folder / f"{label.anchor}.png").write_bytes(content)
    (folder / "done").touch()
    return folder
