"""Run one student's cells in IPython, a statement at a time, as kernel.py asks.

Each request is a line of JSON that names a method of `Worker`, and so is each reply.
"""

import ast
import asyncio
import contextlib
import dis
import inspect
import json
import os
import random
import re
import signal
import sys
import threading
import warnings
from pathlib import Path
from types import CodeType
from typing import Any

import numpy as np
import psutil
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from rvsampling.check import Verdict, use_language
from rvsampling.check.running.budget import Steps, spending
from tools.book import judging
from tools.course.marking.slips_of_form import repaired

NEW_STATEMENT = re.compile(r"(?m)^(?=[^\s#)\]}])(?!(?:else|elif|except|finally)\b)")
SEEMS_TO_SET = re.compile(r"(?m)^(?:def|class) +(\w+)|^([\w ,()]+?) *=(?!=)")
UNREADABLE = (SyntaxError, ValueError, RecursionError, MemoryError)
# These would change the lecturer's machine, wait for a person, or only take time.
IDLE_MAGICS = ("pip", "uv", "conda", "mamba", "micromamba", "matplotlib", "debug", "pdb", "timeit")
IDLE_CELL_MAGICS = ("bash", "sh", "cmd", "script", "system", "sx", "!", "timeit")

Statement = CodeType | BaseException  # or why it could not be compiled


class Worker:
    def __init__(self) -> None:
        config = Config(HistoryManager={"enabled": False}, InteractiveShell={"colors": "nocolor"})
        self.shell: Any = InteractiveShell.instance(config=config)
        vars(self.shell).update(system=_nothing, getoutput=_nothing, ask_exit=_nothing)
        for kind, magics in ("line", IDLE_MAGICS), ("cell", IDLE_CELL_MAGICS):
            self.shell.magics_manager.magics[kind] |= dict.fromkeys(magics, _nothing)
        self.shell.builtin_trap.activate()
        self.cells: list[list[Statement]] = []
        self.restore_modules = judging.save_modules()

    def reset(self, language: str, imports: str, modules: dict[str, str]) -> None:
        """Start afresh, with the book's imports done and the student's .py files at hand."""
        self.restore_modules()
        use_language(language)
        random.seed(0)
        np.random.seed(0)  # noqa: NPY002
        vars(np.random.bit_generator)["randbits"] = random.Random(0).getrandbits  # default_rng()
        self.restore_modules = judging.save_modules()
        for name, text in modules.items():
            Path(f"{name}.py").write_text(text, encoding="utf-8")
        self.cells.clear()
        self.shell.user_ns.clear()
        self.shell.user_ns.update(__name__="__main__", input=judging.no_keyboard)
        self.shell.init_user_ns()
        exec(imports, self.shell.user_ns)

    def add_cell(self, text: str) -> dict[str, Any]:
        """Cut a cell into statements, and tell of each which names it sets and looks up later."""
        name = f"cell {len(self.cells) + 1}"
        statements, was_repaired = self._compile(text, name, 0), False
        if isinstance(statements[0][0] if statements else None, BaseException):
            mended = repaired(text)
            statements, was_repaired = self._compile_in_parts(mended, name), mended != text
        self.cells.append([statement for statement, _ in statements])
        return {
            "sets": [sorted(names) for _, names in statements],
            "looks_up": sorted({name for code in self.cells[-1] for name in _late_names(code)}),
            "repaired": was_repaired,
        }

    def run(self, cell: int, place: int, watched: list[str]) -> dict[str, Any]:
        """Run one statement, and tell which of the watched names it changed, and how it failed."""
        statement, names, printed = self.cells[cell][place], self.shell.user_ns, judging.Printed()
        before, failure = {name: names.get(name, self) for name in watched}, None
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            try:
                if isinstance(statement, BaseException):
                    raise statement
                value = eval(statement, names)
                if statement.co_flags & inspect.CO_COROUTINE:  # IPython allows await anywhere
                    value = asyncio.run(value)
                if value is not None:
                    names["_"] = value
            except BaseException as error:
                missing = error.name if isinstance(error, NameError) else None
                failure = {"verdict": _as_data(judging.judge_error(error, "")), "missing": missing}
        changed = [name for name in watched if names.get(name, self) is not before[name]]
        return {"changed": changed, "failure": failure, "printed": printed.getvalue()}

    def check(self, imports: str, names: list[str], check: str, answer: str) -> list[Any]:
        self.restore_modules()
        given = {name: self.shell.user_ns[name] for name in names if name in self.shell.user_ns}
        with spending(Steps()):
            return _as_data(judging.judge_names(imports, given, check, answer))

    def _compile(self, text: str, name: str, lines_above: int) -> list[tuple[Statement, set[str]]]:
        """Each statement with the names that it sets, or else the one error."""
        try:
            python = self.shell.transform_cell(text)
            tree = ast.increment_lineno(ast.parse(python, name), lines_above)
            if not lines_above:
                judging.remember_source(name, python)
            codes = [_compiled(node, name) for node in tree.body]
        except UNREADABLE as error:
            if isinstance(error, SyntaxError):
                error.lineno = (error.lineno or 1) + lines_above
            return [(error, _seems_to_set(text))]
        return [(code, _sets(code)) for code in codes]

    def _compile_in_parts(self, text: str, name: str) -> list[tuple[Statement, set[str]]]:
        """A syntax error spoils only its own statement."""
        statements = self._compile(text, name, 0)
        if statements and isinstance(statements[0][0], BaseException):
            statements, line = [], 0
            for part in NEW_STATEMENT.split(text):
                statements += self._compile(part, name, line)
                line += part.count("\n")
            judging.remember_source(name, text)
        return statements


