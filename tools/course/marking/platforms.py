"""What the name that a learning platform gave a file says about it."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple

from tools.course.marking.files import File

CANVAS = re.compile(
    r"(?P<who>[^_\dA-Z]+)_(?P<late>LATE_)?(?P<id>\d+)_(?:(?P<upload>\d{4,})_|(?=text\.|link\.))(?P<rest>.+)"
)
MOODLE = re.compile(r"(?P<who>.+)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<rest>.*)")
BLACKBOARD = re.compile(
    r"[^_]+_(?P<who>.+)_(?:attempt|尝试)_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<rest>.+)|\.txt)"
)


class Origin(NamedTuple):
    who: str  # as the platform writes the student
    id: str  # the platform's own number for them, if it gives one
    rest: PurePosixPath  # the path that the student chose
    is_late: bool
    is_receipt: bool
    series: str  # files of one series are attempts at the same thing
    attempt: str  # later ones sort later


def origin(path: PurePosixPath) -> Origin | None:
    for place, part in enumerate(path.parts):
        if found := BLACKBOARD.fullmatch(part) or MOODLE.fullmatch(part) or CANVAS.fullmatch(part):
            told = {name: text or "" for name, text in found.groupdict().items()}
            # Canvas numbers its uploads, and adds -1 to a name that it has seen before.
            upload = told.get("upload", "")
            return Origin(
                who=told["who"],
                id=told.get("id", ""),
                rest=PurePosixPath(told["rest"], *path.parts[place + 1 :]),
                is_late=bool(told.get("late")),
                is_receipt="time" in told and not told["rest"],
                series=re.sub(r"-\d+(?=\.\w+$)", "", told["rest"]) if upload else "",
                attempt=upload.zfill(20) if upload else told.get("time", ""),
            )
    return None


def is_only_a_receipt(file: File) -> bool:
    """Blackboard puts what was pasted into its text box into the receipt."""
    told = origin(file.path)
    return bool(told and told.is_receipt and not file.holds_copied_text)


def superseded(files: list[File]) -> list[File]:
    """The files of answers that a later attempt has replaced."""
    told = {file: origin(file.path) for file in files if file.may_hold_answers}
    attempts = {
        file: one
        for file, one in told.items()
        if one and one.attempt and not is_only_a_receipt(file)
    }
    latest: dict[str, str] = {}
    for one in attempts.values():
        latest[one.series] = max(one.attempt, latest.get(one.series, ""))
    return [file for file, one in attempts.items() if one.attempt < latest[one.series]]
