"""The book as it is published: in one language, for one course, with its homework withheld."""

import copy
import functools
from dataclasses import dataclass, field
from pathlib import Path

from tools.notebooks.exercises import Exercise, exercises
from tools.notebooks.pages import ROOT, Notebook, notebook_paths, page_of, pages, read
from tools.notebooks.settings import Course, book_title, load_course
from tools.notebooks.text import as_markdown
from tools.notebooks.translation.translating import translated_markdown, translated_notebook
from tools.notebooks.translation.words import Words
from tools.notebooks.withholding import withhold

LANGUAGES = ("en", "zh")
_OUR_TITLE = "Sampling Random Variables"


@dataclass(frozen=True)
class Edition:
    language: str = "en"
    course: Course = field(default_factory=load_course)

    @property
    def words(self) -> Words:
        return Words(self.language)

    @property
    def name(self) -> str:
        name = self.course.name or book_title()
        if self.language == "zh" and self.course.name_zh:
            return self.course.name_zh
        return self.words("Sampling Random Variables") if name == _OUR_TITLE else name

    @property
    def byline(self) -> str:
        return " · ".join(filter(None, [self.course.lecturer, self.course.term]))

    def notebook(self, path: Path) -> Notebook:
        return copy.deepcopy(_published(self, path))

    def markdown(self, page: str) -> str:
        text = (ROOT / f"{page}.md").read_text(encoding="utf-8")
        if self.language != "en":
            text = translated_markdown(text, page)
        if page != pages()[0]:
            return text
        below_title = text.partition("\n")[2]
        return f"# {as_markdown(self.name)}\n\n{as_markdown(self.byline)}\n{below_title}"

    def exercises(self) -> dict[str, Exercise]:
        found = (e for path in notebook_paths() for e in exercises(self.notebook(path)))
        return {exercise.number: exercise for exercise in found}


def with_keys(language: str) -> Edition:
    """The lecturer's own edition, in which nothing is withheld."""
    return Edition(language, Course())


@functools.cache
def _published(edition: Edition, path: Path) -> Notebook:
    notebook = read(path)
    if edition.language != "en":
        notebook = translated_notebook(notebook, page_of(path))
    withhold(notebook, edition.course.withheld, edition.words)
    return notebook
