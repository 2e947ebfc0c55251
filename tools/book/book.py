"""A book in a folder: its pages, exercises and course."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

import yaml
from sphinx_external_toc.parsing import parse_toc_yaml

from tools import PROJECT
from tools.book.drills import read_drills
from tools.book.exercises import Exercise
from tools.book.labels import Labelling
from tools.book.pages import Page, read_page, section_number
from tools.book.problems import Drill
from tools.book.settings import Course, read_course
from tools.book.translation.words import LANGUAGES, Words


class Book:
    """Each file is read once, when it is first needed. Make a new Book to see a change."""

    def __init__(self, root: Path = PROJECT, settings: Path | None = None) -> None:
        self.root = Path(root).resolve()
        self.settings = settings  # a file to read in place of course.yml
        self._pages: dict[str, Page] = {}

    @cached_property
    def names(self) -> list[str]:
        """The pages of _toc.yml in reading order, as paths with no suffix."""
        site = parse_toc_yaml(self.root / "_toc.yml")

        def walk(name: str) -> Iterator[str]:
            yield re.sub(r"\.(md|ipynb)$", "", name)
            for child in site[name].child_files():
                yield from walk(child)

        return list(walk(site.root.docname))

    def path(self, name: str) -> Path:
        for suffix in ".ipynb", ".md":
            if (path := self.root / f"{name}{suffix}").exists():
                return path
        raise SystemExit(f"_toc.yml lists {name}, but there is no {name}.ipynb or {name}.md")

    def page(self, name: str) -> Page:
        if name not in self._pages:
            self._pages[name] = read_page(name, self.path(name), self.labelling)
        return self._pages[name]

    @property
    def pages(self) -> list[Page]:
        return [self.page(name) for name in self.names]

    @property
    def notebooks(self) -> list[Page]:
        return [page for page in self.pages if page.notebook]

    @cached_property
    def exercises(self) -> dict[str, Exercise]:
        """By number, in reading order."""
        return {exercise.number: exercise for page in self.pages for exercise in page.exercises}

    @cached_property
    def drill_files(self) -> list[Path]:
        folders = dict.fromkeys((self.root / name).parent for name in self.names)
        return [path for folder in folders if (path := folder / "drills.py").exists()]

    @cached_property
    def drills(self) -> list[Drill]:
        """In reading order. Those of a section that is not in the book are left out."""
        places = {section_number(name) for name in self.names}
        found = [drill for path in self.drill_files for drill in read_drills(path)]
        return [drill for drill in found if drill.place in places]

    @cached_property
    def labelling(self) -> Labelling:
        """A lecturer may write a section in any language of the book."""
        return Labelling(*map(Words, LANGUAGES))

    @cached_property
    def title(self) -> str:
        config = yaml.load((self.root / "_config.yml").read_bytes(), yaml.BaseLoader)
        return config.get("title", "")

    @cached_property
    def course(self) -> Course:
        path = self.settings or self.root / "course.yml"
        if not self.settings and not path.exists():
            return Course()
        return read_course(path, self.exercise_numbers)

    def exercise_numbers(self, typed: Iterable[str]) -> list[str]:
        """The exercises that these numbers name. A section's number names all of its exercises."""
        found = []
        for number in re.findall(r"[^\s,;、]+", unicodedata.normalize("NFKC", " ".join(typed))):
            named = [e.number for e in self.exercises.values() if number in (e.number, e.section)]
            if not named:
                section = ".".join(number.split(".")[:2])
                near = sorted(e.number for e in self.exercises.values() if e.section == section)
                known = f"{section} has {near[0]} to {near[-1]}" if near else "as in 1.2.1, or 1.2"
                raise ValueError(f"there is no exercise or section {number!r} ({known})")
            found += named
        return list(dict.fromkeys(found))
