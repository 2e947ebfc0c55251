"""Start a section from a template, at the end of its chapter."""

import re
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.notebooks.pages import ROOT, pages, section_number, write
from tools.notebooks.refresh import refresh
from tools.notebooks.text import as_markdown

TEMPLATE = Path(__file__).with_name("section-template.txt")
CELL = re.compile(r"^%% (markdown|code) *(.*)\n", re.MULTILINE)  # with its tags
ALT = "A histogram of the larger of two uniforms, under the exact density 2x."


def add_section(chapter: str, name: str, title: str) -> Path:
    chapters = {section_number(page): page for page in pages() if page.endswith("/index")}
    chapters.pop("", None)
    if chapter not in chapters:
        raise ValueError(f"chapter must be one of {', '.join(chapters)}; got {chapter!r}")
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", name):
        raise ValueError(
            "name becomes part of an address, so it must be small letters, digits and hyphens, "
            f"as in triangular-noise; got {name!r}"
        )
    folder = chapters[chapter].removesuffix("index")
    last = [page for page in pages() if page.startswith(folder)][-1]
    if last == chapters[chapter]:
        raise ValueError(f"chapter {chapter} needs a list of sections in _toc.yml first")
    place = int(section_number(last).split(".")[1]) + 1
    page = f"{folder}{place}-{name}"
    path = ROOT / f"{page}.ipynb"
    if path.exists():
        raise ValueError(f"{path} exists already. List it in _toc.yml, or choose another name")
    contents = (ROOT / "_toc.yml").read_text(encoding="utf-8")
    entry = re.search(rf"^( *- file: )['\"]?{re.escape(last)}\b.*", contents, re.MULTILINE)
    if not entry:
        raise ValueError(f"_toc.yml must list {last} on a line of its own, as `- file: {last}`")
    write(path, _from_template(f"{chapter}.{place}", title or name.replace("-", " ").capitalize()))
    if not refresh(path):
        path.unlink()
        raise ValueError("the template could not be run: see the message above")
    listed = f"{contents[: entry.end()]}\n{entry[1]}{page}{contents[entry.end() :]}"
    (ROOT / "_toc.yml").write_text(listed, encoding="utf-8", newline="\n")
    return path


def _from_template(number: str, title: str) -> nbformat.NotebookNode:
    text = TEMPLATE.read_text(encoding="utf-8").replace("N_N", number.replace(".", "_"))
    _, *parts = CELL.split(text.replace("N.N", number))
    cells = []
    for kind, tags, source in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        make = new_code_cell if kind == "code" else new_markdown_cell
        cells.append(make(source.strip().replace("TITLE", as_markdown(title))))
        if tags:
            cells[-1].metadata.tags = tags.split()
        if "plt.show()" in source:
            cells[-1].metadata.mystnb = {"image": {"alt": ALT}}
    return new_notebook(cells=cells)
