"""Tell an unfinished starter from a wrong answer."""

import ast
import dis
import functools
import inspect
import itertools
import textwrap
import traceback
from typing import Any, NamedTuple

import numpy as np

from rvsampling.check.verdicts.verdict import Stop, say


def not_attempted() -> Stop:
    return Stop(say("blank"), status="unattempted")


def holds_blank(value: Any) -> bool:
    """Whether `value` is ``...``, or a container with one inside."""
    if isinstance(value, functools.partial):
        return holds_blank([*value.args, *value.keywords.values()])
    if isinstance(value, np.ndarray):
        return value.dtype == object and holds_blank(value.ravel()[:1000].tolist())
    if isinstance(value, dict):
        return holds_blank(list(value.values()))
    if isinstance(value, list | tuple | set | frozenset):
        return any(holds_blank(item) for item in list(value)[:1000])
    return value is ...


def is_all_blank(value: Any) -> bool:
    """Of several answers in a tuple or a list, some may be done and others not."""
    if isinstance(value, list | tuple) and 0 < len(value) <= 10:
        return all(map(holds_blank, value))
    return holds_blank(value)


def caused_by_blank(error: BaseException) -> bool:
    """Whether an exception came from ``...`` flowing into a calculation."""
    if isinstance(error, NotImplementedError):
        return True
    if isinstance(error, IndexError):  # NumPy's message mentions the ellipsis as a valid index
        return False
    if "ellipsis" in str(error).lower():
        return True
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    return any(
        frame.f_locals.get(name) is ...
        for frame in frames
        for name in frame.f_code.co_varnames[: frame.f_code.co_argcount]
    )


class Blanks(NamedTuple):
    """Where a function's source still has ``...``."""

    as_value: bool = False  # x = ...
    as_line: bool = False  # a line of its own, or a body that does nothing
    in_loop: bool = False  # in a while loop, which would then never end


def find_blanks(function: Any) -> Blanks:
    while isinstance(function, functools.partial):
        function = function.func
    if not inspect.isfunction(function):
        return Blanks()
    operations = [i for i in dis.get_instructions(function) if i.opname not in ("RESUME", "NOP")]
    if len(operations) <= 2 and all(i.argval is None for i in operations):
        return Blanks(as_line=True)
    try:
        definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    except (OSError, SyntaxError):  # with no source, only a plain x = ... can be seen
        steps = itertools.pairwise(operations)
        return Blanks(as_value=any(a.argval is ... and "STORE_FAST" in b.opname for a, b in steps))
    if not isinstance(definition, ast.FunctionDef):
        return Blanks()
    live: list[ast.AST] = []
    for statement in definition.body:
        live += ast.walk(statement)
        if isinstance(statement, ast.Return):  # the starter's own return may be left below
            break
    indices = {part for n in live if isinstance(n, ast.Subscript) for part in ast.walk(n.slice)}
    dots = {n for n in live if isinstance(n, ast.Constant) and n.value is ...} - indices
    lines = dots & {n.value for n in live if isinstance(n, ast.Expr)}
    loops = [n for n in live if isinstance(n, ast.While)]
    return Blanks(
        as_value=bool(dots - lines),
        as_line=bool(lines),
        in_loop=any(
            (dots - lines).intersection(ast.walk(loop))
            or (len(loop.body) == 1 and lines.intersection(ast.walk(loop)))
            for loop in loops
        ),
    )
