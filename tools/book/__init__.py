"""The book's Sphinx extension."""

from typing import Any

from sphinx.application import Sphinx

from tools.book import assets, boxes, punctuation


def setup(app: Sphinx) -> dict[str, Any]:
    boxes.setup(app)
    punctuation.setup(app)
    assets.setup(app)
    return {"parallel_read_safe": True}
