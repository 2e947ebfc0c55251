"""Exercises that run in the page, with the real runtime in a real browser."""

import gzip
import json
import re

import pytest
from playwright.sync_api import expect

import rvsampling as rv
from tests.book.solutions import as_answer
from tests.books import BOOK
from tests.browsing import visit, watched_tab
from tools.site.jobs_for_the_page import job

LCG = "chapters/1-uniform/2-lcg.html"
MARK = """async ([url, job]) => (await import(`${url}_static/runtime/python.js`)).ask(job)"""
KEY = "rvsampling:/course/book/:exercise-1-2-1"
# nbval marks every solution on a million values. What is in doubt here is the other Python.
BRIEFLY = """
from rvsampling.check import samplers as _samplers
_samplers.FULL = _samplers.BRIEF._replace(most=32_000, seconds=8, patience=30)
del _samplers
"""

expect.set_options(timeout=90_000)  # starting Python takes a while on a busy machine


class Exercise:
    def __init__(self, tab, anchor="exercise-1-2-1"):
        self.box = tab.locator(f"#{anchor}")
        self.editor, self.status = self.box.locator(".cm-content"), self.box.get_by_role("status")

    def press(self, name):
        self.box.get_by_role("button", name=name, exact=True).click()

    def leave_the_fields(self):
        if self.box.locator(".answer-fields").is_visible():
            self.box.get_by_role("button", name=re.compile("Write code|改用代码")).click()

    def type(self, answer):
        self.leave_the_fields()
        self.editor.press("Control+a")
        self.editor.press("Delete")
        self.editor.page.keyboard.insert_text(answer)

    def expect_to_hold(self, answer):
        self.leave_the_fields()
        lines = [re.compile(f"^{re.escape(line)}$") for line in answer.split("\n")]
        expect(self.editor.locator(".cm-line")).to_have_text(lines)

    def submit(self, answer, words):
        self.type(answer)
        self.press("Check")
        expect(self.status).to_contain_text(words)


@pytest.fixture(scope="module")
def running(browser, site_url):
    """A page in which Python starts once, for all the tests that do not try its starting."""
    with watched_tab(browser) as tab:
        visit(tab, f"{site_url}chapters/2-inversion/2-continuous.html")
        yield tab
        assert tab.problems == []


@pytest.fixture
def mark_in_page(running, site_url):
    return lambda job: running.evaluate(MARK, [site_url, job])


def test_every_starter_is_unattempted_and_every_solution_correct(mark_in_page):
    results = {
        exercise.number: [
            mark_in_page(job(exercise) | {"answer": answer, "imports": BRIEFLY + exercise.imports})
            for answer in (exercise.starter, as_answer(page.notebook, exercise))
        ]
        for page in BOOK.notebooks
        for exercise in page.exercises
        if exercise.runs_in_page
    }
    wanted = ["unattempted", "correct"]
    assert {n: got for n, got in results.items() if [x["status"] for x in got] != wanted} == {}
    assert {"1.2.1", "2.2.1", "3.4.2"} <= set(results)


def test_the_package_gives_the_same_values_where_int_has_32_bits(mark_in_page):
    calls = [
        "rv.LCG(25214903917, 11, 2**48, 1).raw(200)",
        "rv.MersenneTwister.like_python(2**40).raw(700)",
        "rv.Tausworthe((3, 31), [1] * 31, 40).raw(9)",
        "rv.binomial([10**12, 50], 0.5, rng=1)",
        "rv.poisson([1e10, 3], rng=1)",
        "rv.Mixture([1, 2], [rv.AliasTable([1, 2]).sample] * 2).sample(size=3000, rng=1)",
    ]
    answer = "\n".join(f"print({call}.tolist()[-2:])" for call in calls)
    job = {
        "imports": "import rvsampling as rv\nfrom rvsampling import check",
        "check": "check.value(1, 1)",
    }
    printed = mark_in_page(job | {"answer": answer})["printed"]
    assert printed.splitlines() == [str(eval(call, {"rv": rv}).tolist()[-2:]) for call in calls]


