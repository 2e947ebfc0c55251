"""Add the editors, and a Python runtime that runs code and marks answers."""

import html
import json
import re
import shutil
from typing import Any

from docutils import nodes

from rvsampling.check.verdicts.verdict import CATALOGUES
from tools.book.live import GENERATOR, live_cells, text_cells
from tools.book.pages import Page
from tools.site import exercise_index, python_pack, third_party
from tools.site.jobs_for_the_page import OWN_DENSITY, job, own_density
from tools.site.state import Site

# The scripts remove the notice once they have run. This part suits the oldest browser.
IF_NOT_LOADED = """<script>addEventListener("load", function () {
  var notice = document.getElementById("not-loaded");
  var places = document.querySelectorAll(".box.exercise, #own-density, #hand-in-here");
  for (var i = 0; notice && i < places.length; i++)
    places[i].insertAdjacentHTML("beforeend", notice.innerHTML);
})</script>"""


def configure(site: Site) -> None:
    if site.in_page and site.app.config.rvsampling_chinese_too:
        third_party.fetch_all()  # fail before the pages are written, and in plain words


def describe_cells(site: Site, page: Page) -> None:
    """Before parsing, give each cell of the text the attributes that its element will have."""
    if not (site.in_page and page.notebook):
        return
    live = {cell.id for cell in live_cells(page.notebook)}
    for cell in text_cells(page.notebook):
        state = html.escape(cell.metadata.get(GENERATOR, ""))
        cell.metadata.attributes = f'data-state="{state}"' + " data-live" * (cell.id in live)


def wrap_cells(site: Site, name: str, doctree: Any) -> None:
    def wrap(first: Any, last: Any, opening: str) -> None:
        first.parent.insert(first.parent.index(first), nodes.raw("", opening, format="html"))
        last.parent.insert(last.parent.index(last) + 1, nodes.raw("", "</div>", format="html"))

    cells = [node for node in doctree.findall(nodes.container) if "cell_metadata" in node]
    for cell in cells:
        if attributes := cell["cell_metadata"].get("attributes"):
            wrap(cell, cell, f'<div class="text-cell" {attributes}>')
    if tried := [cell for cell in cells if "tag_try" in cell["classes"]]:
        wrap(tried[0], tried[-1], f'<div id="{OWN_DENSITY}">')


def add_editors(site: Site, name: str, context: dict[str, Any]) -> None:
    def add_script(script: str) -> None:
        # Both editions use one runtime, and so one download and one store of answers.
        address = f"{site.way_to_top(name)}_static/runtime/{script}"
        context["body"] += f'<script type="module" src="{address}"></script>'

    if not site.in_page or name not in site.sources:
        return
    page = site.pages[name]
    if name == exercise_index.PAGE:
        context["body"] += _notice(site)
        add_script("progress.js")
    elif page.notebook or name in site.homework:
        data = _data(site, page) | {"notebook": context["pathto"](f"_sources/{page.file}", True)}
        text = json.dumps(data, ensure_ascii=False).replace("<", "\\u003c")  # no "</script>"
        context["body"] += f'<script type="application/json" id="exercise-data">{text}</script>'
        context["body"] += _notice(site)
        add_script("homework.js" if name in site.homework else "exercises.js")
    add_script("whereabouts.js")


def _data(site: Site, page: Page) -> dict[str, Any]:
    if assignment := site.homework.get(page.name):
        exercises, own = [*map(site.edition.exercise, assignment.points)], []
    else:
        exercises, own = page.exercises, own_density(page)
    return {"exercises": [job(e, site.book.exercises[e.number]) for e in exercises] + own}


def _notice(site: Site) -> str:
    text = site.words(
        "The editor could not be loaded. Check your connection. The page needs Chrome 112, "
        "Firefox 114 or Safari 16.4, or later."
    )
    label = site.words("Try again")
    again = f'<button type="button" onclick="location.reload()">{label}</button>'
    message = f'<div class="answer"><p class="answer-message">{text} {again}</p></div>'
    return f'<div id="not-loaded" hidden>{message}</div>{IF_NOT_LOADED}'


def write_outline(site: Site) -> None:
    if not site.holds_runtime:
        return
    outline = {
        number: {"kind": exercise_index.kind(e), "starter": re.sub(r"#.*|\s", "", e.starter)}
        for number, e in site.edition.exercises.items()
    }
    script = f"export default {json.dumps(outline)};\n"
    (site.static / "outline.js").write_text(script, encoding="utf-8")


def write_runtime(site: Site) -> None:
    target = site.static / "runtime"
    if target.exists():  # `make book` after `make site` leaves none behind
        shutil.rmtree(target)
    if site.holds_runtime:
        shutil.copytree(third_party.WEB / "runtime", target)
        shutil.copytree(third_party.bundles(), target, dirs_exist_ok=True)
        python_pack.write(target)
        for language, catalogue in CATALOGUES.items():
            text = json.dumps(catalogue, ensure_ascii=False)
            (target / f"verdicts-{language}.json").write_text(text, encoding="utf-8")
