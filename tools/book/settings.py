"""The course's settings, from course.yml. docs/teaching.md describes each."""

import contextlib
import datetime
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import yaml

from tools.book.text import decode_names
from tools.book.translation.words import LANGUAGES

Resolve = Callable[[list[str]], list[str]]  # from typed numbers to those of exercises
OWN_FOLDER = "course"
ENTRY = "name", "title", "exercises", "points", "due", "marked"


@dataclass(frozen=True)
class Assignment:
    name: str  # for its file and its address
    title: str
    points: dict[str, float | None]  # by exercise, in order. None if they are not set.
    due: str = ""
    marked: bool = False  # so its solutions may be published


@dataclass(frozen=True)
class Course:
    name: str = ""
    name_zh: str = ""
    lecturer: str = ""
    term: str = ""
    withheld: tuple[str, ...] = ()  # exercise numbers, with those of the unmarked homework
    homework_hints: bool = False
    roster: str = ""  # a path, from the folder of the settings
    language: str = ""
    skip: tuple[str, ...] = ()  # chapters and sections
    corrections: bool = True
    homework: tuple[Assignment, ...] = ()


class Settings:
    """A file of settings. Every value is read as text, so that 2.10 is not 2.1."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            root = yaml.compose(decode_names(path.read_bytes()), yaml.BaseLoader)
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            reason = " ".join(filter(None, (getattr(error, a, "") for a in ("context", "problem"))))
            raise self._refusal(mark.line if mark else 0, reason or error) from None
        except OSError as error:
            raise SystemExit(f"{path.name} cannot be used: {error}") from None
        self._given = self._mapping(root, [field.name for field in fields(Course)])

    def _refusal(self, line: int, reason: object) -> SystemExit:
        return SystemExit(f"{self.path.name}, line {line + 1}, cannot be used: {reason}")

    @contextlib.contextmanager
    def _at(self, node: Any) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            raise self._refusal(node.start_mark.line, error) from None

    def _mapping(self, node: Any, known: list[str]) -> dict[str, Any]:
        """Without the settings that are empty."""
        found: dict[str, Any] = {}
        if node is not None and not isinstance(node, yaml.MappingNode):
            reason = "each line must be like `name: text`, with a plain colon and a space"
            raise self._refusal(node.start_mark.line, reason)
        for key, value in node.value if node else ():
            with self._at(key):
                if key.value not in known:
                    raise ValueError(
                        f"a setting must be one of {', '.join(known)}; got {key.value!r}"
                    )
                if key.value in found:
                    raise ValueError(f"{key.value} is set twice")
            found[key.value] = value
        return {key: value for key, value in found.items() if value.value}

    def _text(self, given: dict[str, Any], key: str, allowed: tuple[str, ...] = ()) -> str:
        if key not in given:
            return ""
        node = given[key]
        with self._at(node):
            if not isinstance(node, yaml.ScalarNode):
                raise ValueError(f"{key} must be plain text, in quotes if need be")
            if allowed and node.value.lower() not in allowed:
                raise ValueError(f"{key} must be {allowed[0]} or {allowed[1]}; got {node.value!r}")
        return node.value.lower() if allowed else node.value

    def _switch(self, given: dict[str, Any], key: str, default: bool = False) -> bool:
        text = self._text(given, key, ("true", "false", "yes", "no", "on", "off"))
        return text in ("true", "yes", "on") if text else default

    def _items(self, given: dict[str, Any], key: str) -> list[tuple[Any, str]]:
        """Each word of a list, however it is punctuated, with the node that holds it."""
        node = given.get(key)
        nodes = node.value if isinstance(node, yaml.SequenceNode) else [node] if node else []
        texts = [unicodedata.normalize("NFKC", self._text({key: one}, key)) for one in nodes]
        return [
            (one, word)
            for one, text in zip(nodes, texts, strict=True)
            for word in re.findall(r"[^\s,;、【】]+", text)
        ]

    def skip(self, known: set[str]) -> tuple[str, ...]:
        for node, number in self._items(self._given, "skip"):
            if number not in known | {OWN_FOLDER}:
                reason = f"skip must list chapters or sections, as in [2.5, 8]; got {number!r}"
                raise self._refusal(node.start_mark.line, reason)
        return tuple(number for _, number in self._items(self._given, "skip"))

    @property
    def corrections(self) -> bool:
        return self._switch(self._given, "corrections", default=True)

    def course(self, skip: tuple[str, ...], resolve: Resolve) -> Course:
        given, withheld = self._given, []
        for node, number in self._items(given, "withheld"):
            with self._at(node):
                withheld += [] if is_within(number, skip) else resolve([number])
        homework = self._homework(resolve)
        withheld += [number for one in homework if not one.marked for number in one.points]
        name, name_zh, lecturer, term, roster = (
            self._text(given, key) for key in ("name", "name_zh", "lecturer", "term", "roster")
        )
        return Course(
            name, name_zh, lecturer, term,
            withheld=tuple(dict.fromkeys(withheld)),
            homework_hints=self._switch(given, "homework_hints"),
            roster=str(self.path.parent / roster) if roster else "",
            language=self._text(given, "language", LANGUAGES),
            skip=skip, corrections=self.corrections, homework=tuple(homework),
        )  # fmt: skip

    def _homework(self, resolve: Resolve) -> list[Assignment]:
        found: list[Assignment] = []
        listed = self._given.get("homework")
        if listed and not isinstance(listed, yaml.SequenceNode):
            reason = "homework must be a list, in which each entry begins with `- name:`"
            raise self._refusal(listed.start_mark.line, reason)
        for node in listed.value if listed else ():
            given = self._mapping(node, list(ENTRY))
            name = self._text(given, "name")
            with self._at(node):
                if not re.fullmatch(r"[^\W_][\w-]*", name) or name.isdigit():
                    raise ValueError(
                        f"a homework needs a name of one word, as in week3; got {name!r}"
                    )
                if name.casefold() in (one.name.casefold() for one in found):
                    raise ValueError(f"two homeworks have the name {name}")
                if not self._items(given, "exercises"):
                    raise ValueError(f"{name} needs its exercises, as in [1.2.1, 2.2.1]")
            title, points = self._text(given, "title") or name, self._points(given, resolve)
            found.append(
                Assignment(name, title, points, self._due(given), self._switch(given, "marked"))
            )
        return found

    def _points(self, given: dict[str, Any], resolve: Resolve) -> dict[str, float | None]:
        items, typed = self._items(given, "exercises"), self._items(given, "points")
        if typed and len(typed) not in (1, len(items)):
            reason = f"points must be one number for all, or {len(items)} numbers; got {len(typed)}"
            raise self._refusal(given["points"].start_mark.line, reason)
        for node, text in typed:
            if not re.fullmatch(r"\d{1,3}(\.\d+)?", text) or not float(text):
                reason = f"points must be positive numbers; got {text!r}"
                raise self._refusal(node.start_mark.line, reason)
        points: dict[str, float | None] = {}
        for place, (node, number) in enumerate(items):
            with self._at(node):
                numbers = resolve([number])
                if repeated := set(numbers) & set(points):
                    raise ValueError(f"{min(repeated)} is listed twice")
            points |= dict.fromkeys(numbers, float(typed[place % len(typed)][1]) if typed else None)
        return points

    def _due(self, given: dict[str, Any]) -> str:
        if not (text := self._text(given, "due")):
            return ""
        plain = unicodedata.normalize("NFKC", text).strip()
        found = re.fullmatch(
            r"(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?(?:[ T]+(\d\d?):(\d\d))?", plain
        )
        with contextlib.suppress(ValueError):
            if found:
                year, month, day, hour, minute = (int(part or 0) for part in found.groups())
                moment = datetime.datetime(year, month, day, hour, minute)
                return f"{moment:%Y-%m-%d %H:%M}" if found[4] else f"{moment:%Y-%m-%d}"
        reason = f"due must be a date, as in 2027-03-14 or 2027-03-14 23:59; got {text!r}"
        raise self._refusal(given["due"].start_mark.line, reason)


def is_within(number: str, parts: tuple[str, ...]) -> bool:
    """Whether a section or an exercise belongs to one of these chapters or sections."""
    return any(f"{number}.".startswith(f"{part}.") for part in parts)
