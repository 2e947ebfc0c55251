"""Which file belongs to which student."""

import io
import os
import struct
import sys
import zipfile
import zlib
from pathlib import PurePosixPath

import openpyxl
import pytest

from tests.course.submissions import MacEntry, WindowsEntry, write_files, zipped
from tools.course.marking import files
from tools.course.marking.enrolment import name_feedback
from tools.course.marking.layouts import group_files
from tools.course.marking.matching import Matcher
from tools.course.marking.roster import Person, read_roster
from tools.course.marking.students import Student

OWN_ZIP = zipped({"作业/week3.ipynb": b"", "作业/photo.jpg": b""}, WindowsEntry)


def listed(tmp_path, content):
    (tmp_path / "class.zip").write_bytes(content)
    return files.class_files(tmp_path / "class.zip", [])


# The paths, and each student's count of files. A ? marks a row that points to the roster.
@pytest.mark.parametrize(
    ("paths", "students"),
    [
        ("张三.ipynb|郑伟.ipynb|钱平.ipynb|李四 (1).ipynb", {"张三": 1, "郑伟": 1, "钱平": 1, "李四 (1)": 1}),
        ("第三周/张三.ipynb|第三周/张三 - 副本.ipynb|第三周/b.py", {"张三": 2, "b": 1}),
        ("a/week3.ipynb|a/photo.jpg|b/work/week3.ipynb|c/", {"a": 2, "b": 1, "c": 1}),
        ("week/a/week3.ipynb|week/b/week3.ipynb|__MACOSX/week/a/._x", {"a": 1, "b": 1}),
        ("第三周/王五/week3.ipynb", {"王五": 1}),
        ("a/week3.ipynb|a/.ipynb_checkpoints/week3-checkpoint.ipynb|.DS_Store", {"a": 1}),
        ("one/a.ipynb|one/b.ipynb|one/c.ipynb|one/d.ipynb|e.ipynb", {"a?": 1, "b?": 1, "c?": 1, "d?": 1, "e": 1}),
        ("../../a.ipynb|/b.ipynb|.li.ipynb", {"a": 1, "b": 1, ".li": 1}),
        ("li/week3.ipynb|li/Untitled.ipynb|li/Untitled1.ipynb|li/Untitled2.ipynb", {"li": 4}),
        ("a.ipynb|late/b.ipynb|late/c.ipynb|late/d.ipynb", {"a": 1, "late?": 3}),
        ("a.ipynb|late/2024001.ipynb|late/2024002.ipynb", {"a": 1, "2024001": 1, "2024002": 1}),
        ("1班/a.py|1班/b.py|2班/c.py|2班/d.py", {"1班?": 2, "2班?": 2}),
        ("1班/24001-张三.zip|1班/24002-李四.zip|2班/24003-王五.zip|2班/24004-赵六.zip", {"24001-张三": 2, "24002-李四": 2, "24003-王五": 2, "24004-赵六": 2}),
        ("张三.zip", {"张三": 2}),
        ("liwei_LATE_34007_9100070_week3-1.ipynb|liwei_34007_9100001_week3.ipynb|liwei_34008_9100002_a.py", {"liwei_34007": 2, "liwei_34008": 1}),
        ("Li Wei_55100_assignsubmission_file/week3.ipynb|Li Wei_55100_assignsubmission_onlinetext/onlinetext.html", {"Li Wei": 2}),
        ("Week 3_s01_attempt_2027-03-03-11-00-00_week3.ipynb|Week 3_s01_attempt_2027-03-03-11-00-00.txt", {"s01": 2}),
    ],
)  # fmt: skip
@pytest.mark.parametrize("entry", [zipfile.ZipInfo, WindowsEntry, MacEntry])
def test_students_are_found_without_a_roster(tmp_path, paths, students, entry):
    contents = {path: OWN_ZIP if path.endswith(".zip") else b"" for path in paths.split("|")}
    groups = group_files(listed(tmp_path, zipped(contents, entry)), "week3")
    names = [f"{group.name}?" if group.doubtful_folder else group.name for group in groups]
    assert dict(zip(names, (len(group.files) for group in groups), strict=True)) == students
    assert [path.name for path in tmp_path.iterdir()] == ["class.zip"]


def test_a_name_in_the_unicode_path_field_of_a_zip(tmp_path):
    def entry(name):
        info, real = zipfile.ZipInfo(name), "王𬘭.ipynb".encode()
        info.extra = (
            struct.pack("<HHBL", 0x7075, 5 + len(real), 1, zlib.crc32(name.encode())) + real
        )
        return info

    assert listed(tmp_path, zipped({"??.ipynb": b""}, entry))[0].path.name == "王𬘭.ipynb"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has names that are not Unicode")
@pytest.mark.parametrize("encoding", ["utf-8", "gbk"])
def test_names_in_a_folder(tmp_path, encoding):
    names = ["张三", "郑伟", "阿依·买买提"]
    write_files(tmp_path, {os.fsdecode(f"{name}.py".encode(encoding)): b"" for name in names})
    assert {file.path.stem for file in files.class_files(tmp_path, [])} == {*names}


def test_a_refusal_names_its_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_ENTRIES", 1)
    with pytest.raises(ValueError, match="class.zip may hold 1 files"):
        listed(tmp_path, zipped({"a.py": b"", "b.py": b""}))
    with pytest.raises(files.TooLarge, match="'files', 1"):
        listed(tmp_path, zipped({"a.zip": OWN_ZIP}))[0].read()


