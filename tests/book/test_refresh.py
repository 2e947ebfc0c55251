"""A refresh renews outputs and figures, and leaves the rest of a notebook as it is."""

import json

import nbformat
import pytest

from tests.commands import python
from tools import PROJECT
from tools.book.executing import refresh
from tools.book.figures import stale_figures
from tools.book.notebooks import read, write

pytestmark = pytest.mark.slow


@pytest.fixture
def small(refreshed, tmp_path):
    (path := tmp_path / "small.ipynb").write_bytes(refreshed)
    return path


@pytest.fixture(scope="module")
def refreshed(tmp_path_factory):
    cells = [
        nbformat.v4.new_markdown_cell("# A title"),
        nbformat.v4.new_code_cell("import matplotlib.pyplot as plt\nheights = [1, 2]"),
        nbformat.v4.new_code_cell("plt.plot(heights)\nplt.show()"),
        nbformat.v4.new_code_cell("print(1111 * sum(heights))"),
    ]
    write(
        path := tmp_path_factory.mktemp("once") / "small.ipynb",
        nbformat.v4.new_notebook(cells=cells),
    )
    assert refresh(path)
    return path.read_bytes()


def test_a_figure_is_stale_once_its_code_or_its_data_change(small):
    for changed, stale in (0, False), (1, True), (2, True), (3, False):
        notebook = read(small)
        notebook.cells[changed].source += "\nheights = [2, 1]"
        assert stale_figures(notebook) == ([notebook.cells[2]] if stale else [])


@pytest.mark.filterwarnings("ignore::nbformat.warnings.MissingIDFieldWarning")
def test_ids_stay_put_when_a_cell_is_inserted(small):
    stored = json.loads(small.read_text(encoding="utf-8"))
    before = [cell["id"] for cell in stored["cells"]]
    stored["cells"].insert(1, {"cell_type": "markdown", "metadata": {}, "source": "New."})
    small.write_text(json.dumps(stored), encoding="utf-8")
    assert refresh(small)
    first, new, *rest = (cell["id"] for cell in json.loads(small.read_bytes())["cells"])
    assert [first, *rest] == before and new not in before


def test_nbval_notices_a_changed_number_and_refresh_mends_it(small):
    fresh = small.read_bytes()
    small.write_bytes(fresh.replace(b'"3333', b'"3334'))
    run = python("-m", "pytest", "--nbval", "--nbval-current-env", small, cwd=small.parent)
    assert run.returncode == 1 and "1 failed" in run.stdout
    assert "updated" in python("-m", "tools.refresh", small, cwd=PROJECT).stdout
    assert small.read_bytes() == fresh


def test_a_warning_about_a_font_is_not_stored(small, capsys):
    notebook = read(small)
    notebook.cells[2].source = "plt.title('周期')\nplt.show()"  # with no plot.use_style()
    write(small, notebook)
    before = small.read_bytes()
    assert not refresh(small) and small.read_bytes() == before
    assert "plot.use_style()" in capsys.readouterr().err
