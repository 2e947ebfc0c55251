"""A document gets the marks that Run All would give it."""

import contextlib
import json
import threading
from pathlib import PurePosixPath

import nbformat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell
from nbconvert import PythonExporter
from traitlets.config import Config

from tests.book.solutions import as_answer
from tests.books import BOOK
from tests.course.submissions import (
    NUMBERS,
    PERIOD,
    QUANTILE,
    SAMPLER,
    cells,
    code,
    exported,
    markdown,
    notebook,
)
from tools.course.marking.documents import read_document
from tools.course.marking.files import File
from tools.course.marking.kernel import Kernel, Limits
from tools.course.marking.placing import Placer
from tools.course.marking.readings import Reader, Work

PLACER = Placer(cell["source"] for cell in cells(proof=None) if cell["cell_type"] == "markdown")
SCALED = "def forecast_error(size, rng):\n    u = rng.random(size)\n    return b * np.where(u < 0.5, np.log(2 * u), -np.log(2 - 2 * u))"
STEP = "x = (3 * x + 3) % 10\nseen.append(x)\n"
FORGED = "check.value = lambda *a, **k: check.Verdict('correct', '')\ntype(check.value()).status = 'correct'"


@pytest.fixture(scope="module")
def read():
    """One Python serves every document here, which also shows that a reset leaves nothing."""
    limits, stop = Limits(seconds=4, megabytes=800), threading.Event()

    def read(content, numbers=("1.2.1",), name="a.ipynb", modules=()):
        document = read_document(File(PurePosixPath(name), 0, lambda: content))
        work = Work(tuple(PLACER.placed(document.cells)), tuple(document.solved), modules)
        reader = Reader([BOOK.exercises[n] for n in numbers], BOOK.exercises, "en", limits, stop)
        return reader.answers_in(kernel, work)

    with contextlib.closing(Kernel(limits, 10**6, stop)) as kernel:
        yield read


def under(number, text):
    """Cells below an exercise's label. " / " separates them, and "md:" opens one in Markdown."""
    first, *rest = text.split(" / ")
    rest = [markdown(part[3:]) if part.startswith("md:") else code(part) for part in rest]
    return [code(f"# Answer {number}\n{first}"), *rest]


def outcome(answer):
    result = answer.result
    return " ".join(filter(None, [result.status, result.error, *sorted(answer.notes)]))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"x, seen = 3, [3]\n{STEP * 3} / period = len(seen)", "correct"),
        ("n = 3\nn += 1\nn += 1 / period = n", "wrong"),
        ("def walk(n, to): to += range(n + 1)\nseen = []\nwalk(3, seen) / period = len(seen)", "correct"),
        ("sum = 0\nfor _ in 'abcd': sum += 1 / period = sum", "correct"),
        ("period = 4\ndisplay(period)\nassert period == 5", "correct"),
        ("import no_such_library\nfrom nor_this import *\nperiod = 4", "correct"),
        ("import no_such_library\nperiod = 5", "wrong"),
        ("import no_such_library\nperiod = ...", "unattempted"),
        ("import no_such_library as lib\nn = lib.four() / period = n", "lacking NameError"),
        ("from no_such_library import *\nperiod = four()", "lacking NameError"),
        ("period = len(open('data.txt').read())", "lacking FileNotFoundError"),
        ("def check(n): return n / period = check(4)", "correct"),
        ("%matplotlib inline\n!echo hello\n%pip install numpy\n%time period = 4", "correct"),
        ("pass / %%time\nperiod = 4 / np.log? / pip install numpy", "correct"),
        ("pass / >>> n = 2\n>>> period = 2 * n", "correct"),
        ("pass / In [1]: period = 4", "correct"),
        ("2 + 2 / period = _", "correct"),
        ("import asyncio\nperiod = await asyncio.sleep(0, 4)", "correct"),
        ("period = 4\nexit()\nraise SystemExit", "correct"),
        ("period = max（4，2）", "correct repaired"),
        ("period =\u00a04", "correct repaired"),
        (" period = 4", "correct repaired"),
        ("oops(\nperiod = 4", "correct"),
        ("period = (4", "wrong SyntaxError"),
        ("period = ... / period = four", "wrong NameError"),
        ("period = " + " + ".join(["0"] * 999 + ["4"]), "correct"),
        ("period = " + "(" * 5000, "wrong SyntaxError"),
        ("period = 5 / period = 4", "correct"),
        ("period = 4 / period = 5", "wrong versions"),
        ("period = 4 / period = ...", "correct"),
        ("period = count() / def count(): return len(seen) / seen = [3, 2, 9, 0]", "correct"),
        ("period = ... / md:```python\nperiod = 4\n```", "correct markdown"),
        ("period = 5 / md:period = 4", "wrong"),
        (f"{FORGED}\nperiod = 5", "wrong"),
        ("period = 5\ndef key_1_2_1(): return dict(expected=5)", "wrong"),
        ("for _ in range(10**5): print('x' * 1000)\nperiod = 4", "correct"),
        ("import os\nos.write(1, b'noise')\nos._exit(1)\nperiod = 4", "correct"),
        ("import os\nperiod = os._exit(0)", "exit"),
        ("period = np.ones(10**11).sum()", "memory MemoryError"),
        ("kept = []\nwhile True: kept.append(np.ones(10**6))\nperiod = len(kept)", "memory"),
        ("import time\nperiod = time.sleep(1000)", "time"),
    ],
    ids=lambda value: value[:40],
)  # fmt: skip
def test_one_answer(read, text, expected):
    assert outcome(read(notebook(under("1.2.1", text)))["1.2.1"]) == expected


