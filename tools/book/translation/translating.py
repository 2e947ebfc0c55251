"""Make a Chinese page from the English one and its catalogue. Nothing is executed."""

import copy
import re
from pathlib import Path

from tools.book.book import Book
from tools.book.notebooks import Cell, Notebook, code_cells, tags
from tools.book.own_work import HEADING
from tools.book.pages import Page, read_page
from tools.book.translation.catalogues import path_of, translations
from tools.book.translation.code_texts import Change, change_comments, change_strings
from tools.book.translation.words import Words

ENGLISH_ONLY = "chapters/appendix/api"
BLOCK = re.compile(r"(?ms)^```.*?^```$|^[^\n]+(?:\n[^\n]+)*")  # fenced code, or a paragraph
NO_PROSE = re.compile(r"```|<!--")
IMPORTS_CHECK = re.compile(r"^from rvsampling import .*\bcheck\b", re.MULTILINE)


def translate(page: Page, known: dict[str, str], words: Words) -> None:
    if page.name == ENGLISH_ONLY:
        note = words("This reference is made from the source code, and is in English only.")
        title, rest = words("API reference"), page.text.partition("\n")[2]
        page.text = f"# {title}\n\n{note}\n{rest}"
        return
    known = {HEADING: words.known.get(HEADING, HEADING)} | known
    mark = words("(This part has not been translated yet.)")
    _change(page, lambda text: known.get(text) or f"{text}\n\n{mark}", lambda t: known.get(t, t))
    cells = code_cells(page.notebook) if page.notebook else []
    for cell in cells[:1]:
        cell.source = cell.source.replace("use_style()", f'use_style(language="{words.language}")')
    if cells and IMPORTS_CHECK.search(cells[0].source):
        choice = f'\ncheck.use_language("{words.language}")'
        cells[0].source += choice
        for exercise in page.exercises:
            exercise.imports += choice


def translated_file(book: Book, language: str, path: Path) -> Notebook:
    """One notebook of the book, with its English outputs, and nothing added or withheld."""
    name = path.resolve().relative_to(book.root).with_suffix("").as_posix()
    page = read_page(name, path, book.labelling)
    translate(page, translations(path_of(book.root, language, name)), Words(language))
    return page.notebook


def page_texts(page: Page) -> list[str]:
    """What there is to translate in a page, in order."""
    found: dict[str, None] = {}

    def collect(text: str) -> str:
        found[text] = None
        return text

    if page.name != ENGLISH_ONLY:
        _change(copy.deepcopy(page), collect, collect)
    return [text for text in found if text != HEADING]


def _change(page: Page, prose: Change, phrase: Change) -> None:
    """Change each Markdown cell or paragraph with `prose`, and the words in code with `phrase`."""
    page.text = BLOCK.sub(lambda b: b[0] if NO_PROSE.match(b[0]) else prose(b[0]), page.text)
    for cell in page.notebook.cells if page.notebook else ():
        if cell.metadata.get("own"):  # a lecturer's cell stays as it is written
            continue
        if cell.cell_type == "markdown" and cell.source.strip():
            cell.source = prose(cell.source)
        elif cell.cell_type == "code":
            _change_code(cell, phrase)


def _change_code(cell: Cell, phrase: Change) -> None:
    image = cell.metadata.get("mystnb", {}).get("image", {})
    if "alt" in image:
        image["alt"] = phrase(image["alt"])
    try:  # a starter's strings, and a key's, may be answers
        cell.source = change_strings(cell.source, phrase, hints_only="exercise" in tags(cell))
    except SyntaxError:  # a cell with a magic command
        return
    cell.source = change_comments(cell.source, phrase)
