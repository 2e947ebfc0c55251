"""A student's work survives other tabs, Reset, later mistakes and a move to another browser."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.books import BOOK
from tests.browsing import visit, watched_tab
from tests.copied_texts import CUT, THROUGH_A_CHAT, VERSION_1
from tests.site.test_in_page import KEY, LCG, Exercise

INDEX = "chapters/appendix/exercises.html"
SOLVED = {
    "version": 1,
    "answer": "period = 4  # 四",
    "verdict": {"status": "correct", "message": "Right.", "checked": "period = 4  # 四"},
}
FILE = {"format": "rvsampling-answers", "version": 1, "answers": {"1.2.1": SOLVED}}


def store(tab, record):
    tab.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, json.dumps(record)])


def upload(tab, content):
    file = {"name": "答案 (1).json", "mimeType": "application/json", "buffer": content}
    tab.locator("article input[type=file]").set_input_files(file)
    return tab.locator("article [role=status]")


@pytest.fixture(scope="module")
def shared_index(browser, site_url):
    with watched_tab(browser) as tab:
        visit(tab, site_url + INDEX)
        yield tab


@pytest.fixture
def index(shared_index):
    shared_index.evaluate("localStorage.clear()")
    shared_index.locator("article [role=status]").evaluate("line => line.replaceChildren()")
    return shared_index


def test_tabs_follow_each_other_and_reset_can_be_undone(tab, site_url):
    visit(tab, site_url + LCG)
    other = tab.context.new_page()
    visit(other, site_url + INDEX)
    store(other, SOLVED)
    exercise = Exercise(tab)
    exercise.expect_to_hold(SOLVED["answer"])
    exercise.press("Reset")
    exercise.expect_to_hold("period = ...")
    exercise.press("Undo reset")
    exercise.expect_to_hold(SOLVED["answer"])
    expect(exercise.status).to_contain_text("Correct")
    exercise.press("Reset")
    exercise.type("period = 5")
    other.reload()
    expect(other.locator(".exercise-index .solved a")).to_have_text(["1.2.1"])
    assert tab.problems == []


def test_a_tab_that_missed_a_change_does_not_write_over_it(tab, site_url):
    visit(tab, site_url + LCG)
    store(tab, SOLVED)  # a tab gets no event for its own writing
    exercise = Exercise(tab)
    exercise.type("period = ... ")
    exercise.box.get_by_text("Earlier answers").click()
    exercise.press("Use this correct one")
    exercise.expect_to_hold(SOLVED["answer"])


def test_export_and_import_merge_without_loss(index):
    store(index, SOLVED)
    index.get_by_label("student number").fill(" 0024001")
    index.reload()
    with index.expect_download() as download:
        index.get_by_role("button", name="Export answers").click()
    content = download.value.path().read_bytes()
    assert json.loads(content)["student"] == "0024001" and len(json.loads(content)["answers"]) == 1
    store(index, {"version": 1, "answer": "period = 7", "verdict": None})
    expect(upload(index, content)).to_contain_text("imported: 1")
    merged = json.loads(index.evaluate("key => localStorage.getItem(key)", KEY))
    assert (merged["answer"], merged["solved"]) == ("period = 7", SOLVED["answer"])
    expect(index.locator(".exercise-index .solved a")).to_have_text(["1.2.1"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
def test_version_1_of_the_file_opens_however_it_was_saved(index, encoding):
    text = json.dumps(FILE, ensure_ascii=False, indent=2).replace("\n", "\r\n")
    expect(upload(index, text.encode(encoding))).to_contain_text("imported: 1")
    stored = json.loads(index.evaluate("key => localStorage.getItem(key)", KEY))
    assert stored.items() >= SOLVED.items()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "damaged"),
        (json.dumps(FILE)[:-9], "damaged"),
        ('{"cells": []}', "not made by this book"),
        (json.dumps(FILE | {"version": 2}), "version is 2"),
        (json.dumps(FILE | {"answers": {"1.2.1": SOLVED, "<b>x": SOLVED}}), "“<b>x” is damaged"),
    ],
)
def test_a_damaged_or_foreign_file_changes_nothing(index, text, words):
    expect(upload(index, text.encode())).to_contain_text(words)
    assert index.evaluate("key => localStorage.getItem(key)", KEY) is None


def stored(tab):
    return json.loads(tab.evaluate("key => localStorage.getItem(key)", KEY))


def test_a_verdict_stays_with_its_text_and_a_clash_is_named(index):
    store(index, {"version": 1, "answer": "period = 7", "verdict": None})
    expect(upload(index, json.dumps(FILE).encode())).to_contain_text("another answer to 1.2.1")
    assert (stored(index)["answer"], stored(index)["verdict"]) == ("period = 7", None)


def test_a_starter_that_was_only_touched_gives_way(index):
    store(index, {"version": 1, "answer": "period = ...", "verdict": None, "reset": False})
    expect(upload(index, json.dumps(FILE).encode())).to_have_text("Answers imported: 1.")
    assert stored(index).items() >= SOLVED.items()


def copy(tab):
    tab.get_by_role("button", name="Copy as text").click()
    return tab.get_by_label("Your answers as text").input_value()


def paste(tab, text):
    tab.get_by_label("paste their text").fill(text)
    tab.get_by_role("button", name="Import the text").click()
    return tab.locator("article [role=status]")


@pytest.mark.parametrize("name", THROUGH_A_CHAT)
def test_the_text_survives_a_chat(index, name):
    store(index, SOLVED)
    text = copy(index)
    index.evaluate("localStorage.clear()")
    expect(paste(index, THROUGH_A_CHAT[name](text))).to_have_text("Answers imported: 1.")
    assert stored(index)["answer"] == stored(index)["solved"] == SOLVED["answer"]


@pytest.mark.parametrize("name", CUT)
def test_a_cut_text_changes_nothing(index, name):
    expect(paste(index, CUT[name](VERSION_1))).to_contain_text(re.compile("cut short|missing"))
    assert index.evaluate("key => localStorage.getItem(key)", KEY) is None


def test_version_1_of_the_text_opens(index):
    expect(paste(index, VERSION_1)).to_have_text("Answers imported: 2.")
    assert stored(index)["answer"] == "period = 4  # 四"


def test_the_index_tells_states_apart_filters_and_reminds(index):
    tried = {"version": 1, "answer": "x = 1"}
    records = {f"1-2-{i}": tried for i in (2, 3, 5)} | {"1-2-1": SOLVED, "9-1-1": SOLVED}
    records |= {f"2-2-{i}": tried for i in (1, 2, 4, 5, 6)}
    for number, record in records.items():
        entry = KEY.replace("1-2-1", number), json.dumps(record)
        index.evaluate("([key, text]) => localStorage.setItem(key, text)", entry)
    index.reload()
    article = index.locator("article")
    expect(article).to_contain_text(re.compile(r"course: 1 of \d+ marked.* 8 more tried"))
    expect(article).to_contain_text(re.compile(r"★: 1 of \d+ solved, and 0 more"))
    expect(index.locator(".bd-docs-nav a[href*='2-lcg'] .done")).to_have_text("1/5")
    shown = index.locator(".exercise-index li:visible a")
    index.get_by_label("State").select_option("tried")
    index.get_by_role("combobox", name="Chapter", exact=True).select_option("1")
    assert sorted(shown.all_inner_texts()) == ["1.2.2", "1.2.3", "1.2.5"]
    index.get_by_label("Level").select_option("basic")
    assert {BOOK.exercises[n].level for n in shown.all_inner_texts()} == {"basic"}
    expect(index.locator(".reminder")).to_contain_text("10 of your answers")
    copy(index)
    expect(index.locator(".reminder")).to_have_count(0)
