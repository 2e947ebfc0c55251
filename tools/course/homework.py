"""Write a notebook of homework, and read back which exercises it set. See docs/teaching.md."""

import itertools
import json
from pathlib import Path
from typing import Any, NamedTuple

from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.exercises import Exercise
from tools.book.folding import fold_text, hint_title
from tools.book.notebooks import METADATA, Cell, Notebook, write
from tools.book.package import WHEEL
from tools.book.settings import Assignment
from tools.book.text import as_markdown, decode, without_links
from tools.book.translation.words import LANGUAGES, N_, Words

FORMAT, VERSION = "rvsampling-homework", 1
# The marker finds its way by these.
ANSWER, FROM_SECTION = N_("Answer {number}"), N_("From section {number}: {title}")
PROMPT = N_("(Write your answer here, or paste a photograph of it.)")


class Homework(NamedTuple):
    name: str
    numbers: list[str]
    language: str
    texts: list[str]  # of its Markdown cells
    points: dict[str, float] = {}  # where they have been set


def write_homework(
    target: Path,
    numbers: list[str],
    edition: Edition,
    hints: bool = False,
    assignment: Assignment | None = None,
) -> None:
    if target.suffix != ".ipynb":
        raise ValueError(f"--out must end in .ipynb; got {target}")
    notebook = homework_notebook(target.stem, numbers, edition, hints, assignment)
    target.parent.mkdir(parents=True, exist_ok=True)
    write(target, notebook)


def homework_notebook(
    name: str,
    numbers: list[str],
    edition: Edition,
    hints: bool = False,
    assignment: Assignment | None = None,
) -> Notebook:
    words, exercises = edition.words, [edition.exercise(number) for number in numbers]
    assignment = assignment or Assignment(name, name, {})
    points = {number: points for number, points in assignment.points.items() if points}
    listed = ", ".join(f"{number} ({each:g})" for number, each in points.items())
    opening = [
        f"# {as_markdown(edition.name)}: {as_markdown(assignment.title)}",
        as_markdown(edition.byline),
        assignment.due and words("Due: {date}.", date=assignment.due),
        listed and words("Points: {list}.", list=listed),
        words(
            "Replace each `...` with your answer, and keep the names in the starters. You may add "
            "cells of your own. Save this notebook under your student number and name, and hand "
            "it in."
        ),
        words(
            "If `import rvsampling` fails, download `{wheel}` from the home page of the book's "
            "site, put it beside this notebook, and run `%pip install {wheel}` in a new cell.",
            wheel=WHEEL,
        ),
    ]
    asking = words("Write your student number between the quotes.")
    cells = [
        new_markdown_cell("\n\n".join(filter(None, opening))),
        new_code_cell(f'# {asking}\nstudent_number = ""'),
        _imports(exercises),
    ]
    for section, group in itertools.groupby(exercises, lambda exercise: exercise.section):
        title = edition.section(section).title
        heading = words(FROM_SECTION, number=section, title=title)
        cells.append(new_markdown_cell(f"## {heading}"))
        cells += [cell for exercise in group for cell in _cells(exercise, words, hints)]
    for place, cell in enumerate(cells):
        cell.id = f"homework-{place}"
    about: dict[str, object] = {
        "format": FORMAT,
        "version": VERSION,
        "exercises": numbers,
        "language": words.language,
    }
    about |= {"points": points} if points else {}
    return new_notebook(cells=cells, metadata=METADATA | {"rvsampling": about})


def _imports(exercises: list[Exercise]) -> Cell:
    lines = [line for exercise in exercises for line in exercise.imports.splitlines()]
    imports = sorted({line for line in lines if line.startswith(("import ", "from "))})
    imports.sort(key=lambda line: line.startswith("from "))
    own_rng = "rng = np.random.default_rng(1)"
    return new_code_cell("\n".join([*(imports or ["import numpy as np"]), "", own_rng]))


def _cells(exercise: Exercise, words: Words, with_hints: bool) -> list[Cell]:
    cells = [new_markdown_cell(without_links(exercise.statement))]
    for place, hint in enumerate(exercise.hints if with_hints else ()):
        cells.append(
            new_markdown_cell(without_links(hint.cells[0].source), metadata={"tags": ["hint"]})
        )
        fold_text(cells[-1], hint_title(words, place))
    # The number stands in the text, since metadata does not survive every editor.
    label = words(ANSWER, number=exercise.number)
    if exercise.is_marked:
        return [*cells, new_code_cell(f"# {label}\n{exercise.starter}")]
    return [*cells, new_markdown_cell(f"**{label}**\n\n{words(PROMPT)}")]


def read_homework(book: Book, path: Path) -> Homework:
    try:
        notebook = json.loads(decode(path.read_bytes()))
        texts = ["".join(c["source"]) for c in notebook["cells"] if c["cell_type"] == "markdown"]
        about: Any = notebook["metadata"].get("rvsampling")
        if about is None:  # its metadata was stripped, or a lecturer made it by hand
            titles = map(book.labelling.title, texts)
            about = {"version": VERSION, "exercises": [title.number for title in titles if title]}
        version, typed = about["version"], [str(number) for number in about["exercises"]]
        language = about.get("language", "en")
        points = {str(number): float(each) for number, each in about.get("points", {}).items()}
    except (ValueError, LookupError, TypeError, AttributeError):
        typed = []
    if not typed or language not in LANGUAGES:
        raise ValueError(f"the homework must be a notebook from the homework command; got {path}")
    if version != VERSION:
        raise ValueError(f"{path} has version {version!r}, and this book reads version {VERSION}")
    numbers = book.exercise_numbers(typed)
    for assignment in book.course.homework:  # the settings may have been changed since
        if assignment.name == path.stem and set(assignment.points) == set(numbers):
            points = {number: each for number, each in assignment.points.items() if each}
    return Homework(path.stem, numbers, language, texts, points)
