"""Turn a worked solution into what a student would type into the page."""

import ast

from tools.book.code import global_names
from tools.book.notebooks import code_cells


def as_answer(notebook, exercise):
    """Give the solution's result the starter's name, and put before it the code that it needs."""
    cells = code_cells(notebook)
    earlier = cells[1 : cells.index(exercise.solution.code[-1]) + 1]
    *statements, check = (s for cell in earlier for s in ast.parse(cell.source).body)
    starter_name = ast.parse(exercise.check).body[-1].value.args[0]
    lines = [f"{ast.unparse(starter_name)} = {ast.unparse(check.value.args[0])}"]
    needed = global_names(lines)[1]
    for text in map(ast.unparse, reversed(statements)):
        bound, used = global_names([text])
        if bound & needed:
            lines.insert(0, text)
            # A loop that updates a name needs that name's earlier value too.
            needed = (needed if text.startswith(("for ", "while ")) else needed - bound) | used
    return "\n".join(lines)
