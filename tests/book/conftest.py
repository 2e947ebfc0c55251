import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tools import browser as browsers
from tools import downloads
from tools.notebooks import ROOT


def build(folder, **environment):
    command = [
        Path(sys.executable).with_name("jupyter-book"),
        "build",
        ROOT,
        "--path-output",
        folder,
    ]
    run = subprocess.run(
        [*command, "--all", "-W", "--keep-going"],
        capture_output=True,
        text=True,
        env=os.environ | environment,
    )
    assert run.returncode == 0, run.stderr + run.stdout[-2000:]
    return folder / "_build" / "html"


def need(present, advice):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    """The folder that `make book` would build."""
    return build(tmp_path_factory.mktemp("book"), RVSAMPLING_IN_PAGE="")


@pytest.fixture(scope="session")
def site(book, tmp_path_factory):
    """The folder that `make site` would build after that."""
    need(shutil.which("npm"), downloads.HOW_TO_GET_NPM)
    folder = tmp_path_factory.mktemp("site")
    shutil.copytree(book.parent, folder / "_build")
    return build(folder, RVSAMPLING_IN_PAGE="1")


@pytest.fixture(scope="session")
def book_url(book):
    with browsers.serve(book) as url:
        yield url


@pytest.fixture(scope="session")
def site_url(site):
    with browsers.serve(site) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    need(browsers.find_chromium(), browsers.HOW_TO_GET_CHROMIUM)
    with browsers.chromium() as running:
        yield running


@pytest.fixture
def tab(browser):
    """A page that reaches only this machine, and lists in .problems all that goes wrong."""
    context = browser.new_context()
    page = context.new_page()
    page.problems = problems = []

    def refuse(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    context.route(re.compile(r"^(?!http://127\.0\.0\.1:)"), refuse)
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("response", lambda response: response.status >= 400 and problems.append(response.url))
    yield page
    context.close()


def visit(tab, url):
    tab.goto(url)
    tab.evaluate(
        "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready }"
    )
