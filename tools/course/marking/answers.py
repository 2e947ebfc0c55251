"""Find a student's answer to an exercise, wherever it stands, with the code that it needs.

An answer is known by the names that the check asks for. Only it and its helpers are run, so a
fault elsewhere in the notebook costs nothing.
"""

import ast
import re
from typing import NamedTuple

from tools.book.code import global_names
from tools.book.exercises import Exercise
from tools.course.marking.documents import LABEL, Cell
from tools.course.marking.statements import Statement, is_python, statements, without_magics

PROMPT = re.compile(r"\(Write your answer here.*?\)|（请在此.*?）|!\[.*?\]\(attachment:.*?\)")
FENCED = re.compile(r"(?ms)^```\w*\n(.*?)^```")
GIVEN = {"check", "np", "rv", "math"}  # the book's imports provide these

Place = tuple[int, int]  # of a cell, and of a statement in it


class Answer(NamedTuple):
    code: str
    from_text: bool = False  # it stood in a Markdown cell
    has_versions: bool = False  # another cell holds a different attempt


class Written(NamedTuple):
    text: str
    pictures: list[str]


def wanted_names(exercise: Exercise) -> set[str]:
    return global_names([exercise.check])[1] & global_names([exercise.starter])[0]


def find_answer(cells: list[Cell], exercise: Exercise, others: list[Exercise]) -> Answer | None:
    """The last attempt under its own number counts. An untouched starter is no attempt."""
    wanted, code = wanted_names(exercise), [_as_code(cell) for cell in cells]
    rivals = {other.number for other in others if wanted_names(other) & wanted} - {exercise.number}
    parts = [statements(text) for text in code]
    candidates = [
        i
        for i, cell in enumerate(cells)
        if cell.under not in rivals and any(part.sets & wanted for part in parts[i])
    ]
    if not candidates:  # perhaps a bare value, or another name: the verdict will say so
        own = (i for i, c in enumerate(cells) if c.under == exercise.number and c.is_code)
        candidates = [i for i in own if parts[i]][:1]
    if not candidates:
        return None

    def rank(i: int) -> tuple[bool, bool, bool, int]:
        attempted = not _is_starter(code[i], exercise, wanted)
        return attempted, cells[i].is_code, cells[i].under == exercise.number, i

    chosen = max(candidates, key=rank)
    elsewhere = set().union(*map(wanted_names, others)) - wanted
    shared = any(part.sets & elsewhere for part in parts[chosen])
    usable = [
        part
        if (cells[i].is_code or i == chosen or is_python(code[i]))
        and not (i in candidates and i != chosen and not rank(i)[0])
        else []
        for i, part in enumerate(parts)
    ]
    # A cell that holds several answers is taken apart, and any other is run as it stands.
    whole = [] if shared else [(chosen, j) for j in range(len(parts[chosen]))]
    needed = sorted(_needed(usable, chosen, wanted, whole), key=lambda at: (at[0] == chosen, at))
    texts = [usable[i][j].text for i, j in _helpers_first(usable, needed) if (i, j) not in whole]
    texts += [code[chosen]] * (not shared)
    versions = {code[i].strip() for i in candidates if rank(i)[0]}
    return Answer("\n".join(dict.fromkeys(texts)), not cells[chosen].is_code, len(versions) > 1)


def _as_code(cell: Cell) -> str:
    if cell.is_code:
        return without_magics(cell.text)
    if (label := LABEL.search(cell.text)) and label[1] in ("Exercise", "练习"):
        return ""  # a statement
    return without_magics("\n".join(FENCED.findall(cell.text)) or cell.text)


def _is_starter(code: str, exercise: Exercise, wanted: set[str]) -> bool:
    ours = {ast.dump(node) for node in ast.parse(exercise.starter).body}
    theirs = [part.text for part in statements(code) if part.sets & wanted]
    return all(is_python(text) and ast.dump(ast.parse(text).body[0]) in ours for text in theirs)


def _needed(
    parts: list[list[Statement]], chosen: int, wanted: set[str], whole: list[Place]
) -> set[Place]:
    """The statements that give the wanted names their values, and those that they need in turn."""
    found = {(i, j) for i, cell in enumerate(parts) for j, s in enumerate(cell) if "*" in s.sets}
    found |= set(whole)
    asked = [(name, (chosen, len(parts[chosen]))) for name in wanted]
    asked += [(name, (i, j)) for i, j in whole for name in parts[i][j].needs]
    for name, asker in asked:
        for i, j in _sources(parts, name, asker, chosen) if name not in GIVEN else ():
            if (i, j) not in found:
                found.add((i, j))
                asked += [(other, (i, j)) for other in parts[i][j].needs]
    return found


def _sources(parts: list[list[Statement]], name: str, asker: Place, chosen: int) -> list[Place]:
    """The nearest cell above that sets the name, or else the nearest below, and what changes it."""
    places = [(i, j) for i, cell in enumerate(parts) for j in range(len(cell))]
    setters = [(i, j) for i, j in places if name in parts[i][j].sets and (i, j) != asker]
    own = [at for at in setters if at[0] == asker[0]]
    if parts[asker[0]][asker[1] :] and name in parts[asker[0]][asker[1]].sets:
        own = [at for at in own if at < asker]  # as in total += 1
    above = [at for at in setters if at[0] < asker[0]]
    below = [at for at in setters if at[0] > asker[0]]
    if not (nearest := own[:1] or above[-1:] or below[:1]):
        return []
    cell = nearest[0][0]
    touching = [(i, j) for i, j in places if name in parts[i][j].sets | parts[i][j].changes]
    return [
        (i, j)
        for i, j in touching
        if i == cell or cell < i < max(asker[0], chosen) and name not in parts[i][j].sets
    ]


def _helpers_first(parts: list[list[Statement]], places: list[Place]) -> list[Place]:
    """Cells may have been reordered, so each cell follows those whose names it needs."""
    cells: dict[int, list[Statement]] = {}
    for i, j in places:
        cells.setdefault(i, []).append(parts[i][j])
    sets = {i: set().union(*(s.sets for s in cell)) for i, cell in cells.items()}
    ordered: list[int] = []
    seen: set[int] = set()

    def visit(i: int) -> None:
        if i not in seen:
            seen.add(i)
            needs = set().union(*(s.needs for s in cells[i])) - sets[i]
            for other in cells:
                if sets[other] & needs:
                    visit(other)
            ordered.append(i)

    for i in cells:
        visit(i)
    return sorted(places, key=lambda at: (ordered.index(at[0]), at))


def find_written(cells: list[Cell], exercise: Exercise) -> Written | None:
    """Whatever stands under an exercise for paper, less its statement."""
    texts: list[str] = []
    pictures: list[str] = []
    given = {_squeezed(paragraph) for paragraph in exercise.statement.split("\n\n")}
    for cell in cells:
        if cell.under == exercise.number:
            pictures += cell.pictures
            for paragraph in cell.text.split("\n\n"):
                label = LABEL.match(paragraph)
                if label and label[1] in ("Answer", "作答"):
                    paragraph = paragraph[label.end() :].lstrip(".*")
                elif label or _squeezed(paragraph) in given or paragraph.startswith("## "):
                    continue
                texts.append(PROMPT.sub("", paragraph).strip("\n"))
    text = "\n\n".join(filter(str.strip, texts))
    return Written(text, pictures) if text or pictures else None


def _squeezed(text: str) -> str:
    return "".join(text.split())
