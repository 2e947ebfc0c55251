"""Generate the index of exercises."""

import posixpath
from collections.abc import Iterator
from html import escape

from tools.book.pages import Page
from tools.site.state import Site

PAGE = "chapters/appendix/exercises"
MARKER = "<!-- the index is generated here -->"


def fill_in(site: Site, page: Page) -> None:
    if page.name == PAGE:
        page.text = page.text.replace(MARKER, "\n".join(_lines(site)))


def _lines(site: Site) -> Iterator[str]:
    words = site.words
    kinds = {"marked": words("marked"), "paper": words("on paper"), "homework": words("homework")}
    yield '<dl class="exercise-index">'
    for page in filter(lambda page: page.exercises, site.edition.pages):
        address = f"../{posixpath.relpath(page.name, 'chapters')}.html"
        yield f"<dt>{escape(page.title)}</dt><dd><ul>"
        for exercise in page.exercises:
            kind = "marked" if exercise.is_marked else "paper"
            if exercise.is_withheld:
                kind = "homework"
            link = f'<a href="{address}#{exercise.anchor}">{exercise.number}</a>'
            link += f" <b>{escape(exercise.title)}</b>"
            if level := exercise.level:
                link += f' <small class="level level-{level}">{words(level)}</small>'
            item = f"{link} <span>{kinds[kind]}</span>"
            yield f'<li class="{kind}" data-exercise="{exercise.anchor}">{item}</li>'
        yield "</ul></dd>"
    yield "</dl>"
