"""Build, teach from and develop the book. Each job has a --help."""

import argparse
import importlib
import io
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tools import PROJECT, developing

if TYPE_CHECKING:
    from tools.book.book import Book

Option = tuple[str, dict[str, Any]]


def option(name: str, text: str, **how: Any) -> Option:
    return name, {"help": text, **how}


def flag(name: str, text: str) -> Option:
    return option(name, text, action="store_true")


def language(default: str) -> Option:
    return option("--language", f"{default} by default", choices=("en", "zh"))


# Each job's purpose and options. Its code is the function of the same name in jobs.py,
# teaching.py or developing.py.
# fmt: off
JOBS: dict[str, tuple[str, list[Option]]] = {
    "build": ("build the book for reading, into _build/html", [language("both")]),
    "site": ("build it with exercises that run in the page (needs npm)", [language("both")]),
    "serve": ("build that, and serve it to this machine", [
        option("--port", "8000 by default; 0 for any", type=int, default=8000),
        flag("--no-build", "serve the last build")]),
    "homework": ("write a notebook of exercises, with no keys or solutions", [
        option("numbers", "a name from course.yml, or exercises and sections", nargs="+"),
        option("--out", "the notebook; that name, or homework.ipynb, by default", type=Path),
        flag("--hints", "give the hints too"),
        flag("--force", "replace a notebook that exists"), language("en")]),
    "mark": ("mark a class; its code runs with your rights, so see docs/teaching.md", [
        option("homework", "the notebook that was set", type=Path),
        option("submissions", "a folder or a zip, with files of up to 20 MB", type=Path),
        option("--out", "a folder; marks by default", type=Path, default=Path("marks")),
        option("--roster", "the enrolled students, as xlsx or CSV", type=Path),
        option("--seconds", "processor time per statement; 30 by default", type=float, default=30),
        option("--memory", "megabytes for a student; 2000 by default", type=int, default=2000),
        language("the homework's")]),
    "review": ("mark by hand, in a page on this machine", [
        option("folder", "one that mark wrote", type=Path),
        option("--port", "any free one by default", type=int, default=0),
        flag("--no-browser", "only print the address"), language("the week's")]),
    "grades": ("join the weeks into one workbook, keeping what you typed in it", [
        option("folders", "those that mark wrote, in order", type=Path, nargs="+"),
        option("--out", "grades.xlsx by default", type=Path, default=Path("grades.xlsx")),
        option("--roster", "the enrolled students, as xlsx or CSV", type=Path),
        language("the first week's")]),
    "add": ("start an exercise or a section of your own, in course/", [
        option("place", "a section such as 2.2 for an exercise, or a chapter for a section"),
        option("name", "a section's, such as triangular-noise", nargs="?", default=""),
        option("--title", "a section's; made from the name by default", default=""),
        language("en")]),
    "exam": ("print papers and marking schemes (needs Chromium, Chrome or Edge)", [
        option("numbers", "chapters or sections, for their drills, and exercises", nargs="+"),
        option("--out", "a folder; exam by default", type=Path, default=Path("exam")),
        option("--versions", "with different numbers; 1 by default", type=int, default=1),
        option("--drills", "how many; up to 10 by default", type=int),
        option("--points", "in all; 100 by default", type=int, default=100),
        option("--seed", "any text; the same gives the same papers", default="1"),
        option("--title", "such as Midterm", default=""),
        flag("--force", "replace the papers in that folder"), language("en")]),
    "section": ("start a section of the book itself, in chapters/", [
        option("chapter", "the chapter's number; the section goes at its end"),
        option("name", "for the file and the address, such as triangular-noise"),
        option("--title", "made from the name by default", default="")]),
    "handouts": ("zip the notebooks without their solutions", [language("en")]),
    "pdf": ("print the book, or one chapter (needs Chromium, Chrome or Edge)", [
        option("--chapter", "a chapter's number; the whole book by default"),
        option("--solutions", "back by default", choices=("back", "none"), default="back"),
        option("--out", "a file in _build by default", type=Path), language("en")]),
    "lab": ("open the chapters in JupyterLab", []),
    "refresh": ("run notebooks again, and store their outputs", [
        option("notebooks", "all of them by default", type=Path, nargs="*")]),
    "stale": ("list what the Chinese edition lacks", [
        flag("--update", "first add the new English to the catalogues")]),
    "test": ("run all the tests", []),
    "quick": ("run the tests that need no build, browser or kernel", []),
    "lint": ("run ruff, mypy and Biome", []),
    "format": ("format the Python, the notebooks and the JavaScript", []),
    "bench": ("time the package, and the marking of a class", []),
    "pins": ("write requirements.txt from tools/requirements.in (needs uv)", []),
    "repin": ("pin the site's downloads to versions that exist today", [
        flag("--newest", "also update npm's packages")]),
}
# fmt: on


def open_book(root: Path = PROJECT) -> "Book":
    from tools.book.book import Book

    settings = os.environ.get("RVSAMPLING_COURSE")
    return Book(root, Path(settings) if settings else None)


def main(*first: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's characters
    parser = argparse.ArgumentParser(prog="python -m tools", description=__doc__)
    parser.add_argument("--book", type=Path, default=PROJECT, help="another folder with a _toc.yml")
    commands = parser.add_subparsers(dest="job", metavar="job")
    for name, (purpose, options) in JOBS.items():
        command = commands.add_parser(name, help=purpose, description=purpose)
        for key, how in options:
            command.add_argument(key, **how)
    given = vars(parser.parse_args([*first, *sys.argv[1:]]))
    job, root = given.pop("job"), given.pop("book")
    if job is None:
        return parser.print_help()
    try:
        if hasattr(developing, job):
            return getattr(developing, job)()
        modules = map(importlib.import_module, ["tools.jobs", "tools.teaching"])
        function = next(getattr(module, job) for module in modules if hasattr(module, job))
        function(open_book(root), **given)
    except ModuleNotFoundError as error:
        sys.exit(f"{error.name} is not installed in this Python. README.md has the set-up.")
    except KeyboardInterrupt:
        sys.exit("\nStopped.")
    except ValueError as error:
        sys.exit(f"Error: {error}.")
    except OSError as error:
        advice = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        sys.exit(f"Error: {error.filename or ''}: {error.strerror or error}.{advice}")


if __name__ == "__main__":
    main()
