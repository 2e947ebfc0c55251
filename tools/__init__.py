"""What builds, refreshes and publishes the book. None of it is installed with the package.

Imports run one way: ``course`` uses ``site``, which uses ``book``, which uses the package.
"""

from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
