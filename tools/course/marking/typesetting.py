"""Set Markdown and its formulas as HTML that needs no script. Markup in the text stays text."""

import html
import re
from typing import Any
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

MAX_FORMULA = 3000  # characters


def _formula(latex: str, options: dict[str, Any]) -> str:
    try:
        if len(latex) > MAX_FORMULA or "\\newcommand" in latex or "\\def" in latex:
            raise ValueError  # a macro could expand without end
        root = convert_to_element(latex, display="block" if options["display_mode"] else "inline")
    except Exception:  # the library has an exception for each kind of slip
        return f"<code>{html.escape(latex)}</code>"
    for element in root.iter():
        element.text = element.text and html.unescape(element.text)  # it writes signs as entities
        for name in "href", "style", "class":
            element.attrib.pop(name, None)
    return ElementTree.tostring(root, encoding="unicode")


MARKDOWN = (
    MarkdownIt("commonmark", {"html": False, "breaks": True})
    .enable("table")
    .disable(["link", "image", "autolink", "reference"])
    .use(dollarmath_plugin, renderer=_formula, double_inline=True, allow_labels=False)
)


def typeset(text: str) -> Markup:
    dollars = re.sub(r"(?<!\\)\\[\[\]]", "$$", re.sub(r"(?<!\\)\\[()]", "$", text))
    return Markup(MARKDOWN.render(dollars))
