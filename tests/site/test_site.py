"""The built book, in a real browser."""

import re
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import rvsampling as rv
from tests.books import BOOK
from tests.browsing import visit, watched_tab
from tools.book.notebooks import read
from tools.book.package import WHEEL
from tools.book.pages import section_number
from tools.site import search

MISSED = """(wanted) => wanted.filter(([query, place]) =>
    !Book.findPlaces(query).slice(0, 3).some(({ href }) => href.endsWith(place)))"""


@pytest.fixture(scope="module")
def searching(browser):
    with watched_tab(browser) as tab:
        yield tab


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("线性同余发生器", "2-lcg.html"),
        ("线性同余法", "2-lcg.html"),
        ("A-R 的几何解释", "2-geometry.html"),
        ("加和", "5-sums.html"),
        ("周期", "1-pseudo-random.html"),
        ("泊松", "3-discrete.html"),
        ("正态", "2-box-muller.html"),
        ("舍选", "1-accept-reject.html"),
        ("混合分布", "1-composition.html"),
        ("Box-Muller变换", "2-box-muller.html"),
        ("Poisson distribution", "3-discrete.html"),
        ("lcg", "2-lcg.html"),
        ("Jacobian", "background.html#the-jacobian"),
        ("Gamma分布", "5-sums.html"),
        ("t分布", "2-mixtures.html"),
        ("反函数法", "1-inverse-cdf.html"),
        ("变换抽样法", "1-monotone.html"),
        ("习题 2.2.1", "2-continuous.html#exercise-2-2-1"),
        ("2.2", "2-continuous.html"),
        ("The weakest link", "3-max-min.html#exercise-3-3-1"),
        ("２.２.３", "2-continuous.html#exercise-2-2-3"),
    ],
)
def test_search_leads_first_to_the_place_that_teaches(searching, site_url, query, place):
    searching.goto(f"{site_url}search.html?q={query}")
    assert searching.locator("ul.search a").first.get_attribute("href").endswith(place)
    assert searching.problems == []


def test_every_term_and_number_is_among_the_first_three_results(searching, site_url):
    rows = BOOK.page(search.GLOSSARY).text.count("\n| ") - 1
    assert len([*search.glossary_rows(BOOK)]) == rows > 90
    wanted = [
        (term, f"{page}.html{fragment}")
        for english, chinese, page, fragment in search.glossary_rows(BOOK)
        for term in (english, *chinese.split(", "))
    ]
    wanted += [(number, f"#{exercise.anchor}") for number, exercise in BOOK.exercises.items()]
    wanted += [
        (number, f"{page}.html") for page in BOOK.names if "." in (number := section_number(page))
    ]
    for edition in "", "zh/":
        searching.goto(f"{site_url}{edition}search.html")
        assert searching.evaluate(MISSED, wanted) == []


@pytest.mark.parametrize(("query", "most"), [("Gamma分布", 20), ("t分布", 5), ("舍选法", 40)])
def test_a_page_must_hold_every_term_and_is_listed_once(searching, site_url, query, most):
    searching.goto(f"{site_url}zh/search.html?q={query}")
    expect(searching.locator(".search-summary")).not_to_be_empty()
    links = searching.locator("ul.search a").evaluate_all("links => links.map(a => a.pathname)")
    pages = [link for link in links if "api" not in link]
    assert 0 < len(pages) == len(set(pages)) <= most
    assert searching.locator(".search-guess").count() == 0


def test_a_guess_is_called_one(searching, site_url):
    searching.goto(f"{site_url}search.html?q=线性同余法")
    expect(searching.locator(".search-guess")).to_contain_text("may mean something else")


def test_a_page_is_not_found_by_the_words_of_its_solutions(site):
    index = (site / "searchindex.js").read_text(encoding="utf-8")
    assert '"hull_dobel"' in index and "mended_" not in index and "key_1_2_1" not in index


def test_an_excerpt_quotes_no_solution(searching, site_url):
    searching.goto(f"{site_url}search.html?q=mistake")
    excerpts = searching.locator("ul.search .context")
    excerpts.nth(3).wait_for()
    html = searching.request.get(f"{site_url}chapters/1-uniform/2-lcg.html").text()
    quotable = searching.evaluate("html => Search.htmlToText(html)", html)
    assert "The seed is back" in html and "The seed is back" not in quotable
    texts = excerpts.all_inner_texts()
    assert not [text for text in texts if "\\(" in text or "import numpy" in text]


