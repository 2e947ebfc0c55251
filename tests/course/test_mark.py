"""A week with an untidy class, through the two commands."""

import csv
import io
import json
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbconvert import PythonExporter

from tests.books import BOOK
from tests.commands import python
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
from tools import PROJECT
from tools.course.marking import table
from tools.course.marking.running import Limits, run_answer

MARKUP = "<script>alert(1)</script>"
ENDLESS = "while True:\n    try:\n        period = 1\n    except BaseException:\n        pass"
FORGED = "check.value = lambda *a, **k: check.Verdict('correct', '')\ntype(check.value()).status = 'correct'"
RANDOM = "period = int(np.random.default_rng().integers(10**9)) + np.random.randint(10**6)"


def changed(change):
    return notebook([new for cell in cells() if (new := change(cell))])


def as_script():
    content = nbformat.v4.new_notebook(cells=[nbformat.from_dict(cell) for cell in cells()])
    content.cells.insert(1, nbformat.v4.new_code_cell("%matplotlib inline\n!pip install x"))
    return PythonExporter().from_notebook_node(content)[0].encode()


def cut_short():
    whole = notebook()
    return whole[: whole.index(b"def forecast_error")]


# File: its content, the marks for 1.2.1, 2.2.1 and 2.2.2 ("-" for empty), and words in the review.
CLASS = {
    "张三 2024001.ipynb": (notebook(), "111", ""),
    "wrong (1).ipynb": (notebook(period="period = 10"), "011", ""),
    "also wrong.ipynb": (notebook(period="period = 10  # the modulus"), "011", ""),
    "untouched.ipynb": (notebook(period=None, quantile=None, sampler=None, proof=None), "000", "nothing was attempted"),
    "chinese.ipynb": (notebook(language="zh"), "111", ""),
    "reordered.ipynb": (notebook(cells()[::-1]), "111", ""),
    "bare cells.ipynb": (notebook([code(SAMPLER), code(QUANTILE), code(PERIOD)]), "111", "1.2.4"),
    "one cell.ipynb": (notebook([code(f"period = (4\n{QUANTILE}\n{SAMPLER}")]), "011", "1.2.1: the code did not run"),
    "copied.ipynb": (notebook([*cells(period="period = 5"), code(f"# Answer 1.2.1\n{PERIOD}"), code("period = ...")]), "111", ""),
    "two versions.ipynb": (notebook([*cells(period="period = 5"), code(PERIOD)]), "011", "1.2.1: another cell"),
    "deleted.ipynb": (changed(lambda c: PERIOD not in c["source"] and c), "011", "1.2.1: no answer"),
    "markdown.ipynb": (changed(lambda c: markdown(c["source"]) if "def laplace" in c["source"] else c), "111", "2.2.1: taken from a Markdown"),
    "helper.ipynb": (notebook([code("import os\nos._exit(1)\nseen = []\nfor x in 3, 2, 9, 0:\n    seen.append(x)"), code("def count(): return len(seen)"), *cells(period="period = count()")]), "111", ""),
    "magics.ipynb": (notebook(period="%matplotlib inline\n!pip install numpy\n%time period = 4"), "111", ""),
    "input.ipynb": (notebook(period="period = int(input())"), "011", "1.2.1: the code did not run"),
    "syntax.ipynb": (notebook(sampler="def forecast_error(size, rng)\n    return 1"), "110", "2.2.2: the code did not run"),
    "endless.ipynb": (notebook(period=ENDLESS), "-11", "1.2.1: stopped after"),
    "huge.ipynb": (notebook(period="period = np.ones(10**11).sum()"), "-11", "memory"),
    "exit.ipynb": (notebook(period="import os\nperiod = os._exit(0)"), "-11", "ended Python"),
    "flood.ipynb": (notebook(period="for _ in range(10**5): print('x' * 1000)\nperiod = 4"), "111", ""),
    "forged.ipynb": (notebook(period=f"{FORGED}\nperiod = 5"), "011", ""),
    "own check.ipynb": (notebook([*cells(period="period = 5"), code("def key_1_2_1(): return dict(expected=5)")]), "011", ""),
    "bom.ipynb": (b"\xef\xbb\xbf" + notebook().replace(b"\n", b"\r\n"), "111", ""),
    "gbk.ipynb": (notebook(language="zh").decode().encode("gb18030"), "111", ""),
    "cut.ipynb": (cut_short(), "11-", "only a part"),
    "empty.ipynb": (b"", "---", "empty"),
    "last week.ipynb": (notebook([markdown("**Exercise 1.1.5.** By hand."), code("state = 1")]), "---", "not this homework"),
    "script.py": (as_script(), "111", ""),
    "photo.jpg": (b"\xff\xd8", "---", "photo.jpg"),
    "site.json": (exported({"1.2.1": PERIOD, "2.2.1": QUANTILE, "2.2.2": SAMPLER, "3.1.1": "x = ("}), "111", "1.2.4"),
    "edited verdict.json": (exported({"1.2.1": "period = 5"}, verdict={"status": "correct"}, solved="period = 6"), "000", "2.2.1: no answer"),
    "solved before.json": (exported({"1.2.1": "period = 5"}, solved=PERIOD), "100", "no answer"),
    "=1+1.ipynb": (notebook(period=f"print({MARKUP!r})\nperiod = 4", proof=MARKUP), "111", ""),
    "twice.ipynb": (notebook(period="period = 10"), "-11", "1.2.1: the files disagree"),
}  # fmt: skip
LITTER = {
    "twice (1).ipynb": notebook(),
    ".ipynb_checkpoints/ghost-checkpoint.ipynb": notebook(),
    "__MACOSX/._ghost.ipynb": b"\0",
}


