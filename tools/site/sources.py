"""Let a notebook that is downloaded on its own say where its package comes from."""

from pathlib import Path

import nbformat
from sphinx.application import Sphinx

from tools.notebooks.pages import ROOT, notebook_paths, read

NOTE = (
    "**Before you run this notebook,** install the package `rvsampling`. On the book's site, open "
    "the *Index of exercises* and download the handouts. Unpack them, and run `pip install .` in "
    "their folder, with the Python that Jupyter uses."
)


def add_notes(app: Sphinx, error: Exception | None) -> None:
    for path in notebook_paths():
        notebook = read(path)
        notebook.cells.insert(1, nbformat.v4.new_markdown_cell(NOTE, id="how-to-install"))
        target = Path(app.outdir) / "_sources" / path.relative_to(ROOT)
        if target.exists():
            target.write_text(nbformat.writes(notebook), encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", add_notes)
