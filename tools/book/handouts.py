"""Write the students' zip: the notebooks without their solutions, and the package."""

import zipfile
from pathlib import Path

import nbformat

from tools import PROJECT
from tools.book.edition import Edition
from tools.book.notebooks import tags
from tools.book.package import package_files
from tools.book.text import as_markdown

NAME = "rvsampling-handouts"
COMMANDS = """\
    python -m pip install . jupyterlab
    python -m jupyterlab chapters"""


def note(edition: Edition) -> str:
    paragraphs = [
        f"# {as_markdown(edition.name)}",
        as_markdown(edition.byline),
        edition.words("You need Python 3.11 or later. In this folder, run:"),
        COMMANDS,
        edition.words(
            "Open a notebook and choose Run > Run All Cells. In an exercise, replace each `...` "
            "with your answer and run that cell. Then run the folded cell below it, which marks "
            "the answer."
        ),
    ]
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def write(target: Path, edition: Edition) -> Path:
    files = package_files() | {
        "README.md": note(edition).encode(),
        "pyproject.toml": (PROJECT / "pyproject.toml").read_bytes(),
    }
    for page in edition.pages:  # the notebooks link to the other pages
        files[page.file] = page.text.encode()
        if page.notebook:
            notebook = page.for_jupyter(edition.words)
            notebook.cells = [cell for cell in notebook.cells if "solution" not in tags(cell)]
            files[page.file] = nbformat.v4.writes(notebook).encode()
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(f"{NAME}/{name}", content)
    return target
