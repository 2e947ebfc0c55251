"""Carry the licences of what the site ships, in a file that every page links to."""

import re
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from tools.site import downloads, editor, in_page
from tools.site.edition import edition

FILE = "_static/third-party-notices.txt"
TEXTS = Path(__file__).with_name("licences")  # for software whose download has no licence file
OPENING = """\
Third-party notices

This site includes the software below, each under its own licence.
These licences do not cover the book or the rvsampling package.
"""
# Title, and file in TEXTS.
IN_EVERY_BUILD = {
    "MathJax, with its fonts. Copyright The MathJax Consortium": "apache-2.0.txt",
    "Bootstrap": "bootstrap.txt",
    "Popper": "popper.txt",
    "Font Awesome Free": "font-awesome.txt",
    "clipboard.js": "clipboard.txt",
}
IN_THE_RUNTIME = {
    "Pyodide, unmodified. Its source is at https://github.com/pyodide/pyodide": "mpl-2.0.txt",
    "Python, as part of Pyodide": "python.txt",
    "Emscripten, as part of Pyodide": "emscripten.txt",
}
# These put scripts or styles on the site.
INSTALLED = (
    *("Sphinx", "sphinx-book-theme", "pydata-sphinx-theme", "myst-nb", "Pygments"),
    *("sphinx-copybutton", "sphinx-design", "sphinx-thebe", "sphinx-togglebutton"),
)
LICENCE_FILE = re.compile(r"\.dist-info/(licenses/|LICEN[CS]E)")


def notices() -> Iterator[tuple[str, str]]:
    """Each title, with its licence."""
    for title, file in (IN_EVERY_BUILD | (IN_THE_RUNTIME if in_page.enabled() else {})).items():
        yield title, (TEXTS / file).read_text(encoding="utf-8")
    if in_page.enabled():
        for package in editor.packages():
            yield f"{package}, part of the CodeMirror editor", downloads.licence(package)
        with zipfile.ZipFile(downloads.fetch("numpy")) as wheel:
            for name in filter(LICENCE_FILE.search, wheel.namelist()):
                if text := wheel.read(name).decode():
                    yield f"NumPy: {LICENCE_FILE.split(name)[-1]}", text
    for package in INSTALLED:
        for path in metadata.files(package) or ():
            if LICENCE_FILE.search(path.as_posix()):
                yield package, path.read_text(encoding="utf-8")


def write_notices(app: Sphinx, error: Exception | None) -> None:
    rule = "=" * 79
    parts = [f"{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in notices()]
    # The byte-order mark tells a browser the encoding, whatever the host says.
    (Path(app.outdir) / FILE).write_text("\n\n".join([OPENING, *parts]), encoding="utf-8-sig")


def link(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    address = context["pathto"](FILE, True)
    own = app.config.html_theme_options.get("extra_footer") or ""
    title = edition().words("Third-party notices")
    context["theme_extra_footer"] = f'{own}<p><a href="{address}">{title}</a></p>'


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", link)
    app.connect("build-finished", write_notices)