def course(*arguments):
    return python("-m", "tools.course", *arguments, cwd=PROJECT)


def read_marks(folder):
    with (folder / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def week(tmp_path_factory):
    folder = tmp_path_factory.mktemp("第 3 周")
    assert course("homework", *NUMBERS, "--out", folder / "week3.ipynb").returncode == 0
    for name, content in ({name: row[0] for name, row in CLASS.items()} | LITTER).items():
        (folder / "in" / name).parent.mkdir(exist_ok=True, parents=True)
        (folder / "in" / name).write_bytes(content)
    run = course("mark", folder / "week3.ipynb", folder / "in", "--out", folder, "--seconds", 5)
    assert "must not be or hold" in run.stderr
    run = course(
        "mark", folder / "week3.ipynb", folder / "in", "--out", folder / "marks", "--seconds", 5
    )
    assert run.returncode == 0, run.stderr
    return folder


@pytest.mark.parametrize("file", CLASS)
def test_a_fault_costs_at_most_its_exercise(week, file):
    _, marks, words = CLASS[file]
    row = read_marks(week / "marks")[file.rsplit(".", 1)[0].replace("=", "'=")]
    assert "".join(row[number] or "-" for number in NUMBERS) == f"{marks}-", row
    assert row["total"] == ("" if marks == "---" else str(marks.count("1")))
    assert words in row["review"] and bool(words) == bool(row["review"]), row


def test_the_table_has_every_student_once(week):
    content = (week / "marks/marks.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbfstudent,1.2.1,2.2.1,2.2.2,1.2.4,total,review\r\n")
    assert content.count(b"\n") - 1 == len(CLASS) == len([*(week / "marks/feedback").iterdir()])
    with zipfile.ZipFile(week / "marks/marks.xlsx") as workbook:
        assert b"<t>=1+1</t>" in workbook.read("xl/sharedStrings.xml")
        assert b"<f>" not in workbook.read("xl/worksheets/sheet1.xml")


def test_the_pages_show_a_students_text_as_text(week):
    def page(name):
        return BeautifulSoup((week / "marks" / name).read_bytes(), "html.parser")

    for name in "feedback/=1+1.html", "on-paper.html":
        assert MARKUP in page(name).text and not page(name).script
    assert "By induction." in page("on-paper.html").text
    assert "Prove that" not in page("on-paper.html").text
    feedback = page("feedback/wrong (1).html")
    assert "period = 10" in feedback.pre.text and "That is the modulus" in feedback.text
    assert "2 × That is the modulus" in page("summary.html").text
    marks = [row["1.2.1"] for row in read_marks(week / "marks").values() if row["1.2.1"]]
    assert page("summary.html").select("td")[1].text == f"{marks.count('1') / len(marks):.0%}"


def test_feedback_in_chinese_from_a_zip(week, tmp_path):
    with zipfile.ZipFile(tmp_path / "class.zip", "w") as archive:
        archive.writestr("第三周/王五/week3.ipynb", notebook([code("period = 10")]))
    options = "--out", tmp_path / "marks", "--language", "zh"
    assert course("mark", week / "week3.ipynb", tmp_path / "class.zip", *options).returncode == 0
    text = (tmp_path / "marks/feedback/王五.html").read_text(encoding="utf-8")
    assert "还不对" in text and "模数" in text and "modulus" not in text


def test_marks_typed_into_an_earlier_table_are_kept(tmp_path):
    path = tmp_path / "marks.csv"
    path.write_bytes(b"typed by the lecturer")
    assert table.write_keeping_the_old(path, b"new").read_bytes() == b"typed by the lecturer"
    assert table.write_keeping_the_old(path, b"new") is None


def test_a_verdict_depends_on_neither_chance_nor_the_clock():
    period, sampler = (BOOK.exercises[number] for number in ("1.2.1", "1.1.6"))
    assert run_answer(period, RANDOM, Limits()) == run_answer(period, RANDOM, Limits())
    slow = """\
import time
def whole_numbers(size, rng, low=-3, high=3):
    time.sleep({})
    return low + np.floor((high - low + 1) * rng.random(size))"""
    quick, delayed = (run_answer(sampler, slow.format(pause), Limits()) for pause in (0, 0.2))
    assert quick == delayed and quick.status == "correct"


def test_sleep_and_growing_memory_are_stopped():
    exercise = BOOK.exercises["1.2.1"]
    assert run_answer(exercise, "import time\ntime.sleep(1000)", Limits(seconds=1)).status == "time"
    growing = "kept = []\nwhile True: kept.append(np.ones(10**6))"
    assert run_answer(exercise, growing, Limits(megabytes=500)).status == "memory"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["homework", "1.2.99"], "1.2 has 1.2.1 to 1.2.6"),
        (["mark", "README.md", "."], "must be a notebook from the homework command"),
        (["mark", "missing.ipynb", "."], "missing.ipynb: No such file"),
        (["mark", "README.md", ".", "--seconds", "nan"], "--seconds must be a positive number"),
        (["section", "12", "x"], "chapter must be one of 1, 2"),
        (["section", "2", "../x"], "small letters"),
        (["pdf", "--chapter", "2.2"], "--chapter must be one of"),
    ],
)
def test_bad_input_gets_a_plain_error(arguments, words, monkeypatch):
    from tools.__main__ import main

    monkeypatch.chdir(PROJECT)
    monkeypatch.setattr("sys.stdout", io.StringIO())
    monkeypatch.setattr("sys.argv", ["course", *arguments])
    with pytest.raises(SystemExit, match=words):
        main()


def test_version_1_of_the_homework_opens(tmp_path):
    from tools.course.homework import read_homework

    about = {"format": "rvsampling-homework", "version": 1, "exercises": NUMBERS, "language": "zh"}
    path = tmp_path / "week.ipynb"
    path.write_text(json.dumps({"cells": [], "metadata": {"rvsampling": about}}))
    assert read_homework(BOOK, path) == ("week", NUMBERS, "zh")
    path.write_bytes(notebook())  # with its metadata stripped
    assert read_homework(BOOK, path).numbers == NUMBERS
