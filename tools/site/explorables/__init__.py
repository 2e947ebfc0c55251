"""Put a figure that the reader can play with in the place of a still one."""

import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from tools.site.citations import captioned

HERE = Path(__file__).parent
KIT = [HERE / "kit" / f"{name}.js" for name in ("numbers", "axes", "controls", "player", "mount")]
FIGURES = {path.stem: path for path in sorted((HERE / "figures").glob("*.js"))}
MARKER = re.compile(r"<!-- explorable: ([\w-]+) -->")  # for a Markdown page, which has no cells


def place(app: Sphinx, doctree: Any) -> None:
    def element(name: str, title: str = "") -> Any:
        if name not in FIGURES:
            raise ValueError(f"{app.env.docname}: the explorable {name!r} is not in {[*FIGURES]}")
        static = "../" * app.env.docname.count("/") + "_static/explorables"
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


def add_kit(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if tree is not None and tree.get("has_explorable"):
        app.add_js_file("explorables/kit.js")
        app.add_css_file("explorables/explorables.css")


def copy_scripts(app: Sphinx) -> None:
    target = Path(app.outdir) / "_static" / "explorables"
    shutil.copytree(HERE / "figures", target, dirs_exist_ok=True)
    shutil.copy(HERE / "kit" / "explorables.css", target)
    (target / "kit.js").write_bytes(b"\n".join(path.read_bytes() for path in KIT))


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", copy_scripts)
    app.connect("doctree-read", place, priority=620)  # once the figures have their captions
    app.connect("html-page-context", add_kit)
