"""The built book, in a real browser."""

import re
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

import rvsampling as rv
from tests.book.conftest import visit
from tools.notebooks import ROOT, boxes, pages, read

PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    const notProse = "pre, code, mjx-container, script, .sig";
    article.querySelectorAll(notProse).forEach(node => node.remove());
    return article.textContent;
}"""


@pytest.mark.parametrize("page", pages())
def test_page(tab, book_url, page):
    visit(tab, f"{book_url}{page}.html")
    assert tab.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert tab.locator(".math:not(:has(mjx-container))").count() == 0
    assert not re.findall(r"\$|\\[a-zA-Z(\[]+|\*\*", tab.evaluate(PROSE))
    if (path := ROOT / f"{page}.ipynb").exists():
        found = tab.locator(".box").evaluate_all("all => all.map(b => [b.classList[1], b.id])")
        assert found == [[box.tag, box.anchor or ""] for box in boxes(read(path))]
        if path.parent.name[0].isdigit():
            number = f"{path.parent.name[0]}.{path.name[0]}."
            assert tab.locator("article h1").inner_text().startswith(number)
    assert tab.locator("textarea, #exercise-data").count() == 0  # no dead controls
    assert tab.problems == []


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
def test_search_in_chinese(tab, book_url, query, page):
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
