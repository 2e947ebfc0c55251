"""Generate the index of exercises."""

from collections.abc import Iterator
from html import escape
from typing import Any

from sphinx.application import Sphinx

from tools.notebooks.exercises import exercises
from tools.notebooks.pages import ROOT, notebook_paths, read

PAGE = "chapters/appendix/exercises"
MARKER = "<!-- the index is generated here -->"


def index_lines() -> Iterator[str]:
    yield '<dl class="exercise-index">'
    for path in notebook_paths():
        notebook = read(path)
        if not (found := exercises(notebook)):
            continue
        title = notebook.cells[0].source.splitlines()[0].removeprefix("# ")
        page = f"../{path.relative_to(ROOT / 'chapters').with_suffix('.html').as_posix()}"
        yield f"<dt>{escape(title)}</dt><dd><ul>"
        for exercise in found:
            kind = "marked" if exercise.is_marked else "on paper"
            link = f'<a href="{page}#{exercise.anchor}">{exercise.number}</a>'
            if level := exercise.level:
                link += f' <small class="level level-{level}">{level}</small>'
            yield f'<li data-exercise="{exercise.anchor}">{link} <span>{kind}</span></li>'
        yield "</ul></dd>"
    yield "</dl>"


def fill_index(app: Sphinx, page: str, source: list[str]) -> None:
    if page == PAGE:
        source[0] = source[0].replace(MARKER, "\n".join(index_lines()))


def always_reread(*_: Any) -> list[str]:
    return [PAGE]


def setup(app: Sphinx) -> None:
    app.connect("source-read", fill_index)
    app.connect("env-get-outdated", always_reread)
