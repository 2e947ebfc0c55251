"""The book as it is published: in one language, for one course, with its homework withheld."""

import copy
import dataclasses
import re
from functools import cached_property

from tools.book.book import Book
from tools.book.contents import linked_page
from tools.book.exercises import Exercise
from tools.book.notebooks import code_cells, tags
from tools.book.pages import Page, section_number
from tools.book.text import as_markdown
from tools.book.translation.catalogues import drill_catalogue, path_of, translations
from tools.book.translation.outputs import Outputs, checksum, outputs_path, read_outputs
from tools.book.translation.translating import translate
from tools.book.translation.words import N_, Words
from tools.book.withholding import withhold

CORRECTION = "correction"  # the tag of a box that corrects the lecture notes
LINK = re.compile(r"\[([^\[\]]+)\]\(([\w./-]+\.(?:md|ipynb)(?:#[^)\s]*)?)\)")
OUR_TITLE = N_("Sampling Random Variables")


class Edition:
    def __init__(self, book: Book, language: str = "en", with_keys: bool = False) -> None:
        """`with_keys` gives the lecturer's own edition, in which nothing is withheld."""
        self.book, self.language, self.words = book, language, Words(language)
        self.course = dataclasses.replace(book.course, withheld=()) if with_keys else book.course
        self._pages: dict[str, Page] = {}

    @property
    def name(self) -> str:
        if self.language == "zh" and self.course.name_zh:
            return self.course.name_zh
        name = self.course.name or self.book.title
        return self.words(name) if name == OUR_TITLE else name

    @property
    def byline(self) -> str:
        return " · ".join(filter(None, [self.course.lecturer, self.course.term]))

    def page(self, name: str) -> Page:
        if name not in self._pages:
            page = copy.deepcopy(self.book.page(name))
            if self.language != "en":
                self._translate(page)
            if page.notebook and self.course.withheld:
                withhold(page, self.course, self.words)
            self._leave_out(page)
            if name == self.book.names[0] and not page.notebook:
                rest = page.text.partition("\n")[2]
                page.text = f"# {as_markdown(self.name)}\n\n{as_markdown(self.byline)}\n{rest}"
            self._pages[name] = page
        return self._pages[name]

    def _translate(self, page: Page) -> None:
        root, language = self.book.root, self.language
        translate(page, translations(path_of(root, language, page.name)), self.words)
        stored: Outputs = {}
        for path in self.book.path(page.name), *self.book.own_exercises_of(page.number).values():
            stored |= read_outputs(outputs_path(root, language, path))
        for cell in code_cells(page.notebook) if page.notebook else ():
            cell.outputs = stored.get(checksum(cell), cell.outputs)

    def _leave_out(self, page: Page) -> None:
        """A link to what the course leaves out becomes plain text."""

        def unlinked(link: re.Match[str]) -> str:
            return link[1] if self.book.is_left_out(linked_page(page.name, link[2])) else link[0]

        page.text = LINK.sub(unlinked, page.text)
        for cell in page.notebook.cells if page.notebook else ():
            if cell.cell_type == "markdown":
                cell.source = LINK.sub(unlinked, cell.source)
        for box in [] if self.book.has_corrections else list(page.boxes):
            if CORRECTION in tags(box.cells[0]):
                page.boxes.remove(box)
                page.notebook.cells = [c for c in page.notebook.cells if c not in box.cells]

    @property
    def pages(self) -> list[Page]:
        return [self.page(name) for name in self.book.names]

    @cached_property
    def drill_words(self) -> dict[str, str]:
        """This edition's words for the drills' texts, by their English."""
        found = dict(self.words.known)
        for path in self.book.drill_files:
            found |= translations(drill_catalogue(self.book.root, self.language, path))
        return found

    def section(self, number: str) -> Page:
        return self.page(next(name for name in self.book.names if section_number(name) == number))

    def exercise(self, number: str) -> Exercise:
        page = self.section(number.rpartition(".")[0])
        return next(exercise for exercise in page.exercises if exercise.number == number)

    @property
    def exercises(self) -> dict[str, Exercise]:
        return {exercise.number: exercise for page in self.pages for exercise in page.exercises}
