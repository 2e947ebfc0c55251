"""by-hand.csv: a person's marks and comments, which may be edited in Excel too."""

import csv
import io
import re
import unicodedata
from collections.abc import Collection, Iterator
from pathlib import Path

from tools.book.text import decode
from tools.book.translation.words import Words
from tools.course.marking.spreadsheets import as_csv, replace_file
from tools.course.marking.week import ByHand, tidy

FILE = "by-hand.csv"
COLUMNS = ["student", "exercise", "mark", "comment"]
Marks = dict[tuple[str, str], ByHand]


def read_table(path: Path, first: str) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row that holds anything, by its headings, with its line. `first` must be a heading."""
    text = decode(path.read_bytes())
    top = text.lstrip().partition("\n")[0]
    reader = csv.reader(io.StringIO(text), delimiter=max(",;\t", key=top.count))
    try:
        rows = [(reader.line_num, row) for row in reader if "".join(row).strip()]
    except csv.Error as error:
        raise ValueError(f"{path}, line {reader.line_num}: {error}") from None
    headings = [heading.strip().lower() for heading in rows[0][1]] if rows else [first]
    if first not in headings:
        raise ValueError(f"{path}, line {rows[0][0]}: there must be a column named {first}")
    for line, row in rows[1:]:
        if "".join(row[len(headings) :]).strip():
            raise ValueError(f"{path}, line {line}: it has more cells than there are headings")
        cells = [re.sub(r"^'(?=\s*[=+\-@＝＋－＠])", "", cell).strip() for cell in row]
        yield line, dict(zip(headings, cells + [""] * len(headings), strict=False))


def read_mark(text: str, most: float | None, words: Words) -> float | None:
    plain = unicodedata.normalize("NFKC", text).replace("。", ".").strip()
    if not plain:
        return None
    if not re.fullmatch(r"\d+\.?\d*|\.\d+", plain, re.ASCII) or float(plain) > (most or 1000):
        limit = format(most or 1000, "g")
        raise ValueError(
            words("a mark must be a number from 0 to {most}; got “{text}”", most=limit, text=text)
        )
    return float(plain)


def known_as(typed: str, students: Collection[str]) -> str:
    """Excel drops the leading zeros of a student's number."""
    if typed in students or not typed.isdigit():
        return typed
    fitting = [one for one in students if one.lstrip("0") == typed.lstrip("0")]
    return fitting[0] if len(fitting) == 1 else typed


def read_by_hand(
    folder: Path, students: Collection[str], points: dict[str, float], words: Words
) -> Marks:
    found: Marks = {}
    path = folder / FILE
    for line, row in read_table(path, "student") if path.exists() else ():
        try:
            if not {"exercise", "mark"} <= set(row):
                raise ValueError(words("the columns must be {names}", names=", ".join(COLUMNS)))
            key = known_as(row["student"], students), unicodedata.normalize("NFKC", row["exercise"])
            if re.fullmatch(r"\d+[.,]\d+E\+\d+", key[0]) or not re.fullmatch(
                r"\d\d?(\.\d+){2}", key[1]
            ):
                raise ValueError(
                    words(
                        "it needs a student’s number and an exercise’s, which Excel may have "
                        "changed; got {got}",
                        got=", ".join(key),
                    )
                )
            given = ByHand(
                read_mark(row["mark"], points.get(key[1]), words), row.get("comment", "")
            )
            if found.setdefault(key, given) != given:
                raise ValueError(words("{got} is marked twice, differently", got=", ".join(key)))
        except ValueError as error:
            raise ValueError(
                words("{file}, line {line}: {reason}", file=path, line=line, reason=error)
            ) from None
    return found


def strays(marks: Marks, students: Collection[str], numbers: list[str], words: Words) -> list[str]:
    """A warning, if some marks belong to no student or exercise of this week."""
    lost = [" ".join(key) for key in marks if key[0] not in students or key[1] not in numbers]
    warning = words(
        "Warning: {count} rows of by-hand.csv fit no student or exercise here, and do not "
        "count: {rows}",
        count=len(lost),
        rows=", ".join(lost[:8]),
    )
    return [warning] if lost else []


def write_by_hand(folder: Path, marks: Marks) -> None:
    rows = [[*key, tidy(one.mark), one.comment] for key, one in marks.items() if one != ByHand()]
    replace_file(folder / FILE, as_csv([COLUMNS, *rows]))
