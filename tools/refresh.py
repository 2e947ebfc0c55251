"""Re-execute notebooks in place: ``python -m tools.refresh [notebook …]``."""

import sys
from pathlib import Path

from tools.notebooks.pages import notebook_paths
from tools.notebooks.refresh import refresh

if __name__ == "__main__":
    paths = [Path(name) for name in sys.argv[1:]] or notebook_paths()
    for path in paths:
        if path.suffix != ".ipynb" or not path.is_file():
            sys.exit(f"each argument must be the path of a notebook; got {path}")
    failed = [path for path in paths if not refresh(path)]
    sys.exit(1 if failed else 0)
