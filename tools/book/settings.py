"""The course's settings, from course.yml."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import yaml

from tools.book.text import decode_names


@dataclass(frozen=True)
class Course:
    name: str = ""
    name_zh: str = ""
    lecturer: str = ""
    term: str = ""
    withheld: tuple[str, ...] = ()  # exercise numbers
    homework_hints: bool = False
    roster: str = ""  # a path, from the folder of the settings


class _Loader(yaml.BaseLoader):  # type: ignore[misc]
    """Reads every value as text, so that 2.10 is not 2.1, and refuses a repeated key."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        keys = [key.value for key, _ in node.value]
        if repeated := [key for key in keys if keys.count(key) > 1]:
            raise yaml.YAMLError(f"{repeated[0]} is set twice")
        return super().construct_mapping(node, deep)


def read_course(path: Path, exercise_numbers: Callable[[list[str]], list[str]]) -> Course:
    try:
        given = _checked(yaml.load(decode_names(path.read_bytes()), _Loader) or {})
        withheld = given.pop("withheld", [])
        numbers = exercise_numbers([withheld] if isinstance(withheld, str) else withheld)
        hints = given.get("homework_hints", "").lower()
        if hints not in ("", "true", "false", "yes", "no"):
            raise ValueError(f"homework_hints must be true or false; got {hints!r}")
        given["homework_hints"] = hints in ("true", "yes")
        if given.get("roster"):
            given["roster"] = str(path.parent / given["roster"])
        return Course(**given, withheld=tuple(numbers))
    except (OSError, ValueError, yaml.YAMLError) as error:
        raise SystemExit(f"{path.name} cannot be used: {error}") from None


def _checked(given: Any) -> dict[str, Any]:
    known = [field.name for field in fields(Course)]
    if not isinstance(given, dict):
        raise ValueError("each line must be like `term: Spring`, with a plain colon and a space")
    for key, value in given.items():
        if key not in known:
            raise ValueError(f"a setting must be one of {', '.join(known)}; got {key!r}")
        texts = value if key == "withheld" and isinstance(value, list) else [value]
        if not all(isinstance(text, str) for text in texts):
            raise ValueError(f"{key} must be plain text, in quotes if need be; got {value!r}")
    return given
