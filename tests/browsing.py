"""Fixtures: the book, built once for all workers, and a browser that reaches only this machine."""

import contextlib
import os
import shutil
import socket

import pytest
from filelock import FileLock

from tools import browser as browsers
from tools.build import build
from tools.notebooks.pages import ROOT
from tools.server import serve
from tools.site import downloads

SUB_PATH = "/course/book/"  # sites are seldom published at a host's root


def need(present, advice):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)


def built_once(tmp_path_factory, name, make):
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    with FileLock(f"{folder}.lock"):
        if not (folder / "done").exists():
            try:
                make(folder)
            except SystemExit as stop:
                pytest.fail(str(stop))
            (folder / "done").touch()
    return folder / "_build" / "html"


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    """The folder that `make book` would build."""
    return built_once(tmp_path_factory, "book", lambda folder: build(folder, in_page=False))


@pytest.fixture(scope="session")
def site(book, tmp_path_factory):
    """The folder that `make site` would build after that, for a course with homework set."""
    at_hand = all((downloads.folder() / pin["file"]).exists() for pin in downloads.pins().values())
    need(at_hand or shutil.which("npm"), downloads.HOW_TO_GET_NPM)

    def make(folder):
        shutil.copytree(book.parent, folder / "_build", dirs_exist_ok=True)
        build(folder, in_page=True, RVSAMPLING_COURSE=str(ROOT / "tests/site/course.yml"))

    return built_once(tmp_path_factory, "site", make)


@pytest.fixture(scope="session")
def book_url(book):
    with serve(book, prefix=SUB_PATH) as url:
        yield url


@pytest.fixture(scope="session")
def site_url(site):
    with serve(site, prefix=SUB_PATH) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    need(browsers.find_chromium(), browsers.HOW_TO_GET_CHROMIUM)
    with browsers.chromium() as running:
        yield running


@contextlib.contextmanager
def watched_tab(browser, **options):
    """A page that lists in .problems all that goes wrong.

    Other hosts lie behind a proxy that refuses. Playwright's routes would turn the cache off.
    """
    with socket.socket() as dead_end:
        dead_end.bind(("127.0.0.1", 0))
        proxy = {"server": f"http://127.0.0.1:{dead_end.getsockname()[1]}", "bypass": "127.0.0.1"}
        with browser.new_context(proxy=proxy, **options) as context:
            page = context.new_page()
            page.problems = problems = []

            def note_outside(request):
                if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:", "file:")):
                    problems.append(f"outside request: {request.url}")

            context.on("request", note_outside)
            page.on("console", lambda said: said.type == "error" and problems.append(said.text))
            page.on("pageerror", lambda error: problems.append(str(error)))
            page.on("response", lambda got: got.status >= 400 and problems.append(got.url))
            yield page


@pytest.fixture
def tab(browser):
    with watched_tab(browser) as page:
        yield page


def visit(tab, url):
    tab.goto(url)
    tab.evaluate(
        "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready }"
    )
