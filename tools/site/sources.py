"""Offer each page's source as it is published, and the package that a notebook needs."""

from pathlib import Path

import nbformat
from sphinx.application import Sphinx

from tools.notebooks.package import WHEEL, write_wheel
from tools.notebooks.pages import ROOT, pages
from tools.site.edition import edition


def write_sources(app: Sphinx, error: Exception | None) -> None:
    """Sphinx has copied the files of chapters/, which hold what is withheld."""
    note = edition().words(
        "**Before you run this notebook,** install the package `rvsampling`. Download `{wheel}` "
        "from the home page of the book's site, put it beside this notebook, and run "
        "`%pip install {wheel}` in a new cell. The same page offers all the notebooks as handouts.",
        wheel=WHEEL,
    )
    for page in pages():
        if (path := ROOT / f"{page}.ipynb").exists():
            notebook = edition().notebook(path)
            notebook.cells.insert(1, nbformat.v4.new_markdown_cell(note, id="how-to-install"))
            name, text = f"{page}.ipynb", nbformat.writes(notebook)
        else:
            name, text = f"{page}.md", edition().markdown(page)
        if (target := Path(app.outdir, "_sources", name)).exists():
            target.write_text(text, encoding="utf-8")
    if not error:
        write_wheel(Path(app.outdir, "_static"))


def setup(app: Sphinx) -> None:
    app.connect("build-finished", write_sources)
