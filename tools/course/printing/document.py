"""Join the built pages into one document, with a cover, contents and the answers at the back."""

import base64
import posixpath
import re
from html import escape
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import numpy as np
from bs4 import BeautifulSoup

from tools.book.code import without_the_check
from tools.book.edition import Edition
from tools.book.pages import section_number

# Controls, folded code but for the imports, and the verdicts of starters and solutions.
NOT_PRINTED = (
    ".headerlink, .viewcode-link, .toctree-wrapper, script, .explorable, #self-test-here, "
    ".cell:not(.tag_imports) details.hide, .tag_imports summary, .exercise > .tag_hide-input, "
    ".solution .cell_output .output:has(.verdict)"
)


class Part(NamedTuple):
    """What the contents and the running heads list."""

    anchor: str
    title: str
    is_chapter: bool


def anchor(page: str, fragment: str = "") -> str:
    """An id that is unique in the whole book."""
    return re.sub(r"[^A-Za-z0-9]", "-", f"{page}-{fragment}").rstrip("-")


def _html(text: str) -> Any:
    return BeautifulSoup(text, "html.parser")


def _parse(folder: Path, page: str) -> Any:
    return _html((folder / f"{page}.html").read_text(encoding="utf-8"))


def _page_number(target: str, before: str = "", after: str = "") -> Any:
    """A place for the number of a page, which is known only after a first printing."""
    number = f'<span data-page-of="{target}">000</span>'
    return _html(f'<span class="page-reference">{before}{number}{after}</span>').span


def printable(folder: Path, page: str, printed: list[str], figures: dict[str, Path]) -> Any:
    """A page's article, with its links leading within the PDF."""
    article = _parse(folder, page).article

    def from_root(path: str) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(page), path))

    for tag in article.select(NOT_PRINTED):
        tag.decompose()
    for listing in article.select(".solution .cell_input pre"):
        _drop_the_check(listing)
    for tag in article.select(".tag_imports details"):
        tag.unwrap()
    for tag in article.select(".cell_output, .cell"):
        if not tag.text.strip() and not tag.img:
            tag.extract()
    for image in article.select("img"):
        image["src"] = from_root(image["src"])
        if sharp := figures.get((image.find_parent("figure") or {}).get("id", "")):
            image["src"] = f"data:image/png;base64,{base64.b64encode(sharp.read_bytes()).decode()}"
    for tag in article.select("[id]"):
        tag["id"] = anchor(page, tag["id"])
    article["id"] = anchor(page)
    article["class"].append("section" if "." in section_number(page) else "chapter")
    for link in article.select("a[href]"):
        url = urlsplit(link["href"])
        target = from_root(url.path).removesuffix(".html") if url.path else page
        if not url.scheme and target in printed:
            link["href"] = f"#{anchor(target, url.fragment)}"
            link["data-far"] = target != page or bool(re.search(r"\d\.\d+\.\d", link.text))
        elif not url.scheme:
            link.unwrap()
    return article


def _drop_the_check(listing: Any) -> None:
    room = len(without_the_check(listing.text))
    for piece in list(listing.strings):
        piece.replace_with(piece[: max(room, 0)])
        room -= len(piece)


def take_to_the_back(articles: list[Any], kind: str, heading: str, way_there: str) -> Any:
    """Move every hint, or every solution, into an article of its own, linked with its exercise."""
    back = _html(
        f'<article class="bd-article chapter" id="{kind}s"><h1>{heading}</h1></article>'
    ).article
    for article in articles:
        title = _html(f"<h2>{escape(article.h1.text)}</h2>").h2
        for folded in article.select(f"details.{kind}"):
            exercise = folded.find_previous_sibling(class_="exercise")
            folded.extract()
            if not exercise or not exercise.get("id"):
                continue
            if title.parent is not back:
                back.append(title)
            for details in folded.select("details"):
                details["open"] = ""
            folded.name, anchor = "div", f"{exercise['id']}-{kind}"
            if back.contents[-1].get("id") == anchor:  # a further hint joins the first
                folded.summary.decompose()
                back.contents[-1].extend(list(folded.contents))
                continue
            folded["id"] = anchor
            label = re.match(r"\D*\d+(\.\d+)+", exercise.find(class_="box-title").text)
            link = f'<a href="#{exercise["id"]}" data-far="True">{label[0] if label else ""}</a>'
            folded.summary.replace_with(_html(f'<p class="box-title">{link}</p>'))
            pointer = (
                f'<span class="pointer"><a href="#{anchor}" data-far="True">{way_there}</a></span>'
            )
            exercise.find(class_="box-title").append(_html(pointer))
            back.append(folded)
    return back