def test_a_students_visit(tab, site_url):
    requests = []
    tab.context.on("request", lambda request: requests.append(request.url))
    visit(tab, site_url + LCG)
    exercise = Exercise(tab)
    exercise.expect_to_hold("period = ...")
    assert not [url for url in requests if ".pack" in url]

    exercise.press("Check")
    expect(exercise.status.get_by_role("progressbar")).to_be_visible()
    expect(exercise.status).to_contain_text("Not attempted")
    exercise.submit("period = 10", "That is the modulus")
    expect(exercise.box.get_by_role("button", name="Show a hint")).to_be_hidden()
    exercise.submit("period = (4", "SyntaxError on line 1")
    first_hint, second_hint = (tab.locator("#exercise-1-2-1 ~ .hint").nth(i) for i in (0, 1))
    exercise.press("Show a hint")
    expect(first_hint.get_by_role("link")).to_be_visible()
    expect(second_hint).not_to_have_attribute("open", "")
    exercise.submit("x = 1\nperiod = x / 0", "ZeroDivisionError on line 2")
    exercise.press("Show a hint")
    expect(second_hint).to_have_attribute("open", "")
    exercise.submit("import scipy", "Only NumPy and rvsampling")

    markup = "<img src=x onerror=alert(1)><b>$x$</b>"
    exercise.submit(f"print({markup!r})\nraise ValueError({markup!r})", markup)
    expect(exercise.box.locator(".answer-printed")).to_have_text(markup)
    assert exercise.box.locator(".answer :is(img, b, mjx-container)").count() == 0

    exercise.submit("while True: print('again')", "Checking")
    Exercise(tab, "exercise-1-2-3").type("the page is alive")
    exercise.press("Stop")
    expect(exercise.status).to_contain_text("look for a loop")
    expect(exercise.box.locator(".answer-printed")).to_contain_text("again")

    exercise.submit("period = 4", "Correct")
    # Stop ended Python, and it has started again with no second download.
    packs = [url for url in requests if ".pack" in url]
    assert len(packs) == len(set(packs)) > 0
    tab.reload()
    exercise.expect_to_hold("period = 4")
    expect(exercise.status).to_contain_text("Correct")
    Exercise(tab, "exercise-1-2-3").expect_to_hold("the page is alive")

    visit(tab, f"{site_url}chapters/appendix/exercises.html")
    expect(tab.locator(".exercise-index .solved a")).to_have_text(["1.2.1"])
    tab.locator(".exercise-index .solved a").click()
    exercise.press("Reset")
    tab.reload()
    exercise.expect_to_hold("period = ...")
    expect(exercise.status).to_be_empty()
    assert tab.problems == []


def test_the_keyboard(tab, site_url):
    visit(tab, site_url + LCG)
    exercise = Exercise(tab)
    exercise.type("")
    tab.keyboard.type("if 1:\nif 2:\nx = 1\n")
    tab.keyboard.press("Shift+Tab")
    tab.keyboard.press("Shift+Tab")
    tab.keyboard.press("Tab")
    tab.keyboard.type("y")
    exercise.expect_to_hold("if 1:\n    if 2:\n        x = 1\n    y")
    expect(exercise.editor.locator(".tok-keyword")).to_have_text(["if", "if"])
    tab.keyboard.press("Control+z")
    expect(exercise.editor).not_to_contain_text("y")
    tab.keyboard.press("ArrowLeft")  # the theme would turn the page
    tab.keyboard.press("Escape")
    tab.keyboard.press("Tab")
    expect(exercise.box.get_by_role("button", name="Check")).to_be_focused()
    tab.keyboard.press("Shift+Tab")
    tab.keyboard.press("Control+Enter")
    expect(exercise.status.get_by_role("progressbar")).to_be_visible()


def test_a_runtime_that_fails_to_load_can_be_tried_again(tab, site_url):
    visit(tab, site_url + LCG)
    aborted = []

    def abort(route):
        aborted.append(route.request.url)
        route.abort()

    for name in "python.json", "pyodide.asm.wasm.pack":
        tab.context.route(f"**/{name}*", abort)
        Exercise(tab).submit("period = 4", "could not be loaded")
        assert name in aborted.pop()
        tab.context.unroute(f"**/{name}*")
    Exercise(tab).submit("period = 4", "Correct")


def test_without_storage(tab, site_url):
    tab.add_init_script(
        """for (const method of ["getItem", "setItem"]) {
            const real = Storage.prototype[method];
            Storage.prototype[method] = function (key, value) {
                if (key.startsWith("rvsampling")) throw new DOMException("", "SecurityError");
                return real.call(this, key, value);
            };
        }"""
    )
    visit(tab, site_url + LCG)
    Exercise(tab).type("period = 4")
    Exercise(tab).expect_to_hold("period = 4")
    expect(Exercise(tab).box.get_by_role("alert")).to_contain_text("could not save")
    assert tab.problems == []


@pytest.mark.parametrize(
    ("stored", "answer", "verdict"),
    [
        # Version 1 as released. It must open in every later release.
        (
            '{"version":1,"answer":"period = 5","verdict":'
            '{"status":"wrong","message":"<b>No.</b>","checked":"period = 5"}}',
            "period = 5",
            "✗ Not yet. <b>No.</b>",
        ),
        ('{"version":1,"answer":"period = 5","verdict":null}', "period = 5", ""),
        ('{"version":99,"answer":"period = 5"}', "period = ...", ""),
        ("{broken", "period = ...", ""),
    ],
)
def test_what_was_stored(tab, site_url, stored, answer, verdict):
    tab.add_init_script(f"localStorage.setItem({json.dumps(KEY)}, {json.dumps(stored)})")
    visit(tab, site_url + LCG)
    Exercise(tab).expect_to_hold(answer)
    expect(Exercise(tab).status).to_have_text(verdict)
    assert tab.problems == []


