"""The site's downloads, with the real npm and pip."""

import re
import shutil

import pytest

from tests.books import change
from tests.browsing import need, need_downloads
from tools.site import third_party


@pytest.fixture
def web(tmp_path, monkeypatch):
    """A copy of the pins, and of the full folder of downloads."""
    need_downloads()
    shutil.copytree(third_party.WEB, tmp_path / "web")
    shutil.copytree(third_party.node_modules().parents[1], tmp_path / "我的 下载")
    monkeypatch.setattr(third_party, "WEB", tmp_path / "web")
    monkeypatch.setenv("RVSAMPLING_DOWNLOADS", str(tmp_path / "我的 下载"))
    return tmp_path / "web"


def test_a_full_folder_needs_neither_a_registry_nor_node(web, monkeypatch):
    monkeypatch.setattr(third_party.shutil, "which", lambda name: None)
    third_party.fetch_all()
    assert (third_party.bundles() / "editor.js").is_relative_to(web.parent / "我的 下载")
    before = (web / "numpy.txt").read_bytes()
    with pytest.raises(SystemExit, match="(?s)unchanged.*npm was not found"):
        third_party.repin()
    assert (web / "numpy.txt").read_bytes() == before


def test_a_pin_that_fails_is_mended_by_the_command_that_the_error_names(web):
    need(shutil.which("npm"), third_party.HOW_TO_GET_NPM)
    lock = (web / "package-lock.json").read_bytes()
    change(web / "numpy.txt", (web / "numpy.txt").read_text().split(":")[1], "0" * 64)
    with pytest.raises(SystemExit, match="(?s)RVSAMPLING_DOWNLOADS.*make repin"):
        third_party.fetch_all()
    third_party.repin()
    assert re.fullmatch(r"numpy-.*wasm32.whl", third_party.numpy_wheel().name)
    assert (web / "package-lock.json").read_bytes() == lock and b"resolved" not in lock
