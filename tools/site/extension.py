"""The book's Sphinx extension. Each list below holds the steps of one stage, in their order."""

import copy
import json
import os
from pathlib import Path
from typing import Any

from sphinx.transforms import SphinxTransform

from tools.book.book import Book
from tools.book.edition import Edition
from tools.site import (
    assets,
    box_nodes,
    building,
    citations,
    course_pages,
    drills,
    exercise_index,
    explorables,
    in_page,
    languages,
    notices,
    offered_files,
    punctuation,
    search,
)
from tools.site.state import Site

SETTINGS = {
    "rvsampling_language": "en",
    "rvsampling_in_page": os.environ.get("RVSAMPLING_IN_PAGE") == "1",  # editors, and Python
    "rvsampling_course": os.environ.get("RVSAMPLING_COURSE", ""),  # in place of course.yml
    "rvsampling_chinese_too": True,  # for `jupyter-book build`, which runs only one Sphinx
}
BEFORE_PARSING = [
    exercise_index.fill_in,
    citations.unlink_mentions,
    citations.use_sites_anchors,
    in_page.describe_cells,
    assets.fold_imports,
    box_nodes.mark_boxes,
    citations.mark_captions,
    drills.mark_place,
]
AFTER_PARSING = [
    languages.keep_english_anchors,
    languages.translate_captions,
    box_nodes.build_boxes,
    punctuation.attach_to_formulas,
    citations.build_figures,
    citations.link_mentions,
    explorables.place,
    drills.place,
    assets.mark_revision_sheet,
    in_page.wrap_cells,
    languages.widen_columns,
]
FOR_THE_TEMPLATE = [
    assets.adjust_theme,
    languages.name_print_button,
    explorables.add_kit,
    drills.add_scripts,
    in_page.add_editors,
    notices.link,
    search.add_places,
    offered_files.write_source,
]
AFTER_ANY_BUILD = [
    offered_files.write_handouts,
    offered_files.remove_unused_pictures,
    in_page.write_outline,
]
AFTER_A_WHOLE_BUILD = [
    assets.copy_mathjax,
    languages.write_words,
    explorables.copy_scripts,
    drills.write,
    in_page.write_runtime,
    notices.write,
    offered_files.write_package,
]


def setup(app: Any) -> dict[str, Any]:
    for name, default in SETTINGS.items():
        app.add_config_value(name, default, "")
    app.connect("config-inited", _configure, priority=100)  # before the theme reads its settings
    app.connect("builder-inited", _adjust_builder, priority=900)  # after MyST-NB has set up
    app.connect("env-get-outdated", _prepare_pages)
    app.connect("env-get-updated", course_pages.keep_numbers, priority=900)  # after Sphinx counts
    app.connect("source-read", _give_source)
    app.add_transform(_AfterParsing)
    app.connect("html-page-context", _fill_template, priority=900)  # after the theme
    app.connect("build-finished", _finish)
    return {}


def _configure(app: Any, config: Any) -> None:
    book = Book(app.srcdir, Path(config.rvsampling_course) if config.rvsampling_course else None)
    app.site = Site(app, Edition(book, config.rvsampling_language), config.rvsampling_in_page)
    for part in course_pages, assets, box_nodes, citations, languages, in_page:
        part.configure(app.site)


def _adjust_builder(app: Any) -> None:
    app.builder.copysource = False  # the files in chapters/ hold what is withheld
    scratch = str(Path(app.doctreedir, "notebooks"))  # by default, beside zh/ and so in the site
    app.env.mystnb_config = app.env.mystnb_config.copy(output_folder=scratch)
    search.index_no_solutions(app.builder)


def _prepare_pages(app: Any, *_: Any) -> list[str]:
    for page in map(copy.deepcopy, app.site.pages.values()):
        for step in BEFORE_PARSING:
            step(app.site, page)
        app.site.sources[page.name] = page.text or json.dumps(page.notebook)
    return app.site.outdated_pages()


def _give_source(app: Any, name: str, source: list[str]) -> None:
    source[0] = app.site.sources.get(name, source[0])


class _AfterParsing(SphinxTransform):
    default_priority = 800  # after smart quotes, and before links within the page are resolved

    def apply(self, **_: Any) -> None:
        site = vars(self.app)["site"]
        if self.env.docname in site.sources:
            for step in AFTER_PARSING:
                step(site, self.env.docname, self.document)


def _fill_template(app: Any, name: str, _: str, context: dict[str, Any], tree: Any) -> None:
    context["doctree"] = tree
    for step in FOR_THE_TEMPLATE:
        step(app.site, name, context)


def _finish(app: Any, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = app.site
    for step in AFTER_ANY_BUILD + (AFTER_A_WHOLE_BUILD if site.is_whole else []):
        step(site)
    site.record_what_is_built()
    if app.config.rvsampling_chinese_too and app.builder.name == "html":
        building.build(site.book, site.out, ["zh"], site.in_page)
