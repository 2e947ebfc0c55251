"""With RVSAMPLING_IN_PAGE=1, add the editors and a Python runtime that marks answers."""

import json
import os
import shutil
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from tools.notebooks.exercises import Exercise, exercises
from tools.notebooks.pages import ROOT
from tools.site import downloads, editor, exercise_index, python_files
from tools.site.chinese import site_root
from tools.site.edition import edition

SOURCES = Path(__file__).with_name("runtime")


def enabled() -> bool:
    return os.environ.get("RVSAMPLING_IN_PAGE") == "1"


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


def add_editors(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    def add_script(name: str) -> None:
        # Both editions use one runtime, and so one download and one store of answers.
        address = f"{site_root(page)}_static/runtime/{name}"
        context["body"] += f'<script type="module" src="{address}"></script>'

    path = ROOT / f"{page}.ipynb"
    if page == exercise_index.PAGE:
        add_script("progress.js")
    elif path.exists():
        found = [job(e) for e in exercises(edition().notebook(path)) if e.is_marked]
        data = {"notebook": context["pathto"](f"_sources/{page}.ipynb", True), "exercises": found}
        text = json.dumps(data).replace("<", "\\u003c")  # so that no "</script>" can occur
        if found:
            context["body"] += f'<script type="application/json" id="exercise-data">{text}</script>'
            add_script("exercises.js")


def copy_runtime(app: Sphinx, error: Exception | None) -> None:
    target = Path(app.outdir) / "_static" / "runtime"
    shutil.rmtree(target, ignore_errors=True)  # `make book` after `make site` leaves none behind
    if not enabled() or edition().language != "en":
        return
    shutil.copytree(SOURCES, target)
    shutil.copy(editor.script(), target / "editor.js")
    python_files.write(target)


def setup(app: Sphinx) -> None:
    if enabled():
        for name in "pyodide", "numpy":  # fail before the pages are written, and in plain words
            downloads.fetch(name)
        editor.script()
        app.connect("html-page-context", add_editors)
    app.connect("build-finished", copy_runtime)
