"""A lecturer's own sections and exercises, which live in course/ and are shown as written."""

import re
from pathlib import Path

import nbformat

from tools.book.labels import Labelling
from tools.book.notebooks import code_cells, tags
from tools.book.pages import Page, headings, read_page, section_number
from tools.book.settings import OWN_FOLDER
from tools.book.translation.words import N_

FIRST = 51  # the lecturer's numbers start here, and ours never reach it
EXERCISES = f"{OWN_FOLDER}/exercises"
HEADING = N_("### From your lecturer")


def own_files(root: Path) -> tuple[list[str], dict[str, Path]]:
    """The names of the sections, and the files of the exercises by their numbers."""
    sections: dict[str, str] = {}
    exercises = {}
    for path in sorted((root / OWN_FOLDER).rglob("*.ipynb")):
        name = path.relative_to(root).with_suffix("").as_posix()
        if "/." in name:  # such as Jupyter's checkpoints
            continue
        exercise = re.fullmatch(rf"{EXERCISES}/\d+\.\d+\.(\d+)", name)
        found = exercise or re.fullmatch(rf"{OWN_FOLDER}/\d+-[\w-]+/(\d+)-[\w-]+", name)
        if not found or int(found[1]) < FIRST:
            raise SystemExit(
                f"{name}.ipynb cannot be used: a notebook there must be named like {EXERCISES}/"
                f"2.2.51.ipynb or {OWN_FOLDER}/2-inversion/51-noise.ipynb, "
                f"from the number {FIRST} up"
            )
        if exercise:
            exercises[path.stem] = path
        elif sections.setdefault(section_number(name), name) != name:
            raise SystemExit(
                f"{name}.ipynb has the number of {sections[section_number(name)]}.ipynb"
            )
    return [sections[n] for n in sorted(sections, key=_in_order)], exercises


def _in_order(number: str) -> list[int]:
    return [*map(int, number.split("."))]


def read_own(name: str, path: Path, number: str, labelling: Labelling) -> Page:
    """`number` is the section's, or the exercise's, that the file's name gives."""
    page, seen = read_page(name, path, labelling), set()
    found = {exercise.anchor: exercise for exercise in page.exercises}
    for box in page.boxes:
        where = (
            f"{path}, cell {page.notebook.cells.index(box.cells[0]) + 1}, line 1, cannot be used"
        )
        if box.tag != "exercise":
            continue
        if not box.label:
            raise SystemExit(f"{where}: an exercise opens like **Exercise 2.2.51. A title.**")
        if box.anchor not in found:
            raise SystemExit(f"{where}: after the exercise and its hints must come a solution")
        exercise = found[box.anchor]
        if number not in (exercise.number, exercise.section) or exercise.number in seen:
            raise SystemExit(
                f"{where}: {exercise.number} is repeated, or does not fit the file's name"
            )
        if box.code and not (exercise.is_marked and exercise.names):
            raise SystemExit(f"{where}: its last code cell must check a name that its starter sets")
        seen.add(exercise.number)
    if number.count(".") == 2 and not seen:
        raise SystemExit(f"{path}, cell 1, cannot be used: no cell has the tag exercise")
    for cell in page.notebook.cells:
        cell.metadata.own = True
    return page


def add_exercises(page: Page, files: dict[str, Path], labelling: Labelling) -> None:
    """They follow the section's own, each after the cell of imports that it needs."""
    cells = page.notebook.cells
    place = max(
        (i + 1 for i, cell in enumerate(cells) if "solution" in tags(cell)), default=len(cells)
    )
    added = [nbformat.v4.new_markdown_cell(HEADING, id="own-exercises")]
    for number in sorted(files, key=_in_order):
        own = read_own(page.name, files[number], number, labelling)
        prefix = number.replace(".", "-")
        page.labels |= {f"{prefix}-{key}"[:64]: label for key, label in own.labels.items()}
        for cell in own.notebook.cells:
            cell.id = f"{prefix}-{cell.id}"[:64]
        for cell in code_cells(own.notebook):
            cell.metadata.tags = tags(cell) or ["hide-input"]
        added += [
            c for c in own.notebook.cells if c.cell_type == "code" or tags(c) or c.id in page.labels
        ]
        page.boxes += own.boxes
        page.exercises += own.exercises
    cells[place:place] = added
    page.english_headings = headings(page.prose)
