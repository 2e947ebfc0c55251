"""With no roster, tell the students apart by how their files are laid out."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from tools.course.marking.files import File
from tools.course.marking.platforms import origin

# What a browser, Windows or Jupyter adds to the name of a second copy.
COPY = re.compile(r"(?i)(\s*[(（]\d{1,2}[)）]|\s*-\s*(副本|Copy\d*))+$")
NAMES_NOBODY = re.compile(r"(?i)(untitled|未命名)[\s\d]*|rvsampling-answers")
STUDENT_NUMBER = re.compile(r"\d{5,}")


@dataclass
class Group:
    name: str
    files: list[File] = field(default_factory=list)
    doubtful_folder: str = ""  # one that might hold one student's files, or several students'


def group_files(files: list[File], homework: str) -> list[Group]:
    by_platform: dict[tuple[str, str], list[File]] = defaultdict(list)
    others = []
    for file in files:
        if told := origin(file.path):
            by_platform[told.who, told.id].append(file)
        else:
            others.append(file)
    namesakes = Counter(who for who, _ in by_platform)
    groups = [
        Group(who if namesakes[who] == 1 else f"{who}_{number}", own)
        for (who, number), own in by_platform.items()
    ]
    parents = {folder for file in files for folder in file.path.parents}
    others = [file for file in others if not (file.is_folder and file.path in parents)]
    found = list(_groups(others, 0, homework, is_alone=True))
    names = Counter(group.name for _, group in found)
    for folder, group in found:
        if names[group.name] > 1:  # namesakes in two classes
            group.name = str(folder / group.name)
    return sorted([*groups, *(group for _, group in found)], key=lambda group: group.name)


def _stem(part: str, is_folder: bool) -> str:
    if is_folder:
        return re.sub(r"(?i)\.zip$", "", part)
    return PurePosixPath(part).stem.removesuffix(".ipynb")


def _entries(files: list[File], depth: int) -> dict[str, list[File]]:
    """The files and folders at this depth, by name. Second copies go with the first."""
    entries: dict[str, list[File]] = defaultdict(list)
    spellings = defaultdict(set)
    for file in files:
        name = _stem(file.path.parts[depth], file.is_folder or len(file.path.parts) > depth + 1)
        entries[COPY.sub("", name)].append(file)
        spellings[COPY.sub("", name)].add(name)
    return {
        plain if len(spellings[plain]) > 1 else spellings[plain].pop(): own
        for plain, own in entries.items()
    }


def _groups(
    files: list[File], depth: int, homework: str, is_alone: bool
) -> Iterator[tuple[PurePosixPath, Group]]:
    entries = _entries(files, depth)
    with_answers = [name for name, own in entries.items() if any(f.may_hold_answers for f in own)]
    for name, own in entries.items():
        inside = [file for file in own if len(file.path.parts) > depth + 1]
        names = _possible_students(inside, depth + 1, homework)
        numbers = {number for one in names for number in STUDENT_NUMBER.findall(one)[:1]}
        is_numbered = len(numbers) == len(names) > 1
        # A zip's only folder wraps the class, unless it holds just one student's files.
        wraps = is_alone and with_answers == [name] and inside == own
        nested = any(len(file.path.parts) > depth + 2 for file in inside)
        is_zip = own[0].path.parts[depth].lower().endswith(".zip")
        wraps = wraps and (len(names) > 1 or (nested and bool(names) and not is_zip))
        doubt = name if len(names) > 1 and not is_numbered and not wraps else ""
        if inside == own and (wraps or is_numbered or len(names) > 3):
            for folder, group in _groups(inside, depth + 1, homework, wraps):
                group.doubtful_folder = group.doubtful_folder or doubt
                yield folder, group
        else:
            yield PurePosixPath(*own[0].path.parts[:depth]), Group(name, own, doubt)


def _possible_students(files: list[File], depth: int, homework: str) -> list[str]:
    """The entries at this depth that hold answers, and whose names might be people's."""
    entries = _entries([file for file in files if file.may_hold_answers], depth)
    loose = {
        COPY.sub("", name).casefold()
        for name, own in entries.items()
        if any(len(file.path.parts) == depth + 1 for file in own)
    }
    if homework.casefold() in loose:  # the homework under its own name: this folder is a student's
        return [name for name in entries if STUDENT_NUMBER.search(name)]
    return [name for name in entries if not NAMES_NOBODY.fullmatch(COPY.sub("", name))]