def _compiled(node: ast.stmt, name: str) -> CodeType:
    flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    if isinstance(node, ast.Expr):
        return compile(ast.Expression(node.value), name, "eval", flags)
    return compile(ast.Module([node], []), name, "exec", flags)


def _sets(code: CodeType) -> set[str]:
    names = {step.argval for step in dis.get_instructions(code) if step.opname == "STORE_NAME"}
    if "get_ipython" in code.co_names:  # as in %time period = 4
        names |= _seems_to_set("\n".join(map(str, code.co_consts)))
    return names | {"*"} if ("*",) in code.co_consts else names


def _seems_to_set(text: str) -> set[str]:
    return set(re.findall(r"\w+", " ".join(map("".join, SEEMS_TO_SET.findall(text)))))


def _late_names(statement: Statement) -> set[str]:
    """The global names that its functions look up when they are called."""
    inner = [code for code in getattr(statement, "co_consts", ()) if inspect.iscode(code)]
    steps = (step for code in inner for step in dis.get_instructions(code))
    names = {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
    return names.union(*map(_late_names, inner))


def _as_data(verdict: Verdict) -> list[Any]:
    return [verdict.status, verdict.message, verdict.sentences]


def _nothing(*_: Any, **__: Any) -> None:
    pass


def _limit(memory: int, parent: psutil.Process) -> None:
    """Where the system can refuse, it does. The parent watches on every system."""

    def end_with_the_parent() -> None:
        parent.wait()
        if sys.platform != "win32":
            os.killpg(0, signal.SIGKILL)
        os._exit(1)

    threading.Thread(target=end_with_the_parent, daemon=True).start()
    if sys.platform != "win32":
        import resource

        for kind, most in (resource.RLIMIT_AS, 2 * memory), (resource.RLIMIT_FSIZE, 10**8):
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most))


def main() -> None:
    # The student's code gets the usual streams, and they lead nowhere.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in 0, 1:
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    _limit(int(sys.argv[1]), psutil.Process(int(sys.argv[2])))
    sys.path.append(os.getcwd())  # for the student's own modules
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(3000)  # as in Jupyter
    worker, dumps, loads = Worker(), json.dumps, json.loads
    for line in requests:
        method, *arguments = loads(line)
        replies.write(dumps(getattr(worker, method)(*arguments)).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main()
