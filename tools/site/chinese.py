"""Build the Chinese edition beside the English one, under zh/, and link the two."""

import json
import re
import shutil
from pathlib import Path
from typing import Any

import yaml
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

from tools.build import start_build
from tools.notebooks.pages import ROOT
from tools.notebooks.translation.catalogues import INTERFACE, translations
from tools.notebooks.translation.words import script_texts
from tools.site.edition import edition

FOLDER = "zh"
HAN = "\u4e00-\u9fff"


class SearchByPairs(SearchEnglish):
    """Chinese has no spaces, so each pair of characters counts as a word, as in search.js."""

    lang = "zh"

    def split(self, input: str) -> list[str]:
        return re.findall(rf"(?=([{HAN}]{{2}}))", input) + re.findall(rf"[^\W{HAN}]+", input)


def site_root(page: str) -> str:
    """The way from a page to the top of the English edition, which holds the runtime."""
    return "../" * (page.count("/") + (edition().language != "en"))


def configure(app: Sphinx, config: Any) -> None:
    config.templates_path.append(str(Path(__file__).with_name("templates")))
    buttons = ["language-switch.html", "article-header-buttons.html"]
    config.html_theme_options.setdefault("article_header_end", buttons)
    if edition().language == "zh":
        config.html_search_language, config.smartquotes = "zh", False
        if config.author == "the rvsampling developers":
            config.author = edition().words("the rvsampling developers")
        config.html_theme_options["search_bar_text"] = edition().words("Search this book")
        app.add_js_file("words.js", priority=410)  # straight after common.js


def add_switch(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if edition().language == "en":
        other = {
            "href": f"{site_root(page)}{FOLDER}/{page}.html",
            "language": "zh-CN",
            "name": "中文",
        }
    else:
        other = {"href": f"{site_root(page)}{page}.html", "language": "en", "name": "English"}
    context["other_edition"] = other


def translate_captions(app: Sphinx, doctree: Any) -> None:
    words = edition().words
    captions = {"Chapters": words("Chapters"), "Appendices": words("Appendices")}
    for contents in doctree.findall(addnodes.toctree):
        contents["caption"] = captions.get(contents["caption"], contents["caption"])


def write_words(app: Sphinx, error: Exception | None) -> None:
    known = translations(INTERFACE)
    said = {text: known[text] for text in script_texts() if text in known}
    script = f"Book.words = {json.dumps(said, ensure_ascii=False)};\n"
    Path(app.outdir, "_static", "words.js").write_text(script, encoding="utf-8")


def translate_theme(app: Sphinx, error: Exception | None) -> None:
    """The theme has no Chinese for these, and some are fixed in its templates."""
    words = edition().words
    labels = {
        "Toggle primary sidebar": words("Toggle primary sidebar"),
        "Toggle secondary sidebar": words("Toggle secondary sidebar"),
        "Color mode": words("Color mode"),
        "System Settings": words("System Settings"),
        "Link to this heading": words("Link to this heading"),
        "Main": words("Main"),
        "Page": words("Page"),
    }
    attribute = re.compile(rf'(?:(?<=title=")|(?<=aria-label="))({"|".join(labels)})(?=")')
    for path in Path(app.outdir).rglob("*.html"):
        page = attribute.sub(lambda found: labels[found[0]], path.read_text(encoding="utf-8"))
        path.write_text(page.replace("© Copyright ", "© "), encoding="utf-8")


def write_config(folder: Path) -> str:
    """Sphinx loads the theme's words before any extension could change the language."""
    config = yaml.safe_load((ROOT / "_config.yml").read_bytes())
    sphinx = config["sphinx"]
    sphinx["config"]["language"] = "zh_CN"
    sphinx["local_extensions"] = {n: str(ROOT / p) for n, p in sphinx["local_extensions"].items()}
    folder.mkdir(parents=True, exist_ok=True)
    (path := folder / "_config.yml").write_text(yaml.safe_dump(config, sort_keys=False))
    return str(path)


def start_chinese_build(app: Sphinx) -> None:
    """A second Sphinx runs on another core, and its pages are moved in at the end."""
    if app.builder.name != "html":
        return
    output = Path(app.outdir).parent / FOLDER
    process = start_build(output, "--config", write_config(output), RVSAMPLING_LANGUAGE="zh")

    def finish(app: Sphinx, error: Exception | None) -> None:
        if process.wait() and not error:
            raise SystemExit("The Chinese edition could not be built: see the messages above.")
        if not error:
            shutil.rmtree(Path(app.outdir, FOLDER), ignore_errors=True)
            shutil.copytree(output / "_build" / "html", Path(app.outdir, FOLDER))

    app.connect("build-finished", finish, priority=900)


def setup(app: Sphinx) -> None:
    app.connect("config-inited", configure, priority=110)
    app.connect("html-page-context", add_switch)
    if edition().language == "en":
        app.connect("builder-inited", start_chinese_build)
    else:
        app.add_search_language(SearchByPairs)
        app.connect("doctree-read", translate_captions, priority=100)
        app.connect("build-finished", write_words)
        app.connect("build-finished", translate_theme)