def test_reading_on_a_phone(browser, site_url):
    with watched_tab(browser, viewport={"width": 360, "height": 740}, has_touch=True) as tab:
        visit(tab, f"{site_url}chapters/1-uniform/6-testing.html")
        wide = tab.locator("pre.has-more:visible").first.element_handle()
        wide.evaluate("node => node.scrollTo(1e4, 0)")
        tab.wait_for_function("node => !node.matches('.has-more')", arg=wide)

        tab.locator("figure img").first.tap()
        box = tab.locator("dialog.enlargement img").bounding_box()  # whole, and along the screen
        assert box["x"] >= 0 and box["width"] <= 360 and 600 < box["height"] <= 740
        tab.get_by_role("button", name="Close").tap()

        tab.evaluate("scrollTo({top: 0, behavior: 'instant'})")
        tab.locator(".secondary-toggle:visible").tap()
        tab.locator("dialog a[href='#exercises']").tap()
        expect(tab.locator("dialog[open]")).to_have_count(0)

        solution = tab.locator("#exercise-1-6-2 ~ .solution").first
        solution.locator("summary").first.tap()
        tab.wait_for_function("history.state?.open.length")
        tab.goto(f"{site_url}search.html")
        tab.go_back()
        expect(solution).to_have_attribute("open", "")
        assert tab.problems == []


def test_a_solution_is_hidden_until_it_is_opened(tab, site_url):
    visit(tab, f"{site_url}chapters/1-uniform/2-lcg.html")
    solution = tab.locator("#exercise-1-2-1 ~ .solution").first
    assert not solution.locator(".verdict").is_visible()
    solution.locator("summary").first.press("Enter")
    assert solution.locator(".verdict").is_visible()


def test_links_and_anchors(site):
    files = [path for path in site.rglob("*.html") if "_static" not in path.parts]
    texts = {path: path.read_text(encoding="utf-8") for path in files}
    ids = {path: set(re.findall(r'\sid="([^"]+)"', text)) for path, text in texts.items()}
    links = {
        (path, urlsplit(unescape(address)))
        for path, text in texts.items()
        for address in re.findall(r'<\w[^<>]*?\s(?:href|src)="([^"]*)"', text)
    }
    assert len(links) > 100
    for path, link in links:
        if not link.scheme:
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            assert target.is_file() and target.is_relative_to(site), (path, link)
            assert not link.fragment or unquote(link.fragment) in ids[target], (path, link)


def test_the_reference_covers_every_public_name(site):
    soup = BeautifulSoup(
        (site / "chapters/appendix/api.html").read_text(encoding="utf-8"), "html.parser"
    )
    for name in [*rv.__all__, "check.value", "check.function", "check.sampler"]:
        entry = soup.find(id=f"rvsampling.{name}")
        assert entry.select_one(".viewcode-link"), name
        assert ">>>" in entry.find_next_sibling("dd").text, name


def test_every_page_links_to_the_notices(site):
    for page in [*BOOK.names, "search"]:
        html = (site / f"{page}.html").read_text(encoding="utf-8")
        assert '_static/third-party-notices.txt">Third-party notices</a>' in html, page


def test_the_notices_hold_the_licence_of_what_each_build_ships(small_site, site):
    reading, full = (
        (folder / "_static/third-party-notices.txt").read_text(encoding="utf-8")
        for folder in (small_site, site)
    )
    for words in "MathJax", "Apache License", "The Bootstrap Authors", "the Sphinx team":
        assert words in reading and words in full
    for words in (
        "@codemirror/view",
        "Pyodide",
        "Mozilla Public License",
        "Python Software Found",
        "NumPy Developers",
    ):
        assert words in full and words not in reading


def test_a_link_to_a_numbered_item_lands_on_it(site):
    found = 0
    for page in BOOK.names:
        soup = BeautifulSoup((site / f"{page}.html").read_text(encoding="utf-8"), "html.parser")
        for link in soup.select("article a[href]"):
            if re.fullmatch(r"(Exercise|Theorem|Lemma|Corollary|Figure) [\w.]+\d", link.text):
                assert urlsplit(link["href"]).fragment == re.sub("[ .]", "-", link.text.lower())
                found += 1
        for picture in soup.select("article .cell_output img"):
            figure = picture.find_parent("figure")
            number = figure["id"].removeprefix("figure-").upper().replace("-", ".")
            assert figure.figcaption.text.strip().startswith(f"Figure {number}."), page
    assert found > 100


def test_a_downloaded_notebook_says_how_to_get_the_package(site):
    notebook = read(site / "_sources/chapters/1-uniform/2-lcg.ipynb")
    assert f"pip install {WHEEL}" in notebook.cells[1].source
    assert f'_static/{WHEEL}"' in (site / "chapters/index.html").read_text(encoding="utf-8")
    assert "import rvsampling" in notebook.cells[2].source
