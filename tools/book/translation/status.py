"""Find what there is to translate, and what is missing, out of date or unfaithful."""

from collections.abc import Iterator
from pathlib import Path

from babel.messages.extract import extract_from_file

from tools import PROJECT
from tools.book.book import Book
from tools.book.drills import drill_texts
from tools.book.notebooks import code_cells
from tools.book.translation.catalogues import INTERFACE, drill_catalogue, path_of, translations
from tools.book.translation.comparing import differences
from tools.book.translation.outputs import checksum, outputs_path, read_outputs
from tools.book.translation.translating import page_texts, translated_file

EXTRACTORS = {".py": "python", ".js": "javascript", ".html": "jinja2.ext:babel_extract"}
SAYING = dict.fromkeys(["words", "N_", "translate"])  # functions that take an English text
OPTIONS = {"parse_template_string": True, "silent": "false"}


def interface_texts(*suffixes: str) -> list[str]:
    """What the tools say, in their files of these kinds."""
    found = [
        str(text)
        for suffix in suffixes
        for path in sorted((PROJECT / "tools").rglob(f"*{suffix}"))
        if "node_modules" not in path.parts
        for _, text, *_ in extract_from_file(EXTRACTORS[suffix], path, SAYING, options=OPTIONS)
    ]
    return list(dict.fromkeys(found))


def all_texts(book: Book, language: str) -> dict[Path, list[str]]:
    """The English of each catalogue."""
    found = {path_of(book.root, language, page.name): page_texts(page) for page in book.pages}
    for path in book.drill_files:
        found[drill_catalogue(book.root, language, path)] = drill_texts(path)
    found[path_of(PROJECT, language, INTERFACE)] = interface_texts(*EXTRACTORS)
    return {path: texts for path, texts in found.items() if texts}


def faults(book: Book, catalogue: Path, texts: list[str]) -> Iterator[tuple[str, str]]:
    """Each text that needs work, and why."""
    known = translations(catalogue)
    for text in texts:
        if text not in known:
            yield text, "stale or new"
        elif found := differences(text, known[text], book.labelling):
            yield text, "; ".join(found)


def pages_with_stale_outputs(book: Book, language: str) -> Iterator[str]:
    for page in book.notebooks:
        path = book.path(page.name)
        stored = read_outputs(outputs_path(book.root, language, path))
        cells = code_cells(translated_file(book, language, path))
        if any(cell.outputs and checksum(cell) not in stored for cell in cells):
            yield page.file
