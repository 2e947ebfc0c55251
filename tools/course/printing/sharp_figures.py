"""Draw the figures again for print. The stored ones are small, for a phone's connection."""

import base64
import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from nbclient.exceptions import CellExecutionError, CellTimeoutError

from tools.notebooks.figures import pictures
from tools.notebooks.labels import TITLE, anchor
from tools.notebooks.package import package_files
from tools.notebooks.pages import ROOT, code_cells, read
from tools.notebooks.refresh import execute

DOTS_PER_INCH = 260  # on paper a figure is narrower than it is drawn, which makes over 300
OPTION = f"--InlineBackend.print_figure_kwargs={{'dpi': {DOTS_PER_INCH}, 'bbox_inches': 'tight'}}"


def sharp_figures(printed: list[str], cache: Path) -> dict[str, Path]:
    """A picture for each figure's anchor. A notebook runs again only if its code has changed."""
    paths = [path for page in printed if (path := ROOT / f"{page}.ipynb").exists()]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        folders = list(pool.map(lambda path: _draw(path, cache), paths))
    return {picture.stem: picture for folder in folders for picture in folder.glob("*.png")}


def _draw(path: Path, cache: Path) -> Path:
    notebook = read(path)
    captions = [title[0] for cell in notebook.cells if (title := TITLE.search(cell.source))]
    code = "".join([OPTION, *captions, *(cell.source for cell in code_cells(notebook))])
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
        if len(drawn := pictures(cell)) == 1 and (title := TITLE.search(after.source)):
            content = base64.b64decode(drawn[0].data["image/png"])
            (folder / f"{anchor(*title.groups())}.png").write_bytes(content)
    (folder / "done").touch()
    return folder
