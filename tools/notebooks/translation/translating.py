"""Make a Chinese page from the English one and its catalogue. Nothing is executed."""

import ast
import io
import json
import re
import tokenize
from collections.abc import Callable

from tools.notebooks.exercises import exercises
from tools.notebooks.folding import fold_solution, unfolded
from tools.notebooks.pages import ROOT, Cell, Notebook, code_cells, read, tags
from tools.notebooks.translation.catalogues import translations
from tools.notebooks.translation.verdicts import translate_verdicts
from tools.notebooks.translation.words import Words

ENGLISH_ONLY = "chapters/appendix/api"
BLOCK = re.compile(r"(?ms)^```.*?^```$|^[^\n]+(?:\n[^\n]+)*")  # fenced code, or a paragraph
NO_PROSE = re.compile(r"```|<!--")
IMPORTS_CHECK = re.compile(r"^from rvsampling import .*\bcheck\b", re.MULTILINE)

Change = Callable[[str], str]


def translated_notebook(notebook: Notebook, page: str) -> Notebook:
    known = translations(page)
    _change_notebook(notebook, _prose(page), lambda text: known.get(text, text))
    cells = code_cells(notebook)
    if cells and IMPORTS_CHECK.search(cells[0].source):
        cells[0].source += '\ncheck.use_language("zh")'
        for cell in cells:
            translate_verdicts(cell, known)
    for exercise in exercises(notebook):
        fold_solution(exercise.solution, "zh")
    return notebook


def translated_markdown(text: str, page: str) -> str:
    if page != ENGLISH_ONLY:
        return _change_markdown(text, _prose(page))
    words = Words("zh")
    note = words("This reference is made from the source code, and is in English only.")
    return f"# {words('API reference')}\n\n{note}\n" + text.partition("\n")[2]


def page_texts(page: str) -> list[str]:
    """What there is to translate in a page, in order."""
    found: dict[str, None] = {}

    def collect(text: str) -> str:
        found[text] = None
        return text

    if (path := ROOT / f"{page}.ipynb").exists():
        _change_notebook(read(path), collect, collect)
    elif page != ENGLISH_ONLY:
        _change_markdown((ROOT / f"{page}.md").read_text(encoding="utf-8"), collect)
    return list(found)


def _prose(page: str) -> Change:
    known, words = translations(page), Words("zh")
    mark = words("(This part has not been translated yet.)")
    return lambda text: known.get(text) or f"{text}\n\n{mark}"


def _change_markdown(text: str, prose: Change) -> str:
    return BLOCK.sub(lambda block: block[0] if NO_PROSE.match(block[0]) else prose(block[0]), text)


def _change_notebook(notebook: Notebook, prose: Change, phrase: Change) -> None:
    """Change each Markdown cell with `prose`, and the words in a code cell with `phrase`."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and cell.source.strip():
            cell.source = prose(unfolded(cell) if "solution" in tags(cell) else cell.source)
        elif cell.cell_type == "code":
            _change_code(cell, phrase)


def _change_code(cell: Cell, phrase: Change) -> None:
    image = cell.metadata.get("mystnb", {}).get("image", {})
    if "alt" in image:
        image["alt"] = phrase(image["alt"])
    try:
        hints = _hints(cell.source)
    except SyntaxError:  # a lecturer's cell with a magic command
        return
    if "exercise" in tags(cell):  # a starter's comments are instructions
        for comment in _comments(cell.source):
            cell.source = cell.source.replace(comment, phrase(comment))
    for written, hint in hints:
        if (changed := phrase(hint)) != hint:
            cell.source = cell.source.replace(written, json.dumps(changed, ensure_ascii=False))


def _hints(source: str) -> list[tuple[str, str]]:
    """Each key of a dictionary of mistakes, as it is written and as its value."""
    return [
        (ast.get_source_segment(source, key) or "", key.value)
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
