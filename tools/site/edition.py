"""Give Sphinx the pages of one edition, in place of the files in chapters/."""

import functools
import html
import os
import re
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from tools.notebooks.edition import Edition
from tools.notebooks.pages import ROOT, pages, read

HEADING = re.compile(r"(?ms)^```.*?^```$|^(#+) ([^\n]*)")
REAL_TITLE = "⟦title⟧ "


@functools.cache
def edition() -> Edition:
    return Edition(os.environ.get("RVSAMPLING_LANGUAGE") or "en")


def configure(app: Sphinx, config: Any) -> None:
    words = edition().words
    config.html_title = config.project = edition().name
    config.nb_code_prompt_show = words("Show the code")
    config.nb_code_prompt_hide = words("Hide the code")


def escape_name(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """The theme puts the course's name into the sidebar as HTML."""
    context["root_title"] = html.escape(edition().name)
    context["theme_logo"] = context["theme_logo"] | {"text": context["root_title"]}


def replace_source(app: Sphinx, page: str, source: list[str]) -> None:
    if (path := ROOT / f"{page}.ipynb").exists():
        notebook = edition().notebook(path)
        originals = {cell.id: cell.source for cell in read(path).cells}
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = with_english_anchors(cell.source, originals.get(cell.id, ""))
        source[0] = nbformat.writes(notebook)
    elif page in pages():
        source[0] = with_english_anchors(edition().markdown(page), source[0])


def with_english_anchors(text: str, english: str) -> str:
    """Parse each heading in English, for its anchor. `retitle` then puts the real one back."""
    originals = (found[0] for found in HEADING.finditer(english) if found[1])

    def both(found: re.Match[str]) -> str:
        original = next(originals, found[0]) if found[1] else found[0]
        return found[0] if original == found[0] else f"{original}\n\n{REAL_TITLE}{found[2]}\n"

    return HEADING.sub(both, text)


def retitle(app: Sphinx, doctree: Any) -> None:
    for title in list(doctree.findall(nodes.title)):
        after = title.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.paragraph) and after.astext().startswith(REAL_TITLE):
            title[:] = [nodes.Text(after[0].removeprefix(REAL_TITLE)), *after[1:]]
            after.parent.remove(after)


def read_everything_again(app: Sphinx, env: Any, *_: Any) -> list[str]:
    """Sphinx does not know that a page depends on the course's settings and the catalogues."""
    return list(env.found_docs)


def remove_unused_pictures(app: Sphinx, error: Exception | None) -> None:
    """An earlier build may have left the picture of a solution that is now withheld."""
    used = set(getattr(app.builder, "images", {}).values())
    for path in Path(app.outdir).glob("_images/*"):
        if not error and path.name not in used:
            path.unlink()


def setup(app: Sphinx) -> None:
    app.connect("config-inited", configure, priority=100)
    app.connect("env-get-outdated", read_everything_again)
    app.connect("source-read", replace_source, priority=100)
    app.connect("doctree-read", retitle, priority=100)
    app.connect("html-page-context", escape_name, priority=900)
    app.connect("build-finished", remove_unused_pictures)
