"""Get the files that are too large to commit, from a folder or through npm and pip.

pins.json names each file with its checksum, and ``python -m tools.repin`` rewrites it.
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from tools.notebooks.pages import ROOT

PINS = Path(__file__).with_name("pins.json")
HOW_TO_GET_NPM = "npm was not found. Install Node.js (on Debian: apt-get install npm)."

Pin = dict[str, str]  # version, file and sha256


class Unavailable(Exception):
    """npm or pip did not deliver a file."""


def pins() -> dict[str, Pin]:
    return json.loads(PINS.read_text(encoding="utf-8"))


def folder() -> Path:
    named = os.environ.get("RVSAMPLING_DOWNLOADS")
    return Path(named).expanduser().resolve() if named else ROOT / "_build" / "downloads"


def checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def fetch(name: str) -> Path:
    """The pinned file. It is downloaded only if the folder lacks it."""
    pin = pins()[name]
    path = folder() / pin["file"]
    if not path.exists():
        try:
            download_pinned(name, pin)
        except Unavailable as reason:
            raise SystemExit(
                f"{pin['file']} is not in {folder()}, and could not be downloaded:\n{reason}\n"
                "If you have the file, set RVSAMPLING_DOWNLOADS to its folder. If that version "
                "has been withdrawn, `make repin` (python -m tools.repin) pins one that exists."
            ) from None
    if checksum(path) != pin["sha256"]:
        raise SystemExit(f"{path} does not have its pinned checksum. Remove it, and try again.")
    return path


def npm_files(package: str, *names: str) -> dict[str, bytes]:
    """The contents of some files of a pinned npm package, by name."""
    return unpack(fetch(package), *names)


def licence(package: str) -> str:
    with tarfile.open(fetch(package)) as opened:
        name = next(name for name in opened.getnames() if name.startswith("package/LICENSE"))
    (text,) = npm_files(package, name.removeprefix("package/")).values()
    return text.decode()


def unpack(archive: Path, *names: str) -> dict[str, bytes]:
    contents = {}
    with tarfile.open(archive) as opened:
        for name in names:
            member = opened.extractfile(f"package/{name}")
            assert member is not None
            contents[name] = member.read()
    return contents


def download_pinned(name: str, pin: Pin) -> Path:
    if not pin["file"].endswith(".whl"):
        return from_npm(f"{name}@{pin['version']}")
    *_, python, _, platform = pin["file"].removesuffix(".whl").split("-")
    return from_pip(f"{name}=={pin['version']}", python.removeprefix("cp"), platform)


def from_npm(package: str) -> Path:
    if (npm := shutil.which("npm")) is None:
        raise Unavailable(HOW_TO_GET_NPM)
    return _download([npm, "pack", "--loglevel=error", package])


def from_pip(requirement: str, python: str, platform: str, *options: str) -> Path:
    download = [sys.executable, "-m", "pip", "download", "-qq", "--no-deps", *options]
    target = ["--only-binary=:all:", "--platform", platform, "--python-version", python]
    return _download([*download, *target, requirement])


def _download(command: list[str]) -> Path:
    """Run a command that writes one file, and move that into the folder once it is whole."""
    try:
        folder().mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder()) as scratch:
            run = subprocess.run(
                command, cwd=scratch, capture_output=True, text=True, errors="replace"
            )
            if run.returncode:
                raise Unavailable(run.stderr.strip()[-600:])
            (file,) = Path(scratch).iterdir()
            return file.replace(folder() / file.name)
    except OSError as error:
        raise Unavailable(error) from None
