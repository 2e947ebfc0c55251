"""The jobs that work on a book. Slow imports wait until a job needs them."""

import os
import sys
import textwrap
import time
from pathlib import Path

from tools import PROJECT
from tools.book import handouts as zipping
from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.translation import catalogues
from tools.book.translation.status import all_texts, faults
from tools.book.translation.words import LANGUAGES
from tools.site import building, server, third_party


def build(book: Book, language: str | None, in_page: bool = False) -> None:
    out = book.root / "_build" / "html"
    in_page = in_page or os.environ.get("RVSAMPLING_IN_PAGE") == "1"
    building.build(book, out, [language] if language else LANGUAGES, in_page)
    print("Open", building.folder_of(language or "en", out) / "index.html")


def site(book: Book, language: str | None) -> None:
    build(book, language, in_page=True)


def serve(book: Book, port: int, no_build: bool) -> None:
    if not 0 <= port <= 65535:
        raise ValueError(f"--port must be from 0 to 65535; got {port}")
    out = book.root / "_build" / "html"
    if not no_build:
        building.build(book, out, in_page=True)
    if not (out / "index.html").exists():
        raise ValueError(f"there is no site in {out}: leave out --no-build")
    try:
        with server.serve(out, port) as url:
            print(f"Open {url} (Ctrl+C stops the server)", flush=True)
            while True:
                time.sleep(3600)
    except KeyboardInterrupt:
        return
    except OSError as error:
        raise ValueError(
            f"port {port} cannot be used ({error.strerror}). Name another, as in "
            "make serve PORT=8001, or python -m tools serve --port 8001"
        ) from None


def homework(
    book: Book, numbers: list[str], out: Path, hints: bool, force: bool, language: str | None
) -> None:
    from tools.course.homework import write_homework

    numbers, withheld = book.exercise_numbers(numbers), book.course.withheld
    if not numbers:
        raise ValueError("name at least one exercise or section, as in 1.2.1 or 1.2")
    if out.exists() and not force:
        raise ValueError(f"{out} exists already. Add --force to replace it")
    edition = Edition(book, language or "en", with_keys=True)
    write_homework(out, numbers, edition, hints or book.course.homework_hints)
    print(f"Wrote {out}, with {', '.join(numbers)}.")
    if published := [number for number in numbers if number not in withheld]:
        print("The site and the handouts still give some of these away. In course.yml, write")
        print(f"    withheld: [{', '.join([*withheld, *published])}]\nand publish again.")


def mark(
    book: Book,
    homework: Path,
    submissions: Path,
    out: Path,
    roster: Path | None,
    seconds: float,
    memory: int,
    language: str | None,
) -> None:
    from tools.course.marking.kernel import Limits
    from tools.course.marking.whole_class import mark_class

    if not 0 < seconds < float("inf"):
        raise ValueError(f"--seconds must be a positive number; got {seconds}")
    if memory < 500:
        raise ValueError(f"--memory must be at least 500 (MB); got {memory}")
    if not roster and book.course.roster:
        roster = Path(book.course.roster)
    limits = Limits(seconds, memory)
    students, unmatched = mark_class(book, homework, submissions, out, limits, language, roster)
    review = sum(bool(student.review) for student in students)
    print(f"Students: {len(students)}. To review: {review}. See {out / 'marks.csv'}.")
    if unmatched:
        print(f"Files that were given to no student, and are listed in {out / 'unmatched.csv'}:")
        for file, reason in unmatched[:20]:
            print(f"    {file!r}: {reason}")
    if any("--roster" in note for student in students for note in student.review):
        print("Warning: it is not clear which files are whose. Mark again with --roster.")


def exam(
    book: Book,
    numbers: list[str],
    out: Path,
    versions: int,
    drills: int | None,
    points: int,
    seed: str,
    title: str,
    force: bool,
    language: str | None,
) -> None:
    from tools.course.exams.papers import print_papers
    from tools.course.exams.setting import set_paper

    questions = set_paper(book, numbers, versions, drills, points, seed)
    earlier = [path for kind in ("paper", "scheme") for path in out.glob(f"{kind}-*.pdf")]
    if earlier and not force:
        raise ValueError(f"{out} holds papers already. Add --force to replace them")
    edition = Edition(book, language or "en", with_keys=True)
    written = print_papers(
        questions, versions, edition, out, title or edition.words("Examination"), seed
    )
    for path in set(earlier) - set(written):
        path.unlink()
    print(f"Wrote {len(written)} files in {out}, with {len(questions)} questions in each version.")
    if public := [q.exercise for q in questions if q.exercise not in ("", *book.course.withheld)]:
        print(f"The site still gives the solutions of {', '.join(public)}: see `withheld`.")


def section(book: Book, chapter: str, name: str, title: str) -> None:
    from tools.course.new_section import add_section

    path = add_section(book, chapter, name, title).relative_to(book.root)
    print(f"Wrote {path}, and listed it in _toc.yml. After you edit it, run:")
    print(f"    python -m tools refresh {path}")


def handouts(book: Book, language: str | None) -> None:
    name = f"{zipping.NAME}-zh.zip" if language == "zh" else f"{zipping.NAME}.zip"
    print("Wrote", zipping.write(book.root / "_build" / name, Edition(book, language or "en")))


def pdf(
    book: Book, chapter: str | None, solutions: str, out: Path | None, language: str | None
) -> None:
    from tools.course.printing import print_book

    print("Wrote", print_book(Edition(book, language or "en"), chapter, solutions == "back", out))


def refresh(book: Book, notebooks: list[Path]) -> None:
    from tools.book import executing

    paths = notebooks or [book.path(page.name) for page in book.notebooks]
    for path in paths:
        if path.suffix != ".ipynb" or not path.is_file():
            raise ValueError(f"each argument must be the path of a notebook; got {path}")
    failed = [path for path in paths if not executing.refresh(path)]
    sys.exit(bool(failed))


def stale(book: Book, update: bool) -> None:
    count = 0
    for path, texts in all_texts(book, "zh").items():
        if update:
            catalogues.update(path, texts)
        for text, reason in faults(book, path, texts):
            name = path.relative_to(book.root if path.is_relative_to(book.root) else PROJECT)
            print(f"{name.as_posix()}: {reason}: {textwrap.shorten(text, 70)}")
            count += 1
    print(f"Entries that need work: {count}" if count else "Nothing is stale.")
    sys.exit(bool(count))


def repin(_: Book, newest: bool) -> None:
    third_party.repin(newest)
