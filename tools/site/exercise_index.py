"""Generate the index of exercises."""

import posixpath
from collections.abc import Iterator
from html import escape

from tools.book.exercises import Exercise
from tools.book.pages import Page
from tools.site.state import Site

PAGE = "chapters/appendix/exercises"
MARKER = "<!-- the index is generated here -->"
HAND_IN = "<!-- the controls for handing in stand here -->"
HAND_IN_HERE = '<div id="hand-in-here"></div>'


def fill_in(site: Site, page: Page) -> None:
    if page.name == PAGE:
        if HAND_IN not in page.text:
            page.text = page.text.replace(MARKER, f"{HAND_IN}\n\n{MARKER}")
        page.text = page.text.replace(MARKER, "\n".join(_lines(site)))
        page.text = page.text.replace(HAND_IN, HAND_IN_HERE)


def kind(exercise: Exercise) -> str:
    if exercise.is_withheld:
        return "homework"
    return "marked" if exercise.is_marked else "paper"


def _lines(site: Site) -> Iterator[str]:
    words = site.words
    kinds = {"marked": words("marked"), "paper": words("on paper"), "homework": words("homework")}
    yield '<dl class="exercise-index">'
    for page in filter(lambda page: page.exercises, site.edition.pages):
        address = f"../{posixpath.relpath(page.name, 'chapters')}.html"
        yield f"<dt>{escape(page.title)}</dt><dd><ul>"
        for exercise in page.exercises:
            sort = "homework" if exercise.number in site.edition.course.withheld else kind(exercise)
            link = f'<a href="{address}#{exercise.anchor}">{exercise.number}</a>'
            link += f" <b>{escape(exercise.title)}</b>"
            if level := exercise.level:
                link += f' <small class="level level-{level}">{words(level)}</small>'
            item = f'{link} <span class="kind">{kinds[sort]}</span> <span class="state"></span>'
            data = f'data-exercise="{exercise.anchor}" data-level="{level or ""}"'
            yield f'<li class="{sort}" {data}{" data-optional" * page.is_optional}>{item}</li>'
        yield "</ul></dd>"
    yield "</dl>"
