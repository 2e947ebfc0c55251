"""Fetch the pinned files that are too large to commit, with npm and pip as they are set up."""

import hashlib
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from tools.notebooks import ROOT

CACHE = ROOT / "_build" / "downloads"
HOW_TO_GET_NPM = "npm was not found. Install Node.js (on Debian: apt-get install npm)."

# name: version and SHA-256
NPM = {
    "pyodide": ("314.0.7", "66b7949e5a0cba2250b586d7e368bf12fb482800748d182c4618254b685ffaa0"),
    "axe-core": ("4.14.1", "e6b0ce02b84d892e2e33e403485e7f3d6c29e2be6df65daf44d89ba564139745"),
}
# The wheel must be built for the Python and the platform of that Pyodide.
NUMPY_VERSION, NUMPY_PLATFORM = "2.6.0rc1", "pyemscripten_2026_0_wasm32"
NUMPY_SHA256 = "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8"


def npm_files(package: str, *names: str) -> dict[str, bytes]:
    """The contents of some files of an npm package, by name."""
    version, checksum = NPM[package]
    npm = shutil.which("npm")
    archive = CACHE / f"{package}-{version}.tgz"
    if npm is None and not archive.exists():
        raise SystemExit(HOW_TO_GET_NPM)
    _fetch(archive, checksum, [npm or "npm", "pack", "--silent", f"{package}@{version}"])
    contents = {}
    with tarfile.open(archive) as opened:
        for name in names:
            member = opened.extractfile(f"package/{name}")
            assert member is not None
            contents[name] = member.read()
    return contents


def numpy_wheel() -> Path:
    wheel = CACHE / f"numpy-{NUMPY_VERSION}-cp314-cp314-{NUMPY_PLATFORM}.whl"
    download = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps"]
    target = ["--only-binary=:all:", "--platform", NUMPY_PLATFORM, "--python-version", "3.14"]
    _fetch(wheel, NUMPY_SHA256, [*download, *target, f"numpy=={NUMPY_VERSION}"])
    return wheel


def _fetch(path: Path, checksum: str, command: list[str]) -> None:
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        # Moved in when whole, since two builds may run at once.
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
            Path(folder, path.name).replace(path)
    if hashlib.sha256(path.read_bytes()).hexdigest() != checksum:
        path.unlink()
        raise SystemExit(
            f"{path.name} did not have its pinned checksum and was deleted. Try again."
        )
