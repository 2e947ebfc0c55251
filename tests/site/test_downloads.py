"""Pinned downloads and re-pinning, against a registry that is a dictionary."""

import io
import json
import subprocess
import tarfile
from pathlib import Path

import pytest

from tools import repin
from tools.site import downloads

WHEEL = "numpy-{}-cp314-cp314-pyemscripten_2026_0_wasm32.whl"


def pyodide():
    lock = json.dumps({"info": {"abi_version": "2026_0", "python": "3.14.2"}}).encode()
    member, stream = tarfile.TarInfo("package/pyodide-lock.json"), io.BytesIO()
    member.size = len(lock)
    with tarfile.open(fileobj=stream, mode="w") as archive:
        archive.addfile(member, io.BytesIO(lock))
    return stream.getvalue()


@pytest.fixture
def registry(tmp_path, monkeypatch):
    """Maps a request to a file's name. Everything is pinned at first, and nothing is at hand."""
    offers = {"pyodide@latest": "pyodide-1.0.0.tgz", "axe-core@latest": "axe-core-1.0.0.tgz"}
    offers["--pre numpy"] = WHEEL.format("2.6.0rc1")

    def run(command, cwd, **_):
        name = offers.get("--pre " * ("--pre" in command) + command[-1])
        if name:
            Path(cwd, name).write_bytes(pyodide() if "pyodide" in name else name.encode())
        return subprocess.CompletedProcess(command, 0 if name else 1, "", "No such version")

    three = {name: downloads.pins()[name] for name in ("pyodide", "numpy", "axe-core")}
    (tmp_path / "pins.json").write_text(json.dumps(three))
    monkeypatch.setattr(downloads, "PINS", tmp_path / "pins.json")
    monkeypatch.setattr(downloads.subprocess, "run", run)
    monkeypatch.setattr(downloads.shutil, "which", lambda name: name)
    monkeypatch.setenv("RVSAMPLING_DOWNLOADS", str(tmp_path / "first"))
    repin.repin()
    monkeypatch.setenv("RVSAMPLING_DOWNLOADS", str(tmp_path / "我的 下载"))
    offers |= {f"{name}@1.0.0": f"{name}-1.0.0.tgz" for name in ("pyodide", "axe-core")}
    return offers


def test_a_missing_file_is_downloaded_into_the_named_folder(registry, tmp_path):
    registry["numpy==2.6.0rc1"] = WHEEL.format("2.6.0rc1")
    assert downloads.fetch("numpy") == tmp_path / "我的 下载" / WHEEL.format("2.6.0rc1")


def test_a_folder_that_holds_the_files_needs_no_registry(registry, tmp_path, monkeypatch):
    registry.clear()
    monkeypatch.setenv("RVSAMPLING_DOWNLOADS", str(tmp_path / "first"))
    assert all(downloads.fetch(name).is_file() for name in downloads.pins())


def test_a_damaged_file_is_refused_and_left_alone(registry):
    path = downloads.fetch("axe-core")
    path.write_text("something else")
    with pytest.raises(SystemExit, match="checksum"):
        downloads.fetch("axe-core")
    assert path.read_text() == "something else"


def test_a_withdrawn_version_is_mended_by_the_command_that_the_error_names(registry):
    with pytest.raises(SystemExit, match="(?s)No such version.*RVSAMPLING_DOWNLOADS.*make repin"):
        downloads.fetch("numpy")
    registry |= {"numpy": WHEEL.format("2.6.0"), "--pre numpy": WHEEL.format("2.7.0rc1")}
    registry["pyodide@latest"] = "pyodide-2.0.0.tgz"
    repin.repin()
    assert downloads.fetch("numpy").name == WHEEL.format("2.6.0")
    assert downloads.pins()["pyodide"]["version"] == "1.0.0"
    repin.repin(newest=True)
    assert downloads.pins()["pyodide"]["version"] == "2.0.0"


def test_a_failed_repin_changes_nothing(registry):
    before = downloads.pins()
    del registry["--pre numpy"]
    with pytest.raises(SystemExit, match="unchanged"):
        repin.repin(newest=True)
    assert downloads.pins() == before
