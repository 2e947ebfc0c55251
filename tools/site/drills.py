"""Put the drills at the head of the exercises, and write their variants and the self-test."""

import html
import json
import posixpath
from typing import Any

import nbformat
from docutils import nodes

from tools import PROJECT
from tools.book import drill_html
from tools.book.drills import on_the_site, variants
from tools.book.pages import Page
from tools.book.problems import Drill
from tools.site.state import Site

HERE = PROJECT / "tools" / "web" / "drills"
KIT = "reading-numbers.js", "question.js", "drill.js"
PRACTICE = "chapters/appendix/practice"
MARKER, SELF_TEST = "<!-- the drills stand here -->", "<!-- the self-test stands here -->"


def _of(site: Site, page: Page) -> list[Drill]:
    return [drill for drill in site.book.drills if drill.place == page.number]


def mark_place(site: Site, page: Page) -> None:
    if not _of(site, page):
        return
    if not page.notebook:
        page.text += f"\n{MARKER}\n"
        return
    english = site.book.page(page.name).notebook.cells
    heading = next((c.id for c in english if "## Exercises" in c.source), english[-1].id)
    place = [cell.id for cell in page.notebook.cells].index(heading) + 1
    marker = {"cell_type": "markdown", "id": "drills", "metadata": {}, "source": MARKER}
    page.notebook.cells.insert(place, nbformat.from_dict(marker))


def place(site: Site, name: str, doctree: Any) -> None:
    for raw in list(doctree.findall(nodes.raw)):
        if raw.astext().startswith(MARKER):
            text = "".join(_element(site, drill) for drill in _of(site, site.pages[name]))
        elif raw.astext().startswith(SELF_TEST):
            text = '<div id="self-test-here"></div>'
        else:
            continue
        # Sphinx gives MathJax only to a page in which it sees a formula.
        formula = nodes.container("", nodes.math("", "U"), classes=["d-none"])
        raw.replace_self([nodes.raw("", text, format="html"), formula])
        doctree["has_drills"] = True


def _element(site: Site, drill: Drill) -> str:
    """It holds the first variant, for print and for a page with no scripts."""
    body = drill_html.on_paper(next(variants(drill, "site")), site.edition)
    title = site.words(
        "Drill: {title}", title=site.edition.drill_words.get(drill.title, drill.title)
    )
    return (
        f'<div class="drill" id="drill-{drill.name}" data-drill="{drill.name}">'
        f'<p class="drill-title">{html.escape(title)}</p><div class="drill-body">{body}</div></div>'
    )


def add_scripts(site: Site, name: str, context: dict[str, Any]) -> None:
    if context["doctree"] is None or not context["doctree"].get("has_drills"):
        return
    site.app.add_css_file("drills/drills.css")
    for drill in _of(site, site.pages[name]):
        site.app.add_js_file(f"drills/{drill.name}.js", loading_method="defer")
    site.app.add_js_file("drills/kit.js", loading_method="defer")
    if name == PRACTICE:
        text = json.dumps(_catalogue(site), ensure_ascii=False).replace("<", "\\u003c")
        site.app.add_js_file(None, body=text, type="application/json", id="drill-list")
        site.app.add_js_file("drills/self-test.js", loading_method="defer")


def _catalogue(site: Site) -> dict[str, Any]:
    pages = {
        page.number: [f"../{posixpath.relpath(page.name, 'chapters')}.html", page.title]
        for page in site.edition.pages
        if page.number
    }
    words = site.edition.drill_words
    drills = [[d.name, d.chapter, words.get(d.title, d.title)] for d in site.book.drills]
    return {"top": site.way_to_top(PRACTICE), "pages": pages, "drills": drills}


def write(site: Site) -> None:
    if not site.book.drills:
        return
    folder = site.static / "drills"
    folder.mkdir(exist_ok=True)
    (folder / "kit.js").write_bytes(b"\n".join((HERE / name).read_bytes() for name in KIT))
    for name in "drills.css", "self-test.js":
        (folder / name).write_bytes((HERE / name).read_bytes())
    for drill in site.book.drills:
        data = drill_html.as_data(drill, on_the_site(drill), site.edition)
        text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
        script = f'Book.drills["{drill.name}"] = {text};\n'
        (folder / f"{drill.name}.js").write_text(script, encoding="utf-8")
