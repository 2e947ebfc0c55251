"""Write the table of marks, as CSV and as a workbook."""

import csv
import io
from datetime import datetime

import xlsxwriter

from tools.course.marking.students import Student

Row = list[str | int | None]


def rows(students: list[Student], numbers: list[str]) -> list[Row]:
    enrolled = ["name", "class"] if any(student.person for student in students) else []
    table: list[Row] = [["student", *enrolled, *numbers, "total", "review"]]
    for student in students:
        who = [student.person.name, student.person.class_name] if student.person else []
        marks = [student.marks[number] for number in numbers]
        table.append([student.id, *who, *marks, student.total, "; ".join(student.review)])
    return table


def as_csv(table: list[Row]) -> bytes:
    """Excel needs the byte-order mark for Chinese, and runs a text that opens like a formula."""

    def as_text(value: str | int | None) -> str | int | None:
        risky = isinstance(value, str) and value.lstrip().startswith(tuple("=+-@＝＋－＠"))
        return f"'{value}" if risky else value

    text = io.StringIO()
    csv.writer(text).writerows(map(as_text, row) for row in table)
    return text.getvalue().encode("utf-8-sig", "replace")


def as_workbook(table: list[Row]) -> bytes:
    """Unlike CSV, this keeps a student number such as 00123 as text."""
    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as workbook:
        workbook.set_properties({"created": datetime(2000, 1, 1)})  # the same marks, the same bytes
        sheet = workbook.add_worksheet("marks")
        for i, row in enumerate(table):
            for j, value in enumerate(row):
                (sheet.write_string if isinstance(value, str) else sheet.write)(i, j, value)
        sheet.freeze_panes(1, 1)
        sheet.set_column(0, 0, 24)
    return content.getvalue()
