"""Read from an answer's compiled code which library functions it names, and whether it loops.

The source text is not always there, but the code is. The student's own functions are read too,
and their names do not count: a function of theirs may be called ``laplace``.
"""

import dis
import functools
import inspect
import sys
from collections.abc import Iterator
from types import CodeType
from typing import Any

import numpy as np

LIBRARIES = {"numpy": "np", "rvsampling": "rv", "scipy": "scipy"}
LIBRARIES |= {name: name for name in ("math", "cmath", "statistics", "builtins")}
COLLECTIONS, BUILT = ("BUILD_LIST", "BUILD_SET", "BUILD_MAP"), ("list", "set", "dict")
UNKNOWN = object()


def names_in(answer: Any) -> set[str]:
    """Names such as "np.tan" and "rv.laplace", and words such as "loop" and "root"."""
    found: set[str] = set()
    seen, waiting = {}, [answer]
    while waiting:
        thing = waiting.pop()
        if id(thing) in seen:
            continue
        seen[id(thing)] = thing
        if isinstance(thing, functools.partial):
            waiting += [thing.func, *thing.args, *thing.keywords.values()]
        elif isinstance(thing, np.vectorize):
            waiting.append(thing.pyfunc)
        elif inspect.ismethod(thing):
            waiting += [thing.__func__, thing.__self__]
        elif isinstance(thing, list | tuple | dict):
            waiting += list(thing.values() if isinstance(thing, dict) else thing)[:100]
        elif name := _library_name(thing):
            found.add(name)
        elif inspect.isfunction(thing):
            waiting += _objects_in(thing.__code__, thing.__globals__, _local_values(thing), found)
        elif hasattr(thing, "__dict__") and not inspect.ismodule(thing):  # a class or its object
            waiting += [type(thing), *vars(thing).values()]
    return found


def _library_name(thing: Any) -> str | None:
    if isinstance(thing, np.ufunc):
        return f"{'np' if hasattr(np, thing.__name__) else 'special'}.{thing.__name__}"
    module = str(getattr(thing, "__module__", ""))
    prefix = LIBRARIES.get(module.split(".")[0])
    if prefix is None:
        return None
    name = getattr(thing, "__name__", type(thing).__name__)
    if module.startswith("scipy.stats"):
        return f"stats.{getattr(getattr(thing, 'dist', thing), 'name', name)}"
    return name if prefix == "builtins" else f"{prefix}.{name}"


def _local_values(function: Any) -> dict[str, Any]:
    """The defaults of a function's parameters, and what it keeps from around its definition."""
    values = {
        name: p.default
        for name, p in inspect.signature(function, follow_wrapped=False).parameters.items()
    }
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        try:
            values[name] = cell.cell_contents
        except ValueError:  # not assigned yet
            continue
    return {name: x for name, x in values.items() if x is not inspect.Parameter.empty}


def _objects_in(
    code: CodeType, outer: dict[str, Any], local: dict[str, Any], found: set[str]
) -> Iterator[Any]:
    """Follow each chain such as ``stats.laplace.ppf``, and yield every object on the way."""
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    found |= _constructs(steps)
    current, module, variable = UNKNOWN, None, ""
    for step in steps:
        operation, name = step.opname, step.argval
        if operation in ("LOAD_ATTR", "LOAD_METHOD"):
            if current is UNKNOWN:  # such as rng.laplace, or x.sort
                found.add(f"{variable}.{name}")
            current = getattr(current, name, UNKNOWN)
        elif operation == "IMPORT_NAME":
            current = module = sys.modules.get(name, UNKNOWN)
        elif operation == "IMPORT_FROM":
            current = getattr(module, name, UNKNOWN)
        elif operation.startswith(("STORE_FAST", "STORE_DEREF", "LOAD_FAST", "LOAD_DEREF")):
            first, variable = name if isinstance(name, tuple) else (name, name)  # two in one step
            if operation.startswith("STORE") and current is not UNKNOWN:
                is_root = inspect.ismodule(current) and current.__name__.startswith(f"{first}.")
                local[first] = sys.modules[first] if is_root else current
            current = local.get(variable, UNKNOWN) if "LOAD" in operation else UNKNOWN
            yield local.get(first)
        elif operation in ("LOAD_GLOBAL", "LOAD_NAME"):
            variable, current = name, outer.get(name, vars(sys.modules["builtins"]).get(name))
        else:
            variable, current = "", UNKNOWN
        yield current
    for inner in filter(inspect.iscode, code.co_consts):
        yield from _objects_in(inner, outer, dict(local), found)


def _constructs(steps: list[dis.Instruction]) -> set[str]:
    found = set()
    for i, step in enumerate(steps):
        before = steps[max(i - 4, 0) : i]
        # The end of a `with` or an `except` may jump backwards too.
        leaves_handler = any(earlier.opname == "POP_EXCEPT" for earlier in before)
        if step.opname == "FOR_ITER" or ("BACKWARD" in step.opname and not leaves_handler):
            found.add("loop")
        elif step.opname in COLLECTIONS or (step.opname == "LOAD_GLOBAL" and step.argval in BUILT):
            found.add("collection")
        elif step.opname == "COMPARE_OP" and step.argval[0] in "<>":
            found.add("comparison")
        elif step.argrepr in ("**", "**="):
            power = before[-1].argval
            if isinstance(power, float) and not power.is_integer():
                found.add("root")
    return found
