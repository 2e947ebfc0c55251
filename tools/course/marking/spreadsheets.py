"""Write a table as CSV and as a workbook."""

import csv
import io
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

import xlsxwriter

Row = Sequence[str | float | None]


def as_csv(table: Sequence[Row]) -> bytes:
    """Excel needs the byte-order mark for Chinese, and runs a text that opens like a formula."""

    def as_text(value: str | float | None) -> str | float | None:
        risky = isinstance(value, str) and value.lstrip().startswith(tuple("=+-@＝＋－＠"))
        return f"'{value}" if risky else value

    text = io.StringIO()
    csv.writer(text).writerows(map(as_text, row) for row in table)
    return text.getvalue().encode("utf-8-sig", "replace")


def as_workbook(table: Sequence[Row]) -> bytes:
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


def replace_file(path: Path, content: bytes) -> None:
    """Whole or not at all."""
    scratch = path.with_name(f".{path.name}.new")
    try:
        scratch.write_bytes(content)
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)
