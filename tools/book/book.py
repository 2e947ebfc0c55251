"""A book in a folder: its pages, exercises and course."""

import copy
import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

import yaml
from sphinx_external_toc.parsing import parse_toc_data

from tools import PROJECT
from tools.book.contents import Contents, with_own_sections, without
from tools.book.drills import read_drills
from tools.book.exercises import Exercise
from tools.book.labels import Labelling
from tools.book.own_work import add_exercises, own_files, read_own
from tools.book.pages import REVISION, Page, read_page, section_number
from tools.book.problems import Drill
from tools.book.settings import OWN_FOLDER, Course, Settings, is_within
from tools.book.translation.words import LANGUAGES, Words

CORRECTIONS = "chapters/appendix/corrections"


class Book:
    """Each file is read once, when it is first needed. Make a new Book to see a change."""

    def __init__(self, root: Path = PROJECT, settings: Path | None = None) -> None:
        self.root = Path(root).resolve()
        self.settings = settings  # a file to read in place of course.yml
        self._pages: dict[str, Page] = {}

    @cached_property
    def _settings(self) -> Settings | None:
        path = self.settings or self.root / "course.yml"
        return Settings(path) if self.settings or path.exists() else None

    @cached_property
    def _own(self) -> tuple[list[str], dict[str, Path]]:
        return own_files(self.root)

    @cached_property
    def _whole_contents(self) -> Contents:
        ours = yaml.safe_load((self.root / "_toc.yml").read_bytes())
        return with_own_sections(ours, self._own[0])

    @cached_property
    def skip(self) -> tuple[str, ...]:
        known = set(map(section_number, _names(self._whole_contents))) - {""}
        return self._settings.skip(known) if self._settings else ()

    @cached_property
    def has_corrections(self) -> bool:
        return not self._settings or self._settings.corrections

    def is_left_out(self, name: str) -> bool:
        if name.startswith(f"{OWN_FOLDER}/") and OWN_FOLDER in self.skip:
            return True
        if name == CORRECTIONS:
            return not self.has_corrections
        return is_within(section_number(name.replace(REVISION, "/index")), self.skip)

    @cached_property
    def contents(self) -> Contents:
        return without(self._whole_contents, self.is_left_out)

    @cached_property
    def names(self) -> list[str]:
        """The pages in reading order, as paths with no suffix."""
        return _names(self.contents)

    @cached_property
    def own_exercises(self) -> dict[str, Path]:
        """The lecturer's files, by number, with those of sections that are skipped."""
        sections = set(map(section_number, _names(self._whole_contents)))
        for number, path in self._own[1].items():
            if (section := number.rpartition(".")[0]) not in sections:
                raise SystemExit(f"{path} cannot be used: the book has no section {section}")
        return {} if OWN_FOLDER in self.skip else self._own[1]

    def own_exercises_of(self, section: str) -> dict[str, Path]:
        return {n: path for n, path in self.own_exercises.items() if n.startswith(f"{section}.")}

    def path(self, name: str) -> Path:
        for suffix in ".ipynb", ".md":
            if (path := self.root / f"{name}{suffix}").exists():
                return path
        raise SystemExit(f"_toc.yml lists {name}, but there is no {name}.ipynb or {name}.md")

    def page(self, name: str) -> Page:
        if name not in self._pages:
            self._pages[name] = self._read(name)
        return self._pages[name]

    def _read(self, name: str) -> Page:
        number, path = section_number(name), self.path(name)
        if name.startswith(f"{OWN_FOLDER}/"):
            page = read_own(name, path, number, self.labelling)
        else:
            page = read_page(name, path, self.labelling)
        if (own := self.own_exercises_of(number)) and page.notebook:
            add_exercises(page, own, self.labelling)
        return page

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
        return (
            self._settings.course(self.skip, self.exercise_numbers) if self._settings else Course()
        )

    def exercise_numbers(self, typed: Iterable[str]) -> list[str]:
        """The exercises that these numbers name. A section's number names all of its exercises."""
        found = []
        for number in re.findall(r"[^\s,;、]+", unicodedata.normalize("NFKC", " ".join(typed))):
            named = [e.number for e in self.exercises.values() if number in (e.number, e.section)]
            if is_within(number, self.skip):
                raise ValueError(f"{number} is left out of the course by `skip`")
            if not named:
                section = ".".join(number.split(".")[:2])
                near = sorted(e.number for e in self.exercises.values() if e.section == section)
                known = f"{section} has {near[0]} to {near[-1]}" if near else "as in 1.2.1, or 1.2"
                raise ValueError(f"there is no exercise or section {number!r} ({known})")
            found += named
        return list(dict.fromkeys(found))


def _names(contents: Contents) -> list[str]:
    site = parse_toc_data(copy.deepcopy(contents))

    def walk(name: str) -> Iterator[str]:
        yield re.sub(r"\.(md|ipynb)$", "", name)
        for child in site[name].child_files():
            yield from walk(child)

    return list(walk(site.root.docname))
