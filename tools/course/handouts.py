"""Write the students' zip: the notebooks without their solutions, and the package."""

import zipfile
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from tools.notebooks.pages import ROOT, notebook_paths, read, tags

NAME = "rvsampling-handouts"
NOTE = """\
# Sampling Random Variables: the notebooks

You need Python 3.11 or later. In this folder, run:

    python -m venv .venv
    source .venv/bin/activate        (on Windows: .venv\\Scripts\\activate)
    pip install . jupyterlab
    jupyter lab chapters

Open a notebook and choose Run > Run All Cells. In an exercise, replace each `...` with your
answer and run that cell. Then run the folded cell below it, which marks the answer.
"""


def write(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"{NAME}.zip"
    package = [*sorted((ROOT / "rvsampling").rglob("*.py")), ROOT / "rvsampling" / "py.typed"]
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{NAME}/README.md", NOTE)
        for path in [ROOT / "pyproject.toml", *package]:
            archive.write(path, NAME / path.relative_to(ROOT))
        for path in notebook_paths():
            notebook = read(path)
            notebook.cells = [cell for cell in notebook.cells if "solution" not in tags(cell)]
            archive.writestr(
                f"{NAME}/{path.relative_to(ROOT).as_posix()}", nbformat.writes(notebook)
            )
    return target


def setup(app: Sphinx) -> dict[str, Any]:
    """As a Sphinx extension, put the zip on the site."""
    app.connect("build-finished", lambda *_: write(Path(app.outdir) / "_static"))
    return {"parallel_read_safe": True}
