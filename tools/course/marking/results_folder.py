"""Put a week's results into their folder whole, or not at all, and lose nothing that was there."""

import contextlib
import itertools
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tools.book.text import decode
from tools.book.translation.words import Words
from tools.course.marking.by_hand import FILE as BY_HAND
from tools.course.marking.week import FILE as RESULTS

TABLES = ("marks.csv", "marks.xlsx")
PAGES = ("summary.html", "on-paper.html", "copies.html")
OURS = (*TABLES, *PAGES, "feedback", "feedback.zip", "files", "unmatched.csv", RESULTS)
UNFINISHED = ".unfinished-"


@contextlib.contextmanager
def results_folder(
    out: Path, numbers: list[str], bytes_needed: int, words: Words
) -> Iterator[Path]:
    """Yield a folder to write in. What could go wrong at the end is tried before that."""
    out.mkdir(parents=True, exist_ok=True)
    for name in TABLES:
        if (out / name).exists():
            (out / name).open("ab").close()  # Excel locks an open table
    for left_over in out.glob(f"{UNFINISHED}*"):
        shutil.rmtree(left_over)
    if (free := shutil.disk_usage(out).free) < bytes_needed:
        raise ValueError(
            f"{out} needs {bytes_needed // 10**6} MB, and its disk has {free // 10**6}"
        )
    with tempfile.TemporaryDirectory(
        prefix=UNFINISHED, dir=out, ignore_cleanup_errors=True
    ) as name:
        new, old = Path(name, "new"), Path(name, "old")
        new.mkdir()
        old.mkdir()
        yield new
        _make_room(out, new, old, numbers, words)
        for path in new.iterdir():
            path.rename(out / path.name)


def _make_room(out: Path, new: Path, discarded: Path, numbers: list[str], words: Words) -> None:
    present = [out / name for name in OURS if (out / name).exists()]
    if present and not _is_same_homework(out / TABLES[0], numbers):
        earlier = _unused(out / "earlier")
        earlier.mkdir()
        for path in [*present, *out.glob("marks-earlier-*")]:
            path.rename(earlier / path.name)
        if (out / BY_HAND).exists():
            shutil.copy(out / BY_HAND, earlier)
        print(
            words(
                "{folder} held the results of other work. They are now in {earlier}.",
                folder=out,
                earlier=earlier,
            )
        )
        return
    for path in present:
        if path.name in TABLES:
            keep_if_different(path, (new / path.name).read_bytes(), words)
        if path.exists():
            path.rename(discarded / path.name)


def keep_if_different(table: Path, content: bytes, words: Words) -> None:
    """A lecturer may have typed marks into a table that is about to be replaced."""
    if table.exists() and table.read_bytes() != content:
        kept = table.rename(_unused(table.with_stem("marks-earlier")))
        print(
            words(
                "The earlier {table} was different, and is kept as {kept}.",
                table=table.name,
                kept=kept.name,
            )
        )


def _is_same_homework(table: Path, numbers: list[str]) -> bool:
    header = decode(table.read_bytes()).partition("\n")[0] if table.exists() else ""
    return [name for name in header.split(",") if name[:1].isdigit()] == numbers


def _unused(path: Path) -> Path:
    paths = (path.with_stem(f"{path.stem}-{n}") for n in itertools.count(1))
    return next(path for path in paths if not path.exists())
