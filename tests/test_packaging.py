"""The package installs alone, and imports run one way."""

import ast
import graphlib
import os
import re
import zipfile

import pytest

from tests.commands import python
from tools import PROJECT
from tools.book.package import write_wheel

MAY_NOT_IMPORT = {
    "rvsampling": ("tools", "tests"),
    "rvsampling.samplers": ("rvsampling.check", "rvsampling.plot"),
    "rvsampling.check.statistics": ("rvsampling.check.verdicts", "rvsampling.check.running"),
    "rvsampling.check.verdicts": ("rvsampling.check.running",),
    "tools.book": ("tools.site", "tools.course", "sphinx.", "docutils"),
    "tools.site": ("tools.course",),
}


@pytest.fixture(scope="module")
def imports():
    """What each module imports, inside its functions too."""
    return {
        ".".join(path.relative_to(PROJECT).with_suffix("").parts): {
            name
            for node in ast.walk(ast.parse(path.read_bytes()))
            if isinstance(node, ast.Import | ast.ImportFrom)
            for alias in node.names
            for module in [getattr(node, "module", "")]
            for name in (module, f"{module}.{alias.name}".strip("."))
        }
        for folder in ("rvsampling", "tools")
        for path in (PROJECT / folder).rglob("*.py")
    }


@pytest.mark.parametrize("part", MAY_NOT_IMPORT)
def test_imports_run_one_way(imports, part):
    imported = {name for module in imports if module.startswith(part) for name in imports[module]}
    assert imported and not [name for name in imported if name.startswith(MAY_NOT_IMPORT[part])]


def test_no_imports_run_in_a_circle(imports):
    order = [*graphlib.TopologicalSorter(imports).static_order()]  # or CycleError
    assert order.index("tools.book.pages") < order.index("tools.book.book")


def test_every_target_of_make_is_a_job_that_the_command_lists():
    makefile, listing = (PROJECT / "Makefile").read_text(), python("-m", "tools").stdout
    targets = " ".join(re.findall(r"(?m)^(?:PLAIN :=|\.PHONY:)([a-z ]+)", makefile)).split()
    assert {"build", *targets} - {"book"} == set(re.findall(r"(?m)^    (\w+) ", listing))


@pytest.mark.slow
@pytest.mark.parametrize("module", ["course", "serve", "refresh", "repin", "translate", "handouts"])
def test_the_released_commands_still_answer(module):
    run = python("-m", f"tools.{module}", "--help")
    assert run.returncode == 0 and "usage: python -m tools" in run.stdout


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
