"""Turn a notebook, a .py export or the site's file of answers into one kind of cell."""

import contextlib
import json
import re
from typing import Any, NamedTuple

from tools.book.text import decode
from tools.course.marking.files import File, Unreadable

CELL_BREAK = re.compile(r"^(?:# ?In ?\[[\d* ]*\]:|# ?%%.*|# <codecell>)[ \t]*$", re.MULTILINE)
LABEL = re.compile(
    r"^[ \t#*]*(Exercise|练习|Answer|作答) ?(\d+\.\d+\.\d+)(?=\.?\*\*|\.?[ \t]*$)", re.MULTILINE
)
PICTURES = ("image/png", "image/jpeg", "image/gif", "image/webp")


class Cell(NamedTuple):
    text: str
    is_code: bool = True
    under: str = ""  # the number of the exercise that it stands under
    pictures: tuple[str, ...] = ()  # data: addresses


class Document(NamedTuple):
    cells: list[Cell]
    damaged: bool = False  # only the cells before the damage were read
    solved: dict[str, str] = {}  # from the site: the last answers that it found correct


def read_document(file: File) -> Document:
    text = decode(file.read())
    if not text.strip():
        raise Unreadable
    if not text.lstrip().startswith("{"):
        if file.path.suffix.lower() not in (".py", ".txt"):
            raise Unreadable
        return Document(_placed(_script_cells(text)))
    try:
        content = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        return Document(_placed(_notebook_cells(_salvaged(text))), damaged=True)
    if isinstance(content.get("cells"), list):
        return Document(_placed(_notebook_cells(content["cells"])))
    return _site_answers(content)


def _text(value: Any) -> str:
    """A notebook's text, whole or in lines, with nothing that cannot be written out again."""
    parts = value if isinstance(value, list) else [value]
    text = "".join(part for part in parts if isinstance(part, str))
    return re.sub(r"\r\n?", "\n", text.encode("utf-8", "replace").decode()).replace("\0", "")


def _notebook_cells(cells: list[Any]) -> list[Cell]:
    return [
        Cell(_text(cell.get("source")), cell.get("cell_type") == "code", "", _pictures(cell))
        for cell in cells
        if isinstance(cell, dict)
    ]


def _pictures(cell: dict[str, Any]) -> tuple[str, ...]:
    with contextlib.suppress(AttributeError):
        return tuple(
            f"data:{kind};base64,{_text(data)}"
            for attachment in cell.get("attachments", {}).values()
            for kind, data in attachment.items()
            if kind in PICTURES
        )
    return ()


def _salvaged(text: str) -> list[Any]:
    """The whole cells at the start of a notebook that has been cut short."""
    cells, decoder, gap = [], json.JSONDecoder(strict=False), re.compile(r"[\s,]*")
    start = re.search(r'"cells"\s*:\s*\[', text)
    place = start.end() if start else len(text)
    with contextlib.suppress(ValueError, RecursionError):
        while space := gap.match(text, place):
            cell, place = decoder.raw_decode(text, space.end())
            cells.append(cell)
    if not cells:
        raise Unreadable
    return cells


def _script_cells(text: str) -> list[Cell]:
    """An export shows Markdown as comments, and may end a cell of code with the next statement."""
    cells = []
    for block in CELL_BREAK.split(_text(text)):
        starts = [0, *(label.start() for label in LABEL.finditer(block)), len(block)]
        for start, end in zip(starts, starts[1:], strict=False):
            if part := block[start:end].strip("\n"):
                prose = all(line.startswith("#") for line in part.splitlines() if line.strip())
                cells.append(Cell(re.sub(r"(?m)^# ?", "", part) if prose else part, not prose))
    return cells


def _site_answers(content: dict[str, Any]) -> Document:
    """The verdicts in the file are the student's to edit, so they are never read as marks."""
    answers = content.get("answers")
    known = content.get("format") == "rvsampling-answers" and content.get("version") == 1
    if not known or not isinstance(answers, dict):
        raise Unreadable
    records = {number: record for number, record in answers.items() if isinstance(record, dict)}
    cells = [Cell(_text(record.get("answer")), True, number) for number, record in records.items()]
    solved = {number: _text(record.get("solved")) for number, record in records.items()}
    return Document(cells, len(records) < len(answers), solved)


def _placed(cells: list[Cell]) -> list[Cell]:
    placed, under = [], ""
    for cell in cells:
        if label := LABEL.search(cell.text):
            under = label[2]
        elif not cell.is_code and re.match(r"## (From section|选自)", cell.text):
            under = ""
        placed.append(cell._replace(under=under))
    return placed
