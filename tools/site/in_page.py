"""Add the editors, and a Python runtime that marks answers."""

import json
import shutil
from typing import Any

from tools.book.exercises import Exercise
from tools.site import exercise_index, python_pack, third_party
from tools.site.state import Site


def configure(site: Site) -> None:
    if site.in_page and site.app.config.rvsampling_chinese_too:
        third_party.fetch_all()  # fail before the pages are written, and in plain words


def job(exercise: Exercise) -> dict[str, Any]:
    """What the page needs to know about a marked exercise."""
    return {
        "id": exercise.anchor,
        "number": exercise.number,
        "inPage": exercise.runs_in_page,
        "withheld": exercise.is_withheld,
        "imports": exercise.imports,
        "starter": exercise.starter,
        "check": exercise.check,
    }


def add_editors(site: Site, name: str, context: dict[str, Any]) -> None:
    def add_script(script: str) -> None:
        # Both editions use one runtime, and so one download and one store of answers.
        address = f"{site.way_to_top(name)}_static/runtime/{script}"
        context["body"] += f'<script type="module" src="{address}"></script>'

    if not site.in_page or name not in site.sources:
        return
    if name == exercise_index.PAGE:
        add_script("progress.js")
    elif jobs := [job(e) for e in site.edition.page(name).exercises if e.is_marked]:
        data = {"notebook": context["pathto"](f"_sources/{name}.ipynb", True), "exercises": jobs}
        text = json.dumps(data).replace("<", "\\u003c")  # so that no "</script>" can occur
        context["body"] += f'<script type="application/json" id="exercise-data">{text}</script>'
        add_script("exercises.js")


def write_runtime(site: Site) -> None:
    target = site.static / "runtime"
    if target.exists():  # `make book` after `make site` leaves none behind
        shutil.rmtree(target)
    if site.in_page and site.edition.language == "en":
        shutil.copytree(third_party.WEB / "runtime", target)
        shutil.copytree(third_party.bundles(), target, dirs_exist_ok=True)
        python_pack.write(target)
