"""Every page of the published site, on a phone, in both themes, with its solutions open."""

import re

import pytest

from tests.books import BOOK
from tests.browsing import visit, watched_tab
from tools.site import third_party

PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    const notProse = "pre, code, mjx-container, script, .sig, .cm-editor, .answer-keys";
    article.querySelectorAll(notProse).forEach(node => node.remove());
    return article.textContent;
}"""

# axe's time grows with the number of elements, even those that it is told to skip. So a block of
# the page stays only if it holds a kind of element that no earlier block has shown, a formula
# becomes a blank of its own size, and one token of code in each colour and box stands for the rest.
# Colours are all that differ in the dark theme, so it gets only that rule.
DROP_WHAT_WAS_SEEN = """(earlier) => {
    const seen = new Set(earlier);
    const kind = (node) => [
        node.tagName, node.getAttributeNames(), node.getAttribute("class"), node.parentNode.tagName,
        node.closest(".box")?.className, !node.textContent.trim(), node.alt === "",
        node.scrollWidth > node.clientWidth,
    ].join();
    const blocks = [...document.querySelectorAll("article section > :not(section)")];
    const repeats = blocks.filter((block) => {
        const before = seen.size;
        for (const node of [block, ...block.querySelectorAll(":not(mjx-container *)")])
            seen.add(kind(node));
        return seen.size === before;
    });
    repeats.forEach((block) => block.remove());
    return [[...seen], repeats.length < blocks.length];
}"""
VIOLATIONS = """async () => {
    const formulas = [...document.querySelectorAll("mjx-math")];
    const sizes = formulas.map((node) => node.getBoundingClientRect());
    formulas.forEach((node, i) => {
        Object.assign(node.style, { width: `${sizes[i].width}px`, height: `${sizes[i].height}px` });
        node.parentElement.replaceChildren(node.cloneNode());
    });
    const seen = new Set();
    for (const token of document.querySelectorAll("article pre span")) {
        const look = [token.className, token.closest(".box")?.className, token.checkVisibility()];
        if (seen.has(look.join())) token.replaceWith(...token.childNodes);
        seen.add(look.join());
    }
    document.querySelector("article").normalize();
    document.querySelectorAll(".bd-sidebar-primary, .bd-sidebar-secondary, dialog")
        .forEach((node) => node.remove());
    const found = [];
    for (const [theme, only] of [["light", {}], ["dark", { runOnly: ["color-contrast"] }]]) {
        document.documentElement.dataset.theme = theme;
        const { violations } = await axe.run(
            { include: ["article"], exclude: ["mjx-container"] },
            { resultTypes: ["violations"], ...only },
        );
        for (const { id, impact, nodes: [{ html, failureSummary }] } of violations) {
            if (["serious", "critical"].includes(impact)) {
                found.push(`${theme} ${id}: ${html} ${failureSummary}`);
            }
        }
    }
    return found;
}"""
OPEN_SOLUTIONS = """async () => {
    document.querySelectorAll("details.solution").forEach((box) => (box.open = true));
    await new Promise((done) => setTimeout(done, 50));
}"""
# The theme clips what overflows, so look for anything that sticks out of the article.
TOO_WIDE = """() => [...document.querySelectorAll("html, article, article .box, article p")]
    .filter((node) => node.scrollWidth > node.clientWidth + 1)
    .map((node) => node.textContent.trim().slice(0, 60))"""


@pytest.fixture(scope="module")
def phone(browser):
    """One tab for all pages, so that the theme and MathJax come from its cache."""
    with watched_tab(browser, typeset=True, viewport={"width": 360, "height": 740}) as tab:
        yield tab


@pytest.fixture(scope="module")
def axe(site):
    return (third_party.node_modules() / "axe-core/axe.min.js").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def seen():
    return []


@pytest.mark.parametrize("page", BOOK.names)
def test_page(phone, site_url, axe, seen, page):
    phone.problems.clear()
    visit(phone, f"{site_url}{page}.html")
    assert_typeset(phone)
    assert_structure(phone, BOOK.page(page))
    phone.add_style_tag(content="* { transition: none !important }")
    phone.evaluate(OPEN_SOLUTIONS)
    assert phone.evaluate(TOO_WIDE) == []
    seen[:], has_news = phone.evaluate(DROP_WHAT_WAS_SEEN, seen)
    if has_news:
        phone.add_script_tag(content=axe)
        assert phone.evaluate(VIOLATIONS) == []
    assert phone.problems == []


def assert_typeset(tab):
    faults = "mjx-merror, mjx-mtext[style*='red'], .math:not(:has(mjx-container))"
    assert tab.evaluate("faults => document.querySelector(faults)?.textContent", faults) is None
    assert not re.findall(r"\$|\\[a-zA-Z(\[]+|\*\*", tab.evaluate(PROSE))


def assert_structure(tab, page):
    found = tab.evaluate("[...document.querySelectorAll('.box')].map(b => [b.classList[1], b.id])")
    assert found == [[box.tag, box.anchor] for box in page.boxes]
    assert tab.evaluate("document.querySelector('article h1').innerText").startswith(page.number)


def test_a_request_to_another_host_is_a_problem(phone, site_url):
    visit(phone, f"{site_url}search.html")
    phone.evaluate("fetch('http://localhost:1/').catch(() => {})")
    assert "outside request: http://localhost:1/" in phone.problems


def test_pale_text_is_a_violation(phone, site_url, axe):
    visit(phone, f"{site_url}chapters/index.html")
    phone.add_style_tag(content="[data-theme=dark] article li strong { color: #333 }")
    phone.add_script_tag(content=axe)
    (violation,) = phone.evaluate(VIOLATIONS)
    assert violation.startswith("dark color-contrast: <strong>")
