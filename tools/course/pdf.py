"""Print a built book to one PDF."""

import io
import posixpath
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from bs4 import BeautifulSoup
from pypdf import PdfReader

from tools.browser import chromium
from tools.server import serve

STYLE = Path(__file__).with_name("print.css")
FOOTER = '<div class="pageNumber" style="width: 100%; font-size: 9px; text-align: center"></div>'
# Controls, folded code but for the imports, and check cells with their "Not attempted".
NOT_PRINTED = (
    ".headerlink, .viewcode-link, .toctree-wrapper, script, "
    ".cell:not(.tag_imports) details.hide, .tag_imports summary, .exercise > .tag_hide-input"
)


def anchor(page: str, fragment: str = "") -> str:
    """An id that is unique in the whole book."""
    return f"{page}-{fragment}".replace("/", "-").rstrip("-")


def parse(folder: Path, page: str) -> Any:
    return BeautifulSoup((folder / f"{page}.html").read_text(encoding="utf-8"), "html.parser")


def printable(folder: Path, page: str, printed: list[str]) -> Any:
    """A page's article, with its solutions open and its links leading within the PDF."""
    article = parse(folder, page).article
    for tag in article.select(NOT_PRINTED):
        tag.decompose()
    for tag in article.select(".tag_imports details"):
        tag.unwrap()
    for tag in article.select("details"):
        tag["open"] = ""
    for tag in article.select("[id]"):
        tag["id"] = anchor(page, tag["id"])
    article["id"] = anchor(page)

    def from_root(path: str) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(page), path))

    for image in article.select("img"):
        image["src"] = from_root(image["src"])
    for link in article.select("a[href]"):
        url = urlsplit(link["href"])
        target = from_root(url.path).removesuffix(".html") if url.path else page
        if not url.scheme and target in printed:
            link["href"] = f"#{anchor(target, url.fragment)}"
        elif not url.scheme:
            link.unwrap()
    return article


def one_document(folder: Path, printed: list[str]) -> str:
    articles = [printable(folder, page, printed) for page in printed]
    head = parse(folder, printed[0]).head  # for the styles and MathJax
    for tag in head.select("script:not([src*=mathjax])"):
        if "window.MathJax" not in tag.text:
            tag.decompose()
    entries = []
    for page, article in zip(printed, articles, strict=True):
        level = "chapter" if page.endswith("index") or "appendix" in page else "section"
        cells = f"<span>{escape(article.h1.text)}</span><span>0</span>"
        entries.append(f'<a href="#{anchor(page)}" class="{level}">{cells}</a>')
    return f"""<!DOCTYPE html><html lang="en" data-theme="light">
        {str(head).replace("../_static", "_static")}
        <body><main class="bd-content">
        <p class="book-title">{escape(articles[0].h1.text)}</p>
        <nav id="contents"><h1>Contents</h1>{"".join(entries)}</nav>
        {"".join(map(str, articles))}
        </main></body></html>"""


def write(folder: Path, target: Path, printed: list[str]) -> None:
    document = one_document(folder, printed)
    with serve(folder) as url, chromium() as browser:
        tab = browser.new_page()
        tab.set_default_timeout(300_000)
        tab.route(
            f"{url}print.html",
            lambda route: route.fulfill(body=document, content_type="text/html; charset=utf-8"),
        )
        tab.goto(f"{url}print.html")
        tab.add_style_tag(path=STYLE)
        tab.evaluate("async () => { await MathJax.startup.promise; await document.fonts.ready }")

        def print_it() -> bytes:
            return tab.pdf(
                prefer_css_page_size=True,
                print_background=True,
                outline=True,
                tagged=True,
                display_header_footer=True,
                header_template="<span></span>",
                footer_template=FOOTER,
            )

        # The first printing tells where each section begins, for the contents of the second.
        draft = PdfReader(io.BytesIO(print_it()))
        starts = draft.named_destinations
        numbers = [
            draft.get_destination_page_number(starts[f"/{anchor(page)}"]) for page in printed
        ]
        tab.locator("#contents a span:last-child").evaluate_all(
            "(spans, numbers) => spans.forEach((span, i) => span.textContent = numbers[i] + 1)",
            numbers,
        )
        target.write_bytes(print_it())
