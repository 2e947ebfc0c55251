"""The numbers of theorems, figures and exercises, and the anchors that go with them."""

import re
from typing import NamedTuple

from tools.book.translation.words import N_, Words

KINDS = [N_("Theorem"), N_("Lemma"), N_("Corollary"), N_("Figure"), N_("Exercise")]
NUMBER = r"(?:\d+|[A-Z])(?:\.\d+)+"


class Label(NamedTuple):
    kind: str  # in English
    number: str

    @property
    def anchor(self) -> str:
        return f"{self.kind}-{self.number.replace('.', '-')}".lower()


class Labelling:
    """How an edition writes labels. English is understood in every edition."""

    def __init__(self, *editions: Words) -> None:
        self.kinds = {words(kind): kind for words in (Words(), *editions) for kind in KINDS}
        self.mention = re.compile(
            rf"(?<![A-Za-z])({'|'.join(self.kinds)})\s({NUMBER})(?![A-Za-z\d])"
        )

    def label(self, mention: re.Match[str]) -> Label:
        return Label(self.kinds[mention[1]], mention[2])

    def title(self, text: str) -> Label | None:
        """The label in the bold words that open a text."""
        mention = self.mention.match(text, pos=2) if text.startswith("**") else None
        is_title = mention and text.startswith((".", "**", " "), mention.end())
        return self.label(mention) if mention and is_title else None
