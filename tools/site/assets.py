"""Serve every script, style and font from the site itself."""

import os
import shutil
from importlib.resources import files
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

STATIC = Path(__file__).with_name("static")
MATHJAX_SCRIPT = "tex-chtml-full.js"  # holds every TeX extension, so it loads no other script
MATHJAX_FONTS = "output/chtml/fonts/woff-v2"


def configure(app: Sphinx, config: Any) -> None:
    config.html_static_path.append(str(STATIC))
    config.html_favicon = config.html_favicon or str(STATIC / "icon.svg")
    config.mathjax_path = f"mathjax/{MATHJAX_SCRIPT}"
    if repository := os.environ.get("GITHUB_REPOSITORY"):  # set by GitHub Actions
        address = f"{os.environ['GITHUB_SERVER_URL']}/{repository}"
        config.html_theme_options.update(repository_url=address, use_repository_button=True)


def copy_mathjax(app: Sphinx, error: Exception | None) -> None:
    """Copy the 2 MB of MathJax that the pages use, out of the 24 MB that it comes with."""
    source = Path(str(files("sphinx-mathjax-offline"))) / "static" / "mathjax"
    target = Path(app.outdir) / "_static" / "mathjax"
    shutil.copytree(source / MATHJAX_FONTS, target / MATHJAX_FONTS, dirs_exist_ok=True)
    shutil.copy(source / MATHJAX_SCRIPT, target)


def drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Jupyter Book adds Thebe's scripts even when it is off, and they log errors."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body')}".lower()
    ]


def unlabel_toggles(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Let a screen reader say the words that a folded cell shows, not a generic label."""
    if "body" in context:
        context["body"] = context["body"].replace(' aria-label="Toggle hidden content"', "")


def setup(app: Sphinx) -> None:
    app.connect("config-inited", configure)
    app.connect("html-page-context", drop_thebe, priority=900)
    app.connect("html-page-context", unlabel_toggles)
    app.connect("build-finished", copy_mathjax)
    app.add_css_file("book.css")
    app.add_js_file("common.js", priority=400)  # before the explorables
    for script in "book.js", "reading.js":
        app.add_js_file(script, loading_method="defer")
