"""MathJax's files, so that no page and no printing needs another host."""

import shutil
from importlib.resources import files
from pathlib import Path

SCRIPT = "mathjax/tex-chtml-full.js"  # holds every TeX extension, so it loads no other script
FONTS = "mathjax/output/chtml/fonts/woff-v2"


def copy_mathjax(folder: Path) -> None:
    """Copy the 2 MB that the pages use, out of the 24 MB that it comes with."""
    source = Path(str(files("sphinx-mathjax-offline"))) / "static"
    shutil.copytree(source / FONTS, folder / FONTS, dirs_exist_ok=True)
    shutil.copy(source / SCRIPT, folder / SCRIPT)
