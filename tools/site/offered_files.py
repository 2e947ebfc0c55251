"""What the site offers for download, with nothing in it that is withheld."""

from typing import Any

import nbformat

from tools.book import handouts
from tools.book.package import WHEEL, write_wheel
from tools.site.state import Site


def write_source(site: Site, name: str, context: dict[str, Any]) -> None:
    if name not in site.sources:
        return
    page = site.pages[name]
    text = page.text
    if page.notebook:
        note = site.words(
            "**Before you run this notebook,** install the package `rvsampling`. Download "
            "`{wheel}` from the home page of the book's site, put it beside this notebook, and run "
            "`%pip install {wheel}` in a new cell. The same page offers all the notebooks as "
            "handouts.",
            wheel=WHEEL,
        )
        notebook = page.for_jupyter(site.words)
        notebook.cells.insert(1, nbformat.v4.new_markdown_cell(note, id="how-to-install"))
        text = nbformat.v4.writes(notebook)
    target = site.out / "_sources" / page.file
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(text, encoding="utf-8")


def write_handouts(site: Site) -> None:
    handouts.write(site.static / f"{handouts.NAME}.zip", site.edition)


def write_package(site: Site) -> None:
    write_wheel(site.static)


def remove_unused_pictures(site: Site) -> None:
    """An earlier build may have left the picture of a solution that is now withheld."""
    used = {name for _, name in site.app.env.images.values()}
    for path in site.out.glob("_images/*"):
        if path.name not in used:
            path.unlink()
