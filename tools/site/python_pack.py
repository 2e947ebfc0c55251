"""Pack Python for the page. The browser unpacks it, since many hosts compress nothing."""

import gzip
import hashlib
import io
import json
import re
import zipfile
from pathlib import Path

from tools import PROJECT
from tools.book.package import package_files
from tools.site import third_party

PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
    "python_stdlib.zip",
)
MARKERS = (
    *(f"tools/book/{name}.py" for name in ("judging", "needs", "trying")),
    *(f"tools/web/python/{name}.py" for name in ("page", "overflow")),
)
# NumPy's own tests, type stubs and tools for compiling extensions.
NOT_NEEDED = re.compile(r"/(tests|f2py|include|_examples|_pyinstaller)/|\.(pyi|pxd|a|h)$")


def zipped(files: dict[str, bytes]) -> bytes:
    """An uncompressed zip: one gzip of the whole is smaller than its files one by one."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content)  # no date, so it never varies
    return buffer.getvalue()


def unzipped(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def contents() -> dict[str, bytes]:
    files = {
        name: (third_party.node_modules() / "pyodide" / name).read_bytes() for name in PYODIDE_FILES
    }
    numpy = unzipped(third_party.numpy_wheel().read_bytes())
    markers = {name: (PROJECT / name).read_bytes() for name in MARKERS}
    return files | {
        "python_stdlib.zip": zipped(unzipped(files["python_stdlib.zip"])),
        "numpy.zip": zipped({k: v for k, v in numpy.items() if not NOT_NEEDED.search(k)}),
        "rvsampling.zip": zipped(package_files() | markers),
        # Kept with the rest, so that Python starts again with no network.
        "worker.js": (third_party.WEB / "python" / "worker.js").read_bytes(),
    }


def write(folder: Path) -> None:
    listing = {}
    for name, content in contents().items():
        packed = gzip.compress(content, compresslevel=6, mtime=0)
        # Not ".gz", which some hosts would send as an encoding for the browser to undo.
        (folder / f"{name}.pack").write_bytes(packed)
        listing[name] = {"size": len(packed), "sha256": hashlib.sha256(packed).hexdigest()}
    (folder / "python.json").write_text(json.dumps(listing), encoding="utf-8")
