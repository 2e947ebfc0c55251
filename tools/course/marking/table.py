"""The table of a week's marks."""

from tools.book.translation.words import N_, Words
from tools.course.marking.spreadsheets import Row, as_csv, as_workbook
from tools.course.marking.week import Week

HEADINGS = N_("student"), N_("name"), N_("class"), N_("total"), N_("review")


def tables(week: Week, words: Words) -> dict[str, bytes]:
    """By their files' names. The CSV's headings stay English, since programs read them."""
    enrolled = ["name", "class"] if any(student.person for student in week.students) else []
    headings = ["student", *enrolled, *week.numbers, "total", "review"]
    rows: list[Row] = []
    for student in week.students:
        who = [student.person.name, student.person.class_name] if student.person else []
        marks = [week.mark(student, number) for number in week.numbers]
        notes = [*week.notes(student)]
        notes += [
            words("{number}: the answer has changed since it was marked by hand", number=number)
            for number in student.changed
        ]
        rows.append([student.id, *who, *marks, week.total(student), "; ".join(notes)])
    translated = [words.known.get(heading, heading) for heading in headings]
    return {"marks.csv": as_csv([headings, *rows]), "marks.xlsx": as_workbook([translated, *rows])}
