"""All the feedback as one zip, laid out as the work was, for a platform that takes it back."""

import zipfile
from collections import defaultdict
from pathlib import Path, PurePosixPath

from tools.course.marking.students import Student

FILE = "feedback.zip"


def places(students: list[Student]) -> dict[str, Student]:
    """Each page goes into the student's own folder, or stands in the place of their file."""
    owners: dict[PurePosixPath, set[str]] = defaultdict(set)
    for student in students:
        for path in map(PurePosixPath, student.paths):
            for prefix in path, *path.parents:
                owners[prefix].add(student.id)
    found: dict[str, Student] = {}
    for student in filter(lambda student: student.paths, students):
        path = PurePosixPath(student.paths[0])
        prefixes = [*reversed(path.parents[:-1]), path]
        own = next(prefix for prefix in prefixes if len(owners[prefix]) == 1)
        is_folder = own != path and own.suffix.lower() != ".zip"
        page = own / "feedback.html" if is_folder else own.with_suffix(".html")
        name = str(page).replace(".zip/", "/")
        if name in found:
            name = str(PurePosixPath(name).with_name(f"{student.file_name}.html"))
        found[name] = student
    return found


def write_zip(folder: Path, students: list[Student]) -> None:
    scratch = folder / f".{FILE}.new"
    try:
        with zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, student in places(students).items():
                archive.write(folder / "feedback" / f"{student.file_name}.html", name)
        scratch.replace(folder / FILE)
    finally:
        scratch.unlink(missing_ok=True)
