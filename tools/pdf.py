"""Print a built book to one PDF: ``python -m tools.pdf <folder of HTML> <file.pdf>``."""

import sys
from pathlib import Path

from tools.course.pdf import write
from tools.notebooks.pages import pages

if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    write(Path(sys.argv[1]), Path(sys.argv[2]), pages())
    print("Wrote", Path(sys.argv[2]).resolve())
