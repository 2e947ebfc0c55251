"""Gather what a person must read: typed proofs, reasoning, photographs and other files."""

import base64
import contextlib
import hashlib
import io
import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageOps

from tools.book.exercises import Exercise
from tools.course.marking.documents import Cell
from tools.course.marking.files import WEB_PAGES, File

PICTURES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
}
# Any other file gets a suffix that nothing runs or opens as a page.
KEPT_SUFFIXES = {
    *PICTURES,
    ".pdf",
    ".heic",
    ".bmp",
    ".tiff",
    ".doc",
    ".docx",
    ".wps",
    ".txt",
    ".rar",
    ".7z",
}
SHOWS_A_PHOTOGRAPH = re.compile(r"\bImage\b|\bimread\b")
LARGE, SCREEN = 400_000, (1600, 1600)  # bytes, and pixels
ELSEWHERE = ""  # in place of an exercise's number


class Attachment(NamedTuple):
    name: str
    path: str  # of its copy, from the folder of the results
    checksum: str = ""
    smaller: str = ""  # the path of a large photograph's copy for the screen

    @property
    def shown(self) -> str:
        return self.smaller or self.path

    @property
    def picture_type(self) -> str | None:
        return PICTURES.get(Path(self.shown).suffix)


@dataclass
class Written:
    cells: list[Cell] = field(default_factory=list)
    attachments: list[Attachment] = field(default_factory=list)


class Gatherer:
    """Sorts one student's writing by exercise, and copies their files into `out / folder`."""

    def __init__(self, exercises: list[Exercise], out: Path, folder: str) -> None:
        self.exercises = {exercise.number: exercise for exercise in exercises}
        self.out, self.folder, self.count = out, folder, 0
        self.written: dict[str, Written] = defaultdict(Written)
        self._texts: dict[str, list[str]] = defaultdict(list)
        self._seen: set[tuple[str, int]] = set()

    def add_cells(self, cells: list[Cell]) -> None:
        for cell in cells:
            exercise = self.exercises.get(cell.under)
            if cell.under and not exercise:
                continue
            self._texts[cell.under].append(cell.text)
            on_paper = exercise and not exercise.is_marked
            if (
                cell.text.strip()
                and (on_paper or not cell.is_code)
                and self._is_new(cell.under, cell.text)
            ):
                self.written[cell.under].cells.append(cell._replace(pictures=()))
            if on_paper or not cell.is_code or SHOWS_A_PHOTOGRAPH.search(cell.text):
                for kind, text in cell.pictures:
                    with contextlib.suppress(ValueError):  # damaged, and so no picture at all
                        suffix = f".{kind.removeprefix('image/')}"
                        self._attach([cell.under], "", suffix, base64.b64decode(text))

    def add_file(self, file: File, name: str) -> None:
        """It goes under the exercise that mentions it or that it names, or else those on paper."""
        content = file.read()
        numbers = [n for n, texts in self._texts.items() if n and any(name in t for t in texts)]
        typed = re.findall(r"(?<!\d)(?<!\d[._-])\d\d?[._-]\d\d?[._-]\d\d?(?!\d)", name)
        numbers += [n for text in typed if (n := re.sub("[_-]", ".", text)) in self.exercises]
        on_paper = [n for n, exercise in self.exercises.items() if not exercise.is_marked]
        numbers = numbers or on_paper or [ELSEWHERE]
        if file.suffix in WEB_PAGES:  # a platform's text box
            text = file.text().strip()
            for number in numbers if text else ():
                self.written[number].cells.append(Cell(text, is_code=False))
        else:
            suffix = file.suffix if file.suffix in KEPT_SUFFIXES else ".bin"
            self._attach(numbers, name, suffix, content)

    def _attach(self, numbers: list[str], name: str, suffix: str, content: bytes) -> None:
        if numbers := [number for number in numbers if self._is_new(number, content)]:
            self.count += 1
            path, checksum = f"{self.folder}/{self.count}", hashlib.sha256(content).hexdigest()
            attachment = Attachment(name, path + suffix, checksum)
            (self.out / self.folder).mkdir(parents=True, exist_ok=True)
            (self.out / attachment.path).write_bytes(content)
            if suffix in PICTURES and (smaller := _for_the_screen(content)):
                attachment = attachment._replace(smaller=f"{path}-small.jpg")
                (self.out / attachment.smaller).write_bytes(smaller)
            for number in numbers:
                self.written[number].attachments.append(attachment)

    def _is_new(self, number: str, content: str | bytes) -> bool:
        """Two copies of a notebook hold the same proof."""
        key = number, hash(content)
        is_new = key not in self._seen
        self._seen.add(key)
        return is_new


def _for_the_screen(photograph: bytes) -> bytes:
    """Empty if it is small already, or cannot be read."""
    smaller = io.BytesIO()
    if len(photograph) > LARGE:
        try:
            picture = Image.open(io.BytesIO(photograph))
            picture.thumbnail(SCREEN, reducing_gap=1.0)
            upright = ImageOps.exif_transpose(picture).convert("RGBA")
            paper = Image.new("RGBA", upright.size, "white")  # ink may lie on nothing
            Image.alpha_composite(paper, upright).convert("RGB").save(smaller, "JPEG", quality=80)
        except Exception:  # Pillow has an exception for each kind of damage
            return b""
    return smaller.getvalue()
