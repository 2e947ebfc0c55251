"""The words that the tools say themselves."""

from dataclasses import dataclass

from tools import PROJECT
from tools.book.translation.catalogues import INTERFACE, path_of, translations

LANGUAGES = ("en", "zh")


def N_(text: str) -> str:
    """Put a text into the catalogue now, to be translated later."""
    return text


@dataclass(frozen=True)
class Words:
    """Call it with a literal English text, which is how the text gets into the catalogue."""

    language: str = "en"

    @property
    def known(self) -> dict[str, str]:
        return translations(path_of(PROJECT, self.language, INTERFACE))

    def __call__(self, text: str, /, **fields: object) -> str:
        return self.known.get(text, text).format_map(fields)
