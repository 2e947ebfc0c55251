"""Run a course from the book. docs/teaching.md shows a whole week."""

import argparse
import io
import math
import sys
from pathlib import Path

from tools.course import handouts
from tools.course.homework import write_homework
from tools.course.marking.files import MAX_FILE, MAX_UNPACKED
from tools.course.marking.running import Limits
from tools.course.marking.whole_class import mark_class
from tools.course.new_section import add_section
from tools.course.printing import print_book
from tools.notebooks.edition import LANGUAGES, Edition
from tools.notebooks.pages import ROOT
from tools.notebooks.settings import exercise_numbers

MARK_NOTES = f"""\
The students' code runs on this machine, with your rights: the limits are no sandbox, and
docs/teaching.md shows how to use one. A file may have {MAX_FILE // 10**6} MB, and a zip
{MAX_UNPACKED // 10**9} GB when unpacked."""


def homework(options: argparse.Namespace) -> None:
    edition, numbers = Edition(options.language or "en"), exercise_numbers(options.numbers)
    if not numbers:
        raise ValueError("name at least one exercise or section, as in 1.2.1 or 1.2")
    if options.out.exists() and not options.force:
        raise ValueError(f"{options.out} exists already. Add --force to replace it")
    write_homework(options.out, numbers, edition)
    print(f"Wrote {options.out}, with {', '.join(numbers)}.")
    if published := [number for number in numbers if number not in edition.course.withheld]:
        listed = ", ".join([*edition.course.withheld, *published])
        print("The site and the handouts still give some of these away. In course.yml, write")
        print(f"    withheld: [{listed}]\nand publish again.")


def mark(options: argparse.Namespace) -> None:
    limits = Limits(options.seconds, options.memory)
    if not 0 < limits.seconds < math.inf:
        raise ValueError(f"--seconds must be a positive number; got {limits.seconds}")
    if limits.megabytes < 500:
        raise ValueError(f"--memory must be at least 500 (MB); got {limits.megabytes}")
    students = mark_class(
        options.homework, options.submissions, options.out, limits, options.language
    )
    review = sum(bool(student.review) for student in students)
    print(f"Students: {len(students)}. To review: {review}. See {options.out / 'marks.csv'}.")


def section(options: argparse.Namespace) -> None:
    path = add_section(options.chapter, options.name, options.title).relative_to(ROOT)
    print(f"Wrote {path}, and listed it in _toc.yml. After you edit it, run:")
    print(f"    python -m tools.refresh {path}")


def zip_handouts(options: argparse.Namespace) -> None:
    suffix = "-zh" * (options.language == "zh")
    print("Wrote", handouts.write(ROOT / "_build", Edition(options.language or "en"), suffix))


def pdf(options: argparse.Namespace) -> None:
    edition = Edition(options.language or "en")
    print("Wrote", print_book(edition, options.chapter, options.solutions == "back", options.out))


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(prog="python -m tools.course", description=__doc__)
    commands = top.add_subparsers(required=True, metavar="command")

    def command(name: str, run: object, text: str, notes: str = "") -> argparse.ArgumentParser:
        one = commands.add_parser(
            name, help=text, description=f"{text.capitalize()}.", epilog=notes
        )
        one.set_defaults(run=run)
        if run is not section:
            default = "the homework's" if run is mark else "en"
            one.add_argument("--language", choices=LANGUAGES, help=f"{default} by default")
        return one

    one = command("homework", homework, "write a notebook of exercises, with no keys or solutions")
    one.add_argument("numbers", nargs="+", help="exercises such as 1.2.1, or sections such as 2.2")
    one.add_argument("--out", type=Path, default=Path("homework.ipynb"), help="the notebook")
    one.add_argument("--force", action="store_true", help="replace a notebook that exists")

    one = command("mark", mark, "write marks, feedback and a summary for a class", MARK_NOTES)
    one.add_argument("homework", type=Path, help="the notebook that was set")
    one.add_argument("submissions", type=Path, help="a folder or zip of .ipynb, .py or .json files")
    one.add_argument("--out", type=Path, default=Path("marks"), help="a folder; marks by default")
    each = "for each answer; %(default)s by default"
    one.add_argument(
        "--seconds", type=float, default=Limits().seconds, help=f"processor time {each}"
    )
    one.add_argument("--memory", type=int, default=Limits().megabytes, help=f"megabytes {each}")

    one = command("section", section, "start a new section, with a working exercise")
    one.add_argument("chapter", help="the chapter's number; the section goes at its end")
    one.add_argument("name", help="for the file and the address, such as triangular-noise")
    one.add_argument("--title", default="", help="made from the name by default")

    command("handouts", zip_handouts, "zip the notebooks without their solutions")

    one = command("pdf", pdf, "print the book, or one chapter", "It needs Chromium or Chrome.")
    one.add_argument("--chapter", help="a chapter's number; the whole book by default")
    one.add_argument(
        "--solutions", choices=("back", "none"), default="back", help="back by default"
    )
    one.add_argument("--out", type=Path, help="a file in _build by default")
    return top


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's characters
    options = parser().parse_args()
    try:
        options.run(options)
    except ValueError as error:
        sys.exit(f"Error: {error}.")
    except OSError as error:
        advice = " Is it open in another program?" * isinstance(error, PermissionError)
        sys.exit(f"Error: {error.filename or ''}: {error.strerror or error}.{advice}")


if __name__ == "__main__":
    main()
