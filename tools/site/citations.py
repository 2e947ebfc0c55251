"""Give each figure its caption and anchor, and make "Theorem 3.4.2" a link that lands on it."""

import functools
import posixpath
import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from tools.notebooks.labels import KINDS, MENTION, NUMBER, anchor, pages_by_anchor

# In a notebook such a link leads to the file, for Jupyter and GitHub. Here it gets its anchor.
LINKED = re.compile(rf"\[((?:{KINDS}) {NUMBER})\]\([^)\s]*\)")
CAPTION = re.compile(rf"(?:Figure|图) ({NUMBER})\.?")

targets = functools.cache(pages_by_anchor)


class captioned(nodes.General, nodes.Element):  # type: ignore[misc]
    """A <figure>: a code cell with its picture, and the paragraph after it."""


class figure_caption(nodes.General, nodes.Element):  # type: ignore[misc]
    """A <figcaption>."""


def unlink(app: Sphinx, page: str, source: list[str]) -> None:
    source[0] = LINKED.sub(r"\1", source[0])


def attach_captions(app: Sphinx, doctree: Any) -> None:
    for bold in list(doctree.findall(nodes.strong)):
        paragraph = bold.parent
        if (title := CAPTION.fullmatch(bold.astext())) and paragraph.previous_sibling():
            parent, place = paragraph.parent, paragraph.parent.index(paragraph)
            parts = parent[place - 1], figure_caption("", paragraph)
            parent[place - 1 : place + 1] = [
                captioned("", *parts, ids=[anchor("figure", title[1])])
            ]


def link_mentions(app: Sphinx, doctree: Any) -> None:
    page = app.env.docname
    for text in list(doctree.findall(nodes.Text)):
        if not isinstance(text.parent, nodes.paragraph | nodes.emphasis):
            continue
        pieces: list[nodes.Node] = []
        end = 0
        for mention in MENTION.finditer(text):
            target = anchor(*mention.groups())
            if target not in targets():
                logging.getLogger(__name__).warning(f"there is no {mention[0]}", location=page)
                continue
            there = targets()[target]
            path = f"{posixpath.relpath(there, posixpath.dirname(page))}.html" * (there != page)
            link = nodes.reference("", mention[0], refuri=f"{path}#{target}", internal=True)
            pieces += [nodes.Text(text[end : mention.start()]), link]
            end = mention.end()
        if pieces:
            text.parent.replace(text, [*pieces, nodes.Text(text[end:])])


def _as_element(name: str) -> tuple[Any, Any]:
    return (
        lambda writer, node: writer.body.append(writer.starttag(node, name)),
        lambda writer, node: writer.body.append(f"</{name}>\n"),
    )


def setup(app: Sphinx) -> None:
    app.add_node(captioned, html=_as_element("figure"))
    app.add_node(figure_caption, html=_as_element("figcaption"))
    app.connect("source-read", unlink)
    app.connect("doctree-read", attach_captions, priority=600)  # once the boxes stand
    app.connect("doctree-read", link_mentions, priority=610)
