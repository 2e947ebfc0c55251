"""Print the document, learn where everything fell, and print it again with the page numbers."""

import io
import logging
from html import escape
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter

from tools import PROJECT
from tools.book.edition import Edition
from tools.course.printing.browser import chromium
from tools.course.printing.document import Part, one_document
from tools.site.server import serve

STYLE = Path(__file__).with_name("print.css")
DRILL_STYLE = PROJECT / "tools/web/drills/drills.css"
MOST_PRINTINGS = 5
FILL_IN = """(numbers) => {
    for (const place of document.querySelectorAll("[data-page-of]"))
        place.textContent = numbers[place.dataset.pageOf] ?? "?";
}"""
HEAD_STYLE = """
@page { size: A4; margin: 10mm 20mm; }
body { margin: 0; font: 8.5pt "Noto Sans CJK SC", "Microsoft YaHei", "PingFang SC", sans-serif; }
div { display: flex; gap: 2em; padding-bottom: 1mm; border-bottom: 0.3pt solid #777; color: #444; }
div + div { break-before: page; }
div:first-child { visibility: hidden; }
span:nth-child(2) { margin-left: auto; }
"""


def write_pdf(
    folder: Path,
    target: Path,
    printed: list[str],
    edition: Edition,
    solutions: bool = True,
    figures: dict[str, Path] | None = None,
) -> None:
    document, parts = one_document(folder, printed, edition, solutions, figures or {})
    with serve(folder) as url, chromium() as browser:
        tab = browser.new_page()
        tab.set_default_timeout(600_000)
        tab.route(
            f"{url}print.html",
            lambda route: route.fulfill(body=document, content_type="text/html; charset=utf-8"),
        )
        tab.goto(f"{url}print.html")
        tab.add_style_tag(path=DRILL_STYLE)
        tab.add_style_tag(path=STYLE)
        tab.evaluate("async () => { await window.MathJax?.startup?.promise }")
        tab.evaluate("async () => { await document.fonts.ready }")
        book, numbers = _print_until_settled(tab)
        heads = browser.new_page()
        heads.set_content(_running_heads(len(book.pages), parts, numbers, edition))
        overlay = PdfReader(io.BytesIO(heads.pdf(prefer_css_page_size=True)))
    # pypdf warns that its copy of a large file has a few more objects, which does no harm.
    logging.getLogger("pypdf._writer").setLevel(logging.ERROR)
    writer = PdfWriter(clone_from=book)
    for page, head in zip(writer.pages[1:], overlay.pages[1:], strict=True):
        page.merge_page(head)
        page.compress_content_streams()
    writer.write(target)


def _print_until_settled(tab: Any) -> tuple[PdfReader, dict[str, int]]:
    """Filling in a number can move a line, and so change another number."""
    shown: dict[str, int] = {}
    for _ in range(MOST_PRINTINGS):
        options = {"prefer_css_page_size": True, "print_background": True}
        book = PdfReader(io.BytesIO(tab.pdf(outline=True, tagged=True, **options)))
        numbers = {
            name.removeprefix("/"): (book.get_destination_page_number(place) or 0) + 1
            for name, place in book.named_destinations.items()
        }
        if numbers == shown:
            return book, numbers
        tab.evaluate(FILL_IN, shown := numbers)
    raise SystemExit("The page numbers of the PDF did not settle.")


def _running_heads(count: int, parts: list[Part], numbers: dict[str, int], edition: Edition) -> str:
    """Transparent sheets to lay over the book's. Chromium's own heads cannot vary by section."""
    sheets = []
    for number in range(1, count + 1):
        begun = [part for part in parts if numbers[part.anchor] <= number]
        chapter = next((part.title for part in reversed(begun) if part.is_chapter), edition.name)
        section = begun[-1].title if begun and not begun[-1].is_chapter else ""
        spans = f"<span>{escape(chapter)}</span><span>{escape(section)}</span><b>{number}</b>"
        sheets.append(f"<div>{spans}</div>")
    return f"<!DOCTYPE html><style>{HEAD_STYLE}</style>{''.join(sheets)}"
