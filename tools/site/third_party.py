"""The files that are too large to commit. npm and pip fetch them, and check their checksums.

They are kept in one folder. Once that is full, neither a registry nor Node.js is needed.
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tools import PROJECT

WEB = PROJECT / "tools" / "web"
NPM_PINS, NUMPY_PIN = ["package.json", "package-lock.json", ".npmrc"], "numpy.txt"
HOW_TO_GET_NPM = "npm was not found. Install Node.js (on Debian: apt-get install npm)."


class Unavailable(Exception):
    """npm or pip did not deliver."""


def fetch_all() -> None:
    try:
        bundles()
        numpy_wheel()
    except Unavailable as reason:
        raise SystemExit(
            f"A file that the site needs is not in {_folder()}, and could not be downloaded:\n"
            f"{reason}\nIf you have a full folder, name it in RVSAMPLING_DOWNLOADS. If a version "
            "has been withdrawn, `make repin` (python -m tools repin) pins one that exists."
        ) from None


def node_modules() -> Path:
    return _made("npm", [WEB / name for name in NPM_PINS], "npm", "ci") / "node_modules"


def bundles() -> Path:
    """A folder with each script of web/bundled, joined with what it imports."""
    entries, esbuild = sorted(WEB.glob("bundled/*.js")), node_modules() / "esbuild-wasm/bin/esbuild"
    options = "--bundle", "--minify", "--format=esm", "--outdir=joined"
    command = "node", str(esbuild), *(entry.name for entry in entries), *options
    return _made(f"{node_modules().parent.name}/scripts", entries, *command) / "joined"


def numpy_wheel() -> Path:
    command = *_pip_download(node_modules()), "--require-hashes", "-r", NUMPY_PIN
    return next(_made("numpy", [WEB / NUMPY_PIN], *command).glob("*.whl"))


def bundled_licences() -> Iterator[tuple[str, str]]:
    for path, package in json.loads((WEB / NPM_PINS[1]).read_bytes())["packages"].items():
        if path and not package.get("dev"):
            licence = next(node_modules().parent.glob(f"{path}/LICENSE*"))
            yield path.removeprefix("node_modules/"), licence.read_text(encoding="utf-8")


def repin(newest: bool = False) -> None:
    """npm's packages keep their versions while those can be had. NumPy becomes the newest."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for pins in NPM_PINS:
            shutil.copy(WEB / pins, scratch)
        try:
            if newest or not _succeeds(scratch, "npm", "ci"):
                (scratch / NPM_PINS[1]).unlink()
                _run(scratch, "npm", "install")
            download = _pip_download(scratch / "node_modules")
            if not _succeeds(scratch, *download, "numpy"):  # there may be only a candidate
                _run(scratch, *download, "--pre", "numpy")
        except Unavailable as reason:
            raise SystemExit(
                f"The pins are unchanged, since a download failed:\n{reason}\n"
                "If there is no NumPy for this Pyodide, try: python -m tools repin --newest"
            ) from None
        (wheel,) = scratch.glob("*.whl")
        version, checksum = wheel.name.split("-")[1], hashlib.sha256(wheel.read_bytes()).hexdigest()
        (WEB / NUMPY_PIN).write_bytes(f"numpy=={version} --hash=sha256:{checksum}\n".encode())
        shutil.copy(scratch / NPM_PINS[1], WEB)
    print(f"NumPy is {version}. Now run the tests, and commit what has changed in tools/web.")


def _folder() -> Path:
    named = os.environ.get("RVSAMPLING_DOWNLOADS")
    return Path(named).expanduser().resolve() if named else PROJECT / "_build" / "downloads"


def _made(name: str, inputs: list[Path], *command: str) -> Path:
    """A folder in which the command has run, once, on copies of these files."""
    texts = "".join(path.read_text(encoding="utf-8") for path in inputs)
    folder = _folder() / f"{name}-{hashlib.sha256(texts.encode()).hexdigest()[:12]}"
    if not (folder / "done").exists():
        folder.mkdir(parents=True, exist_ok=True)
        for path in inputs:
            shutil.copy(path, folder)
        _run(folder, *command)
        (folder / "done").touch()
    return folder


def _pip_download(modules: Path) -> list[str]:
    """A wheel must be built for the Python and the platform of its Pyodide."""
    info = json.loads((modules / "pyodide" / "pyodide-lock.json").read_bytes())["info"]
    download = [sys.executable, "-m", "pip", "download", "-qq", "--no-deps", "--only-binary=:all:"]
    platform = f"pyemscripten_{info['abi_version']}_wasm32"
    return [*download, "--platform", platform, "--python-version", info["python"]]


def _run(folder: Path, program: str, *arguments: str) -> None:
    if (path := shutil.which(program)) is None:
        raise Unavailable(HOW_TO_GET_NPM)
    run = subprocess.run([path, *arguments], cwd=folder, capture_output=True, errors="replace")
    if run.returncode:
        raise Unavailable(run.stderr.strip()[-600:])


def _succeeds(folder: Path, *command: str) -> bool:
    try:
        _run(folder, *command)
    except Unavailable:
        return False
    return True
