"""What a translation must share with its English: formulas, code, links, fields and numbers."""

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
    "number": r"\d+(?:[.,]\d+)*",
}
WORDS_IN_A_FORMULA = re.compile(r"\\text\{[^}]*\}")


def differences(english: str, chinese: str, labelling: Labelling) -> list[str]:
    ours, theirs = Counter(_parts(english, labelling)), Counter(_parts(chinese, labelling))
    lost = [f"lacks the {kind} {part}" for kind, part in ours - theirs]
    # English writes "chapter one" and "a half" where Chinese may use digits.
    added = [f"adds the {kind} {part}" for kind, part in theirs - ours if kind != "number"]
    return lost + added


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
