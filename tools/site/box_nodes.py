"""Turn each run of tagged cells into a box, so that the notebooks can stay plain Markdown."""

import re
from typing import Any

import nbformat
from docutils import nodes

from tools.book.folding import hint_title
from tools.book.pages import Page
from tools.book.translation.words import N_
from tools.site.state import Site

FOLDED = ("hint", "solution")
PLAIN_TITLES = {"solution": N_("Solution"), "example": N_("Example"), "note": N_("Note")}
OPEN = re.compile(r"<!-- box (\w+) ([\w-]*) (\w*) -->")  # its tag, anchor and level
CLOSE = "<!-- end of box -->"


class box(nodes.General, nodes.Element):  # type: ignore[misc]
    """A <div>, or for a hint or a solution a <details>, which folds with no script."""


class box_title(nodes.General, nodes.TextElement):  # type: ignore[misc]
    pass


def mark_boxes(site: Site, page: Page) -> None:
    """Before parsing, put a marker cell on each side of every box."""
    levels = {exercise.anchor: exercise.level for exercise in page.exercises}
    for found in page.boxes:
        cells = page.notebook.cells
        start = next(i for i, cell in enumerate(cells) if cell is found.cells[0])
        opening = f"<!-- box {found.tag} {found.anchor} {levels.get(found.anchor) or ''} -->"
        cells.insert(start + len(found.cells), _marker(CLOSE, f"end-of-box-{start}"))
        cells.insert(start, _marker(opening, f"box-{start}"))


def _marker(text: str, name: str) -> Any:
    return nbformat.from_dict({"cell_type": "markdown", "id": name, "metadata": {}, "source": text})


def build_boxes(site: Site, name: str, doctree: Any) -> None:
    """After parsing, move what lies between two markers into a box."""
    hints = 0  # in a row so far
    for marker in list(doctree.findall(nodes.raw)):
        if not (opening := OPEN.match(marker.astext())):
            continue
        tag, anchor, level = opening.groups()
        siblings = marker.parent.children
        start = siblings.index(marker)
        end = next(
            (i for i in range(start, len(siblings)) if siblings[i].astext().startswith(CLOSE)), None
        )
        if end is None:
            raise SystemExit(f"{name}: a cell tagged {tag} must not hold a heading")
        content = siblings[start + 1 : end]
        own_title = [] if tag in FOLDED else _lift_title(content, level)
        hints = hints + 1 if tag == "hint" else 0
        plain = site.words(PLAIN_TITLES.get(tag, tag.capitalize()))
        title = own_title or [nodes.Text(hint_title(site.words, hints - 1) if hints else plain)]
        new = box("", box_title("", "", *title), *content, tag=tag, ids=[anchor] if anchor else [])
        marker.parent[start : end + 1] = [new]


def _lift_title(content: list[Any], level: str) -> list[Any]:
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
        title += [nodes.Text(" "), _badge(level, aside.astext()[1:-1]) if level else aside]
    elif isinstance(aside, nodes.Text) and (name := re.match(r"（(.*?)）", aside)):
        first.replace(aside, nodes.Text(aside[name.end() :]))
        title += [nodes.Text(" "), _badge(level, name[1]) if level else nodes.emphasis("", name[0])]
    if not first.astext().strip():
        del content[0]
    return title


def _badge(level: str, text: str) -> Any:
    return nodes.inline("", text, classes=["level", f"level-{level}"])


def _open_box(writer: Any, node: Any) -> None:
    element = "details" if node["tag"] in FOLDED else "div"
    writer.body.append(writer.starttag(node, element, CLASS=f"box {node['tag']}"))
    writer.context.append(f"</{element}>\n")


def _open_title(writer: Any, node: Any) -> None:
    element = "summary" if node.parent["tag"] in FOLDED else "p"
    writer.body.append(f'<{element} class="box-title">')
    writer.context.append(f"</{element}>\n")


def _close(writer: Any, node: Any) -> None:
    writer.body.append(writer.context.pop())


def configure(site: Site) -> None:
    site.app.add_node(box, html=(_open_box, _close))
    site.app.add_node(box_title, html=(_open_title, _close))
