"""Find the parts of the book whose Chinese is missing, out of date or unfaithful."""

from collections.abc import Iterator

from tools.notebooks.pages import pages
from tools.notebooks.translation.catalogues import INTERFACE, translations
from tools.notebooks.translation.comparing import differences
from tools.notebooks.translation.translating import page_texts
from tools.notebooks.translation.words import script_texts, tool_texts


def all_texts() -> dict[str, list[str]]:
    """The English of each catalogue."""
    interface = list(dict.fromkeys([*tool_texts(), *script_texts()]))
    by_page = {page: texts for page in pages() if (texts := page_texts(page))}
    return by_page | {INTERFACE: interface}


def faults(name: str, texts: list[str]) -> Iterator[tuple[str, str]]:
    """Each text that needs work, and why."""
    known = translations(name)
    for text in texts:
        if text not in known:
            yield text, "stale or new"
        elif found := differences(text, known[text]):
            yield text, "; ".join(found)
