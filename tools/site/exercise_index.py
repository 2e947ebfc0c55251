"""Generate the index of exercises."""

from collections.abc import Iterator
from html import escape

from sphinx.application import Sphinx

from tools.notebooks.exercises import exercises
from tools.notebooks.pages import ROOT, notebook_paths, title_of
from tools.site.edition import edition

PAGE = "chapters/appendix/exercises"
MARKER = "<!-- the index is generated here -->"


def index_lines() -> Iterator[str]:
    words = edition().words
    kinds = {"marked": words("marked"), "paper": words("on paper"), "homework": words("homework")}
    levels = {
        "basic": words("basic"),
        "standard": words("standard"),
        "challenge": words("challenge"),
    }
    yield '<dl class="exercise-index">'
    for path in notebook_paths():
        notebook = edition().notebook(path)
        if not (found := exercises(notebook)):
            continue
        page = f"../{path.relative_to(ROOT / 'chapters').with_suffix('.html').as_posix()}"
        yield f"<dt>{escape(title_of(notebook))}</dt><dd><ul>"
        for exercise in found:
            kind = "marked" if exercise.is_marked else "paper"
            kind = "homework" if exercise.is_withheld else kind
            link = f'<a href="{page}#{exercise.anchor}">{exercise.number}</a>'
            if level := exercise.level:
                link += f' <small class="level level-{level}">{levels[level]}</small>'
            item = f"{link} <span>{kinds[kind]}</span>"
            yield f'<li class="{kind}" data-exercise="{exercise.anchor}">{item}</li>'
        yield "</ul></dd>"
    yield "</dl>"


def fill_index(app: Sphinx, page: str, source: list[str]) -> None:
    if page == PAGE:
        source[0] = source[0].replace(MARKER, "\n".join(index_lines()))


def setup(app: Sphinx) -> None:
    app.connect("source-read", fill_index)
