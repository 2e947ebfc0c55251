"""What a translation must share with its English: formulas, code, links, fields and numbers."""

import ast
import re
from collections import Counter
from collections.abc import Iterator

from tools.book.labels import Labelling

# In this order, each taken out of the text before the next is looked for.
PARTS = {
    "code": r"(?s)```.*?```|`[^`]+`",
    "formula": r"(?s)\$\$.*?\$\$|\$[^$]+\$",
    "link": r"(?<=\])\([^)\s]+\)|href=\"[^\"]+\"",
    "field": r"\{\w+\}",
    "heading": r"(?m)^#+(?= )",
    "table row": r"(?m)^\|",
    "number": r"\d++(?:[.,]\d+)*(?!s\b)",  # Chinese writes "the 1940s" in another way
}
WORDS_IN_A_FORMULA = re.compile(r"\\text\{[^}]*\}")
STRING = re.compile(r"""(?s)[rf]*(["']).*\1""")  # one in a cell's code, with its quotes


def differences(english: str, chinese: str, labelling: Labelling) -> list[str]:
    if STRING.fullmatch(english):
        try:
            english, chinese = _as_prose(english), _as_prose(chinese)
        except SyntaxError as error:
            return [f"is not a string as Python writes one: {error.msg}"]
    ours, theirs = Counter(_parts(english, labelling)), Counter(_parts(chinese, labelling))
    lost = [f"lacks the {kind} {part}" for kind, part in ours - theirs]
    # English writes "chapter one" and "a half" where Chinese may use digits.
    # Where English says "it", Chinese may repeat a formula or a part of one.
    formulas = " ".join(part for kind, part in ours if kind == "formula")
    added = [
        f"adds the {kind} {part}"
        for kind, part in theirs - ours
        if kind != "number" and not (kind == "formula" and part.strip("$") in formulas)
    ]
    return lost + added


def _as_prose(string: str) -> str:
    """Its words, with each value that it shows as code. The widths of columns may change."""
    match ast.parse(f"({string})", mode="eval").body:
        case ast.Constant(str(text)):
            return text
        case ast.JoinedStr(parts):
            return "".join(map(_shown, parts))
    raise SyntaxError("it needs its quotes")


def _shown(part: ast.expr) -> str:
    match part:
        case ast.Constant(text) | ast.FormattedValue(ast.Constant(text)):
            return f"{text!s} "
        case ast.FormattedValue(value):
            return "`" + re.sub("'.*?'", "''", ast.unparse(value)) + "`"
    return ""


def _parts(text: str, labelling: Labelling) -> Iterator[tuple[str, str]]:
    if title := labelling.title(text):
        yield "title", title.anchor
    for mention in labelling.mention.finditer(text):
        yield "reference", labelling.label(mention).anchor
    for kind, pattern in PARTS.items():
        for part in re.findall(pattern, text):
            if kind == "formula":  # its words are translated, and it need not end a sentence
                part = re.sub(r"[.,]?\$\$$", "$$", WORDS_IN_A_FORMULA.sub("…", part))
            yield kind, part.replace(",", "") if kind == "number" else part
        text = re.sub(pattern, " ", text)
