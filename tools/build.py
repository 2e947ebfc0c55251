"""Run Jupyter Book from Python, on any system."""

import os
import subprocess
import sys
from pathlib import Path

from tools.notebooks.pages import ROOT

JUPYTER_BOOK = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
OPTIONS = ["--all", "--warningiserror", "--keep-going", "--quiet"]


def start_build(output: Path, *options: str, **environment: str) -> subprocess.Popen[bytes]:
    """Warnings go to the terminal, and Jupyter Book's own chatter does not."""
    return subprocess.Popen(
        [*JUPYTER_BOOK, "build", str(ROOT), "--path-output", str(output), *OPTIONS, *options],
        env=os.environ | environment,
        stdout=subprocess.DEVNULL,
    )


def build(output: Path, in_page: bool, **environment: str) -> Path:
    """Build both editions in output/_build, and return the folder of the pages."""
    if start_build(output, RVSAMPLING_IN_PAGE="1" if in_page else "", **environment).wait():
        raise SystemExit("The book could not be built: see the messages above.")
    return output / "_build" / "html"
