"""Start a section from a template, at the end of its chapter."""

import re
from pathlib import Path

from tools.book.book import Book
from tools.book.executing import refresh_editions
from tools.book.notebooks import Notebook, read, write
from tools.book.pages import section_number
from tools.book.text import as_markdown

TEMPLATES = {
    "en": Path(__file__).with_name("section-template.ipynb"),
    "zh": Path(__file__).with_name("section-template-zh.ipynb"),
}


def add_section(book: Book, chapter: str, name: str, title: str) -> Path:
    chapters = {section_number(page): page for page in book.names if page.endswith("/index")}
    chapters.pop("", None)
    if chapter not in chapters:
        raise ValueError(f"chapter must be one of {', '.join(chapters)}; got {chapter!r}")
    require_a_plain_name(name)
    folder = chapters[chapter].removesuffix("index")
    last = [page for page in book.names if page.startswith(folder) and section_number(page)][-1]
    if last == chapters[chapter]:
        raise ValueError(f"chapter {chapter} needs a list of sections in _toc.yml first")
    place = int(section_number(last).split(".")[1]) + 1
    page = f"{folder}{place}-{name}"
    path = book.root / f"{page}.ipynb"
    if path.exists():
        raise ValueError(f"{path} exists already. List it in _toc.yml, or choose another name")
    contents = (book.root / "_toc.yml").read_text(encoding="utf-8")
    entry = re.search(rf"^( *- file: )['\"]?{re.escape(last)}\b.*", contents, re.MULTILINE)
    if not entry:
        raise ValueError(f"_toc.yml must list {last} on a line of its own, as `- file: {last}`")
    write(path, from_template(f"{chapter}.{place}", title or name.replace("-", " ").capitalize()))
    if not refresh_editions(book, path):
        path.unlink()
        raise ValueError("the template could not be run: see the message above")
    listed = f"{contents[: entry.end()]}\n{entry[1]}{page}{contents[entry.end() :]}"
    (book.root / "_toc.yml").write_text(listed, encoding="utf-8", newline="\n")
    return path


def require_a_plain_name(name: str) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", name):
        raise ValueError(
            "name becomes part of an address, so it must be small letters, digits and hyphens, "
            f"as in triangular-noise; got {name!r}"
        )


def from_template(number: str, title: str, language: str = "en") -> Notebook:
    notebook = read(TEMPLATES[language])
    for cell in notebook.cells:
        numbered = cell.source.replace("N_N", number.replace(".", "_")).replace("N.N", number)
        cell.source = numbered.replace("TITLE", as_markdown(title))
    return notebook
