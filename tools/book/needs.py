"""Find the statements above a cell that it needs. The page runs this file too."""

import ast
import contextlib
import symtable
from collections.abc import Iterable
from typing import NamedTuple

Source = tuple[str, str]  # a name for tracebacks, and the code


class Statement(NamedTuple):
    node: ast.stmt
    source: Source
    sets: set[str]
    uses: set[str]  # with what the functions that it calls use
    draws_from: set[str]  # generators, whose state it moves on

    @property
    def replaces(self) -> set[str]:
        """The names whose earlier values are certainly gone after it."""
        match self.node:
            case ast.Assign(targets=targets):
                return {name for target in targets for name in _names(target, ast.Store)}
            case ast.FunctionDef() | ast.ClassDef() | ast.Import() | ast.ImportFrom():
                return self.sets
        return set()

    @property
    def may_change(self) -> set[str]:
        """With the x of ``x[0] = 1`` and of ``x.append(1)``."""
        owners = []
        for node in ast.walk(self.node):
            match node:
                case ast.Subscript(value=owner, ctx=ast.Store()):
                    owners.append(owner)
                case ast.Attribute(value=owner, ctx=ast.Store()):
                    owners.append(owner)
                case ast.Call(func=ast.Attribute(value=ast.Name() as owner)):
                    owners.append(owner)
        changed = {name for owner in owners for name in _names(owner, ast.Load)}
        return self.sets | self.draws_from | (changed & self.uses - {"math", "np", "rv", "check"})


def statements(sources: Iterable[Source]) -> list[Statement]:
    """In order. A cell that is not valid Python has none."""
    found: list[Statement] = []
    looked_up: dict[str, set[str]] = {}  # by each function, when it is called
    for source in sources:
        with contextlib.suppress(SyntaxError, ValueError, RecursionError):
            found += [_read(node, source, looked_up) for node in ast.parse(source[1]).body]
    return found


def _read(node: ast.stmt, source: Source, looked_up: dict[str, set[str]]) -> Statement:
    tables = [symtable.symtable(ast.unparse(node), source[0], "exec")]
    sets = {s.get_name() for s in tables[0].get_symbols() if s.is_assigned() or s.is_imported()}
    uses: set[str] = set()
    for table in tables:
        uses |= {s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()}
        tables += table.get_children()
    generators = {"rng"}
    for inner in ast.walk(node):
        match inner:
            case ast.AugAssign(target=ast.Name(id=name)) if name in sets:
                uses.add(name)
            case ast.For(target=target, iter=values):
                uses -= (_names(target, ast.Store) & sets) - _names(values, ast.Load)
            case ast.keyword(arg="rng", value=ast.Name(id=name)):
                generators.add(name)
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        looked_up[node.name] = uses
        return Statement(node, source, sets, uses, set())
    while more := {name for used in uses for name in looked_up.get(used, ())} - uses:
        uses |= more
    return Statement(node, source, sets, uses, uses & generators)


def _names(node: ast.AST, context: type) -> set[str]:
    return {n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def needs(above: list[Source], code: str) -> tuple[set[str], list[Statement]]:
    """The names that the code takes from above, and the statements there that make them."""
    earlier = statements(above)
    own = statements([*above, ("", code)])[len(earlier) :]
    taken: set[str] = set()
    for statement in reversed(own):
        taken = (taken - statement.replaces) | statement.uses
    return taken, making(taken, earlier)


def making(names: set[str], above: list[Statement]) -> list[Statement]:
    found = []
    for statement in reversed(above):
        if statement.may_change & names:
            found.append(statement)
            names = (names - statement.replaces) | statement.uses
    return found[::-1]
