"""Print a built book to one PDF: ``python -m tools.pdf <folder of HTML> <file.pdf>``."""

import sys
from pathlib import Path

from tools.course.printing.paging import write_pdf
from tools.notebooks.edition import Edition
from tools.notebooks.pages import pages

if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    write_pdf(Path(sys.argv[1]), Path(sys.argv[2]), pages(), Edition())
    print("Wrote", Path(sys.argv[2]).resolve())
