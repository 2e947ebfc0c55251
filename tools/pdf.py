"""Print a built book to one PDF: ``python -m tools.pdf <folder of HTML> <file.pdf>``."""

import sys
from pathlib import Path

from tools.__main__ import open_book
from tools.book.edition import Edition
from tools.course.printing.paging import write_pdf

if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    book = open_book()
    write_pdf(Path(sys.argv[1]), Path(sys.argv[2]), book.names, Edition(book))
    print("Wrote", Path(sys.argv[2]).resolve())