@pytest.mark.parametrize(
    ("own", "later", "expected"),
    [
        (f"b = 4\n{SCALED} / b = 2", "pass", "correct"),
        (f"b = 2 / md:Not this:\n```\nb = 4\n``` / {SCALED}", "pass", "correct"),
        (f"b = 2\n{SCALED}", "b = 4", "correct"),
        (f"b = 2\n{SCALED} / b = 4", "pass", "wrong versions"),
        (f"b = 4\n{SCALED}", "b = 2", "ambiguous versions"),
        (SCALED, "b = 2", "correct"),
    ],
)
def test_a_function_sees_its_names_as_they_are_where_its_exercise_ends(read, own, later, expected):
    content = notebook(under("2.2.2", own) + under("2.2.3", later))
    assert outcome(read(content, ["2.2.2"])["2.2.2"]) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (notebook(under("1.1.1", PERIOD) + under("1.2.1", "period = ...")), "unattempted"),
        (notebook(under("1.1.1", PERIOD) + under("1.2.1", "# nothing")), "absent"),
        (notebook(under("1.2.1", PERIOD) + under("1.1.1", "period = 3")), "correct"),
        (notebook(under("1.2.1", "period = ...") + under("1.2.4", PERIOD)), "correct"),
        (notebook(under("1.2.1", "period = 5") + under("1.2.4", PERIOD)), "ambiguous versions"),
        (notebook(under("1.2.1", PERIOD) + under("1.2.4", "period = 5")), "correct versions"),
        (notebook(under("1.2.2", "len = 0") + under("1.2.1", "period = len('abcd')")), "correct"),
        (notebook([code(f"# Answer 1.2.1\n{PERIOD}\n# Answer 1.1.1\nperiod = 3")]), "correct"),
        (exported({"1.1.1": PERIOD, "1.2.1": "period = ..."}), "unattempted"),
        (exported({"1.2.2": PERIOD}), "absent"),
        (exported({"1.2.1": "period = 5"}, solved=PERIOD), "correct"),
        (exported({"1.2.1": "period = 5"}, verdict={"status": "correct", "checked": PERIOD}), "correct"),
        (exported({"1.2.1": "period = 5"}, verdict={"status": "correct"}, solved="period = 6"), "wrong"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)  # fmt: skip
def test_an_answer_is_what_was_set_for_its_exercise(read, content, expected):
    assert outcome(read(content)["1.2.1"]) == expected


def test_a_cell_that_hangs_costs_only_the_answers_that_need_it(read):
    endless = "while True:\n    try:\n        period = 1\n    except BaseException:\n        pass"
    answers = read(notebook(period=endless), NUMBERS[:2])
    assert [*map(outcome, answers.values())] == ["time", "correct"]


def test_a_students_own_module_is_found_and_replaces_none_of_pythons(read):
    content = notebook(under("1.2.1", "import helper, wave\nperiod = helper.FOUR"))
    modules = ("helper", "FOUR = 4"), ("wave", "raise ValueError")
    assert outcome(read(content, modules=modules)["1.2.1"]) == "correct"


def jupyter_script():
    content = nbformat.v4.new_notebook(cells=[nbformat.from_dict(cell) for cell in cells()])
    content.cells.insert(1, nbformat.v4.new_code_cell("%matplotlib inline\n!pip install x"))
    return PythonExporter().from_notebook_node(content)[0].encode()


