"""Join CodeMirror's packages and our set-up of it into one small script."""

import hashlib
import shutil
import subprocess
import tarfile
import tempfile
from pathlib import Path

from tools.site import downloads

ENTRY = Path(__file__).with_name("editor.js")
BUNDLER = "esbuild-wasm"
NOT_THE_EDITOR = ("pyodide", "numpy", "axe-core", BUNDLER)


def packages() -> list[str]:
    return [name for name in downloads.pins() if name not in NOT_THE_EDITOR]


def script() -> Path:
    """The joined script. It is kept with the downloads, so Node.js is needed only once."""
    pinned = [downloads.pins()[name]["sha256"] for name in (BUNDLER, *packages())]
    sources = "".join([ENTRY.read_text(encoding="utf-8"), *pinned])
    target = downloads.folder() / f"editor-{hashlib.sha256(sources.encode()).hexdigest()[:12]}.js"
    if not target.exists():
        _bundle(target)
    return target


def _bundle(target: Path) -> None:
    if (node := shutil.which("node")) is None:
        raise SystemExit(downloads.HOW_TO_GET_NPM)
    archives = {name: downloads.fetch(name) for name in (BUNDLER, *packages())}
    with tempfile.TemporaryDirectory(dir=downloads.folder()) as scratch:
        modules = Path(scratch, "node_modules")
        for name, archive in archives.items():
            with tarfile.open(archive) as opened:
                inside = [m.name.removeprefix("package/") for m in opened if m.isfile()]
            for path, content in downloads.unpack(archive, *inside).items():
                (modules / name / path).parent.mkdir(parents=True, exist_ok=True)
                (modules / name / path).write_bytes(content)
        shutil.copy(ENTRY, scratch)
        options = "--bundle", "--minify", "--format=esm", "--outfile=joined.js"
        run = subprocess.run(
            [node, modules / BUNDLER / "bin" / "esbuild", ENTRY.name, *options],
            cwd=scratch,
            capture_output=True,
            encoding="utf-8",
        )
        if run.returncode:
            raise SystemExit(f"The editor could not be built:\n{run.stderr}")
        Path(scratch, "joined.js").replace(target)
