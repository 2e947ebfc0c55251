"""Tell which cells of a section's text can run in the page, whose Python has only NumPy."""

import ast
import builtins

from tools.book.exercises import NOT_IN_THE_BROWSER
from tools.book.needs import Statement, statements
from tools.book.notebooks import Cell, Notebook, code_cells, tags

NEEDS_JUPYTER = "needs-jupyter"  # a tag, for a cell that needs processes, say
NOT_TEXT = {"exercise", "solution", "try", "hide-input"}
GENERATOR = "rng_state"  # in a cell's metadata: where `rng` stood when the cell began
GENERATOR_STATE = (
    '"{state[state]:x} {state[inc]:x} {has_uint32:x} {uinteger:x}"'
    ".format_map(rng.bit_generator.state)"
)
NEEDS_SCIPY = ("rv.chi_square_test", "rv.serial_test", "rv.ks_test")


def text_cells(notebook: Notebook) -> list[Cell]:
    """The imports, and the code that is part of the argument."""
    cells = code_cells(notebook)
    return cells[:1] + [cell for cell in cells[1:] if not NOT_TEXT & set(tags(cell))]


def cells_that_draw(notebook: Notebook) -> set[str]:
    """The ids of those that take numbers from the page's generator."""
    found = statements((cell.id, cell.source) for cell in text_cells(notebook))
    return {statement.source[0] for statement in found if "rng" in statement.draws_from}


def live_cells(notebook: Notebook) -> list[Cell]:
    """Those that need nothing from a statement that cannot run."""
    cells = text_cells(notebook)
    found = statements((cell.id, cell.source) for cell in cells)
    failing = {cell.id for cell in cells if NEEDS_JUPYTER in tags(cell)}
    defined = set(dir(builtins)).union(*(statement.sets for statement in found)) - {"plot"}
    lost: set[str] = set()
    for statement in found:
        if statement.uses & lost or statement.uses - defined or _needs_more(statement):
            failing.add(statement.source[0])
            lost |= statement.sets
        else:
            lost -= statement.replaces
    with_code = {statement.source[0] for statement in found}
    return [cell for cell in cells[1:] if cell.id in with_code - failing]


def _needs_more(statement: Statement) -> bool:
    is_import = isinstance(statement.node, ast.Import | ast.ImportFrom)
    signs = NOT_IN_THE_BROWSER if is_import else NEEDS_SCIPY
    return any(sign in ast.unparse(statement.node) for sign in signs)
