"""Put the place that teaches a term, or that has a number, ahead of the search of the full text."""

import json
import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from docutils import nodes

from tools.book.book import Book
from tools.book.translation.words import Words
from tools.site.box_nodes import FOLDED, box
from tools.site.languages import HAN
from tools.site.state import Site

GLOSSARY = "chapters/appendix/glossary"
ROW = re.compile(r"^\| (.+?) \| (.+?) \| \[.+?\]\((.+?)\.ipynb(#.+?)?\) \|$", re.MULTILINE)


class Place(NamedTuple):
    names: list[str]  # what a reader may type
    href: str
    title: str
    note: str


def glossary_rows(book: Book) -> Iterator[tuple[str, str, str, str]]:
    """Each term in English and Chinese, with its page and perhaps a fragment."""
    glossary = book.page(GLOSSARY).text if GLOSSARY in book.names else ""
    for english, chinese, path, fragment in ROW.findall(glossary):
        page = posixpath.normpath(posixpath.join(posixpath.dirname(GLOSSARY), path))
        if page in book.names:
            yield english, chinese, page, fragment


def places(site: Site) -> Iterator[Place]:
    titles, numbered, words = {}, [], Words("zh")
    for english in site.book.notebooks:
        page = site.edition.page(english.name)
        titles[page.name] = title = f"{page.number} {page.title}".strip()
        subtitle = re.search(rf"(?m)^\*(.*[{HAN}].*)\*$", english.notebook.cells[0].source)
        in_the_notes = subtitle[1] if subtitle else ""
        other = in_the_notes if site.edition.language == "en" else english.title
        names = [page.number, page.title, english.title, in_the_notes]
        numbered.append(Place(names, f"{page.name}.html", title, other))
        # Exercises first: a bare number most often comes from a list of homework.
        exercise_titles = {exercise.anchor: exercise.title for exercise in page.exercises}
        for label in sorted(page.labels.values(), key=lambda label: label.kind != "Exercise"):
            text, own = (
                f"{site.words(label.kind)} {label.number}",
                exercise_titles.get(label.anchor),
            )
            href = f"{page.name}.html#{label.anchor}"
            names, shown = [label.number, text], f"{text} {own}" if own else text
            numbered.append(Place([*names, own] if own else names, href, shown, title))
    for term, chinese, name, fragment in glossary_rows(site.book):
        # "linear congruential generator (LCG)" answers to each of its parts too.
        parts = [re.sub(r" \(.*\)", "", term), *re.findall(r"\((.*)\)", term)]
        names = [term, *parts, *term.split(", "), *chinese.split(", ")]
        if term.endswith(" distribution"):  # a student may type its name in Latin letters
            names.append(words("{name} distribution", name=term.rpartition(" ")[0]))
        yield Place(names, f"{name}.html{fragment}", titles.get(name, term), f"{term} · {chinese}")
    yield from numbered


def add_places(site: Site, name: str, context: dict[str, Any]) -> None:
    if name == "search":
        text = json.dumps([*places(site)], ensure_ascii=False).replace("<", "\\u003c")
        site.app.add_js_file(None, body=text, type="application/json", id="search-places")
        site.app.add_js_file("search.js", loading_method="defer")


def index_no_solutions(builder: Any) -> None:
    """A page must not be found by words that only a hint, a solution or a key holds."""
    if not (index_page := getattr(builder, "index_page", None)):
        return

    def is_secret(node: Any) -> bool:
        if isinstance(node, box):
            return node["tag"] in FOLDED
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