def test_an_exercise_that_needs_scipy_points_to_jupyter(tab, site_url):
    def first_needs_jupyter(route):
        response = route.fetch()
        route.fulfill(
            response=response,
            body=response.text().replace('1", "inPage": true', '1", "inPage": false'),
        )

    tab.route(site_url + LCG, first_needs_jupyter)
    visit(tab, site_url + LCG)
    exercise = Exercise(tab)
    expect(exercise.box).to_contain_text("needs Jupyter")
    assert exercise.editor.count() == 0
    assert tab.request.get(exercise.box.get_by_role("link").evaluate("a => a.href")).json()["cells"]


def test_python_is_under_ten_megabytes(site):
    assert sum(path.stat().st_size for path in (site / "_static/runtime").iterdir()) < 10**7


def test_a_second_check_waits_its_turn(running):
    first, second = Exercise(running, "exercise-2-2-1"), Exercise(running, "exercise-2-2-2")
    second.type("print(np.pi)")
    first.submit("import time\nnp.pi = 3\ntime.sleep(2)\n1 / 0", "Checking")
    second.press("Check")
    expect(first.status).to_contain_text("ZeroDivisionError")
    expect(second.box.locator(".answer-printed")).to_contain_text("3.14159")


def test_a_samplers_values_are_drawn_under_its_verdict(running):
    exercise = Exercise(running, "exercise-2-2-2")
    exercise.submit("def forecast_error(size, rng): return rng.random(size)", "Not yet")
    yours, right = (
        exercise.box.locator(f"svg .{name}").bounding_box() for name in ("yours", "right")
    )
    assert yours["height"] > 3 * right["height"] > 0


def test_an_input_method_can_compose(tab, site_url):
    visit(tab, site_url + LCG)
    exercise = Exercise(tab)
    exercise.type("# ")
    session = tab.context.new_cdp_session(tab)
    for text in "z", "zhou", "zhouqi":
        caret = {"selectionStart": len(text), "selectionEnd": len(text)}
        session.send("Input.imeSetComposition", {"text": text, **caret})
    session.send("Input.insertText", {"text": "周期"})
    exercise.expect_to_hold("# 周期")
    tab.reload()
    exercise.expect_to_hold("# 周期")


@pytest.mark.parametrize(
    ("answer", "line"),
    [
        ("x = np.arange(70000)\nperiod = int((x * x).max() > 4e9)", 2),
        ("period = int(np.prod([1000] * 4) > 0)", 1),
        ("x = np.array([2**30])\n\nx *= 4\nperiod = 1", 3),
        ("x = np.arange(70000, dtype=np.int64)\nperiod = int((x * x).max() > 4e9)", None),
    ],
)
def test_a_silent_overflow_gets_a_warning(mark_in_page, answer, line):
    message = mark_in_page(job(BOOK.exercises["1.2.1"]) | {"answer": answer})["message"]
    assert re.findall(r"32 bits, and those on line (\d+)", message) == ([str(line)] if line else [])


def test_a_stalled_download_is_not_blamed_on_the_student(tab, site_url):
    tab.clock.install()
    visit(tab, site_url + LCG)
    held = []
    tab.context.route("**/python.json", lambda route: held.append(route))
    exercise = Exercise(tab)
    exercise.submit("period = 4", "Python")
    exercise.press("Stop")
    expect(exercise.status).to_contain_text("before your code began")
    exercise.press("Check")
    tab.clock.fast_forward(31_000)
    expect(exercise.status).to_contain_text("has stalled")
    for route in held:
        route.abort()


@pytest.mark.parametrize(
    ("script", "may_try"),
    [
        ("delete window.DecompressionStream", False),
        ("Object.defineProperty(navigator, 'userAgent', {value: 'Chrome/107.0 XWEB'})", True),
    ],
)
def test_an_old_browser_is_told_before_it_downloads(tab, site_url, script, may_try):
    tab.add_init_script(script)
    requests = []
    tab.context.on("request", lambda request: requests.append(request.url))
    visit(tab, site_url + LCG)
    Exercise(tab).submit("period = 4", "needs Chrome 112")
    assert not [url for url in requests if ".pack" in url]
    assert Exercise(tab).box.get_by_role("button", name="Try all the same").count() == may_try


def test_pyodide_does_not_ask_a_worker_whether_it_is_on_an_ipad(site):
    """Some versions do, by a property that a worker lacks, and then crash there."""
    for name in "pyodide.mjs", "pyodide.asm.mjs":
        script = gzip.decompress((site / f"_static/runtime/{name}.pack").read_bytes())
        assert b"loadPyodide" in script or b"wasm" in script
        assert b"maxTouchPoints" not in script


def test_full_width_signs_and_indenting_by_touch(browser, site_url):
    with watched_tab(browser, has_touch=True, is_mobile=True) as tab:
        visit(tab, site_url + LCG)
        exercise = Exercise(tab)
        exercise.type('x\u3000＝ max（1，2）, “甲，乙”, "（好）"  # 注：对')
        exercise.press("Replace them")
        exercise.editor.tap()
        mended = 'x = max(1,2), "甲，乙", "（好）"  # 注：对'
        exercise.expect_to_hold(mended)
        exercise.press("Indent")
        exercise.expect_to_hold(f"    {mended}")
