"""Give each figure its caption and anchor, and make "Theorem 3.4.2" a link that lands on it."""

import posixpath
import re
from typing import Any

from docutils import nodes
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx.util import logging

from tools.book.pages import LINK_IN_PAGE, Page
from tools.book.settings import is_within
from tools.site.state import Site

LINK = re.compile(r"\[([^\[\]]+)\]\([^)\s]*\)")
CAPTION = re.compile(r"<!-- caption of ([\w-]+) -->")


class captioned(nodes.General, nodes.Element):  # type: ignore[misc]
    """A <figure>: a code cell with its picture, and the paragraph after it."""


class figure_caption(nodes.General, nodes.Element):  # type: ignore[misc]
    """A <figcaption>."""


def unlink_mentions(site: Site, page: Page) -> None:
    """In a notebook such a link leads to the file, for Jupyter and GitHub, and not to its place."""

    def unlinked(link: re.Match[str]) -> str:
        return link[1] if site.book.labelling.mention.fullmatch(link[1]) else link[0]

    page.text = LINK.sub(unlinked, page.text)
    for cell in page.notebook.cells if page.notebook else ():
        cell.source = LINK.sub(unlinked, cell.source)


def use_sites_anchors(site: Site, page: Page) -> None:
    """A link to a heading is written for Jupyter, whose anchors keep capitals and signs."""
    for cell in page.notebook.cells if page.notebook else ():
        cell.source = LINK_IN_PAGE.sub(lambda anchor: heading_slug(anchor[0]), cell.source)


def heading_slug(heading: str) -> str:
    """What MyST calls a heading, in which it passes over any formula."""
    return str(default_slugify(re.sub(r"\$[^$]*\$", "", heading)))


def mark_captions(site: Site, page: Page) -> None:
    for cell in page.notebook.cells if page.notebook else ():
        label = page.labels.get(cell.id)
        if label and label.kind == "Figure":
            cell.source = f"<!-- caption of {label.anchor} -->\n\n{cell.source}"


def build_figures(site: Site, name: str, doctree: Any) -> None:
    for marker in list(doctree.findall(nodes.raw)):
        if caption := CAPTION.match(marker.astext()):
            parent, place = marker.parent, marker.parent.index(marker)
            parts = parent[place - 1], figure_caption("", parent[place + 1])
            parent[place - 1 : place + 2] = [captioned("", *parts, ids=[caption[1]])]


def link_mentions(site: Site, name: str, doctree: Any) -> None:
    labelling = site.book.labelling
    for text in list(doctree.findall(nodes.Text)):
        if not isinstance(text.parent, nodes.paragraph | nodes.emphasis):
            continue
        pieces: list[nodes.Node] = []
        end = 0
        for mention in labelling.mention.finditer(text):
            target = labelling.label(mention).anchor
            there = site.pages_by_anchor.get(target)
            if there is None and is_within(mention[2], site.book.skip):
                continue
            if there is None:
                logging.getLogger(__name__).warning(f"there is no {mention[0]}", location=name)
                continue
            path = f"{posixpath.relpath(there, posixpath.dirname(name))}.html"
            address = f"#{target}" if there == name else f"{path}#{target}"
            link = nodes.reference("", mention[0], refuri=address, internal=True)
            pieces += [nodes.Text(text[end : mention.start()]), link]
            end = mention.end()
        if pieces:
            text.parent.replace(text, [*pieces, nodes.Text(text[end:])])


def _as_element(name: str) -> tuple[Any, Any]:
    return (
        lambda writer, node: writer.body.append(writer.starttag(node, name)),
        lambda writer, node: writer.body.append(f"</{name}>\n"),
    )


def configure(site: Site) -> None:
    site.app.add_node(captioned, html=_as_element("figure"))
    site.app.add_node(figure_caption, html=_as_element("figcaption"))
