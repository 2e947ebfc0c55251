"""Turn each run of tagged cells into a box, so that the notebooks can stay plain Markdown."""

import re
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from tools.notebooks.boxes import boxes
from tools.notebooks.exercises import LEVELS
from tools.notebooks.folding import unfolded
from tools.site.edition import edition

OPEN = re.compile(r"<!-- box (\w+) ([\w-]*) -->")
CLOSE = "<!-- end of box -->"


class box(nodes.General, nodes.Element):  # type: ignore[misc]
    """A <div>, or for a solution a <details>, which folds with no script."""


class box_title(nodes.General, nodes.TextElement):  # type: ignore[misc]
    pass


def mark_boxes(app: Sphinx, page: str, source: list[str]) -> None:
    """Before parsing, put a marker cell on each side of every box."""
    if not str(app.env.doc2path(page)).endswith(".ipynb"):
        return
    notebook = nbformat.reads(source[0], as_version=4)
    for found in boxes(notebook):
        if found.tag == "solution":
            for cell in found.cells:
                cell.source = unfolded(cell)
        start = next(i for i, cell in enumerate(notebook.cells) if cell is found.cells[0])
        opening = f"<!-- box {found.tag} {found.anchor or ''} -->"
        notebook.cells.insert(start + len(found.cells), nbformat.v4.new_markdown_cell(CLOSE))
        notebook.cells.insert(start, nbformat.v4.new_markdown_cell(opening))
    source[0] = nbformat.writes(notebook)


def build_boxes(app: Sphinx, doctree: Any) -> None:
    """After parsing, move what lies between two markers into a box."""
    for marker in list(doctree.findall(nodes.raw)):
        if not (opening := OPEN.match(marker.astext())):
            continue
        tag, anchor = opening.groups()
        siblings = marker.parent.children
        start = siblings.index(marker)
        end = next(
            (i for i in range(start, len(siblings)) if siblings[i].astext().startswith(CLOSE)), None
        )
        if end is None:
            raise ValueError(f"{app.env.docname}: a cell tagged {tag} must not hold a heading")
        content = siblings[start + 1 : end]
        own_title = [] if tag == "solution" else _lift_title(content)
        title = own_title or [nodes.Text(_plain_title(tag))]
        new = box("", box_title("", "", *title), *content, tag=tag, ids=[anchor] if anchor else [])
        marker.parent[start : end + 1] = [new]


def _plain_title(tag: str) -> str:
    words = edition().words
    titles = {"solution": words("Solution"), "example": words("Example"), "note": words("Note")}
    return titles.get(tag, tag.capitalize())


def _lift_title(content: list[Any]) -> list[Any]:
    """Take the bold words that open the box out of its text."""
    first = content[0]
    if not isinstance(first, nodes.paragraph):
        return []
    words = [node for node in first.children if node.astext()]
    if not words or not isinstance(words[0], nodes.strong):
        return []
    first.remove(words[0])
    title = list(words[0].children)
    # A theorem's name or an exercise's level follows in brackets, and in English in italics.
    aside = next((node for node in words[1:] if node.astext().strip()), None)
    if isinstance(aside, nodes.emphasis) and aside.astext().startswith("("):
        first.remove(aside)
        title += [nodes.Text(" "), _badge(aside.astext()[1:-1]) or aside]
    elif isinstance(aside, nodes.Text) and (name := re.match(r"（(.*?)）", aside)):
        first.replace(aside, nodes.Text(aside[name.end() :]))
        title += [nodes.Text(" "), _badge(name[1]) or nodes.emphasis("", name[0])]
    if not first.astext().strip():
        del content[0]
    return title


def _badge(name: str) -> Any:
    return name in LEVELS and nodes.inline("", name, classes=["level", f"level-{LEVELS[name]}"])


def _open_box(writer: Any, node: Any) -> None:
    element = "details" if node["tag"] == "solution" else "div"
    writer.body.append(writer.starttag(node, element, CLASS=f"box {node['tag']}"))
    writer.context.append(f"</{element}>\n")


def _open_title(writer: Any, node: Any) -> None:
    element = "summary" if node.parent["tag"] == "solution" else "p"
    writer.body.append(f'<{element} class="box-title">')
    writer.context.append(f"</{element}>\n")


def _close(writer: Any, node: Any) -> None:
    writer.body.append(writer.context.pop())


def setup(app: Sphinx) -> None:
    app.add_node(box, html=(_open_box, _close))
    app.add_node(box_title, html=(_open_title, _close))
    app.connect("source-read", mark_boxes)
    app.connect("doctree-read", build_boxes)
