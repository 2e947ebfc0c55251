"""List a class's files. A zip counts as a folder, and none of its paths reaches the disk."""

import functools
import io
import os
import re
import struct
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from tools.book.text import decode, decode_names
from tools.course.marking import copied_text

MAX_FILE = 20 * 10**6
MAX_UNPACKED = 2 * 10**9
MAX_INNER_ZIP = 500 * 10**6  # packed or unpacked
MAX_ENTRIES = 20_000
MAX_DEPTH = 3  # of zips in zips
ANSWER_FILES = (".ipynb", ".json", ".py", ".txt")
WEB_PAGES = (".html", ".htm")
TEXT_BOXES = (".txt", ".md", *WEB_PAGES)  # as platforms save them
LITTER = re.compile(
    r"(?i)__MACOSX|__pycache__|Thumbs\.db|desktop\.ini|\.?venv|~\$.*|\._.*|\.~lock.*"
    r"|\.(DS_Store|ipynb_checkpoints|virtual_documents|git\w*|idea|vscode|jupyter|localized)"
)
UNICODE_PATH = 0x7075  # the field in which Info-ZIP and WinRAR repeat a name, in UTF-8


class Unreadable(Exception):
    pass


class CutShort(Unreadable):
    """A copied text that is not whole."""


class TooLarge(Unreadable):
    """Its arguments are the unit, "MB", "files", "zips" or "characters", and the limit."""


class File(NamedTuple):
    path: PurePosixPath  # from the top of the submissions
    size: int
    load: Callable[[], bytes]
    is_folder: bool = False  # it is listed so that an empty one is noticed

    @property
    def suffix(self) -> str:
        return "" if self.is_folder else self.path.suffix.lower()

    @property
    def may_hold_answers(self) -> bool:
        return self.suffix in ANSWER_FILES or self.holds_copied_text

    @property
    def holds_copied_text(self) -> bool:
        return self.suffix in TEXT_BOXES and _holds_copied_text(self)

    def text(self) -> str:
        return copied_text.plain(decode(self.read()), self.suffix in WEB_PAGES)

    def read(self, limit: int = MAX_FILE) -> bytes:
        if self.size > limit:
            raise TooLarge("MB", limit // 10**6)
        try:
            return self.load()
        except Unreadable:
            raise
        except Exception:  # zipfile and its decompressors raise a dozen kinds
            raise Unreadable from None


@functools.cache
def _holds_copied_text(file: File) -> bool:
    try:
        return copied_text.is_in(file.text())
    except Unreadable:
        return False


def class_files(source: Path, ignored: list[Path]) -> list[File]:
    """`ignored` are the lecturer's own files and folders, which may lie among the students'."""
    _opened.cache_clear()
    _holds_copied_text.cache_clear()
    if source.is_dir():
        files = list(_in_folder(source, [path.resolve() for path in ignored]))
    else:
        whole = File(PurePosixPath(), source.stat().st_size, source.read_bytes)
        try:
            files = _in_zip(whole, MAX_UNPACKED)
        except TooLarge as limit:
            raise ValueError(f"{source} may hold {limit.args[1]:,} {limit.args[0]}") from None
        except Unreadable:
            raise ValueError(
                f"the submissions must be a folder or a whole zip; got {source}"
            ) from None
    if not files:
        raise ValueError(f"there are no submissions in {source}")
    return [inner for file in files for inner in _unpacked(file, MAX_DEPTH)]


def _unpacked(file: File, depth: int) -> list[File]:
    if file.suffix != ".zip":
        return [file]
    try:
        if depth == 0:
            raise TooLarge("zips", MAX_DEPTH)
        inside = _in_zip(file, MAX_INNER_ZIP) or [file._replace(is_folder=True)]
    except Unreadable as fault:
        return [file._replace(size=0, load=partial(_refuse, fault))]
    return [one for inner in inside for one in _unpacked(inner, depth - 1)]


def _refuse(fault: Unreadable) -> bytes:
    raise fault


def _is_litter(path: PurePosixPath) -> bool:
    return any(LITTER.fullmatch(part) for part in path.parts)


def _in_folder(folder: Path, ignored: list[Path]) -> Iterator[File]:
    paths = {path: path.relative_to(folder).parts for path in sorted(folder.rglob("*"))}
    # A zip that was unpacked on Linux leaves names in GBK, which Python shows as surrogates.
    names = {part for parts in paths.values() for part in parts}
    foreign = {name for name in names if re.search("[\udc80-\udcff]", name)}
    if foreign:  # then a name with no Chinese as it stands may be GBK too
        foreign |= {name for name in names if max(name) < "\u0800"}
    mended = dict(zip(sorted(foreign), _names([*map(os.fsencode, sorted(foreign))]), strict=True))
    for path, parts in paths.items():
        inside = PurePosixPath(*(mended.get(part, part) for part in parts))
        if _is_litter(inside) or any(path.resolve().is_relative_to(own) for own in ignored):
            continue
        if path.is_symlink() or not (path.is_file() or path.is_dir()):
            yield File(inside, 0, partial(_refuse, Unreadable()))
        else:
            yield File(inside, path.stat().st_size, path.read_bytes, path.is_dir())


def _names(raw: list[bytes]) -> list[str]:
    """Names are decoded together, since one alone may be valid in two encodings."""
    names = decode_names(b"\n".join(name.replace(b"\n", b" ") for name in raw)).split("\n")
    return names if len(names) == len(raw) else [name.decode("utf-8", "replace") for name in raw]


@functools.lru_cache(maxsize=MAX_DEPTH + 2)
def _opened(file: File, limit: int) -> zipfile.ZipFile:
    content = io.BytesIO(file.read(limit))
    try:
        return zipfile.ZipFile(content)
    except Exception:
        raise Unreadable from None


def _in_zip(file: File, limit: int) -> list[File]:
    entries = _opened(file, limit).infolist()
    if sum(entry.file_size for entry in entries) > limit:
        raise TooLarge("MB", limit // 10**6)
    if len(entries) > MAX_ENTRIES:
        raise TooLarge("files", MAX_ENTRIES)
    names = {entry: _declared_name(entry) for entry in entries}
    undeclared = [entry for entry in entries if not names[entry]]  # which Python has read as cp437
    raw = [entry.orig_filename.encode("cp437") for entry in undeclared]
    names |= dict(zip(undeclared, _names(raw), strict=True))
    files = []
    for entry, name in names.items():
        parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")]
        if parts and not _is_litter(PurePosixPath(*parts)):
            load, is_folder = partial(_member, file, limit, entry), name.endswith(("/", "\\"))
            files.append(File(file.path.joinpath(*parts), entry.file_size, load, is_folder))
    return files


def _declared_name(entry: zipfile.ZipInfo) -> str:
    if entry.flag_bits & 0x800:
        return entry.filename
    extra = entry.extra
    while len(extra) >= 4:
        kind, size = struct.unpack("<HH", extra[:4])
        if kind == UNICODE_PATH:
            return extra[9 : 4 + size].decode("utf-8", "replace")  # after a version and a checksum
        extra = extra[4 + size :]
    return ""


def _member(file: File, limit: int, entry: zipfile.ZipInfo) -> bytes:
    with _opened(file, limit).open(entry) as member:
        return member.read(entry.file_size)
