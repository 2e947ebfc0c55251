"""A lecturer's settings in the published site. It was built over a book with nothing withheld."""

import json
import zipfile

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests.browsing import visit
from tests.site.test_in_page import Exercise

PAGE = "chapters/3-transformations/4-order-statistics"


def everything_in(folder):
    for path in folder.rglob("*"):
        if path.suffix in (".zip", ".whl"):
            with zipfile.ZipFile(path) as archive:
                yield from map(archive.read, archive.namelist())
        elif path.is_file():
            yield path.read_bytes()


def test_nothing_of_a_withheld_exercise_is_published(book, site):
    from tools.notebooks.edition import with_keys
    from tools.notebooks.folding import unfolded

    secrets = [b"key_3_4_"]
    for language in "en", "zh":
        for number, exercise in with_keys(language).exercises().items():
            if number.startswith("3.4.") or number == "1.6.1":
                pieces = unfolded(exercise.solution.cells[0]).split("$")[::2]
                words = max((p for piece in pieces for p in piece.split("\n")), key=len)
                secrets.append(
                    max(words.replace("`", "'").replace("*", "'").split("'"), key=len)
                    .strip()[:30]
                    .encode()
                )
    figure = BeautifulSoup((book / f"{PAGE}.html").read_bytes(), "html.parser").select_one(
        ".solution img"
    )
    secrets.append((book / "_images" / figure["src"].split("/")[-1]).read_bytes())
    before, after = (b"\n".join(everything_in(folder)) for folder in (book, site))
    assert [secret[:30] for secret in secrets if secret not in before] == []
    assert [secret[:30] for secret in secrets if secret in after] == []
    assert b"key_3_5_1" in after


@pytest.mark.parametrize(
    ("edition", "name"), [("", "Monte Carlo <b> & *stars*"), ("zh", "统计计算")]
)
def test_the_course_is_on_the_home_page_and_in_the_handouts(site, edition, name):
    home = BeautifulSoup((site / edition / "chapters/index.html").read_bytes(), "html.parser")
    assert home.article.h1.text == f"{name}#"
    assert home.select_one(".logo__title").text == name and not home.select("nav b")
    assert "The lecturer · Spring 2027" in home.article.text
    with zipfile.ZipFile(site / edition / "_static/rvsampling-handouts.zip") as handouts:
        note = handouts.read("rvsampling-handouts/README.md").decode().replace("\\", "")
    assert name in note and "The lecturer · Spring 2027" in note


def test_homework_can_be_typed_and_exported(tab, site_url):
    visit(tab, f"{site_url}{PAGE}.html")
    exercise = Exercise(tab, "exercise-3-4-2")
    expect(exercise.box).to_contain_text("This is homework")
    expect(exercise.box.get_by_role("button", name="Check")).to_have_count(0)
    exercise.type("my_answer = 1")
    visit(tab, f"{site_url}chapters/appendix/exercises.html")
    expect(tab.locator("[data-exercise=exercise-3-4-2]")).to_contain_text("homework")
    with tab.expect_download() as download:
        tab.get_by_role("button", name="Export answers").click()
    answers = json.loads(download.value.path().read_bytes())["answers"]
    assert answers["3.4.2"]["answer"] == "my_answer = 1"
    assert tab.problems == []
