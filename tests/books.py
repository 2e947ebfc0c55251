"""The real book, and one of three pages for testing the tools."""

import shutil
from pathlib import Path

import nbformat

from tools import PROJECT
from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.notebooks import read, write

BOOK = Book(settings=Path(__file__).with_name("plain-course.yml"))
EDITIONS = {language: Edition(BOOK, language) for language in ("en", "zh")}

SECTION = "chapters/1-small/1-largest"
CONTENTS = f"""\
format: jb-book
root: chapters/index
chapters:
  - file: {SECTION}
  - file: chapters/appendix/exercises
"""
HOME = """\
# Home

Start with [the method](1-small/1-largest.ipynb#the-method), or with Theorem 1.1.1.

<!-- explorable: rejection -->
"""
CATALOGUE = """\
msgid "## The method"
msgstr "## 方法"

msgid "**By hand.** The uniforms 0.3 and 0.8 give 0.8."
msgstr "**手算** 均匀随机数 0.3 和 0.8 给出 0.8。"
"""
PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg=="  # noqa: E501


def write_small_book(root):
    files = {
        "_toc.yml": CONTENTS,
        "chapters/index.md": HOME,
        "chapters/appendix/exercises.md": "# Exercises\n\n<!-- the index is generated here -->\n",
        f"translations/zh/{SECTION}.po": CATALOGUE,
    }
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    shutil.copy(PROJECT / "_config.yml", root)
    notebook = read(PROJECT / "tools/course/section-template.ipynb")
    for cell in notebook.cells:
        cell.source = cell.source.replace("N.N", "1.1").replace("N_N", "1_1")
    notebook.cells[1].source = f"%matplotlib inline\n{notebook.cells[1].source}"
    solution = notebook.cells[-2]
    solution.source = f"%time timed = 1\n{solution.source}"
    solution.outputs = [nbformat.v4.new_output("display_data", {"image/png": PIXEL})]
    (root / SECTION).parent.mkdir()
    write(root / f"{SECTION}.ipynb", notebook)
    return root


def change(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
