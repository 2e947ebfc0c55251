"""Build the site: one Sphinx for each edition, side by side, each in a process of its own."""

import json
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from tools import PROJECT
from tools.book.book import Book
from tools.book.translation.words import LANGUAGES
from tools.site import third_party

RUN_SPHINX = """
import gc, json, sys
gc.set_threshold(100_000)  # or Python spends much of its time looking for garbage in the trees
from jupyter_book.sphinx import build_sphinx
failed = build_sphinx(**json.loads(sys.argv[1]))
gc.freeze()
sys.exit(bool(failed))
"""
SPHINX_LANGUAGES = {"en": "en", "zh": "zh_CN"}


def folder_of(language: str, out: Path) -> Path:
    return out if language == "en" else out / language


def build(
    book: Book, out: Path, languages: Sequence[str] = LANGUAGES, in_page: bool = False
) -> None:
    """Write what has changed into `out`. Sphinx keeps its own files beside that folder."""
    if in_page:
        third_party.fetch_all()  # once, and before any page is written
    builds = [_start(book, out.resolve(), language, in_page) for language in languages]
    statuses = [process.wait() for process in builds]
    if any(statuses):
        raise SystemExit("The book could not be built: see the messages above.")


def _start(book: Book, out: Path, language: str, in_page: bool) -> subprocess.Popen[bytes]:
    options = {
        "sourcedir": book.root,
        "outputdir": folder_of(language, out),
        "doctreedir": out.with_name(f".doctrees-{out.name}-{language}"),
        "path_config": book.root / "_config.yml",
        "confoverrides": {
            "external_toc_path": (book.root / "_toc.yml").as_posix(),
            "latex_individualpages": False,
            "language": SPHINX_LANGUAGES[language],
            "rvsampling_language": language,
            "rvsampling_in_page": in_page,
            "rvsampling_course": book.settings.resolve() if book.settings else "",
            "rvsampling_chinese_too": False,
        },
    } | dict.fromkeys(["noconfig", "quiet", "warningiserror", "keep_going"], True)
    command = [sys.executable, "-c", RUN_SPHINX, json.dumps(options, default=str)]
    return subprocess.Popen(command, cwd=PROJECT)