def _drills_working(articles: list[Any], heading: str, way_there: str) -> Any:
    back = _html(f'<article class="bd-article chapter" id="drills"><h1>{heading}</h1></article>')
    for article in articles:
        if found := article.select(".drill-working"):
            back.article.append(_html(f"<h2>{escape(article.h1.text)}</h2>"))
        for working in found:
            drill = working.find_parent(class_="drill")
            title, anchor = drill.find(class_="drill-title"), f"{drill['id']}-working"
            link = f'<a href="#{drill["id"]}" data-far="True">{escape(title.text)}</a>'
            working.summary.replace_with(_html(f'<p class="drill-title">{link}</p>'))
            working.name, working["class"], working["id"] = "div", "drill drill-working", anchor
            pointer = f'<a href="#{anchor}" data-far="True">{way_there}</a>'
            title.append(_html(f'<span class="pointer">{pointer}</span>'))
            back.article.append(working.extract())
    return back.article


def add_page_references(body: Any, edition: Edition) -> None:
    ids = {tag["id"] for tag in body.select("[id]")}
    before, _, after = edition.words("(p. {page})", page="|").partition("|")
    for link in body.select("a[href^='#']"):
        if link["href"][1:] not in ids:  # such as a figure in a solution that is left out
            link.unwrap()
        elif str(link.get("data-far")) == "True":
            link.insert_after(_page_number(link["href"][1:], before, after))


def one_document(
    folder: Path, printed: list[str], edition: Edition, solutions: bool, figures: dict[str, Path]
) -> tuple[str, list[Part]]:
    articles = [printable(folder, page, printed, figures) for page in printed]
    if not solutions:
        for article in articles:
            for solution in article.select(".box.solution, .drill-working"):
                solution.decompose()
    words = edition.words
    worked = take_to_the_back(articles, "solution", words("Solutions"), words("Solution"))
    hints = take_to_the_back(articles, "hint", words("Hints"), words("Hints"))
    drills = _drills_working(articles, words("The drills' working"), words("The working"))
    articles += [back for back in (hints, drills, worked) if back.h2]
    parts = [Part(a["id"], a.h1.text, "chapter" in a["class"]) for a in articles]
    main = _html('<main class="bd-content"></main>').main
    main.extend(articles)
    add_page_references(main, edition)
    main.insert(0, _html(_cover(edition, parts, printed) + _contents(edition, parts)))
    head = _parse(folder, printed[0]).head  # for the styles and MathJax
    for tag in head.select("script:not([src*=mathjax])"):
        if "window.MathJax" not in tag.text:
            tag.decompose()
    head.title.string = edition.name
    head = re.sub(r"(\.\./)+_static", "_static", str(head))
    opening = f'<!DOCTYPE html><html lang="{edition.language}" data-theme="light">'
    return f"{opening}{head}<body>{main}</body></html>", parts


def _cover(edition: Edition, parts: list[Part], printed: list[str]) -> str:
    other = Edition(edition.book, "en" if edition.language == "zh" else "zh").name
    one_chapter = all(section_number(page) for page in printed)
    lines = {
        "name": edition.name,
        "other-name": other if other != edition.name else "",
        "part": parts[0].title if one_chapter else "",
        "lecturer": edition.course.lecturer,
        "term": edition.course.term,
    }
    texts = "".join(f'<p class="{kind}">{escape(text)}</p>' for kind, text in lines.items())
    return f'<div id="cover">{texts}{_darts()}</div>'


def _darts() -> str:
    """Rejection sampling, as the cover's picture."""

    def height(x: Any) -> Any:
        return 240 * (x / 140) ** 2 * np.exp(2 - x / 70)

    x, y = np.random.default_rng(0).random((2, 1400)) * [[600], [260]]
    colours = np.where(y < height(x), "#0072b2", "#f0c36a")
    dots = "".join(
        f'<circle cx="{across:.1f}" cy="{260 - up:.1f}" r="2" fill="{colour}"/>'
        for across, up, colour in zip(x, y, colours, strict=True)
    )
    curve = " ".join(f"{across},{260 - height(across):.1f}" for across in range(601))
    line = f'<polyline points="{curve}" fill="none" stroke="#222222" stroke-width="1.5"/>'
    return f'<svg viewBox="0 0 600 262">{dots}{line}</svg>'


def _contents(edition: Edition, parts: list[Part]) -> str:
    entries = "".join(
        f'<a href="#{part.anchor}" class="{"chapter" if part.is_chapter else "section"}">'
        f'<span>{escape(part.title)}</span><span data-page-of="{part.anchor}">000</span></a>'
        for part in parts
    )
    heading = edition.words("Contents")
    return f'<nav id="contents"><h1>{heading}</h1>{entries}</nav>'
