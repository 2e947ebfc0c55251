"""From the roster to the grades: marks by hand, copies, feedback and the workbook."""

import http.client
import json
import shutil
import zipfile
from urllib.parse import urlsplit

import openpyxl
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests.books import BOOK
from tests.course.made_up_term import ROSTER, SETTINGS, first_week
from tests.course.submissions import exported, write_files
from tools import teaching
from tools.book.book import Book
from tools.book.translation.words import Words
from tools.course.marking.by_hand import read_by_hand
from tools.course.marking.feedback_zip import places
from tools.course.marking.students import Student
from tools.course.reviewing.desk import Desk
from tools.course.reviewing.server import reviewing

BY_HAND = "student,exercise,mark,comment\n" + "".join(f"2400{i},1.2.4,4,好\n" for i in (1, 2, 3, 4))


def open_book(folder):
    book = Book(settings=folder / "course.yml")
    book._pages = BOOK._pages  # saves reading them again
    return book


def mark(folder, name):
    where = folder / f"{name}.ipynb", folder / f"{name}-in", folder / name
    teaching.mark(open_book(folder), *where, None, 30, 2000, None)


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("term")
    write_files(folder, {"course.yml": SETTINGS.encode(), "roster.csv": ROSTER.encode("gbk")})
    second = {f"002400{i}.json": exported({"1.2.1": f"period = {i + 2}"}) for i in (1, 2)}
    second["0024003.json"] = exported({"1.2.1": "period = 4"}, student="0024002")
    for name, files in ("week1", first_week()), ("week2", second):
        teaching.homework(open_book(folder), [name], folder / f"{name}.ipynb", False, False, None)
        write_files(folder / f"{name}-in", files)
        mark(folder, name)
    return folder


@pytest.fixture
def term(marked, tmp_path):
    return shutil.copytree(marked, tmp_path / "term")


def table(folder):
    rows = (folder / "marks.csv").read_text(encoding="utf-8-sig").splitlines()
    return {row[6]: row.split(",")[3:] for row in rows[1:]}


def test_the_marker_gives_points_and_the_workbook_has_chinese_headings(marked):
    marks = [",".join(row[:4]) for row in table(marked / "week1").values()]
    assert marks == ["2,3,,5", "2,0,,2", "0,0,,0", "2,3,,5", "2,3,,5", ",,,"]
    assert openpyxl.load_workbook(marked / "week1/marks.xlsx").active["A1"].value == "学号"


def copies(folder):
    page = BeautifulSoup((folder / "copies.html").read_bytes(), "html.parser")
    return [
        (title.text, [name.text[6] for name in title.find_next(class_="sides").select("h3")])
        for title in page.select("h2")
    ]


def test_copies_are_named_and_short_right_answers_are_not(marked):
    assert copies(marked / "week1") == [
        ("照片或附件完全相同", ["4", "5"]),
        ("错误的代码相同 · 2.2.1", ["2", "3"]),
        ("有相同的罕见注释 · 1.2.1", ["1", "2"]),
    ]
    assert copies(marked / "week2") == [("文件中写有其他学生的学号 · 0024003.json", ["3", "2"])]


def test_marking_by_hand_by_keyboard(term, tab):
    with reviewing(Desk(open_book(term), term / "week1", None)) as url:
        tab.goto(url)
        expect(tab.locator("nav [aria-current]")).to_have_text("1.2.4 (5)")
        assert tab.title() == "week1 · 1.2.4" and tab.locator("article math").count() == 1
        tab.wait_for_function("document.querySelector('article img').naturalWidth > 0")
        for key in "4", "Tab":
            tab.keyboard.press(key)
        tab.keyboard.insert_text("=少了条件 3 <b>")
        for key in "Enter", "9":
            tab.keyboard.press(key)
        expect(tab.locator("article.failed")).to_contain_text("0 到 5")
        tab.keyboard.press("Backspace")
        tab.keyboard.type("2.5")
        tab.keyboard.press("Alt+1")
        expect(tab.locator("nav [aria-current]")).to_have_text("1.2.4 (3)")
        tab.keyboard.press("Alt+p")
        tab.get_by_text("显示全部学生").click()
        tab.locator("article", has_text="学生丙").get_by_label("得分").fill("1")
        expect(tab.locator("article", has_text="学生丙").get_by_role("status")).to_have_text(
            "已保存。"
        )
        assert all("400" in problem or "save" in problem for problem in tab.problems)
    marks = [",".join(row[:4]) for row in table(term / "week1").values()][:3]
    assert marks == ["2,3,4,9", "2,0,2.5,4.5", "0,1,,1"]
    with zipfile.ZipFile(term / "week1/feedback.zip") as feedback:
        page = feedback.read("作业/0024002-学生乙.html").decode()
    assert "4.5 / 10" in page and "=少了条件 3 &lt;b&gt;" in page
    assert not list((term / "week1").glob("marks-earlier*"))


