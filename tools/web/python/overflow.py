"""Find where NumPy's integers, which have 32 bits in the page, have overflowed.

An array wraps round in silence. So an answer that has failed is run once more, for a short
while, with its integer arithmetic repeated in 64 bits.
"""

import ast
import operator
from typing import Any

import numpy as np

from tools.book.judging import judge_answer

OPERATORS = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.Pow: "pow",
    ast.LShift: "lshift",
    ast.MatMult: "matmul",
}
METHODS = ("sum", "prod", "cumsum", "cumprod", "dot", "power", "multiply", "astype")
STEPS = 5000  # an overflow nearly always comes early, and the reader is waiting


class _Finished(BaseException):
    """Ends the second run, with the line that overflowed or None."""


class _Watch:
    def __init__(self) -> None:
        self.steps = 0

    def __call__(self, line: int, owner: Any, name: str, *given: Any, **options: Any) -> Any:
        self.steps += 1
        if self.steps > STEPS:
            raise _Finished(None)
        owner = operator if owner is None else owner
        result = getattr(owner, name)(*given, **options)
        if _is_narrow(result):
            wide = [np.int64] if name == "astype" else map(_widened, given)
            if np.any(result != getattr(_widened(owner), name)(*wide, **options)):
                raise _Finished(line)
        return result


watch = _Watch()


def _is_narrow(value: Any) -> bool:
    return isinstance(value, np.ndarray | np.generic) and value.dtype == np.int32


def _widened(value: Any) -> Any:
    if isinstance(value, list | tuple | range) and _is_narrow(np.array(value)):
        value = np.array(value)
    return value.astype(np.int64) if _is_narrow(value) else value


class _Watched(ast.NodeTransformer):
    """Turns ``a * b`` into ``_watch(line, None, "mul", a, b)``, and ``a.sum()`` likewise."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        name = OPERATORS.get(type(node.op))
        return _call(node, ast.Constant(None), name, [node.left, node.right]) if name else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        value = ast.copy_location(ast.BinOp(node.target, node.op, node.value), node)
        return ast.copy_location(ast.Assign([node.target], self.visit(value)), node)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        if not (isinstance(node.func, ast.Attribute) and node.func.attr in METHODS):
            return node
        watched = _call(node, node.func.value, node.func.attr, node.args)
        watched.keywords = node.keywords
        return watched


def _call(node: ast.expr, owner: ast.expr, name: str, given: list[ast.expr]) -> ast.Call:
    first: list[ast.expr] = [ast.Constant(node.lineno), owner, ast.Constant(name)]
    return ast.copy_location(ast.Call(ast.Name("_watch"), [*first, *given], []), node)


def overflowing_line(imports: str, answer: str, check: str) -> int | None:
    watch.steps = 0
    try:
        watched = ast.unparse(_Watched().visit(ast.parse(answer)))
        if "_watch" in watched:
            judge_answer(f"{imports}\nfrom {__name__} import watch as _watch", watched, check)
    except _Finished as finished:
        return finished.args[0]
    except SyntaxError:
        pass
    return None
