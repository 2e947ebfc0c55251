"""List a class's files by student. A zip is read in memory, so its paths never reach the disk."""

import contextlib
import io
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

MAX_FILE = 20 * 10**6
MAX_UNPACKED = 2 * 10**9
MAX_ENTRIES = 20_000
ANSWER_FILES = (".ipynb", ".json", ".py", ".txt")
LITTER = re.compile(r"__MACOSX|__pycache__|Thumbs\.db|desktop\.ini|venv|\..*|~\$.*", re.IGNORECASE)
# What a browser, Windows or Jupyter adds to the name of a second copy.
COPY = re.compile(r"(\s*[(（]\d{1,2}[)）]|\s*-\s*(副本|Copy\d*))+$", re.IGNORECASE)
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, NotImplementedError)


class Unreadable(Exception):
    pass


class TooLarge(Unreadable):
    pass


class File(NamedTuple):
    path: PurePosixPath  # from the top of the submissions
    size: int
    load: Callable[[], bytes]

    def read(self) -> bytes:
        if self.size > MAX_FILE:
            raise TooLarge
        try:
            return self.load()
        except (OSError, *ZIP_FAULTS):
            raise Unreadable from None

    @property
    def holds_answers(self) -> bool:
        return self.path.suffix.lower() in ANSWER_FILES


@contextlib.contextmanager
def class_files(source: Path, ignored: list[Path]) -> Iterator[dict[str, list[File]]]:
    """Each student's files. `ignored` are the lecturer's own, which may lie among them."""
    with contextlib.ExitStack() as open_zips:
        if source.is_dir():
            files, folders = _in_folder(source, [path.resolve() for path in ignored])
        elif zipfile.is_zipfile(source):
            files, folders = _in_zip(open_zips.enter_context(zipfile.ZipFile(source)))
        else:
            raise ValueError(f"the submissions must be a folder or a whole zip; got {source}")
        students = _by_student(files, folders, top=True)
        if not students:
            raise ValueError(f"there are no submissions in {source}")
        yield dict(sorted(_with_copies_joined(students).items()))


def unpacked(file: File) -> list[File]:
    """The files in a student's own zip."""
    try:
        inside, _ = _in_zip(zipfile.ZipFile(io.BytesIO(file.read())), limit=5 * MAX_FILE)
    except ZIP_FAULTS:
        raise Unreadable from None
    except ValueError:
        raise TooLarge from None
    return [one._replace(path=file.path / one.path) for one in inside]


def _is_litter(path: PurePosixPath) -> bool:
    return any(LITTER.fullmatch(part) for part in path.parts)


def _in_folder(folder: Path, ignored: list[Path]) -> tuple[list[File], list[PurePosixPath]]:
    files, folders = [], []
    for path in sorted(folder.rglob("*")):
        # A zip that was unpacked on Linux leaves names in GBK.
        raw = [part.encode("utf-8", "surrogateescape") for part in path.relative_to(folder).parts]
        inside = PurePosixPath(*map(_name, raw))
        if _is_litter(inside) or any(path.resolve().is_relative_to(own) for own in ignored):
            continue
        if path.is_dir():
            folders.append(inside)
        elif path.is_file() and not path.is_symlink():
            files.append(File(inside, path.stat().st_size, path.read_bytes))
        else:
            files.append(File(inside, 0, _refuse))
    return files, folders


def _refuse() -> bytes:
    raise Unreadable


def _in_zip(
    archive: zipfile.ZipFile, limit: int = MAX_UNPACKED
) -> tuple[list[File], list[PurePosixPath]]:
    entries = archive.infolist()
    size = sum(entry.file_size for entry in entries)
    if size > limit or len(entries) > MAX_ENTRIES:
        raise ValueError(
            f"a zip may hold {MAX_ENTRIES:,} files and {limit // 10**6:,} MB unpacked; "
            f"got {len(entries):,} files and {size // 10**6:,} MB"
        )
    files, folders = [], []
    for entry in entries:
        name = entry.filename
        if not entry.flag_bits & 0x800:  # not declared as UTF-8, so Python has read it as cp437
            with contextlib.suppress(UnicodeEncodeError):
                name = _name(entry.orig_filename.encode("cp437"))
        parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")]
        if parts and not _is_litter(path := PurePosixPath(*parts)):
            if name.endswith(("/", "\\")):
                folders.append(path)
            else:
                files.append(File(path, entry.file_size, partial(_member, archive, entry)))
    return files, folders


def _member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as member:
        return member.read(MAX_FILE)  # whatever size the entry claims


def _name(raw: bytes) -> str:
    """Windows writes names in GBK, and macOS in UTF-8. Some pairs of GBK bytes are UTF-8 too."""
    with contextlib.suppress(UnicodeDecodeError):
        name = raw.decode("utf-8")
        if not re.search("[\u0080-\u00bf\u0250-\u02ff\u0370-\u07ff]", name):
            return name
    try:
        return raw.decode("gbk")
    except UnicodeDecodeError:
        return raw.decode("utf-8", "replace")


def _by_student(
    files: list[File], folders: list[PurePosixPath], depth: int = 0, top: bool = False
) -> dict[str, list[File]]:
    students: dict[str, list[File]] = defaultdict(list)
    inside: dict[str, list[File]] = {f.parts[depth]: [] for f in folders if len(f.parts) > depth}
    for file in files:
        if len(file.path.parts) > depth + 1:
            inside.setdefault(file.path.parts[depth], []).append(file)
        else:
            students[file.path.stem.removesuffix(".ipynb")].append(file)
    alone = top and len(inside) == 1 and not any(f.holds_answers for f in _all(students))
    for name, content in inside.items():
        below = [f for f in folders if len(f.parts) > depth + 1 and f.parts[depth] == name]
        if _holds_a_class(content, depth + 1, alone):
            for student, own in _by_student(content, below, depth + 1, alone).items():
                students[f"{name}/{student}" if student in students else student] += own
        else:
            students[name] += content
    return students


def _all(students: dict[str, list[File]]) -> list[File]:
    return [file for files in students.values() for file in files]


def _holds_a_class(files: list[File], depth: int, alone: bool) -> bool:
    """Whether a folder wraps several students, as a zip's only folder does, or is one's own."""
    handed_in = [f for f in files if f.path.suffix.lower() in (".ipynb", ".json", ".zip")]
    names = {COPY.sub("", f.path.parts[depth].rsplit(".", 1)[0]) for f in handed_in}
    nested = any(len(file.path.parts) > depth + 1 for file in files)
    return len(names) > 3 or (alone and (nested or len({f.path.stem for f in files}) > 1))


def _with_copies_joined(students: dict[str, list[File]]) -> dict[str, list[File]]:
    groups = defaultdict(list)
    for name in students:
        groups[COPY.sub("", name)].append(name)
    return {
        plain if len(names) > 1 else names[0]: [f for name in sorted(names) for f in students[name]]
        for plain, names in groups.items()
    }
