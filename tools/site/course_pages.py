"""Fit the site to a course: its contents, its sections' numbers, and a page for each homework."""

import html
from pathlib import Path
from typing import Any

import yaml
from docutils import nodes

from tools.book.contents import with_homework
from tools.book.edition import Edition
from tools.book.exercises import Exercise
from tools.book.folding import hint_title
from tools.book.pages import Page, section_number
from tools.book.settings import Assignment
from tools.book.text import as_markdown, without_links
from tools.site.exercise_index import HAND_IN_HERE
from tools.site.state import Site


def configure(site: Site) -> None:
    for name, assignment in site.homework.items():
        site.pages[name] = Page(name, text=_homework_text(assignment, site.edition))
        stub = site.book.root / f"{name}.md"  # Sphinx reads a page only if it has a file
        stub.parent.mkdir(exist_ok=True)
        if not stub.exists():
            stub.write_text("<!-- The build fills this page from course.yml. -->\n")
    contents = with_homework(site.book.contents, list(site.homework), site.words("Homework"))
    path = Path(site.app.doctreedir, "_toc.yml")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(yaml.safe_dump(contents), encoding="utf-8")
    site.app.config.external_toc_path = path.as_posix()


def keep_numbers(app: Any, env: Any) -> list[str]:
    """Sphinx counts the pages. Ours have their numbers in their names, whatever is left out."""
    changed = []
    for name, numbers in env.toc_secnumbers.items():
        ours = tuple(int(part) for part in section_number(name).split(".") if part)
        if ours and numbers.get("") != ours:
            numbers[""] = ours
            env.titles[name]["secnumber"] = env.tocs[name].next_node(nodes.reference)[
                "secnumber"
            ] = ours
            changed.append(name)
    return changed


def _homework_text(assignment: Assignment, edition: Edition) -> str:
    words, facts = edition.words, []
    if assignment.due:
        facts.append(words("Due: {date}.", date=assignment.due))
    if total := sum(points or 0 for points in assignment.points.values()):
        facts.append(words("Points in all: {total}.", total=format(total, "g")))
    if assignment.marked:
        facts.append(words("It has been marked, and the solutions are in the book."))
    paragraphs = [f"# {as_markdown(assignment.title)}", " ".join(facts)]
    for number, points in assignment.points.items():
        paragraphs += _question(edition.exercise(number), points, edition)
    advice = words(
        "Typing an answer here hands nothing in. Give your student number, copy the text, and "
        "paste all of it where your lecturer asks. Send photographs of work on paper with it."
    )
    heading = words("Handing in")
    return "\n\n".join([*paragraphs, f"## {heading}", advice, HAND_IN_HERE]) + "\n"


def _question(exercise: Exercise, points: float | None, edition: Edition) -> list[str]:
    words, section = edition.words, edition.section(exercise.section)
    title = " ".join([words("Exercise"), exercise.number, exercise.title])
    if points:
        title += " " + words("({points} points)", points=format(points, "g"))
    source = words("From section {number}: {title}", number=section.number, title=section.title)
    paragraphs = [
        f'<div class="box exercise" id="{exercise.anchor}">',
        f'<p class="box-title">{html.escape(title)}</p>',
        without_links(exercise.question),
        f"[{as_markdown(source)}](/{section.file})",
        f'<div class="cell">\n\n```python\n{exercise.starter}\n```\n\n</div>' * exercise.is_marked,
        "</div>",
    ]
    for place, hint in enumerate(exercise.hints):
        summary = f'<summary class="box-title">{hint_title(words, place)}</summary>'
        text = without_links(hint.cells[0].source)
        paragraphs += [f'<details class="box hint">{summary}', text, "</details>"]
    return paragraphs
