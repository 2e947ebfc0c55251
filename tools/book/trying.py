"""Run code with no verdict, after what it needs from above. The page runs this file."""

import ast
import builtins
import contextlib
import copy
import inspect
import io
from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from rvsampling.check.verdicts.verdict import Sentence
from tools.book.judging import (
    ANSWER,
    Printed,
    fresh_names,
    judge_error,
    remember_source,
    save_modules,
)
from tools.book.needs import Source, Statement, making, needs, statements

TextCell = tuple[str, str]  # its code, and the state of `rng` before it if that is known


class Outcome(NamedTuple):
    printed: str
    value: Any  # of the last line, if that is an expression
    fault: Sequence[Sentence]


def run(
    code: str, prepare: Callable[[], dict[str, Any]], on_print: Callable[[str], Any] | None = None
) -> Outcome:
    """`prepare` gives the names that the code starts with."""
    printed, restore_modules = Printed(on_print), save_modules()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        try:
            body, value = ast.parse(code, remember_source(ANSWER, code)).body, None
            last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
            names = prepare()
            exec(compile(ast.Module(body, []), ANSWER, "exec"), names)
            if isinstance(last, ast.Expr):
                value = eval(compile(ast.Expression(last.value), ANSWER, "eval"), names)
        except (Exception, SystemExit) as error:
            return Outcome(printed.getvalue(), None, judge_error(error, code).sentences)
        finally:
            restore_modules()
    return Outcome(printed.getvalue(), value, ())


def borrowed(
    imports: str, others: list[Source], answer: str, asked: Collection[str]
) -> dict[str, Any]:
    """What an answer takes from the student's other answers. Never a name that it must set."""
    names = fresh_names(imports)
    taken = needs(others, answer)[0] - {*asked, *names, *dir(builtins)}
    _run_quietly(making(taken, statements(others)), names)
    return {name: names[name] for name in taken if name in names}


class TextAbove:
    """The names that the cells above give. They are kept, for a reader who tries many changes."""

    def __init__(self) -> None:
        self._key: list[str] | None = None
        self._names: dict[str, Any] = {}
        self._kept: dict[str, Any] = {}

    def names(self, above: list[TextCell], cell: TextCell) -> dict[str, Any]:
        sources = []
        for place, (code, state) in enumerate([*above, cell]):
            sources += [("state", _resuming(state)), (f"cell {place}", code)]
        needed = needs(sources[:-1], cell[0])[1]
        key = [ast.dump(statement.node) for statement in needed]
        if key == self._key:
            self._names.clear()  # the same dictionary, since the functions look into it
            self._names.update(_copied(self._kept))
            return self._names
        self._key, self._names = None, fresh_names("") | {"_resumed": _resumed}
        _run_quietly(needed, self._names)
        with contextlib.suppress(TypeError):  # such as a generator, which cannot be copied
            self._kept, self._key = _copied(self._names), key
        return self._names


def _resuming(state: str) -> str:
    """Code that gives `rng` a stored state, so that the draws above need not be repeated."""
    return f"rng = _resumed({state!r})" if state else ""


def _resumed(stored: str) -> np.random.Generator:
    state, increment, has_spare, spare = (int(part, 16) for part in stored.split())
    bits = np.random.PCG64()
    bits.state = {
        "bit_generator": "PCG64",
        "state": {"state": state, "inc": increment},
        "has_uint32": has_spare,
        "uinteger": spare,
    }
    return np.random.Generator(bits)


def _copied(names: dict[str, Any]) -> dict[str, Any]:
    shared = [*filter(inspect.ismodule, names.values()), vars(builtins)]
    return copy.deepcopy(names, {id(thing): thing for thing in shared})


def _run_quietly(needed: list[Statement], names: dict[str, Any]) -> None:
    """One that fails, such as a line that draws, does not stop the rest."""
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        for statement in needed:
            file = remember_source(*statement.source)
            with contextlib.suppress(Exception, SystemExit):
                exec(compile(ast.Module([statement.node], []), file, "exec"), names)
