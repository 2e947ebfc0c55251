"""Cut a student's cell into statements, each with the names that it sets and needs."""

import ast
import functools
import re
import warnings
from typing import NamedTuple

from tools.book.code import global_names

TIMED = re.compile(r"(?m)^([ \t]*)%time(?:it)? +")
MAGIC = re.compile(r"(?m)^([ \t]*)((?:[%!]|get_ipython\(\)|pip |conda ).*|[\w.]+\?+)$")
NEW_STATEMENT = re.compile(r"(?m)^(?=[^\s#)\]}])(?!(?:else|elif|except|finally)\b)")
SEEMS_TO_SET = re.compile(r"(?m)^(?:def|class) +(\w+)|^([\w ,，()]+?)\s*[=＝](?!=)")
FAULTS = (SyntaxError, ValueError, RecursionError, MemoryError)


class Statement(NamedTuple):
    text: str
    sets: frozenset[str]
    needs: frozenset[str] = frozenset()
    changes: frozenset[str] = frozenset()  # as in table[0] = 1, or table.append(1)


def _parse(text: str) -> ast.Module | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text)
    except FAULTS:
        return None


def is_python(text: str) -> bool:
    return _parse(text) is not None


def without_magics(text: str) -> str:
    """Lines for IPython and the shell are left out, and the other lines keep their numbers."""
    if is_python(text) and "get_ipython" not in text:
        return text
    return MAGIC.sub(lambda line: f"{line[1]}pass  # {line[2]}", TIMED.sub(r"\1", text))


@functools.lru_cache(maxsize=2000)
def statements(text: str) -> list[Statement]:
    if tree := _parse(text):
        lines = text.split("\n")
        return [_statement(node, lines) for node in tree.body]
    # A syntax error spoils only its own statement.
    found = []
    for part in filter(str.strip, NEW_STATEMENT.split(text)):
        if is_python(part):
            found += statements(part)
        else:
            names = re.findall(r"\w+", " ".join(map("".join, SEEMS_TO_SET.findall(part))))
            found.append(Statement(part.rstrip(), frozenset(names)))
    return found


def _statement(node: ast.stmt, lines: list[str]) -> Statement:
    first = min(one.lineno for one in [node, *getattr(node, "decorator_list", ())])
    text = "\n".join(lines[first - 1 : node.end_lineno])
    if isinstance(node, ast.ImportFrom) and node.names[0].name == "*":
        return Statement(text, frozenset("*"))
    try:
        sets, needs = global_names([text])
    except FAULTS:
        return Statement(text, frozenset([getattr(node, "name", "")]))
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return Statement(text, frozenset(sets), frozenset(needs))
    inner = list(ast.walk(node))
    read = {n.id for n in inner if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
    read |= {ast.unparse(n.target) for n in inner if isinstance(n, ast.AugAssign)}
    changes = {_changed_by(n) for n in inner}
    return Statement(text, frozenset(sets), frozenset(needs | (read & sets)), frozenset(changes))


def _changed_by(node: ast.AST) -> str:
    match node:
        case ast.Subscript(value=ast.Name(id=name), ctx=ast.Store()):
            return name
        case ast.Expr(value=ast.Call(func=ast.Attribute(value=ast.Name(id=name)))):
            return name
    return ""
