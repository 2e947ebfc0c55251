"""Run Jupyter Book from Python, on any system."""

import os
import subprocess
import sys
from pathlib import Path

from tools.notebooks.pages import ROOT

JUPYTER_BOOK = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]


def build(output: Path, in_page: bool) -> Path:
    """Build the book in output/_build, and return the folder of its pages."""
    options = ["--all", "--warningiserror", "--keep-going", "--quiet"]
    run = subprocess.run(
        [*JUPYTER_BOOK, "build", str(ROOT), "--path-output", str(output), *options],
        env=os.environ | {"RVSAMPLING_IN_PAGE": "1" if in_page else ""},
    )
    if run.returncode:
        raise SystemExit("The book could not be built: see the messages above.")
    return output / "_build" / "html"
