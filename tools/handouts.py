"""Zip the notebooks without their solutions: ``python -m tools.handouts``."""

from tools.course.handouts import write
from tools.notebooks.pages import ROOT

if __name__ == "__main__":
    print("Wrote", write(ROOT / "_build"))
