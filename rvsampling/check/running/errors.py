"""Say where a student's code raised an exception, and for a beginner's commonest, why."""

import os
import re
import sysconfig
import traceback
from pathlib import Path

from rvsampling.check.verdicts.verdict import Sentence, quote, say

LIBRARIES = (
    sysconfig.get_path("stdlib"),
    f"{Path(__file__).parents[2]}{os.sep}",
    "<frozen",
    "numpy/",
)
# Python's and NumPy's own words are the only sign of these mistakes. The first that fits counts.
RUNNING = {
    "run.caret": r"bitwise_xor|for \^",
    "run.array_if": "truth value of an array",
    "run.scalar_code": "can be converted to Python scalar|numpy.ndarray doesn't define",
    "run.list": r"(operand|instances of).*'list'|multiply sequence|concatenate list|list indices"
    r" must be .* not (tuple|list)|'list' object has no attribute '(mean|sum|astype)",
    "run.shapes": "could not be broadcast|Incompatible dimensions|mismatch in its core",
    "run.times": r"'(int|float|numpy\.\w+)' object is not callable",
}
READING = {
    "run.colon": "expected ':'",
    "run.indent": "indent|tabs",
    "run.bracket": "never closed|unmatched|does not match|unterminated",
    "run.character": "invalid (non-printable )?character",
    "run.times": "invalid (decimal|imaginary) literal",
    "run.outside": "'return' outside",
    "run.unreadable": "",
}
IN_NUMPY = (
    "log",
    "exp",
    "sqrt",
    "sin",
    "cos",
    "tan",
    "arctan",
    "floor",
    "ceil",
    "pi",
    "e",
    "where",
)
SPELLINGS = {name: f"np.{name}" for name in IN_NUMPY} | {"ln": "np.log", "lg": "np.log10"}
SPELLINGS |= {"π": "np.pi", "numpy": "np", "true": "True", "false": "False"}
OTHER_LIBRARIES = {"plt": "matplotlib", "pd": "pandas"}
OTHER_LIBRARIES |= dict.fromkeys(["scipy", "stats", "special", "optimize", "integrate"], "scipy")


def explain(error: BaseException) -> list[Sentence]:
    """Name the exception, and the last line of the student's own that it passed through."""
    kind, reason, advice = type(error).__name__, quote(error).rstrip("."), _advice(error)
    line, source = _place(error)
    if line and source and advice:  # then Python's English adds nothing
        return [say("run.raised_known", kind=kind, line=line, source=source), *advice]
    if line:
        code = "run.raised_at" if source else "run.raised_on"
        return [say(code, kind=kind, line=line, source=source, reason=reason or kind), *advice]
    return [
        say("run.raised", error=f"{kind}: {reason}" if reason and not advice else kind),
        *advice,
    ]


def _place(error: BaseException) -> tuple[int | None, str]:
    if isinstance(error, SyntaxError):
        return error.lineno, quote(error.text or "", 100)
    own = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(LIBRARIES)
        and "site-packages" not in frame.filename
        and not frame.filename.endswith(".pyx")
    ]
    return (own[-1].lineno, quote(own[-1].line or "", 100)) if own else (None, "")


def _advice(error: BaseException) -> list[Sentence]:
    name = getattr(error, "name", None)
    if isinstance(error, ModuleNotFoundError) and name:
        return [say("run.import", name=quote(name.partition(".")[0]))]
    if isinstance(error, NameError | AttributeError) and name in ("ln", "lg"):  # or np.ln
        return [say("run.spelling", name=name, spelling=SPELLINGS[name])]
    if isinstance(error, NameError) and name:
        if name in SPELLINGS:
            return [say("run.spelling", name=name, spelling=SPELLINGS[name])]
        if name in OTHER_LIBRARIES:
            return [say("run.import", name=OTHER_LIBRARIES[name])]
        return [say("run.undefined", name=quote(name))]
    signs = READING if isinstance(error, SyntaxError) else RUNNING
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    return [say(code) for code, sign in signs.items() if re.search(sign, text)][:1]
