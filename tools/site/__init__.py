"""The book's Sphinx extension."""

from typing import Any

from sphinx.application import Sphinx

from tools.site import (
    assets,
    boxes,
    chinese,
    citations,
    edition,
    exercise_index,
    explorables,
    imports,
    in_page,
    notices,
    punctuation,
    search,
    sources,
)


def setup(app: Sphinx) -> dict[str, Any]:
    edition.setup(app)
    chinese.setup(app)
    boxes.setup(app)
    citations.setup(app)
    explorables.setup(app)
    imports.setup(app)
    punctuation.setup(app)
    assets.setup(app)
    exercise_index.setup(app)
    in_page.setup(app)
    notices.setup(app)
    search.setup(app)
    sources.setup(app)
    return {"parallel_read_safe": True}
