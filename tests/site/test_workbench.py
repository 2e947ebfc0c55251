"""Run, live cells, fields and keys, with the real runtime in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from tests.books import BOOK
from tests.browsing import visit, watched_tab
from tests.commands import python
from tests.site.test_in_page import LCG, MARK, Exercise
from tools.book.live import GENERATOR, live_cells, text_cells
from tools.book.notebooks import tags
from tools.course.marking.slips_of_form import with_plain_signs

CONTINUOUS = "chapters/2-inversion/2-continuous.html"
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
NUMBER = re.compile(r"-?\d[\d,]*\.?\d*(?:e[-+]?\d+)?")


@pytest.fixture(scope="module")
def bench(browser, site_url):
    """One page, so that Python starts once."""
    with watched_tab(browser) as tab:
        visit(tab, site_url + LCG)
        yield tab
        assert tab.problems == []


def agrees(ours, theirs):
    """The same words, and the same numbers but for rounding and the width of integers."""
    ours, theirs = (re.sub(r",\s+dtype=\w+|np\.\w+(?=\()", "", text) for text in (ours, theirs))
    words = [NUMBER.sub("#", text).split() for text in (ours, theirs)]
    numbers = [[float(n.replace(",", "")) for n in NUMBER.findall(t)] for t in (ours, theirs)]
    return words[0] == words[1] and numbers[0] == pytest.approx(numbers[1], rel=1e-9, abs=1e-12)


def test_every_live_cell_prints_what_the_book_prints(bench, site_url):
    differing, count = {}, 0
    for page in BOOK.notebooks:
        cells = text_cells(page.notebook)
        assert live_cells(page.notebook) or not page.number, f"{page.number} has no live cell"
        for cell in live_cells(page.notebook):
            above = cells[: cells.index(cell) + 1]
            job = {
                "task": "cell",
                "cells": [(c.source, c.metadata.get(GENERATOR, "")) for c in above],
            }
            got = bench.evaluate(MARK, [site_url, job])
            text = got["printed"] + got.get("value", "") + got.get("verdict", {}).get("message", "")
            stored = "".join(o.get("text") or o.data["text/plain"] for o in cell.outputs)
            if "verdict" in got:
                stored = re.sub(r"[✓✗] [\w ]+\. (?=.*\Z)", "", stored)
            if got["error"] or not ("nbval-ignore-output" in tags(cell) or agrees(text, stored)):
                differing[page.name, cell.id] = got["error"], text, stored
            count += 1
    assert differing == {} and count >= 130


def test_a_live_cell_is_changed_run_and_restored(bench):
    cell = bench.locator("[data-live]", has_text="n=18").first
    original = cell.locator(".cell_output").inner_text().strip()
    code = cell.locator(".cell_input pre").inner_text()
    cell.get_by_role("button", name="Edit").click()
    bench.keyboard.press("Control+a")
    bench.keyboard.insert_text(code.replace("n=18", "n=5"))
    cell.get_by_role("button", name="Run").click()
    expect(cell.get_by_role("status")).to_contain_text("Done")
    expect(cell.locator(".answer-printed")).to_have_text("[3, 2, 13, 4, 7]")
    expect(cell.locator(".cell_output")).to_be_hidden()
    cell.get_by_role("button", name="Restore").click()
    expect(cell.locator(".cell_output")).to_be_visible()
    cell.get_by_role("button", name="Run").click()
    expect(cell.locator(".answer-printed")).to_have_text(original)


def test_run_shows_output_a_value_and_a_histogram_and_no_verdict(bench):
    exercise = Exercise(bench, "exercise-1-2-6")
    exercise.type("print('<b>hi</b>')\nnp.arange(500) % 7")
    exercise.press("Run")
    expect(exercise.box.locator(".answer-printed")).to_contain_text("<b>hi</b>\narray([0, 1, 2,")
    expect(exercise.box.locator("svg .yours")).to_be_visible()
    exercise.type("ln(2)")
    exercise.press("Run")
    expect(exercise.status).to_contain_text("Write np.log")
    assert exercise.box.locator(".verdict, svg").count() == 0


def test_an_answer_uses_an_earlier_one_and_is_not_marked_on_it(bench):
    earlier, later = Exercise(bench, "exercise-1-2-5"), Exercise(bench)
    earlier.type("print('earlier')\n1 / 0\ntwo = 2\ndef double(x): return two * x\nperiod = 4")
    later.submit("period = double(2)", "Correct")
    expect(later.box.locator(".answer-printed")).to_be_hidden()
    later.submit("x = period", "NameError")
    later.submit("period = 2 + 2", "Correct")  # a second version does not drop the first
    later.box.get_by_text("Earlier answers").click()
    expect(later.box.locator(".answer-earlier pre")).to_contain_text(["period = double(2)"])
    earlier.press("Reset")
    earlier.press("Use the fields")


def test_each_field_is_marked_on_its_own(bench):
    exercise = Exercise(bench, "exercise-1-2-3")
    first, second = (exercise.box.get_by_label(name) for name in ("tail_length", "cycle_length"))
    marks, names = exercise.box.locator(".field-mark"), {}
    exec(BOOK.exercises["1.2.3"].check.rpartition("\ncheck.")[0], names)
    tail, cycle = names["key_1_2_3"]()["expected"]
    first.fill("1 +")
    second.fill(f"（{2 * cycle}÷２）")
    second.press("Enter")
    expect(marks).to_have_text(["✗ Not yet", "✓ Correct"])
    first.fill(f"{tail}")
    expect(marks).to_have_text(["", "✓ Correct"])
    exercise.press("Check")
    expect(marks).to_have_text(["✓ Correct", "✓ Correct"])
    exercise.expect_to_hold(f"tail_length, cycle_length = {tail}, ({2 * cycle}/2)")


@pytest.mark.parametrize(
    ("typed", "mended"),
    [
        ("x = 1÷3×2", "x = 1/3*2"),
        ("a、b = 1、2", "a,b = 1,2"),
        ("x = np.log（u）、2", "x = np.log(u)、2"),  # a division, or a comma?
        ("if a:\n\u3000b\n    c\n\u3000\u3000d", "if a:\n    b\n    c\n        d"),
        ("if a:\n\u3000\u3000b\n    c", "if a:\n    b\n    c"),
        ("if a:\n\u3000\u3000\u3000\u3000b\n    c", "if a:\n    b\n    c"),
    ],
)
def test_the_page_and_the_marker_mend_the_same_signs(bench, site_url, typed, mended):
    script = "async ([module, code]) => (await import(module)).repaired(code)"
    assert (
        bench.evaluate(script, [f"{site_url}_static/runtime/full-width.js", typed])
        == with_plain_signs(typed)
        == mended
    )


def test_slow_work_is_not_called_endless_and_python_starts_again_offline(tab, site_url):
    tab.clock.install()
    visit(tab, site_url + LCG)
    exercise = Exercise(tab)
    exercise.submit("period = 5", "Not yet")
    exercise.submit("print('begun')\nwhile True: pass", "Checking")
    expect(exercise.box.locator(".answer-printed")).to_contain_text("begun")
    tab.clock.fast_forward(61_000)
    expect(exercise.status).to_contain_text("or this device needs more time")
    exercise.type("period = 4")
    expect(exercise.status).to_contain_text("Stopped after 60")  # and not the older verdict
    tab.context.set_offline(True)
    exercise.press("Check")
    expect(exercise.status).to_contain_text("Correct")


def test_an_editor_that_fails_to_load_can_be_tried_again(tab, site_url):
    tab.route("**/editor.js", lambda route: route.abort())
    visit(tab, site_url + LCG)
    expect(Exercise(tab).box).to_contain_text("could not be loaded")
    tab.unroute("**/editor.js")
    with tab.expect_navigation():
        Exercise(tab).press("Try again")
    Exercise(tab).expect_to_hold("period = ...")
    expect(tab.get_by_text("could not be loaded")).to_have_count(0)


def test_a_density_of_ones_own(tab, site_url):
    visit(tab, f"{site_url}chapters/appendix/your-distribution.html")
    own = Exercise(tab, "own-density")
    code = text_of(own)
    own.press("Check")
    expect(own.status).to_contain_text("Correct")
    expect(own.box.locator("svg .right")).to_be_visible()
    own.submit(code.replace("2 * u", "1.9 * u"), "Not yet")
    own.submit(code.replace("np.sin", "np.cos"), "There is no verdict")
    assert own.box.locator(".verdict").count() == 0 and tab.problems == []


def text_of(exercise):
    return "\n".join(exercise.editor.locator(".cm-line").all_text_contents())


def test_from_a_cold_start_to_a_mark_by_touch_in_wechat(browser, site_url, tmp_path):
    """Over plain http, where there is no navigator.clipboard."""
    agent = "Mozilla/5.0 (Linux; Android 13; wv) Chrome/122.0 Mobile MicroMessenger/8.0"
    with watched_tab(browser, user_agent=agent, **PHONE) as tab:
        tab.add_init_script("delete Navigator.prototype.clipboard")

        def tap(place, name):
            place.get_by_role("button", name=name, exact=True).tap()

        visit(tab, f"{site_url}zh/{LCG}")
        lcg = Exercise(tab)
        lcg.box.get_by_label("period").tap()
        tab.keyboard.insert_text("8")
        tap(lcg.box, "/")
        tab.keyboard.insert_text("2")
        tap(lcg.box, "检查")
        expect(lcg.status).to_contain_text("✓")
        expect(lcg.status).to_be_in_viewport()
        tab.locator("#exercise-1-2-4 textarea").tap()
        tab.keyboard.insert_text("因为 $a < M$。")

        visit(tab, f"{site_url}zh/{CONTINUOUS}")
        sampler = Exercise(tab, "exercise-2-2-2")
        sampler.type(
            "def forecast_error(size, rng):\n    u = rng.random(size)\n"
            "    a = 2 * np.where(u < 0.5, np.log(2 * u), -np.log(2 - 2 * u))\n"
        )
        tap(sampler.box, "增加缩进")
        tab.keyboard.insert_text("return a")
        long = sampler.editor.locator(".cm-line").nth(2)
        lefts = long.evaluate(LEFT_OF_EACH_ROW)
        assert len(lefts) > 1 and min(lefts[1:]) > lefts[0] + 30
        tap(sampler.box, "运行")
        tap(sampler.box, "试运行 forecast_error(1000, rng)")
        expect(sampler.box.locator("svg .yours")).to_be_visible()
        assert "Ctrl" not in sampler.box.inner_text()

        visit(tab, f"{site_url}zh/chapters/index.html")
        expect(tab.locator("a.continue")).to_have_attribute(
            "href", re.compile(f"zh/{CONTINUOUS}#ex")
        )
        visit(tab, f"{site_url}zh/chapters/appendix/exercises.html")
        expect(tab.locator(".hand-in")).to_contain_text("微信")
        tab.get_by_label("学号").fill("0024001")
        tap(tab, "复制为文本")
        expect(tab.locator(".hand-in [role=status]")).to_contain_text("已复制")
        text = tab.get_by_label("答案文本", exact=True).input_value()
        assert tab.problems == []

    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "文本.html").write_text(f"<p>{text.replace(chr(10), '<br>')}</p>")
    (tmp_path / "roster.csv").write_text("学号,姓名\n0024001,甲\n", encoding="utf-8")
    homework, out = tmp_path / "week.ipynb", tmp_path / "out"
    python("-m", "tools", "homework", "1.2.1", "1.2.4", "2.2.2", "--out", homework, cwd=BOOK.root)
    options = "--roster", tmp_path / "roster.csv", "--out", out
    python("-m", "tools", "mark", homework, tmp_path / "in", *options, cwd=BOOK.root)
    assert "0024001,甲,,1,,1,2" in (out / "marks.csv").read_text(encoding="utf-8-sig")
    assert any("因为" in page.read_text(encoding="utf-8") for page in out.glob("*.html"))


LEFT_OF_EACH_ROW = """(line) => {
    const range = document.createRange();
    range.selectNodeContents(line);
    const rows = Map.groupBy(range.getClientRects(), ({ top }) => Math.round(top));
    return [...rows.values()].map((rects) => Math.min(...rects.map(({ left }) => left)));
}"""
