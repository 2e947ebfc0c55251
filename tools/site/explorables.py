"""Put a figure that the reader can play with in the place of a still one."""

import re
import shutil
from typing import Any

from docutils import nodes

from tools import PROJECT
from tools.site.citations import captioned
from tools.site.state import Site

HERE = PROJECT / "tools" / "web" / "explorables"
KIT = [HERE / "kit" / f"{name}.js" for name in ("numbers", "axes", "controls", "player", "mount")]
FIGURES = {path.stem: path for path in sorted((HERE / "figures").glob("*.js"))}
MARKER = re.compile(r"<!-- explorable: ([\w-]+) -->")  # for a Markdown page, which has no cells


def place(site: Site, page: str, doctree: Any) -> None:
    def element(name: str, title: str = "") -> Any:
        if name not in FIGURES:
            raise SystemExit(f"{page}: the explorable {name!r} is not in {[*FIGURES]}")
        static = "../" * page.count("/") + "_static/explorables"
        # The script runs where it stands, so the text below it is never laid out twice.
        html = (
            f'<div class="explorable" data-explorable="{name}" data-title="{title}"></div>'
            f'<script src="{static}/{name}.js"></script>'
            "<script>Explorables.mount("
            "document.currentScript.previousElementSibling.previousElementSibling)</script>"
        )
        doctree["has_explorable"] = True
        return nodes.raw("", html, format="html")

    for figure in doctree.findall(captioned):
        cell, caption = figure.children
        if name := cell.get("cell_metadata", {}).get("explorable"):
            figure.insert(0, element(name, caption.next_node(nodes.strong).astext()))
    for raw in list(doctree.findall(nodes.raw)):
        if marker := MARKER.match(raw.astext()):
            raw.replace_self(element(marker[1]))


def add_kit(site: Site, name: str, context: dict[str, Any]) -> None:
    if context["doctree"] is not None and context["doctree"].get("has_explorable"):
        site.app.add_js_file("explorables/kit.js")
        site.app.add_css_file("explorables/explorables.css")


def copy_scripts(site: Site) -> None:
    target = site.static / "explorables"
    shutil.copytree(HERE / "figures", target, dirs_exist_ok=True)
    shutil.copy(HERE / "kit" / "explorables.css", target)
    (target / "kit.js").write_bytes(b"\n".join(path.read_bytes() for path in KIT))
