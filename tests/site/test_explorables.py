"""The explorables as a reader meets them: on a phone, and from a file: address."""

import pytest
from playwright.sync_api import expect

from tests.books import BOOK
from tests.browsing import visit, watched_tab
from tools.site.explorables import FIGURES

PAGES = {
    cell.metadata.explorable: f"{page.name}.html"
    for page in BOOK.notebooks
    for cell in page.notebook.cells
    if "explorable" in cell.metadata
}
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True}

# Canvas ignores a coordinate that is not a number, so we watch what it is given.
WATCH_CANVAS = """for (const name of ["lineTo", "moveTo", "arc", "fillRect", "fillText"]) {
    const original = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...given) {
        if (given.some((x) => (typeof x === "string" ? /NaN|undef/.test(x) : !Number.isFinite(x))))
            throw new Error(`${name}(${given})`);
        original.apply(this, given);
    };
}"""
# Every combination of the sliders' ends, and then some settings between them.
SWEEP = """async (root) => {
    const sliders = [...root.querySelectorAll("input")];
    const [canvas, numbers] = ["canvas", ".numbers"].map((part) => root.querySelector(part));
    const next = Explorables.kit.numbers.uniforms(1);
    const seen = [];
    for (let i = 0; i < 2 ** sliders.length + 6; i++) {
        sliders.forEach((slider, j) => {
            slider.value = slider.max * (i < 2 ** sliders.length ? (i >> j) & 1 : next());
            slider.dispatchEvent(new Event("input"));
        });
        await new Promise(requestAnimationFrame);
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let coloured = 0;
        for (let p = 0; p < data.length; p += 4) coloured += Math.abs(data[p] - data[p + 2]) > 40;
        seen.push({ text: numbers.textContent, coloured, height: root.offsetHeight });
    }
    return seen;
}"""


@pytest.fixture(scope="module")
def phone(browser):
    with watched_tab(browser, reduced_motion="reduce", **PHONE) as tab:
        tab.add_init_script(WATCH_CANVAS)
        yield tab


@pytest.fixture
def explorable(phone, site_url):
    def load(name):
        phone.goto(site_url + PAGES[name])
        return phone.locator(f"[data-explorable={name}]")

    phone.problems.clear()
    yield load
    assert phone.problems == []


def value(root, slider):
    return float(root.locator(f"[data-slider={slider}]").get_attribute("aria-valuetext"))


def test_every_explorable_is_on_a_page_and_costs_it_little(site):
    assert set(PAGES) == set(FIGURES)
    folder = site / "_static/explorables"
    for name in FIGURES:
        files = "kit.js", "explorables.css", f"{name}.js"
        assert sum((folder / file).stat().st_size for file in files) < 50_000
    assert "explorables/" not in (site / "chapters/1-uniform/4-combined.html").read_text("utf-8")


@pytest.mark.parametrize("name", FIGURES)
def test_no_setting_breaks_the_picture_or_moves_the_sliders(explorable, name):
    root = explorable(name)
    seen = root.evaluate(SWEEP)
    assert len({state["text"] for state in seen}) > 3
    for state in seen:
        assert not any(word in state["text"] for word in ("NaN", "Infinity", "undefined")), state
        assert state["coloured"] > 50, state
        assert state["height"] == seen[0]["height"], state
    assert root.evaluate("root => root.scrollWidth <= root.clientWidth")


def test_the_keyboard_moves_a_slider_and_does_not_turn_the_page(explorable):
    root = explorable("lcg")
    expect(root.get_by_role("status")).to_contain_text("period 8 of 16")
    for _ in range(2):
        root.get_by_label("multiplier").press("ArrowRight")
    expect(root.get_by_role("status")).to_contain_text("period 16 of 16")
    root.get_by_label("modulus").press("Home")
    assert value(root, "a") == value(root, "c") == 1
    root.get_by_label("modulus").press("End")
    assert (value(root, "a"), value(root, "c")) == (5, 3)


