"""The built book, in a real browser."""

import re
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

import rvsampling as rv
from tests.browsing import visit, watched_tab
from tools.notebooks.pages import pages


@pytest.fixture(scope="module")
def searching(browser):
    with watched_tab(browser) as tab:
        yield tab


@pytest.mark.parametrize(
    ("query", "page"),
    [
        ("线性同余发生器", "1-uniform/2-lcg"),
        ("同余发生", "1-uniform/2-lcg"),
        ("A-R 的几何解释", "4-rejection/2-geometry"),
        ("加和", "3-transformations/5-sums"),
        ("周期", "appendix/glossary"),
        ("拉普拉斯分布", "appendix/glossary"),
    ],
)
def test_search_in_chinese(searching, book_url, query, page):
    tab = searching
    tab.goto(f"{book_url}search.html?q={query}")
    tab.locator(f"ul.search a[href*='{page}.html']").first.wait_for(timeout=10_000)
    assert tab.problems == []


def test_a_solution_is_hidden_until_it_is_opened(tab, book_url):
    visit(tab, f"{book_url}chapters/1-uniform/2-lcg.html")
    solution = tab.locator("#exercise-1-2-1 + .solution")
    assert not solution.locator(".verdict").is_visible()
    solution.locator("summary").first.press("Enter")
    assert solution.locator(".verdict").is_visible()


def test_links_and_anchors(book):
    files = [path for path in book.rglob("*.html") if "_static" not in path.parts]
    soups = {path: BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser") for path in files}
    ids = {path: {tag["id"] for tag in soup.select("[id]")} for path, soup in soups.items()}
    links = [
        (path, urlsplit(tag.get("href") or tag.get("src") or ""))
        for path, soup in soups.items()
        for tag in soup.select("a[href], link[href], [src]")
    ]
    assert len(links) > 100
    for path, link in links:
        if not link.scheme:
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            assert target.is_file() and target.is_relative_to(book), (path, link)
            assert not link.fragment or unquote(link.fragment) in ids[target], (path, link)


def test_the_reference_covers_every_public_name(book):
    soup = BeautifulSoup(
        (book / "chapters/appendix/api.html").read_text(encoding="utf-8"), "html.parser"
    )
    for name in [*rv.__all__, "check.value", "check.function", "check.sampler"]:
        entry = soup.find(id=f"rvsampling.{name}")
        assert entry.select_one(".viewcode-link"), name
        assert ">>>" in entry.find_next_sibling("dd").text, name


def test_the_book_for_reading_has_no_dead_controls(book):
    for page in pages():
        html = (book / f"{page}.html").read_text(encoding="utf-8")
        assert not re.search("<textarea|exercise-data|_static/runtime", html), page
    assert not (book / "_static/runtime").exists()


def test_every_page_links_to_the_notices(book):
    for page in [*pages(), "search"]:
        html = (book / f"{page}.html").read_text(encoding="utf-8")
        assert '_static/third-party-notices.txt">Third-party notices</a>' in html, page


def test_the_notices_hold_the_licence_of_what_each_build_ships(book, site):
    reading, full = (
        (folder / "_static/third-party-notices.txt").read_text(encoding="utf-8")
        for folder in (book, site)
    )
    for words in "MathJax", "Apache License", "The Bootstrap Authors", "the Sphinx team":
        assert words in reading and words in full
    for words in "Pyodide", "Mozilla Public License", "Python Software Found", "NumPy Developers":
        assert words in full and words not in reading


def test_a_link_to_a_numbered_item_lands_on_it(book):
    found = 0
    for page in pages():
        soup = BeautifulSoup((book / f"{page}.html").read_text(encoding="utf-8"), "html.parser")
        for link in soup.select("article a[href]"):
            if re.fullmatch(r"(Exercise|Theorem|Lemma|Corollary|Figure) [\w.]+\d", link.text):
                assert urlsplit(link["href"]).fragment == re.sub("[ .]", "-", link.text.lower())
                found += 1
        for picture in soup.select("article .cell_output img"):
            figure = picture.find_parent("figure")
            number = figure["id"].removeprefix("figure-").upper().replace("-", ".")
            assert figure.figcaption.text.strip().startswith(f"Figure {number}."), page
    assert found > 100
