"""The package installs alone, and imports run one way."""

import ast
import os
import zipfile

import pytest

from tests.commands import python
from tools.notebooks.package import write_wheel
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
    wheel = write_wheel(tmp_path)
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
