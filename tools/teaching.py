"""The jobs of a term. __main__.py lists their options."""

import time
import webbrowser
from pathlib import Path

from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.translation.words import Words


def _language(book: Book, given: str | None) -> str | None:
    return given or book.course.language or None


def add(book: Book, place: str, name: str, title: str, language: str | None) -> None:
    from tools.course.new_own import add_own

    words = Words(_language(book, language) or "en")
    path = add_own(book, place, name, title, words.language).relative_to(book.root)
    print(words("Wrote {file}. Edit it in Jupyter, and then run:", file=path))
    print(f"    python -m tools refresh {path}")


def homework(
    book: Book, numbers: list[str], out: Path | None, hints: bool, force: bool, language: str | None
) -> None:
    from tools.course.homework import write_homework

    assignment = next((one for one in book.course.homework if [one.name] == numbers), None)
    numbers = list(assignment.points) if assignment else book.exercise_numbers(numbers)
    out = out or Path(f"{assignment.name}.ipynb" if assignment else "homework.ipynb")
    if not numbers:
        raise ValueError("name at least one exercise or section, as in 1.2.1 or 1.2")
    edition = Edition(book, _language(book, language) or "en", with_keys=True)
    words, withheld = edition.words, book.course.withheld
    if out.exists() and not force:
        raise ValueError(words("{file} exists already. Add --force to replace it", file=out))
    write_homework(out, numbers, edition, hints or book.course.homework_hints, assignment)
    print(words("Wrote {file}, with {numbers}.", file=out, numbers=", ".join(numbers)))
    if not assignment and (published := [number for number in numbers if number not in withheld]):
        print(
            words(
                "The site and the handouts still give some of these away. "
                "Write this in course.yml, and publish again:"
            )
        )
        print(f"    withheld: [{', '.join([*withheld, *published])}]")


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
    from tools.course.homework import read_homework
    from tools.course.marking.kernel import Limits
    from tools.course.marking.whole_class import mark_class

    if not 0 < seconds < float("inf"):
        raise ValueError(f"--seconds must be a positive number; got {seconds}")
    if memory < 500:
        raise ValueError(f"--memory must be at least 500 (MB); got {memory}")
    if not roster and book.course.roster:
        roster = Path(book.course.roster)
    words = Words(_language(book, language) or read_homework(book, homework).language)
    limits = Limits(seconds, memory)
    students, unmatched = mark_class(
        book, homework, submissions, out, limits, words.language, roster
    )
    count = sum(bool(student.review) for student in students)
    print(
        words(
            "Students: {count}. To review: {review}. See {file}.",
            count=len(students),
            review=count,
            file=out / "marks.csv",
        )
    )
    if unmatched:
        print(
            words(
                "Files that were given to no student, and are listed in {file}:",
                file=out / "unmatched.csv",
            )
        )
        for file, reason in unmatched[:20]:
            print(f"    {file!r}: {reason}")
    if any("--roster" in note for student in students for note in student.review):
        print(words("Warning: it is not clear which files are whose. Mark again with --roster."))


def review(book: Book, folder: Path, port: int, no_browser: bool, language: str | None) -> None:
    from tools.course.reviewing.desk import Desk
    from tools.course.reviewing.server import reviewing

    if not 0 <= port <= 65535:
        raise ValueError(f"--port must be from 0 to 65535; got {port}")
    desk = Desk(book, folder, _language(book, language))
    with reviewing(desk, port) as url:
        opening = desk.words("Open {address} (Ctrl+C ends the review)", address=url)
        print(*desk.warnings, opening, sep="\n", flush=True)
        if not no_browser:
            webbrowser.open(url)
        try:
            while True:
                time.sleep(3600)
        except KeyboardInterrupt:
            print(desk.words("Writing the tables and the feedback…"), flush=True)


def grades(
    book: Book, folders: list[Path], out: Path, roster: Path | None, language: str | None
) -> None:
    from tools.course.grades.weeks import UNMARKED, read_scores
    from tools.course.grades.workbook import Grades
    from tools.course.marking.roster import read_roster
    from tools.course.marking.week import read_week

    if out.suffix != ".xlsx":
        raise ValueError(f"--out must end in .xlsx; got {out}")
    folders = [folder for pattern in folders for folder in _expanded(pattern)]
    first = read_week(folders[0])
    words = Words(_language(book, language) or (first.language if first else "en"))
    weeks = [read_scores(folder, words) for folder in folders]
    if len({week.name for week in weeks}) < len(weeks):
        raise ValueError(words("each week’s folder needs a name of its own"))
    roster = roster or (Path(book.course.roster) if book.course.roster else None)
    workbook = Grades(out, words.language)
    workbook.add(weeks, read_roster(roster) if roster else [])
    workbook.save()
    for note in [*(warning for week in weeks for warning in week.warnings), *workbook.notes]:
        print(note)
    for week in weeks:
        if count := [*week.scores.values()].count(UNMARKED):
            print(
                words(
                    "{week}: students whose work is not all marked: {count}.",
                    week=week.name,
                    count=count,
                )
            )
    print(
        words("Wrote {file}. Open it in Excel or WPS, which then works out the grades.", file=out)
    )


def _expanded(pattern: Path) -> list[Path]:
    """Windows does not expand a *. Shorter names come first, so that week10 follows week9."""
    found = pattern.parent.glob(pattern.name) if "*" in pattern.name else ()
    return sorted(filter(Path.is_dir, found), key=lambda path: (len(path.name), path)) or [pattern]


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
    edition = Edition(book, _language(book, language) or "en", with_keys=True)
    written = print_papers(
        questions, versions, edition, out, title or edition.words("Examination"), seed
    )
    for path in set(earlier) - set(written):
        path.unlink()
    words = edition.words
    print(words("Wrote {count} files in {folder}.", count=len(written), folder=out))
    if public := [q.exercise for q in questions if q.exercise not in ("", *book.course.withheld)]:
        print(words("The site still gives the solutions of {numbers}.", numbers=", ".join(public)))
