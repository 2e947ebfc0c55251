"""Every page of the published site, on a phone, in both themes, with its solutions open."""

import pytest

from tests.book.conftest import visit
from tools import downloads
from tools.notebooks import pages

# Colours are all that differ between the themes, so the dark one gets only that rule.
VIOLATIONS = """async (theme) => {
    document.documentElement.dataset.theme = theme;
    const { violations } = await axe.run(
        { include: ["article"], exclude: ["mjx-container"] },
        { resultTypes: ["violations"], ...(theme === "dark" && { runOnly: ["color-contrast"] }) },
    );
    return violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${theme} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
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
def axe(site):
    return downloads.npm_files("axe-core", "axe.min.js")["axe.min.js"].decode()


@pytest.mark.parametrize("page", pages())
def test_page(tab, site_url, axe, page):
    tab.set_viewport_size({"width": 360, "height": 740})
    visit(tab, f"{site_url}{page}.html")
    tab.add_style_tag(content="* { transition: none !important }")
    tab.evaluate(OPEN_SOLUTIONS)
    assert tab.evaluate(TOO_WIDE) == []
    tab.add_script_tag(content=axe)
    assert tab.evaluate(VIOLATIONS, "light") + tab.evaluate(VIOLATIONS, "dark") == []
    assert tab.problems == []
