"""Firefox, and WebKit, which is every browser on an iPhone."""

import shutil
import subprocess
import sys

import pytest

from tests.browsing import need
from tools import PROJECT

DRIVERS = {"firefox": "geckodriver", "webkit": "WebKitWebDriver"}
# A network of its own, with nothing but loopback, so that neither browser can call home.
OFFLINE = ["unshare", "--map-root-user", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "-"]


@pytest.mark.parametrize("name", DRIVERS)
def test_an_answer_is_marked_and_a_figure_moves(site, name):
    for program in DRIVERS[name], "xvfb-run", "unshare":
        need(shutil.which(program), f"{program} was not found: .ci/run shows how to install it.")
    need(subprocess.run([*OFFLINE, "true"]).returncode == 0, "This system refuses unshare --net.")
    visit = [sys.executable, "-m", "tests.site.other_browser", name, site]
    run = subprocess.run(
        [*OFFLINE, "xvfb-run", "-a", *visit],
        cwd=PROJECT,
        capture_output=True,
        text=True,
        timeout=500,
    )
    assert run.returncode == 0, run.stderr
    assert "period 16 of 16" in run.stdout and "That is the right value" in run.stdout
