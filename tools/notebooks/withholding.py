"""Take the solutions and keys of homework out of a notebook."""

from collections.abc import Collection

import nbformat

from tools.notebooks.exercises import exercises
from tools.notebooks.folding import fold_solution
from tools.notebooks.names import global_names
from tools.notebooks.pages import Notebook
from tools.notebooks.translation.words import Words


def withhold(notebook: Notebook, numbers: Collection[str], words: Words) -> None:
    for cell in notebook.cells:  # code of the text that contains an answer; its output stays
        if cell.metadata.get("gives_away") in numbers:
            cell.source = "# " + words(
                "This solution is withheld until the homework has been marked."
            )
    secret_names: set[str] = set()
    for exercise in exercises(notebook):
        solution = exercise.solution
        defined, used = global_names([cell.source for cell in solution.code])
        # A solution that builds on a withheld one would give it away, and could not run.
        if exercise.number not in numbers and not used & secret_names:
            continue
        secret_names |= defined
        first, *rest = solution.cells
        note = nbformat.v4.new_markdown_cell(
            words("This solution is withheld until the homework has been marked."),
            id=first.id,
            metadata={"tags": ["solution"]},
        )
        notebook.cells = [note if c is first else c for c in notebook.cells if c not in rest]
        solution.cells = [note]
        fold_solution(solution, words.language)
        if exercise.number in numbers and exercise.is_marked:
            check = exercise.box.code[-1]
            check.source = "# " + words("This exercise is homework, so it has no check yet.")
            check.outputs = []
            check.metadata.withheld = True