def test_no_other_page_can_read_or_write(term):
    with reviewing(Desk(open_book(term), term / "week1", None)) as url:
        address = urlsplit(url)
        mark = json.dumps({"student": "0024001", "exercise": "1.2.4", "mark": "1", "comment": ""})

        def status(path, body=None, **headers):
            connection = http.client.HTTPConnection(address.netloc)
            headers = {"Content-Type": "application/json"} | headers
            connection.request("POST" if body else "GET", path, body, headers)
            return connection.getresponse().status

        assert address.hostname == "127.0.0.1" and status(address.path) == 200
        assert status("/") == status("/save", mark) == 403
        assert status(address.path, Host="example.invalid") == 403
        assert status(address.path, mark, Origin="http://example.invalid") == 403
        assert status(address.path, mark, **{"Content-Type": "text/plain"}) == 403
        assert status(f"{address.path}../roster.csv") == status(f"{address.path}marks.csv") == 404
        assert status(address.path, "[]") == 400 and not (term / "week1/by-hand.csv").exists()
        assert status(address.path, mark) == 200


def test_marks_by_hand_outlast_a_late_submission(term):
    (term / "week2/by-hand.csv").write_text("student,exercise,mark,comment\n24001,1.2.1,1,\n")
    before = (term / "week2/by-hand.csv").read_bytes()
    late = {f"002400{i}.json": exported({"1.2.1": "period = 4"}) for i in (1, 6)}
    write_files(term / "week2-in", late)
    mark(term, "week2")
    rows = table(term / "week2")
    assert rows["1"][:2] == ["1", "1"] and "有变动" in rows["1"][2] and rows["6"][:2] == ["4", "4"]
    assert (term / "week2/by-hand.csv").read_bytes() == before


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("1,1.2.4,6,", "line 3: a mark must be a number from 0 to 5; got “6”"),
        ("1,1.2.4,nan,", "line 3: a mark"),
        ("1,2001/2/4,3,", "line 3: .*Excel may have changed"),
        ("2,1.2.4,4,", "line 3: 2, 1.2.4 is marked twice"),
        ("1,1.2.4,3,good, but late", "line 3: it has more cells"),
    ],
)
def test_a_slip_in_the_marks_by_hand_names_its_line(tmp_path, row, words):
    (tmp_path / "by-hand.csv").write_text(f"student,exercise,mark,comment\n2,1.2.4,3,\n{row}\n")
    with pytest.raises(ValueError, match=words):
        read_by_hand(tmp_path, {"1", "2"}, {"1.2.4": 5}, Words())


@pytest.mark.parametrize(
    ("paths", "first"),
    [
        (["A_11_assignsubmission_file_/x.ipynb", "B_12_assignsubmission_file_/x.ipynb"], "A_11_assignsubmission_file_/feedback.html"),
        (["a_11_5001_x.ipynb", "b_12_5002_x.ipynb"], "a_11_5001_x.html"),
        (["one.zip/1-a.zip/x.ipynb", "one.zip/2-b.zip/x.ipynb"], "one/1-a.html"),
    ],
)  # fmt: skip
def test_the_feedback_is_laid_out_as_the_work_was(paths, first):
    students = [Student(str(i), [], paths=[path]) for i, path in enumerate(paths)]
    assert next(iter(places(students))) == first and len(places(students)) == 2


def grades(term, *weeks):
    teaching.grades(open_book(term), [term / week for week in weeks], term / "g.xlsx", None, None)
    return openpyxl.load_workbook(term / "g.xlsx")


def weeks_in(sheet):
    return [list(row) for row in sheet.iter_rows(min_row=4, min_col=8, values_only=True)]


def test_grades_keep_what_was_typed_and_read_an_earlier_releases_table(term, capsys):
    (term / "week1/by-hand.csv").write_text(BY_HAND, encoding="gbk")
    book = grades(term, "week1")
    first, second = book["统计一班"], book["金融 二班"]
    assert weeks_in(first) == [[9], [6], [4]] and weeks_in(second) == [[9], ["未批完"], ["缺交"]]
    assert (second["A4"].value, second["B4"].value, second["B4"].data_type) == (
        "0024004",
        "=学生丁",
        "s",
    )
    first["D4"], first["E4"], first["H5"], first["I1"], first["I4"] = 80, 90, 7, "考勤", "=1+1"
    book["权重"]["B7"] = 2
    book.save(term / "g.xlsx")

    (term / "week1/by-hand.csv").write_text(BY_HAND.replace(",4,", ",5,"), encoding="utf-8")
    old = "student,1.2.1,1.2.4,total,review\r\n0024001 学生甲,1,1,1,\r\n0024002 学生乙,1,,1,\r\n"
    write_files(term, {"week3/marks.csv": old.encode("utf-8-sig")})
    book = grades(term, "week1", "week2", "week3")
    first = book["统计一班"]
    assert weeks_in(first) == [
        [10, "=1+1", 0, 2],
        [7, None, 4, "未批完"],
        [5, None, "未批完", "缺交"],
    ]
    assert (first["D4"].value, book["权重"]["B7"].value) == (80, 2)
    assert [cell.value for cell in book["权重"]["C"][6:9]] == [10, 4, 2]
    assert "SUMPRODUCT" in first["C4"].value and "C4" in first["F4"].value


def test_grades_never_replace_another_workbook(term):
    openpyxl.Workbook().save(term / "g.xlsx")
    with pytest.raises(ValueError, match="was not written by this command"):
        grades(term, "week1")
