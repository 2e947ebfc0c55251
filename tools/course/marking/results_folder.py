"""Put a week's results into their folder whole, or not at all, and lose nothing that was there."""

import contextlib
import itertools
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tools.book.text import decode

TABLES = ("marks.csv", "marks.xlsx")
OURS = (*TABLES, "feedback", "files", "summary.html", "on-paper.html", "unmatched.csv")
UNFINISHED = ".unfinished-"


@contextlib.contextmanager
def results_folder(out: Path, numbers: list[str], bytes_needed: int) -> Iterator[Path]:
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
        _make_room(out, new, old, numbers)
        for path in new.iterdir():
            path.rename(out / path.name)


def _make_room(out: Path, new: Path, discarded: Path, numbers: list[str]) -> None:
    present = [out / name for name in OURS if (out / name).exists()]
    if present and not _is_same_homework(out / TABLES[0], numbers):
        earlier = _unused(out / "earlier")
        earlier.mkdir()
        for path in [*present, *out.glob("marks-earlier-*")]:
            path.rename(earlier / path.name)
        print(f"{out} held the results of other work. They are now in {earlier}.")
        return
    for path in present:
        # A lecturer may have typed marks into the old table, so one that differs is kept.
        if path.name in TABLES and path.read_bytes() != (new / path.name).read_bytes():
            kept = path.rename(_unused(path.with_stem("marks-earlier")))
            print(f"The earlier {path.name} was different, and is kept as {kept.name}.")
        else:
            path.rename(discarded / path.name)


def _is_same_homework(table: Path, numbers: list[str]) -> bool:
    header = decode(table.read_bytes()).partition("\n")[0] if table.exists() else ""
    return [name for name in header.split(",") if name[:1].isdigit()] == numbers


def _unused(path: Path) -> Path:
    paths = (path.with_stem(f"{path.stem}-{n}") for n in itertools.count(1))
    return next(path for path in paths if not path.exists())
