"""Lay out each version's paper and marking scheme, and print them."""

import html
import shutil
import string
import tempfile
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from tools.book import drill_html
from tools.book.code import without_the_check
from tools.book.drills import telling_mistakes
from tools.book.edition import Edition
from tools.book.mathjax import SCRIPT, copy_mathjax
from tools.book.problems import Part
from tools.course.exams.setting import Question
from tools.course.printing.browser import chromium
from tools.site.server import serve

FOOT = (
    '<div style="width: 100%; text-align: center; font-size: 9pt">{version} · '
    '<span class="pageNumber"></span> / <span class="totalPages"></span></div>'
)


def _for_mathjax(tex: str, options: dict[str, Any]) -> str:
    return rf"\[{html.escape(tex)}\]" if options["display_mode"] else rf"\({html.escape(tex)}\)"


MARKDOWN = MarkdownIt("commonmark").enable("table").use(dollarmath_plugin, renderer=_for_mathjax)


def version_names(count: int) -> list[str]:
    return (
        list(string.ascii_uppercase[:count]) if count <= 26 else [f"{i + 1}" for i in range(count)]
    )


def _drill(question: Question, version: int, edition: Edition) -> dict[str, Any]:
    problem = question.versions[version]

    def mistakes(part: Part) -> list[Markup]:
        return [
            Markup(drill_html.right_answer(Part("", wrong, {}, part.options), problem, edition))
            + " — "
            + Markup(drill_html.as_html([text], problem, edition))
            for text, wrong in telling_mistakes(part).items()
        ]

    parts = [
        {
            "asked": Markup(drill_html.asked(part, problem, edition)),
            "answer": Markup(drill_html.right_answer(part, problem, edition)),
            "mistakes": mistakes(part),
            "points": points,
        }
        for part, points in zip(problem.parts, question.points, strict=True)
    ]
    assert question.drill
    return {
        "statement": Markup(f"<p>{drill_html.as_html(problem.sentences, problem, edition)}</p>"),
        "parts": parts,
        "working": Markup(drill_html.working(problem, edition)),
        "source": problem.section or question.drill.place,
    }


def _exercise(question: Question, edition: Edition) -> dict[str, Any]:
    exercise = edition.exercise(question.exercise)
    solution = [
        cell.source if cell.cell_type == "markdown" else _listing(cell)
        for cell in exercise.solution.cells
    ]
    starter = f"\n\n```\n{exercise.starter}\n```" if exercise.starter else ""
    return {
        "statement": Markup(MARKDOWN.render(exercise.question + starter)),
        "parts": [],
        "working": Markup(MARKDOWN.render("\n\n".join(solution))),
        "source": exercise.number,
    }


def _listing(cell: Any) -> str:
    printed = "".join(output.get("text", "") for output in cell.outputs)
    texts = without_the_check(cell.source).strip(), printed.strip()
    return "\n\n".join(f"```\n{text}\n```" for text in texts if text)


def as_html(
    questions: list[Question],
    version: int,
    name: str,
    edition: Edition,
    title: str,
    seed: str | None,
) -> str:
    """With a seed to record, it is the marking scheme."""
    shown = [
        (_drill(one, version, edition) if one.drill else _exercise(one, edition))
        | {"points": sum(one.points)}
        for one in questions
    ]
    templates = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True)
    return templates.get_template("paper.html").render(
        questions=shown, version=name, edition=edition, words=edition.words, title=title, seed=seed,
        total=sum(sum(one.points) for one in questions), script=SCRIPT,
    )  # fmt: skip


def print_papers(
    questions: list[Question], versions: int, edition: Edition, out: Path, title: str, seed: str
) -> list[Path]:
    """The files reach `out` only when all have been printed."""
    with (
        tempfile.TemporaryDirectory() as scratch,
        serve(Path(scratch)) as url,
        chromium() as browser,
    ):
        folder, tab = Path(scratch), browser.new_page()
        copy_mathjax(folder)
        for version, name in enumerate(version_names(versions)):
            for kind, recorded in ("paper", None), ("scheme", seed):
                page = as_html(questions, version, name, edition, title, recorded)
                (folder / f"{kind}-{name}.html").write_text(page, encoding="utf-8")
                tab.goto(f"{url}{kind}-{name}.html")
                tab.evaluate(
                    "async () => { await MathJax.startup.promise; await document.fonts.ready }"
                )
                tab.pdf(
                    path=folder / f"{kind}-{name}.pdf",
                    prefer_css_page_size=True,
                    display_header_footer=True,
                    header_template="<i></i>",
                    footer_template=FOOT.format(version=name),
                )
        out.mkdir(parents=True, exist_ok=True)
        return [Path(shutil.copy(path, out)) for path in sorted(folder.glob("*.pdf"))]
