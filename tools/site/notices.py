"""Carry the licences of what the site ships, in a file that every page links to."""

import re
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import Any

from tools.site import third_party
from tools.site.state import Site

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


def notices(in_page: bool) -> Iterator[tuple[str, str]]:
    """Each title, with its licence."""
    for title, file in (IN_EVERY_BUILD | (IN_THE_RUNTIME if in_page else {})).items():
        yield title, (TEXTS / file).read_text(encoding="utf-8")
    if in_page:
        yield from third_party.bundled_licences()
        with zipfile.ZipFile(third_party.numpy_wheel()) as wheel:
            for name in filter(LICENCE_FILE.search, wheel.namelist()):
                if text := wheel.read(name).decode():
                    yield f"NumPy: {LICENCE_FILE.split(name)[-1]}", text
    for package in INSTALLED:
        for path in metadata.files(package) or ():
            if LICENCE_FILE.search(path.as_posix()):
                yield package, path.read_text(encoding="utf-8")


def write(site: Site) -> None:
    rule = "=" * 79
    parts = [f"{rule}\n{name}\n{rule}\n\n{text.strip()}\n" for name, text in notices(site.in_page)]
    # The byte-order mark tells a browser the encoding, whatever the host says.
    (site.out / FILE).write_text("\n\n".join([OPENING, *parts]), encoding="utf-8-sig")


def link(site: Site, name: str, context: dict[str, Any]) -> None:
    address = context["pathto"](FILE, True)
    own = site.app.config.html_theme_options.get("extra_footer") or ""
    title = site.words("Third-party notices")
    context["theme_extra_footer"] = f'{own}<p><a href="{address}">{title}</a></p>'