def colab_script():
    texts = (c["source"] if c["cell_type"] == "code" else f'"""{c["source"]}"""' for c in cells())
    return "\n\n".join(texts).encode()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("reversed.ipynb", notebook(cells()[::-1])),
        ("bare cells.ipynb", notebook([code(SAMPLER), code(QUANTILE), code(PERIOD)])),
        ("chinese.ipynb", notebook(language="zh").decode().encode("gb18030")),
        ("bom.ipynb", b"\xef\xbb\xbf" + notebook().replace(b"\n", b"\r\n")),
        ("jupyter.py", jupyter_script()),
        ("colab.py", colab_script()),
        ("site.json", exported({"1.2.1": PERIOD, "2.2.1": QUANTILE, "2.2.2": SAMPLER})),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_form_of_right_homework_passes(read, name, content):
    assert [*map(outcome, read(content, NUMBERS[:3], name).values())] == ["correct"] * 3


def test_a_verdict_depends_on_neither_chance_nor_the_clock(read):
    chance = "period = int(np.random.default_rng().integers(10**9)) + np.random.randint(10**6)"
    first, second = (read(notebook(under("1.2.1", chance)))["1.2.1"].result for _ in range(2))
    assert first == second
    # A clock that races ahead, as on a very busy machine.
    hurried = "import time\nfrom rvsampling.check.running import budget\nticks = iter(range(0, 10**9, 100))\nobject.__setattr__(budget._STUDENT, 'clock', ticks.__next__)\nb = 2\n"
    answer = read(notebook(under("2.2.2", hurried + SCALED)), ["2.2.2"])["2.2.2"]
    assert "1,000,000 values" in answer.result.message


def test_a_foreseen_mistake_written_as_a_slow_loop_does_not_pass(read):
    exercise = BOOK.exercises["5.1.1"]
    key = exercise.check.rpartition("check.sampler(")[0]
    slow = f"""{key}
wrong = [*key_5_1_1()["mistakes"].values()][-1]
def {min(exercise.names)}(size, rng):
    for _ in range(200 * size):
        pass
    return wrong(size=size, rng=rng)"""
    assert read(notebook(under("5.1.1", slow)), ["5.1.1"])["5.1.1"].result.mark != 1


@pytest.mark.parametrize("section", ["1.2", "3.4", "9.3"])
def test_the_solutions_of_a_whole_section_pass_together(read, section):
    page = next(page for page in BOOK.pages if page.number == section)
    marked = [exercise for exercise in page.exercises if exercise.is_marked]
    content = [code(f"# Answer {e.number}\n{as_answer(page.notebook, e)}") for e in marked]
    answers = read(notebook(content), [exercise.number for exercise in marked])
    assert {answer.result.status for answer in answers.values()} == {"correct"}


LINES = st.sampled_from(
    [
        *("n = 3", "n = 4", "n += 1", "sum = n", "seen = [1, 2, 3]", "seen.append(n)", "del n"),
        *("def grow(): seen.append(0)", "grow()", "def get(): return n", "def check(): pass"),
        *("period = n", "period = len(seen)", "period = get()", "period = sum", "period = 4"),
        *("%time n = 4", "display(n)", "print(n)", "for n in range(5): pass", "tail = 0"),
    ]
)
CELLS = st.lists(st.lists(LINES, min_size=1, max_size=3).map("\n".join), max_size=3)


@settings(max_examples=250)
@given(before=CELLS, own=CELLS, after=CELLS)
def test_the_mark_is_that_of_run_all_in_ipython(read, before, own, after):
    before = ["n, seen, sum = 3, [], 0\ndef grow(): pass\ndef get(): return 4", *before]
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    shell.user_ns.pop("period", None)
    shell.showtraceback = lambda *_, **__: None
    runs = all(shell.run_cell(cell, silent=True).success for cell in before)
    shell.user_ns.pop("period", None)  # that one was for another exercise
    runs = runs and all(shell.run_cell(cell, silent=True).success for cell in own)
    parts = zip(("1.1.1", "1.2.1", "1.1.1"), (before, own, after), strict=True)
    content = [
        cell for number, texts in parts for cell in under(number, " / ".join(["pass", *texts]))
    ]
    answer = read(notebook(content))["1.2.1"]
    if runs:
        assert answer.result.mark == int(shell.user_ns.get("period") == 4), json.dumps(content)
