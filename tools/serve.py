"""Build the site with its exercises, and serve it to this machine: ``python -m tools.serve``."""

import argparse
import contextlib
import sys
import time

from tools.build import build
from tools.notebooks.pages import ROOT
from tools.server import serve


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.serve", description=__doc__)
    parser.add_argument("--port", type=int, default=8000, help="8000 by default; 0 for any")
    parser.add_argument("--no-build", action="store_true", help="serve the last build")
    options = parser.parse_args()
    if not 0 <= options.port <= 65535:
        parser.error(f"--port must be from 0 to 65535; got {options.port}")
    folder = ROOT / "_build" / "html" if options.no_build else build(ROOT, in_page=True)
    if not (folder / "index.html").exists():
        parser.error(f"there is no site in {folder}: leave out --no-build")
    try:
        with serve(folder, options.port) as url, contextlib.suppress(KeyboardInterrupt):
            print(f"Open {url} (Ctrl+C stops the server)", flush=True)
            while True:
                time.sleep(3600)
    except OSError as error:
        sys.exit(
            f"Port {options.port} cannot be used ({error.strerror}). Name another, as in: "
            "make serve PORT=8001, or python -m tools.serve --port 8001"
        )


if __name__ == "__main__":
    main()
