"""Make a Chinese page from the English one and its catalogue. Nothing is executed."""

import ast
import copy
import io
import json
import re
import tokenize
from collections.abc import Callable

from tools.book.code import as_python
from tools.book.notebooks import Cell, code_cells, tags
from tools.book.own_work import HEADING
from tools.book.pages import Page
from tools.book.translation.verdicts import translate_verdicts
from tools.book.translation.words import Words

ENGLISH_ONLY = "chapters/appendix/api"
BLOCK = re.compile(r"(?ms)^```.*?^```$|^[^\n]+(?:\n[^\n]+)*")  # fenced code, or a paragraph
NO_PROSE = re.compile(r"```|<!--")
IMPORTS_CHECK = re.compile(r"^from rvsampling import .*\bcheck\b", re.MULTILINE)

Change = Callable[[str], str]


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
    if cells and IMPORTS_CHECK.search(cells[0].source):
        choice = f'\ncheck.use_language("{words.language}")'
        cells[0].source += choice
        for exercise in page.exercises:
            exercise.imports += choice
        for cell in cells:
            translate_verdicts(cell, known)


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
    try:
        hints = _hints(cell.source) if "mistakes" in cell.source else []
    except SyntaxError:  # a lecturer's cell with a magic command
        return
    if "exercise" in tags(cell) or "hide-input" not in tags(cell):
        for comment in _comments(cell.source):
            cell.source = cell.source.replace(comment, phrase(comment))
    for written, hint in hints:
        if (changed := phrase(hint)) != hint:
            cell.source = cell.source.replace(written, json.dumps(changed, ensure_ascii=False))


def key_hints(check: str) -> list[str]:
    return [str(key.value) for key in _hint_nodes(as_python(check))]


def _hints(source: str) -> list[tuple[str, str]]:
    """Each hint as it is written, and as its value."""
    return [(ast.get_source_segment(source, k) or "", str(k.value)) for k in _hint_nodes(source)]


def _hint_nodes(source: str) -> list[ast.Constant]:
    """The keys of each dictionary of mistakes."""
    return [
        key
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.keyword) and node.arg == "mistakes"
        for key in getattr(node.value, "keys", ())
        if isinstance(key, ast.Constant) and isinstance(key.value, str)
    ]


def _comments(source: str) -> list[str]:
    """Comment lines that follow each other count as one comment."""
    found: list[str] = []
    last_line = -1
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type == tokenize.COMMENT:
            line, column = token.start
            if line == last_line + 1 and token.line.lstrip().startswith("#"):
                found[-1] += f"\n{' ' * column}{token.string}"
            else:
                found.append(token.string)
            last_line = line if token.line.lstrip().startswith("#") else -1
    return found
