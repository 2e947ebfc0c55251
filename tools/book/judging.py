"""Mark an answer: run the student's code, and then the notebook's own check cell.

The page runs this very file in the browser, so it imports only the package.
"""

import ast
import builtins
import contextlib
import importlib
import io
import linecache
import re
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from rvsampling.check.running.blanks import caused_by_blank, not_attempted
from rvsampling.check.running.errors import explain
from rvsampling.check.verdicts.verdict import Verdict, say

ANSWER = "your answer"  # the file name that tracebacks show
CHECK = "<frozen check>"  # a name that the checker does not take for the student's code
CARET = re.compile(r"""(?m)^[^#"'\n]*\^ *\(?-?\d\d?\b""")
MAX_PRINTED = 10_000
SHARED = (
    "builtins",
    "fractions",
    "functools",
    "itertools",
    "math",
    "numpy",
    "numpy.linalg",
    "numpy.random",
    "random",
    "rvsampling",
)


class Printed(io.StringIO):
    """Keeps the start of the output, so that printing in an endless loop cannot fill memory."""

    def __init__(self, on_print: Callable[[str], Any] | None = None) -> None:
        super().__init__()
        self.on_print = on_print

    def write(self, text: str) -> int:
        room = MAX_PRINTED - self.tell()
        if room > 0:
            kept = text if len(text) < room else text[:room] + "\n… (the rest is not shown)"
            super().write(kept)
            if self.on_print:
                self.on_print(kept)
        return len(text)


class Marked(NamedTuple):
    verdict: Verdict
    printed: str


def judge_answer(
    imports: str,
    answer: str,
    check: str,
    on_print: Callable[[str], Any] | None = None,
    borrow: Callable[[], dict[str, Any]] = dict,
) -> Marked:
    """The verdict on `answer`. `on_print` gets its output as it comes, in case it never ends."""
    printed, restore_modules = Printed(on_print), save_modules()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        try:
            names = fresh_names(imports) | borrow()
            exec(compile(answer, remember_source(ANSWER, answer), "exec"), names)
        except (Exception, SystemExit) as error:
            verdict = judge_error(error, answer)
        else:
            restore_modules()
            verdict = judge_names(imports, names, check, answer)
        finally:
            restore_modules()
    return Marked(verdict, printed.getvalue())


def fresh_names(imports: str) -> dict[str, Any]:
    names: dict[str, Any] = {"__name__": "__main__", "input": no_keyboard}
    exec(imports, names)
    return names


def judge_names(imports: str, names: dict[str, Any], check: str, answer: str) -> Verdict:
    """The verdict on the names that an answer has set."""
    *preparation, last = ast.parse(check).body
    assert isinstance(last, ast.Expr)
    # The check gets a copy, so that its helpers and the student's cannot replace each other.
    # It keeps the built-ins too: `from math import *` brings another pow.
    for_check = {name: value for name, value in names.items() if not hasattr(builtins, name)}
    try:
        exec(imports, for_check)
        exec(compile(ast.Module(preparation, []), CHECK, "exec"), for_check)
        verdict = eval(compile(ast.Expression(last.value), CHECK, "eval"), for_check)
    except (Exception, SystemExit) as error:
        return judge_error(error, answer)
    # Between integers, 2^53 raises no error. It is only wrong.
    told = verdict.status == "wrong" and not verdict.code.startswith("run.")
    if told and CARET.search(answer) and not CARET.search(check):
        return Verdict.of("wrong", say("run.caret"), *verdict.sentences)
    return verdict


def judge_error(error: BaseException, answer: str) -> Verdict:
    """The verdict on code that has raised this, one call below the caller."""
    if isinstance(error, _NoKeyboard):
        return Verdict.of("wrong", say("run.keyboard"))
    if not isinstance(error, SyntaxError) and caused_by_blank(error):
        return not_attempted().verdict
    if isinstance(error, NameError) and _is_bare_value(answer):
        return Verdict.of("wrong", say("run.bare", name=error.name))
    error.__traceback__ = error.__traceback__ and error.__traceback__.tb_next
    told = explain(error)
    if told[-1].code == "run.undefined":
        told.append(say("run.names"))
    return Verdict.of("wrong", *told)


def remember_source(name: str, text: str) -> str:
    """Let a traceback, and the search for blanks, find this text under this file name."""
    linecache.cache[name] = (len(text), None, text.splitlines(keepends=True), name)
    return name


def save_modules() -> Callable[[], None]:
    """Returns a function that undoes ``np.pi = 3`` or ``check.value = …``, which spoil a check."""
    for name in SHARED:
        importlib.import_module(name)  # a module must be loaded before it can be restored
    spaces = [vars(module) for name, module in sys.modules.items() if name.startswith(SHARED)]
    copies = [(space, dict(space)) for space in spaces]
    classes = {
        kind: dict(vars(kind))
        for space in spaces
        if space["__name__"].startswith("rvsampling")
        for kind in space.values()
        if isinstance(kind, type) and kind.__module__ == space["__name__"]
    }
    errors, printing = np.geterr(), np.get_printoptions()

    def restore() -> None:
        for space, copy in copies:
            space.update(copy)
        for kind, copy in classes.items():
            for name, value in copy.items():
                if vars(kind).get(name) is not value:
                    setattr(kind, name, value)
        np.seterr(**errors)
        np.set_printoptions(**printing)

    return restore


class _NoKeyboard(Exception):
    pass


def no_keyboard(*_: Any) -> str:
    raise _NoKeyboard


def _is_bare_value(answer: str) -> bool:
    """Whether the answer is like ``4``, where ``period = 4`` was wanted."""
    with contextlib.suppress(ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        ast.literal_eval(answer.strip())
        return True
    return False
