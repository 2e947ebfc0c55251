"""Pin the site's downloads to versions that exist today: ``python -m tools.repin``.

An npm package keeps its version while that can be had. NumPy becomes the newest release built
for the pinned Pyodide, or the newest candidate if there is no such release.
"""

import argparse
import contextlib
import json
from pathlib import Path

from tools.site import downloads
from tools.site.downloads import Pin, Unavailable


def available_pins(newest: bool) -> dict[str, Pin]:
    old = downloads.pins()
    files = {name: _npm_package(name, old[name], newest) for name in old if name != "numpy"}
    files["numpy"] = _numpy_for(files["pyodide"])
    return {name: _pin(name, files[name]) for name in old}


def _npm_package(name: str, pin: Pin, newest: bool) -> Path:
    if not newest:
        with contextlib.suppress(Unavailable):
            return downloads.download_pinned(name, pin)
    return downloads.from_npm(f"{name}@latest")


def _numpy_for(pyodide: Path) -> Path:
    """A wheel must be built for the Python and the platform of its Pyodide."""
    (lock,) = downloads.unpack(pyodide, "pyodide-lock.json").values()
    info = json.loads(lock)["info"]
    target = info["python"], f"pyemscripten_{info['abi_version']}_wasm32"
    try:
        return downloads.from_pip("numpy", *target)
    except Unavailable:
        return downloads.from_pip("numpy", *target, "--pre")


def _pin(name: str, file: Path) -> Pin:
    rest = file.stem.removeprefix(f"{name.removeprefix('@').replace('/', '-')}-")
    version = rest.split("-")[0] if file.suffix == ".whl" else rest
    return {"version": version, "file": file.name, "sha256": downloads.checksum(file)}


def repin(newest: bool = False) -> None:
    try:
        old, new = downloads.pins(), available_pins(newest)
    except Unavailable as reason:
        raise SystemExit(
            f"The pins are unchanged, since a download failed:\n{reason}\n"
            "If there is no NumPy for this Pyodide, try: python -m tools.repin --newest"
        ) from None
    downloads.PINS.write_text(json.dumps(new, indent=2) + "\n", encoding="utf-8", newline="\n")
    for name, pin in new.items():
        change = "unchanged" if pin == old[name] else f"was {old[name]['version']}"
        print(f"{name} {pin['version']} ({change})")
    if new != old:
        print("Now run the tests, which mark every exercise in the page, and commit pins.json.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tools.repin", description=__doc__)
    parser.add_argument("--newest", action="store_true", help="also update the npm packages")
    repin(parser.parse_args().newest)
