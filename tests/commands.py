import subprocess
import sys


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, errors="replace", **options
    )
