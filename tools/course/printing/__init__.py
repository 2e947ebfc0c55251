"""Print the book: build it, draw its figures again sharply, and lay it out as one PDF."""

from pathlib import Path

from tools.browser import HOW_TO_GET_CHROMIUM, find_chromium
from tools.build import build
from tools.course.printing.paging import write_pdf
from tools.course.printing.sharp_figures import sharp_figures
from tools.notebooks.edition import Edition
from tools.notebooks.pages import ROOT, pages, section_number

FOLDER = ROOT / "_build" / "print"


def print_book(edition: Edition, chapter: str | None, solutions: bool, target: Path | None) -> Path:
    printed = chapter_pages(chapter) if chapter else pages()
    if not find_chromium():
        raise SystemExit(HOW_TO_GET_CHROMIUM)
    parts = ["rvsampling", chapter and f"chapter-{chapter}", edition.language == "zh" and "zh"]
    parts += ["no-solutions"] * (not solutions)
    target = target or ROOT / "_build" / f"{'-'.join(part for part in parts if part)}.pdf"
    target.parent.mkdir(parents=True, exist_ok=True)
    print("Building the pages…", flush=True)
    site = build(FOLDER, in_page=False) / ("zh" if edition.language == "zh" else "")
    print("Drawing the figures…", flush=True)
    figures = sharp_figures(printed, FOLDER / "figures")
    print("Printing…", flush=True)
    write_pdf(site, target, printed, edition, solutions, figures)
    return target


def chapter_pages(chapter: str) -> list[str]:
    chapters = {page: section_number(page).partition(".")[0] for page in pages()}
    if chapter not in chapters.values():
        known = ", ".join(filter(None, dict.fromkeys(chapters.values())))
        raise ValueError(f"--chapter must be one of {known}; got {chapter!r}")
    return [page for page, number in chapters.items() if number == chapter]