@pytest.mark.parametrize(
    ("name", "slider", "start", "step"),
    [
        ("inverse-cdf", "u", (0.4, 0.35), (0, -12)),
        ("box-muller", "u2", (0.5, 0.35), (0, -12)),
        ("cube", "turn", (0.3, 0.75), (12, 0)),
    ],
)
def test_a_finger_drags_the_figure_and_not_the_page(explorable, phone, name, slider, start, step):
    root = explorable(name)
    root.locator("canvas").evaluate(
        "node => node.scrollIntoView({block: 'center', behavior: 'instant'})"
    )
    box, session = root.locator("canvas").bounding_box(), phone.context.new_cdp_session(phone)
    x, y = box["x"] + start[0] * box["width"], box["y"] + start[1] * box["height"]
    top, values = phone.evaluate("scrollY"), []
    for i, kind in enumerate(["touchStart"] + ["touchMove"] * 7):
        point = {"x": x + i * step[0], "y": y + i * step[1]}
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        phone.evaluate("new Promise(requestAnimationFrame)")
        values.append(value(root, slider))
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert values[-1] > values[4] and phone.evaluate("scrollY") == top


def test_a_finger_and_a_mouse_move_the_sliders_from_the_picture(explorable, phone):
    root = explorable("inverse-cdf")
    canvas = root.locator("canvas")
    canvas.tap(position={"x": 100, "y": 20})
    assert value(root, "u") > 0.8
    box = canvas.bounding_box()
    phone.mouse.move(box["x"] + 100, box["y"] + 20)
    phone.mouse.down()
    phone.mouse.move(box["x"] + 100, box["y"] + 80)
    assert 0.3 < value(root, "u") < 0.7
    phone.mouse.up()


def test_step_and_the_still_picture(explorable, phone):
    root = explorable("register")
    assert value(root, "q") == 1 and root.locator("[data-slider=q]").input_value() == "0"
    root.get_by_role("button", name="Step").tap()
    expect(root.get_by_role("status")).to_contain_text("0 + 1 = 1")
    still = phone.locator("#figure-1-3-1 img")
    expect(still).to_be_hidden()
    root.get_by_role("button", name="Still picture").tap()
    expect(still).to_be_visible()


def test_full_screen_has_type_for_a_lecture_hall(browser, site):
    with watched_tab(browser, viewport={"width": 1920, "height": 1080}) as tab:
        tab.goto((site / PAGES["mixture"]).as_uri())
        tab.get_by_role("button", name="Full screen").click()
        canvas = tab.locator(".explorable canvas")
        assert canvas.bounding_box()["width"] > 1800
        assert canvas.evaluate("canvas => parseFloat(getComputedStyle(canvas).fontSize)") > 24
        tab.get_by_role("button", name="Close").press("Escape")
        expect(tab.locator(".enlarged")).to_have_count(0)


@pytest.mark.parametrize("motion", ["reduce", "no-preference"])
def test_darts_fall_only_when_wanted_and_seen(browser, site, motion):
    with watched_tab(browser, reduced_motion=motion, **PHONE) as tab:
        tab.clock.install()
        visit(tab, (site / "chapters/index.html").as_uri())
        root = tab.locator("[data-explorable]")

        def moves_after(scroll):
            tab.evaluate(f"{scroll}")
            tab.evaluate("""() => new Promise((done) => new IntersectionObserver(done)
                .observe(document.querySelector("canvas")))""")
            before = value(root, "count")
            tab.clock.run_for(300)
            return value(root, "count") != before

        show = "document.querySelector('canvas').scrollIntoView({behavior: 'instant'})"
        assert moves_after(show) == (motion != "reduce")
        if motion == "reduce":
            root.get_by_role("button", name="Play").tap()
        assert not moves_after("scrollTo({top: 1e5, behavior: 'instant'})")
        assert moves_after(show)


def test_without_scripts_the_picture_stays_and_the_imports_are_folded(browser, site):
    with watched_tab(browser, java_script_enabled=False) as tab:
        tab.goto((site / PAGES["rejection"]).as_uri())
        assert tab.locator("#figure-4-1-1 img").is_visible()
        assert not tab.locator("[data-explorable]").is_visible()
        assert tab.get_by_text("Show the imports").is_visible()
        assert not tab.locator(".tag_imports pre").is_visible()
