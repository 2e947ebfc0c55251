"""The package's files, and its wheel."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import rvsampling
from tools import PROJECT

WHEEL = f"rvsampling-{rvsampling.__version__}-py3-none-any.whl"


def package_files() -> dict[str, bytes]:
    """The contents of each, by its path from the top of the project."""
    paths = [*sorted((PROJECT / "rvsampling").rglob("*.py")), PROJECT / "rvsampling" / "py.typed"]
    return {path.relative_to(PROJECT).as_posix(): path.read_bytes() for path in paths}


def write_wheel(folder: Path) -> Path:
    with tempfile.TemporaryDirectory() as scratch:  # a build leaves files beside its source
        shutil.copytree(PROJECT / "rvsampling", Path(scratch, "rvsampling"))
        for name in "pyproject.toml", "README.md":
            shutil.copy(PROJECT / name, scratch)
        program = "from setuptools.build_meta import build_wheel; build_wheel('dist')"
        subprocess.run(
            [sys.executable, "-c", program], cwd=scratch, check=True, capture_output=True
        )
        return Path(shutil.copy(Path(scratch, "dist", WHEEL), folder))
