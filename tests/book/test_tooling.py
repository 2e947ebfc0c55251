"""The refresh tool, nbval and the packaging do what the README says."""

import os
import shutil
import subprocess
import sys
import zipfile

from tools.notebooks import ROOT

NOTEBOOK = ROOT / "chapters/1-uniform/2-lcg.ipynb"


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, text=True, **options
    )


def test_nbval_notices_a_changed_number_and_refresh_mends_it(tmp_path):
    copy = tmp_path / NOTEBOOK.name
    text = NOTEBOOK.read_text(encoding="utf-8")
    assert "767965514" in text
    copy.write_text(text.replace("767965514", "767965515"), encoding="utf-8")

    run = python("-m", "pytest", "--nbval", "--nbval-current-env", copy, cwd=tmp_path)
    assert run.returncode == 1 and "1 failed" in run.stdout

    assert "updated" in python("-m", "tools.refresh", copy, cwd=ROOT).stdout
    mended = copy.read_bytes()
    assert b"767965514" in mended and b"767965515" not in mended
    assert "unchanged" in python("-m", "tools.refresh", copy, cwd=ROOT).stdout
    assert copy.read_bytes() == mended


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
