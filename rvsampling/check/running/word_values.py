"""Number the words that a sampler returns, so that they can be counted like numbers."""

from typing import Any

import numpy as np

from rvsampling._types import Array
from rvsampling.check.verdicts.verdict import Stop, quote, say


def are_words(values: Array) -> bool:
    return values.dtype.kind == "U" or (
        values.dtype == object and any(isinstance(x, str) for x in values.flat)
    )


class Labels:
    """Each known word gets its place in the alphabet, and all other words share the next place.

    A rare word may be right though the key has not drawn it, unless the key lists its values.
    """

    def __init__(self, seen: Array, listed: Any = None) -> None:
        self.complete = isinstance(listed, np.ndarray)
        self.words = np.unique((listed if self.complete else seen).astype(str))
        self.stranger = ""  # the last unknown word that was met

    def encode(self, values: Array, strict: bool = True) -> Array:
        words = values.astype(str)
        places = self.words.searchsorted(words).clip(max=len(self.words) - 1)
        strange = self.words[places] != words
        if strict and strange.any():
            self.stranger = quote(words[strange][0])
            if self.complete:
                raise Stop(say("draw.label", label=self.stranger))
        return np.where(strange, len(self.words), places)
