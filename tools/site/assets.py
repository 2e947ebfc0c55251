"""Fit the theme to the book, and serve every script, style and font from the site itself."""

import html
from pathlib import Path
from typing import Any

from docutils import nodes
from myst_nb.sphinx_ import HideCodeCellNode

from tools import PROJECT
from tools.book import mathjax
from tools.book.notebooks import code_cells, tags
from tools.book.pages import REVISION, Page
from tools.site.state import Site

STATIC = PROJECT / "tools" / "web" / "static"


def configure(site: Site) -> None:
    app, config = site.app, site.app.config
    config.html_title = config.project = site.edition.name
    config.nb_code_prompt_show = site.words("Show the code")
    config.nb_code_prompt_hide = site.words("Hide the code")
    config.templates_path.insert(0, str(Path(__file__).with_name("templates")))
    config.html_static_path.append(str(STATIC))
    config.html_favicon = config.html_favicon or str(STATIC / "icon.svg")
    config.html_context["words"] = site.words
    config.mathjax_path = mathjax.SCRIPT
    app.add_node(HideCodeCellNode, override=True, html=(_open_folded_code, _close_folded_code))
    app.add_css_file("book.css")
    app.add_js_file("common.js", priority=400)  # before the explorables
    for script in "book.js", "reading.js":
        app.add_js_file(script, loading_method="defer")


def _open_folded_code(writer: Any, node: Any) -> None:
    """MyST-NB's own fold has a generic label, which a screen reader says in place of its words."""
    writer.body.append(
        f'<details class="admonition hide {" ".join(node["classes"])}">\n<summary>\n'
        f'<p class="collapsed admonition-title">{html.escape(node["prompt_show"])}</p>\n'
        f'<p class="expanded admonition-title">{html.escape(node["prompt_hide"])}</p>\n'
        "</summary>\n"
    )


def _close_folded_code(writer: Any, node: Any) -> None:
    writer.body.append("</details>\n")


def fold_imports(site: Site, page: Page) -> None:
    """So that a section's question leads straight into its idea."""
    for cell in code_cells(page.notebook)[:1] if page.notebook else ():
        cell.metadata.tags = list(dict.fromkeys([*tags(cell), "hide-input", "imports"]))
        cell.metadata.mystnb = {
            "code_prompt_show": site.words("Show the imports"),
            "code_prompt_hide": site.words("Hide the imports"),
        }


def mark_revision_sheet(site: Site, name: str, doctree: Any) -> None:
    if name.endswith(REVISION):
        doctree.next_node(nodes.section)["classes"].append("revision-sheet")


def adjust_theme(site: Site, name: str, context: dict[str, Any]) -> None:
    # The theme puts the course's name into the sidebar as HTML.
    context["root_title"] = html.escape(site.edition.name)
    context["theme_logo"] = context["theme_logo"] | {"text": context["root_title"]}
    theirs = context["translate"]  # the theme's own Chinese has words that are not the mainland's
    context["translate"] = lambda text: site.words.known.get(text) or theirs(text)
    # Jupyter Book adds Thebe's scripts even when it is off, and they log errors.
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body')}".lower()
    ]


def copy_mathjax(site: Site) -> None:
    mathjax.copy_mathjax(site.static)
