"""The course's settings, from course.yml."""

import os
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import yaml

from tools.notebooks.exercises import all_exercises
from tools.notebooks.pages import ROOT
from tools.notebooks.text import decode


@dataclass(frozen=True)
class Course:
    name: str = ""
    name_zh: str = ""
    lecturer: str = ""
    term: str = ""
    withheld: tuple[str, ...] = ()  # exercise numbers


class _Loader(yaml.BaseLoader):  # type: ignore[misc]
    """Reads every value as text, so that 2.10 is not 2.1, and refuses a repeated key."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        keys = [key.value for key, _ in node.value]
        if repeated := [key for key in keys if keys.count(key) > 1]:
            raise yaml.YAMLError(f"{repeated[0]} is set twice")
        return super().construct_mapping(node, deep)


def load_course() -> Course:
    path = Path(os.environ.get("RVSAMPLING_COURSE") or ROOT / "course.yml")
    if not path.exists() and "RVSAMPLING_COURSE" not in os.environ:
        return Course()
    try:
        return _course(yaml.load(decode(path.read_bytes()), _Loader) or {})
    except (OSError, ValueError, yaml.YAMLError) as error:
        raise SystemExit(f"{path.name} cannot be used: {error}") from None


def _course(given: Any) -> Course:
    known = [field.name for field in fields(Course)]
    if not isinstance(given, dict):
        raise ValueError("each line must be like `term: Spring`, with a plain colon and a space")
    for key, value in given.items():
        if key not in known:
            raise ValueError(f"a setting must be one of {', '.join(known)}; got {key!r}")
        texts = value if key == "withheld" and isinstance(value, list) else [value]
        if not all(isinstance(text, str) for text in texts):
            raise ValueError(f"{key} must be plain text, in quotes if need be; got {value!r}")
    withheld = given.pop("withheld", [])
    numbers = exercise_numbers([withheld] if isinstance(withheld, str) else withheld)
    return Course(**given, withheld=tuple(numbers))


def exercise_numbers(typed: Iterable[str]) -> list[str]:
    """The exercises that these numbers name. A section's number names all of its exercises."""
    asked = re.findall(r"[^\s,;、]+", unicodedata.normalize("NFKC", " ".join(typed)))
    known, found = list(all_exercises() if asked else ()), []
    for number in asked:
        named = [one for one in known if number in (one, one.rpartition(".")[0])]
        if not named:
            section = ".".join(number.split(".")[:2])
            near = [one for one in known if one.startswith(f"{section}.")]
            allowed = f"{section} has {near[0]} to {near[-1]}" if near else "as in 1.2.1, or 1.2"
            raise ValueError(f"there is no exercise or section {number!r} ({allowed})")
        found += named
    return list(dict.fromkeys(found))


def book_title() -> str:
    config = yaml.load((ROOT / "_config.yml").read_bytes(), yaml.BaseLoader)
    return config.get("title", "")
