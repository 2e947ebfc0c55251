"""The marker reads a text that was copied from the site, wherever a platform has put it."""

import html
import itertools
from pathlib import PurePosixPath

import pytest

from tests.copied_texts import CUT, THROUGH_A_CHAT, VERSION_1
from tools.course.marking.documents import read_document
from tools.course.marking.files import CutShort, File
from tools.course.marking.platforms import is_only_a_receipt, superseded


def file(name, text, encoding="utf-8"):
    content = text.encode(encoding)
    return File(PurePosixPath(name), len(content), lambda: content)


def as_page(text):
    lines = "".join(f"<p class=x>{html.escape(line)}&nbsp;</p>" for line in text.splitlines())
    return f"<html><body>{lines}</body></html>"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [*itertools.product(THROUGH_A_CHAT, ["utf-8", "utf-16"]), ("quoted", "gbk")],
)
def test_it_is_read_from_a_text_or_a_page(name, encoding):
    text = THROUGH_A_CHAT[name](VERSION_1)
    for one in file("a.txt", text, encoding), file("onlinetext.html", as_page(text), encoding):
        document = read_document(one)
        answers = [(cell.under, cell.text, cell.is_code) for cell in document.cells if cell.under]
        assert answers == [("1.2.1", "period = 4  # 四", True), ("1.2.4", "因为 $x < 1$。", False)]
        assert one.may_hold_answers and document.student_number == "0024001"
        assert (name == "quoted") == any("老师好" in cell.text for cell in document.cells)


@pytest.mark.parametrize("name", CUT)
def test_a_cut_text_is_never_marked(name):
    for text in CUT[name](VERSION_1), f"{VERSION_1}\n{CUT[name](VERSION_1)}":
        with pytest.raises(CutShort):
            read_document(file("a.txt", text))


def test_blackboards_receipt_may_hold_it_and_the_latest_counts():
    first, second = (
        file(f"hw_0024001_attempt_2027-03-0{day}-10-00-00.txt", f"Submission Field:\n{VERSION_1}")
        for day in (1, 2)
    )
    assert not is_only_a_receipt(first) and superseded([first, second]) == [first]
    assert not file("notes.html", as_page("A proof.")).may_hold_answers
