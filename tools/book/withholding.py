"""Take the hints, solutions and keys of homework out of a page."""

import nbformat

from tools.book.code import global_names
from tools.book.pages import Page
from tools.book.settings import Course
from tools.book.translation.words import Words


def withhold(page: Page, course: Course, words: Words) -> None:
    notebook, numbers = page.notebook, course.withheld
    for exercise in page.exercises:
        if exercise.number in numbers and not course.homework_hints:
            for hint in exercise.hints:
                notebook.cells.remove(hint.cells[0])
                page.boxes.remove(hint)
            exercise.hints = []
    reason = words("This solution is withheld until the homework has been marked.")
    for cell in notebook.cells:  # code of the text that contains an answer; its output stays
        if cell.metadata.get("gives_away") in numbers:
            cell.source = f"# {reason}"
    secret_names: set[str] = set()
    for exercise in page.exercises:
        solution = exercise.solution
        defined, used = global_names([cell.source for cell in solution.code])
        # A solution that builds on a withheld one would give it away, and could not run.
        if exercise.number not in numbers and not used & secret_names:
            continue
        secret_names |= defined
        first, *rest = solution.cells
        note = nbformat.v4.new_markdown_cell(reason, id=first.id, metadata={"tags": ["solution"]})
        notebook.cells = [note if c is first else c for c in notebook.cells if c not in rest]
        for cell in solution.cells:
            page.labels.pop(cell.id, None)
        solution.cells = [note]
        if exercise.number in numbers and exercise.is_marked:
            check = exercise.box.code[-1]
            check.source = "# " + words("This exercise is homework, so it has no check yet.")
            check.outputs = []
            exercise.is_withheld = True
