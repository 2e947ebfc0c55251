"""Print the book: build it, draw its figures again sharply, and lay it out as one PDF."""

from pathlib import Path

from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.pages import REVISION, section_number
from tools.course.printing.browser import HOW_TO_GET_CHROMIUM, find_chromium
from tools.course.printing.paging import write_pdf
from tools.course.printing.sharp_figures import sharp_figures
from tools.site.building import build, folder_of


def print_book(edition: Edition, chapter: str | None, solutions: bool, target: Path | None) -> Path:
    book, folder = edition.book, edition.book.root / "_build" / "print"
    printed = chapter_pages(book, chapter) if chapter else book.names
    if not find_chromium():
        raise SystemExit(HOW_TO_GET_CHROMIUM)
    endings = {
        f"-chapter-{chapter}": chapter,
        "-zh": edition.language == "zh",
        "-no-solutions": not solutions,
    }
    name = "".join(ending for ending, applies in endings.items() if applies)
    target = target or folder.with_name(f"rvsampling{name}.pdf")
    target.parent.mkdir(parents=True, exist_ok=True)
    print("Building the pages…", flush=True)
    build(book, folder / "html", [edition.language])
    print("Drawing the figures…", flush=True)
    figures = sharp_figures(book, printed, folder / "figures")
    print("Printing…", flush=True)
    write_pdf(
        folder_of(edition.language, folder / "html"), target, printed, edition, solutions, figures
    )
    return target


def chapter_pages(book: Book, chapter: str) -> list[str]:
    chapters = {page: section_number(page).partition(".")[0] for page in book.names}
    if chapter not in chapters.values():
        known = ", ".join(filter(None, dict.fromkeys(chapters.values())))
        raise ValueError(f"--chapter must be one of {known}; got {chapter!r}")
    pages = [page for page, number in chapters.items() if number == chapter]
    sheet = pages[0].rpartition("/")[0] + REVISION
    return [*pages, sheet] if sheet in book.names else pages
