"""What an edition in another language needs: its words, its search, and the English anchors."""

import json
import re
from pathlib import Path
from typing import Any

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from docutils import nodes
from sphinx import addnodes
from sphinx.search.en import SearchEnglish

from tools.book.translation.status import interface_texts
from tools.book.translation.words import N_
from tools.site.citations import heading_slug
from tools.site.state import Site

HAN = "\u4e00-\u9fff"
# Words of the theme that have no good Chinese there, and words of our _toc.yml and _config.yml.
THEME = [
    *(N_("Color mode"), N_("System Settings"), N_("Link to this heading")),
    N_("© Copyright %(copyright)s."),
]
OURS = [N_("Chapters"), N_("Revision"), N_("Appendices"), N_("the rvsampling developers")]


class SearchByPairs(SearchEnglish):
    """Chinese has no spaces, so each pair of characters counts as a word, as in search.js."""

    lang = "zh"

    def split(self, input: str) -> list[str]:
        return re.findall(rf"(?=([{HAN}]{{2}}))", input) + re.findall(rf"[^\W{HAN}]+", input)


def configure(site: Site) -> None:
    app, config = site.app, site.app.config
    buttons = ["language-switch.html", "article-header-buttons.html"]
    config.html_theme_options.setdefault("article_header_end", buttons)
    if site.edition.language == "en":
        return
    app.add_search_language(SearchByPairs)
    config.html_search_language, config.smartquotes = "zh", False
    config.author = site.words.known.get(config.author, config.author)
    config.html_theme_options["search_bar_text"] = site.words("Search this book")
    app.add_js_file("words.js", priority=410)  # straight after common.js
    catalogue = Catalog(config.language)
    for text in THEME:
        catalogue.add(text, site.words(text))
    folder = Path(app.doctreedir, config.language, "LC_MESSAGES")
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "sphinx.mo").open("wb") as file:
        write_mo(file, catalogue)
    app.add_message_catalog("sphinx", app.doctreedir)


def name_print_button(site: Site, name: str, context: dict[str, Any]) -> None:
    """The theme's own Chinese for it is not that of the mainland."""
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", [group]):
            if button.get("label") == "download-pdf-button":
                button["tooltip"] = site.words("Print to PDF")


def keep_english_anchors(site: Site, name: str, doctree: Any) -> None:
    """So that one link, or a switch of language, leads to the same place in every edition."""
    english, sections = site.pages[name].english_headings, list(doctree.findall(nodes.section))
    if site.edition.language == "en" or len(english) != len(sections):
        return
    for heading, section in zip(english, sections, strict=True):
        anchor = nodes.make_id(heading)
        if anchor and anchor not in doctree.ids:
            section["ids"] = [anchor]
            doctree.ids[anchor] = section
            doctree.myst_slugs[heading_slug(heading)] = section.line, anchor, section[0].astext()


def translate_captions(site: Site, name: str, doctree: Any) -> None:
    for contents in doctree.findall(addnodes.toctree):
        contents["caption"] = site.words.known.get(contents["caption"], contents["caption"])


def widen_columns(site: Site, name: str, doctree: Any) -> None:
    """Chinese may break after any character, so a column on a phone would shrink to one."""
    for entry in doctree.findall(nodes.entry):
        if count := len(re.findall(f"[{HAN}]", entry.astext())):
            is_short = count <= 6 and len(entry.astext()) <= 10
            entry["classes"].append("few-characters" if is_short else "many-characters")


def write_words(site: Site) -> None:
    if known := site.words.known:
        said = {text: known[text] for text in interface_texts(".js") if text in known}
        script = f"Book.catalogue = {json.dumps(said, ensure_ascii=False)};\n"
        (site.static / "words.js").write_text(script, encoding="utf-8")
