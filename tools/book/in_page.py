"""With RVSAMPLING_IN_PAGE=1, add the editors and a Python runtime that marks answers."""

import ast
import json
import os
import shutil
import zipfile
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from tools import downloads
from tools.book import exercise_index
from tools.notebooks import ROOT, code_cells, exercises, global_names, read

SOURCES = Path(__file__).with_name("runtime")
PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
    "python_stdlib.zip",
)
NOT_IN_THE_BROWSER = ("scipy", "matplotlib")


def enabled() -> bool:
    return os.environ.get("RVSAMPLING_IN_PAGE") == "1"


def browser_imports(notebook: Any) -> str:
    """The notebook's first cell, less what needs SciPy or matplotlib."""
    lines = [ast.unparse(statement) for statement in ast.parse(code_cells(notebook)[0].source).body]
    usable = [
        line
        for line in lines
        if not any(name in line for name in NOT_IN_THE_BROWSER) and not line.startswith("plot.")
    ]
    return "\n".join(["import math", "import numpy as np", "import rvsampling as rv", *usable])


def marked_exercises(notebook: Any) -> list[dict[str, Any]]:
    """What the page needs to know about each marked exercise."""
    marked = [exercise for exercise, _ in exercises(notebook) if exercise.is_marked]
    found = []
    for exercise in marked:
        imports, (starter, check) = browser_imports(notebook), (c.source for c in exercise.code)
        _, missing = global_names([imports, starter, check])
        found.append(
            {
                "id": exercise.anchor,
                "number": exercise.number,
                "inPage": not missing,
                "imports": imports,
                "starter": starter,
                "check": check,
            }
        )
    return found


def add_editors(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    path = ROOT / f"{page}.ipynb"
    if page == exercise_index.PAGE:
        app.add_js_file("runtime/progress.js", type="module")
    elif path.exists() and (found := marked_exercises(read(path))):
        data = {"notebook": context["pathto"](f"_sources/{page}.ipynb", True), "exercises": found}
        text = json.dumps(data).replace("<", "\\u003c")  # so that no "</script>" can occur
        context["body"] += f'<script type="application/json" id="exercise-data">{text}</script>'
        app.add_js_file("runtime/exercises.js", type="module")


def copy_runtime(app: Sphinx, error: Exception | None) -> None:
    target = Path(app.outdir) / "_static" / "runtime"
    shutil.rmtree(target, ignore_errors=True)  # `make book` after `make site` leaves none behind
    if not enabled():
        return
    shutil.copytree(SOURCES, target, ignore=shutil.ignore_patterns("__pycache__"))
    for name, content in downloads.npm_files("pyodide", *PYODIDE_FILES).items():
        (target / name).write_bytes(content)
    shutil.copy(downloads.numpy_wheel(), target / "numpy.zip")
    with zipfile.ZipFile(target / "rvsampling.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted((ROOT / "rvsampling").rglob("*.py")):
            archive.write(path, path.relative_to(ROOT))


def setup(app: Sphinx) -> None:
    if enabled():
        app.connect("html-page-context", add_editors)
    app.connect("build-finished", copy_runtime)
