"""Mark an answer: run the student's code, and then the notebook's own check cell.

The page runs this very file in the browser, so it imports only the package.
"""

import ast
import builtins
import contextlib
import io
import json
import linecache
from typing import Any, NamedTuple

from rvsampling.check.blanks import caused_by_blank, not_attempted
from rvsampling.check.running import explain
from rvsampling.check.verdict import Verdict, quote, say

ANSWER = "your answer"  # the file name that tracebacks show
CHECK = "<frozen check>"  # a name that the checker does not take for the student's code
MAX_PRINTED = 10_000


class Printed(io.StringIO):
    """Keeps the start of the output, so that printing in an endless loop cannot fill memory."""

    def write(self, text: str) -> int:
        room = MAX_PRINTED - self.tell()
        if room > 0:
            super().write(text if len(text) < room else text[:room] + "\n… (the rest is not shown)")
        return len(text)


class Marked(NamedTuple):
    verdict: Verdict
    printed: str

    def as_json(self) -> str:
        told = {name: getattr(self.verdict, name) for name in ("status", "message", "sentences")}
        return json.dumps(told | {"printed": self.printed})


def mark(imports: str, answer: str, check: str) -> Marked:
    """The verdict on `answer`, given an exercise's `imports` and `check`."""
    printed = Printed()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        verdict = _judge(imports, answer, check)
    return Marked(verdict, printed.getvalue())


def _judge(imports: str, answer: str, check: str) -> Verdict:
    linecache.cache[ANSWER] = (len(answer), None, answer.splitlines(keepends=True), ANSWER)
    try:
        program = compile(answer, ANSWER, "exec")
    except SyntaxError as error:
        where = {"line": error.lineno, "source": quote(error.text or "", 100)}
        told = say("run.syntax", kind=type(error).__name__, reason=quote(error.msg), **where)
        return Verdict.of("wrong", told)
    *preparation, last = ast.parse(check).body
    assert isinstance(last, ast.Expr)
    names: dict[str, Any] = {"__name__": "__main__"}
    exec(imports, names)
    imported = dict(names)
    try:
        exec(program, names)
        # The check gets a copy, so that its helpers and the student's cannot replace each other.
        # It keeps the built-ins too: `from math import *` brings another pow.
        for_check = {k: v for k, v in names.items() if not hasattr(builtins, k)} | imported
        exec(compile(ast.Module(preparation, []), CHECK, "exec"), for_check)
        return eval(compile(ast.Expression(last.value), CHECK, "eval"), for_check)
    except (Exception, SystemExit) as error:
        if caused_by_blank(error):
            return not_attempted().verdict
        error.__traceback__ = error.__traceback__ and error.__traceback__.tb_next
        advice = [say("run.names")] * isinstance(error, NameError)
        advice += [say("run.import")] * isinstance(error, ImportError)
        return Verdict.of("wrong", *explain(error), *advice)
