"""The package installs alone, and imports run one way."""

import ast
import os
import shutil
import zipfile

import pytest

from tests.commands import python
from tools.notebooks.pages import ROOT

MAY_NOT_IMPORT = {
    "rvsampling": ("tools", "tests"),
    "rvsampling/samplers": ("rvsampling.check", "rvsampling.plot"),
    "tools/notebooks": ("tools.site", "tools.course"),
    "tools/site": ("tools.course",),
    "tools/course": ("tools.site",),
}


@pytest.mark.parametrize("folder", MAY_NOT_IMPORT)
def test_imports_run_one_way(folder):
    imported = {
        f"{getattr(node, 'module', '')}.{alias.name}".strip(".")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    }
    assert imported and not [name for name in imported if name.startswith(MAY_NOT_IMPORT[folder])]


@pytest.mark.slow
def test_the_wheel_works_outside_the_checkout(tmp_path):
    source = tmp_path / "source"
    shutil.copytree(ROOT / "rvsampling", source / "rvsampling")
    for name in "pyproject.toml", "README.md":
        shutil.copy(ROOT / name, source)
    built = python("-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, source)
    assert built.returncode == 0, built.stderr

    (wheel,) = tmp_path.glob("*.whl")
    assert "rvsampling/py.typed" in zipfile.ZipFile(wheel).namelist()
    program = (
        "import rvsampling as rv; from rvsampling import check;"
        "print(rv.__file__, check.sampler(rv.polar, rv.normal))"
    )
    run = python(
        "-c",
        program,
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(wheel), "PYTHONUTF8": "1"},
        encoding="utf-8",
    )
    assert wheel.name in run.stdout and "Correct" in run.stdout
