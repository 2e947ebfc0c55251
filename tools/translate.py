"""List what the Chinese edition lacks: ``python -m tools.translate``.

It ends with status 1 if anything is stale. No build depends on it.
"""

import argparse
import io
import sys
import textwrap

from tools.notebooks.translation import catalogues
from tools.notebooks.translation.status import all_texts, faults


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.translate", description=__doc__)
    parser.add_argument(
        "--update", action="store_true", help="first add the new English to the catalogues"
    )
    update, count = parser.parse_args().update, 0
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    for name, texts in all_texts().items():
        if update:
            catalogues.update(name, texts)
        for text, reason in faults(name, texts):
            print(f"translations/zh/{name}.po: {reason}: {textwrap.shorten(text, 70)}")
            count += 1
    print(f"Entries that need work: {count}" if count else "Nothing is stale.")
    sys.exit(bool(count))


if __name__ == "__main__":
    main()
