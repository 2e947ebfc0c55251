"""Write the students' zip: the notebooks without their solutions, and the package."""

import zipfile
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from tools.notebooks.edition import Edition
from tools.notebooks.package import package_files
from tools.notebooks.pages import ROOT, notebook_paths, pages, tags
from tools.notebooks.text import as_markdown

NAME = "rvsampling-handouts"
COMMANDS = """\
    python -m venv .venv
    source .venv/bin/activate        (Windows: .venv\\Scripts\\activate)
    pip install . jupyterlab
    jupyter lab chapters"""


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


def write(folder: Path, edition: Edition | None = None, suffix: str = "") -> Path:
    edition = edition or Edition()
    files = package_files() | {
        "README.md": note(edition).encode(),
        "pyproject.toml": (ROOT / "pyproject.toml").read_bytes(),
    }
    for path in notebook_paths():
        notebook = edition.notebook(path)
        notebook.cells = [cell for cell in notebook.cells if "solution" not in tags(cell)]
        files[path.relative_to(ROOT).as_posix()] = nbformat.writes(notebook).encode()
    # The pages that the notebooks link to.
    files |= {f"{page}.md": edition.markdown(page).encode() for page in markdown_pages()}
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"{NAME}{suffix}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(f"{NAME}/{name}", content)
    return target


def markdown_pages() -> list[str]:
    return [page for page in pages() if (ROOT / f"{page}.md").exists()]


def setup(app: Sphinx) -> dict[str, Any]:
    """As a Sphinx extension, put the zip on the site."""

    def add_zip(*_: Any) -> None:
        language = "zh" if app.config.language.startswith("zh") else "en"
        write(Path(app.outdir) / "_static", Edition(language))

    app.connect("build-finished", add_zip)
    return {"parallel_read_safe": True}
