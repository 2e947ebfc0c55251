"""The table of contents as a course has it: less what is skipped, and with its own pages."""

import copy
import posixpath
from collections.abc import Callable, Iterator
from typing import Any

from tools.book.pages import section_number

Contents = dict[str, Any]  # as in _toc.yml
LISTS = "parts", "chapters", "sections", "subtrees", "entries"


def _entries(entry: Contents) -> Iterator[Contents]:
    yield entry
    for key in LISTS:
        for inner in entry.get(key, ()):
            yield from _entries(inner)


def with_own_sections(contents: Contents, names: list[str]) -> Contents:
    """Each goes at the end of its chapter."""
    contents = copy.deepcopy(contents)
    chapters = {section_number(e["file"]): e for e in _entries(contents) if "file" in e}
    for name in names:
        chapter = section_number(name).partition(".")[0]
        if chapter not in chapters:
            raise SystemExit(f"{name}.ipynb cannot be used: the book has no chapter {chapter}")
        chapters[chapter].setdefault("sections", []).append({"file": name})
    return contents


def without(entry: Contents, is_left_out: Callable[[str], bool]) -> Contents:
    """A list that has become empty goes too, and so does a part that has no list left."""
    kept = {key: value for key, value in entry.items() if key not in LISTS}
    for key in set(LISTS) & set(entry):
        inner = [without(e, is_left_out) for e in entry[key] if not is_left_out(e.get("file", ""))]
        if inner := [e for e in inner if {"file", "url", "glob", *LISTS} & set(e)]:
            kept[key] = inner
    return kept


def with_homework(contents: Contents, names: list[str], caption: str) -> Contents:
    entries = [{"file": name} for name in names]
    if entries and "parts" in contents:
        return contents | {"parts": [{"caption": caption, "chapters": entries}, *contents["parts"]]}
    return contents | {"chapters": [*contents["chapters"], *entries]} if entries else contents


def linked_page(name: str, address: str) -> str:
    """The page to which a relative link in this one leads."""
    path = posixpath.join(posixpath.dirname(name), address.partition("#")[0])
    return posixpath.splitext(posixpath.normpath(path))[0]
