"""Put the place that teaches a term, or that has a number, ahead of the search of the full text."""

import json
import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from sphinx.application import Sphinx

from tools.notebooks.labels import anchor, labels
from tools.notebooks.pages import ROOT, notebook_paths, read

GLOSSARY = "chapters/appendix/glossary.md"
ROW = re.compile(r"^\| (.+?) \| (.+?) \| \[.+?\]\((.+?)\.ipynb(#.+?)?\) \|$", re.MULTILINE)


class Place(NamedTuple):
    names: list[str]  # what a reader may type
    href: str
    title: str
    note: str


def glossary_rows() -> Iterator[tuple[str, str, str, str]]:
    """Each term in English and Chinese, with its page and perhaps a fragment."""
    for english, chinese, path, fragment in ROW.findall((ROOT / GLOSSARY).read_text("utf-8")):
        page = posixpath.normpath(posixpath.join(posixpath.dirname(GLOSSARY), path))
        yield english, chinese, page, fragment


def places() -> Iterator[Place]:
    titles, numbered = {}, []
    for path in notebook_paths():
        notebook, page = read(path), path.relative_to(ROOT).with_suffix("").as_posix()
        heading, subtitle = notebook.cells[0].source.split("\n\n")[:2]
        digits = re.findall(r"/(\d+)-", page)
        number, name = ".".join(digits), heading.removeprefix("# ")
        titles[page] = title = f"{number} {name}".strip()
        chinese = subtitle.strip("*") if re.search("[\u4e00-\u9fff]", subtitle) else ""
        numbered.append(Place([number, name, chinese], f"{page}.html", title, chinese))
        # Exercises first: a bare number most often comes from a list of homework.
        for kind, item in sorted(labels(notebook), key=lambda label: label[0] != "Exercise"):
            href, label = f"{page}.html#{anchor(kind, item)}", f"{kind} {item}"
            numbered.append(Place([item, label], href, label, title))
    for english, chinese, page, fragment in glossary_rows():
        # "linear congruential generator (LCG)" answers to each of its parts too.
        parts = [re.sub(r" \(.*\)", "", english), *re.findall(r"\((.*)\)", english)]
        names = [english, *parts, *english.split(", "), *chinese.split(", ")]
        yield Place(names, f"{page}.html{fragment}", titles[page], f"{english} · {chinese}")
    yield from numbered


def add_places(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if page == "search":
        text = json.dumps([*places()], ensure_ascii=False).replace("<", "\\u003c")
        app.add_js_file(None, body=text, type="application/json", id="search-places")
        app.add_js_file("search.js", loading_method="defer")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", add_places)
