"""Put the place that teaches a term, or that has a number, ahead of the search of the full text."""

import json
import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.application import Sphinx

from tools.notebooks.labels import anchor, labels
from tools.notebooks.pages import ROOT, notebook_paths, page_of, read, section_number, title_of
from tools.site.boxes import box
from tools.site.edition import edition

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
        page, notebook, source = page_of(path), edition().notebook(path), read(path)
        number, name = section_number(page), title_of(notebook)
        titles[page] = title = f"{number} {name}".strip()
        subtitle = re.search("^\\*(.*[\u4e00-\u9fff].*)\\*$", source.cells[0].source, re.MULTILINE)
        both = title_of(source), subtitle[1] if subtitle else ""
        other = both[edition().language == "en"]
        numbered.append(Place([number, name, *both], f"{page}.html", title, other))
        # Exercises first: a bare number most often comes from a list of homework.
        for kind, item in sorted(
            labels(notebook), key=lambda pair: "exercise" not in anchor(*pair)
        ):
            href, label = f"{page}.html#{anchor(kind, item)}", f"{kind} {item}"
            numbered.append(Place([item, label], href, label, title))
    for english, chinese, page, fragment in glossary_rows():
        # "linear congruential generator (LCG)" answers to each of its parts too.
        parts = [re.sub(r" \(.*\)", "", english), *re.findall(r"\((.*)\)", english)]
        names = [english, *parts, *english.split(", "), *chinese.split(", ")]
        yield Place(
            names, f"{page}.html{fragment}", titles.get(page, english), f"{english} · {chinese}"
        )
    yield from numbered


def add_places(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if page == "search":
        text = json.dumps([*places()], ensure_ascii=False).replace("<", "\\u003c")
        app.add_js_file(None, body=text, type="application/json", id="search-places")
        app.add_js_file("search.js", loading_method="defer")


def index_no_solutions(app: Sphinx) -> None:
    """A page must not be found by words that only a solution or a key holds."""
    builder: Any = app.builder
    if not (index_page := getattr(builder, "index_page", None)):
        return

    def is_secret(node: Any) -> bool:
        if isinstance(node, box):
            return node["tag"] == "solution"
        return isinstance(node.parent, box) and "tag_hide-input" in node.get("classes", ())

    def without_secrets(page: str, doctree: Any, title: str) -> None:
        secrets = [node for node in doctree.findall(nodes.Element) if is_secret(node)]
        contents = [node.children for node in secrets]
        for node in secrets:
            node.children = []
        index_page(page, doctree, title)
        for node, children in zip(secrets, contents, strict=True):
            node.children = children

    builder.index_page = without_secrets


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", index_no_solutions)
    app.connect("html-page-context", add_places)
