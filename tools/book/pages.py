"""One page, with what was found in its English. An edition changes its texts and nothing else."""

import copy
import re
from dataclasses import dataclass, field
from pathlib import Path

from tools.book.boxes import Box, find_boxes
from tools.book.code import as_python
from tools.book.exercises import Exercise, find_exercises
from tools.book.folding import fold, fold_text, hint_title, unfolded
from tools.book.labels import Label, Labelling
from tools.book.notebooks import METADATA, Notebook, code_cells, read, tags
from tools.book.text import decode
from tools.book.translation.words import Words

HEADING = re.compile(r"(?ms)^```.*?^```$|^#+ ([^\n]*)")  # a comment in fenced code is none
REVISION = "/revision"  # the end of the name of a chapter's revision sheet
LINK_IN_PAGE = re.compile(r"(?<=\]\(#)[^)\s]+")


@dataclass
class Page:
    """A notebook, with its hints and solutions unfolded, or else a text in Markdown."""

    name: str  # its path in the book, with no suffix
    notebook: Notebook = None
    text: str = ""
    labels: dict[str, Label] = field(default_factory=dict)  # by the id of their cell
    boxes: list[Box] = field(default_factory=list)
    exercises: list[Exercise] = field(default_factory=list)
    english_headings: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.english_headings = headings(self.prose)

    @property
    def file(self) -> str:
        return self.name + (".ipynb" if self.notebook else ".md")

    @property
    def number(self) -> str:
        return section_number(self.name)

    @property
    def prose(self) -> str:
        if not self.notebook:
            return self.text
        return "\n\n".join(c.source for c in self.notebook.cells if c.cell_type == "markdown")

    @property
    def title(self) -> str:
        return self.prose.partition("\n")[0].removeprefix("# ")

    @property
    def is_optional(self) -> bool:
        return self.title.endswith("★")

    def for_jupyter(self, words: Words) -> Notebook:
        """A copy of the notebook, with its hints and solutions folded."""
        page = copy.deepcopy(self)
        for box in page.boxes:
            if box.tag == "solution":
                fold(box, words)
        for exercise in page.exercises:
            for place, hint in enumerate(exercise.hints):
                fold_text(hint.cells[0], hint_title(words, place))
        # Jupyter makes an anchor from the heading as it stands, and so in the edition's language.
        ours = map(jupyter_anchor, headings(self.prose))
        anchors = dict(zip(map(jupyter_anchor, self.english_headings), ours, strict=False))
        for cell in page.notebook.cells:
            cell.source = LINK_IN_PAGE.sub(lambda link: anchors.get(link[0], link[0]), cell.source)
        return page.notebook


def headings(markdown: str) -> list[str]:
    return [heading for heading in HEADING.findall(markdown) if heading]


def jupyter_anchor(heading: str) -> str:
    return heading.replace("`", "").replace(" ", "-")


def section_number(name: str) -> str:
    """Such as "2.3" for a section, "2" for its chapter's index, and "" for any other page."""
    return "" if name.endswith(REVISION) else ".".join(re.findall(r"/(\d+)-", name))


def read_page(name: str, path: Path, labelling: Labelling) -> Page:
    if path.suffix != ".ipynb":
        return Page(name, text=decode(path.read_bytes()))
    notebook, labels = read(path), {}
    for place, cell in enumerate(notebook.cells):
        cell.setdefault("id", f"cell-{place}")  # a notebook older than version 4.5 has none
        if {"hint", "solution"} & set(tags(cell)):
            cell.source = unfolded(cell)
        if cell.cell_type == "markdown" and (label := labelling.title(cell.source)):
            labels[cell.id] = label
    notebook.nbformat_minor = max(notebook.nbformat_minor, 5)
    notebook.metadata.setdefault("language_info", METADATA["language_info"])  # if never run
    boxes = find_boxes(notebook, labels)
    if any(box.tag == "exercise" for box in boxes):
        _require_python(path, notebook)
    return Page(name, notebook, "", labels, boxes, find_exercises(notebook, boxes))


def _require_python(path: Path, notebook: Notebook) -> None:
    """The code of the imports, exercises and solutions is read, so it must be valid."""
    for place, cell in enumerate(code_cells(notebook)):
        if place == 0 or {"exercise", "solution"} & set(tags(cell)):
            try:
                as_python(cell.source)
            except SyntaxError as error:
                where = f"{path}, cell {notebook.cells.index(cell) + 1}, line {error.lineno}"
                raise SystemExit(f"{where}, is not Python: {error.msg}") from None
