"""The jobs that only run another program, in the project's folder."""

import os
import shutil
import subprocess
import sys

from tools import PROJECT

# Two workers, each taking whole files: a notebook's cells must run in order, in one kernel.
PYTEST = "pytest", "-n", "2", "--dist", "loadfile", "--no-loadscope-reorder"
# They lose time if BLAS starts threads too, or if glibc hands each large array back to the system.
FOR_WORKERS = {
    "OPENBLAS_NUM_THREADS": "1",
    "MALLOC_MMAP_THRESHOLD_": "33554432",
    "MALLOC_TRIM_THRESHOLD_": "1000000000",
}


def test() -> None:
    _python(*PYTEST, **FOR_WORKERS)


def quick() -> None:
    left_out = "-m", "not slow", "--ignore=tests/site", "--ignore=tests/course"
    _python(*PYTEST, *left_out, "README.md", "rvsampling", "tests", **FOR_WORKERS)


def lint() -> None:
    _python("ruff", "check", ".")
    _python("ruff", "format", "--check", ".")
    _python("mypy")
    _biome("check", "--error-on-warnings")


def format() -> None:
    _python("ruff", "check", "--quiet", "--fix-only", "--select", "I", ".")
    _python("ruff", "format", ".")
    _biome("check", "--write", "--linter-enabled=false")


def bench() -> None:
    _python("tools.benchmark")
    _python("tools.benchmark_marking")


def pins() -> None:
    """uv can pin for every system and version of Python at once."""
    options = "--universal", "--python-version=3.11", "--no-annotate", "--quiet"
    files = "tools/requirements.in", "-o", "requirements.txt"
    _run("uv", "pip", "compile", *options, "--custom-compile-command=make pins", *files)


def lab() -> None:
    _python("jupyterlab", "chapters")


def _biome(*arguments: str) -> None:
    npx = shutil.which("npx")
    if npx or os.environ.get("CI"):
        _run(npx or "npx", "--yes", "@biomejs/biome@2.6.11", *arguments)
    else:
        print("npm was not found, so the JavaScript is left out.")


def _python(*module: str, **environment: str) -> None:
    _run(sys.executable, "-m", *module, **environment)


def _run(*command: str, **environment: str) -> None:
    if status := subprocess.run(command, cwd=PROJECT, env=os.environ | environment).returncode:
        sys.exit(status)
