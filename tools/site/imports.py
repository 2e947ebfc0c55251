"""Fold each notebook's cell of imports, so that its question leads straight into the idea."""

import nbformat
from sphinx.application import Sphinx

from tools.notebooks.pages import code_cells, tags
from tools.site.edition import edition


def fold(app: Sphinx, page: str, source: list[str]) -> None:
    if str(app.env.doc2path(page)).endswith(".ipynb"):
        notebook = nbformat.reads(source[0], as_version=4)
        cell = code_cells(notebook)[0]
        cell.metadata.tags = [*tags(cell), "hide-input", "imports"]
        cell.metadata.mystnb = {
            "code_prompt_show": edition().words("Show the imports"),
            "code_prompt_hide": edition().words("Hide the imports"),
        }
        source[0] = nbformat.writes(notebook)


def setup(app: Sphinx) -> None:
    app.connect("source-read", fold)