def test_each_student_has_a_file_of_feedback_that_windows_allows():
    students = [Student(name, []) for name in ("a:b", "a?b", "A_B", "a_b_2", "con", "..", "x" * 99)]
    name_feedback(students)
    names = [student.file_name for student in students]
    assert names == ["a_b", "a_b_2", "A_B_3", "a_b_2_2", "_con", "_", "x" * 60]


ROSTER = [
    Person("0024001", "张三", "统计1班"),
    Person("0024002", "王伟", "统计1班"),
    Person("0024003", "王伟", "统计2班"),
    Person("0024004", "王伟东", "统计2班"),
    Person("0024005", "阿依·买买提", "统计2班"),
    Person("S24006", "Li Wei", "", ("34007",)),
    Person("3", "José Li"),
]


@pytest.mark.parametrize(
    ("path", "declared", "fits"),
    [
        ("0024001.ipynb", "", "0"),
        ("24001/week3.ipynb", "", "0"),
        ("张三的第三周作业(1).ipynb", "", "0"),
        ("统计1班张三0024001.ipynb", "", "0"),
        ("００２４００１－张 三.zip/作业/a.py", "", "0"),
        ("week3 (3).ipynb", "0024001", "0"),
        ("王伟东.ipynb", "", "3"),
        ("王伟明.ipynb", "", ""),
        ("10024001.ipynb", "", ""),
        ("week3.ipynb", "", ""),
        ("王伟.ipynb", "", "12"),
        ("统计2班/王伟.ipynb", "", "2"),
        ("王伟.ipynb", "24002", "1"),
        ("0024002-张三.ipynb", "", "01"),
        ("张三.ipynb", "0024004", "03"),
        ("阿依•买买提.ipynb", "", "4"),
        ("s24006_week3.ipynb", "", "5"),
        ("Wei LI hw3.ipynb", "", "5"),
        ("weili_LATE_34007_9100070_张三.ipynb", "", "5"),
        ("Jose Li_55100_assignsubmission_file/3.ipynb", "", "6"),
        ("Week 3_0024001_attempt_2027-03-03-11-00-00_3.ipynb", "", "0"),
    ],
)
def test_a_file_is_matched_by_its_numbers_and_names_and_never_guessed(path, declared, fits):
    match = Matcher(ROSTER, "week3").match(PurePosixPath(path), declared)
    assert match == ({ROSTER[int(place)] for place in fits}, "")


def test_a_number_that_is_not_on_the_roster_is_pointed_out():
    match = Matcher(ROSTER, "week3").match
    assert match(PurePosixPath("0099999-张三.ipynb"), "") == ({ROSTER[0]}, "0099999")
    assert match(PurePosixPath("张三.ipynb"), "0099999") == ({ROSTER[0]}, "0099999")


TWO = [Person("0024001", "张三", "统计1班"), Person("0024002", "李四", "统计2班")]
REGISTRY = """\
2027 年春季学期选课名单,,,,
,,,,
序号,学 号,姓名,性别,行政班
1,0024001,张三,男,统计1班
,,,,
序号,学 号,姓名,性别,行政班
2,"=""0024002""\", 李四 ,女,统计2班
,共 2 人,任课教师：,,
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_a_registrys_csv(tmp_path, encoding, delimiter):
    text = REGISTRY.replace(",", delimiter).replace("\n", "\r\n")
    (tmp_path / "名单.csv").write_bytes(text.encode(encoding))
    assert read_roster(tmp_path / "名单.csv") == TWO


def test_a_workbook_with_a_sheet_for_each_class_and_zeros_from_a_format(tmp_path):
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    for person in TWO:
        sheet = workbook.create_sheet(person.class_name)
        for row in ["名单"], [], ["学号/工号", "学生姓名"], [int(person.number), person.name]:
            sheet.append(row)
        sheet["A4"].number_format = "0000000"
    workbook.save(content)
    assert read_roster(write_files(tmp_path, {"a.xlsx": content.getvalue()}) / "a.xlsx") == TWO


@pytest.mark.parametrize(
    ("text", "person"),
    [
        ('Student,ID,SIS User ID,Section\n  Points Possible,,,\n"Li, Wei",34007,S1,A\n"Student, Test",9,,A', Person("S1", "Li, Wei", "A", ("34007",))),
        ("First name,Last name,ID number,Email address\nWei,Li,S1,x", Person("S1", "Wei Li")),
        ("Last Name,First Name,Username,Student ID\n李,伟,liw,S1", Person("S1", "李伟", "", ("liw",))),
    ],
)  # fmt: skip
def test_a_platforms_csv(tmp_path, text, person):
    assert read_roster(write_files(tmp_path, {"a.csv": text.encode()}) / "a.csv") == [person]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.csv", "0024001,张三", "no heading for the students' numbers"),
        ("a.csv", "学号,姓名", "lists no students"),
        ("a.csv", "学号,姓名\n1,张三\n1,李四", "row 3: 1 is both 张三 and 李四"),
        ("a.csv", "学号,姓名\n2.02401E+11,张三", r"row 2: Excel has rounded 2.02401E\+11"),
        ("a.csv", "学号,姓名\n1,张三\n,李四", "row 3: 李四 needs a student number"),
        ("a.csv", "学号,姓名,学号,姓名\n1,张三,2,李四", "two columns of student numbers"),
        ("a.xls", "<table>", "must be xlsx or CSV"),
    ],
)
def test_a_doubtful_roster_is_refused_with_its_cause(tmp_path, name, text, words):
    with pytest.raises(ValueError, match=words):
        read_roster(write_files(tmp_path, {name: text.encode()}) / name)
