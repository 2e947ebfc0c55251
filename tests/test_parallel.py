"""The job of section 1.8 gives one result on any executor."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from distributed import Client

import rvsampling as rv
from tests.books import BOOK
from tools.book.notebooks import code_cells, read

pytestmark = pytest.mark.slow
SAMPLERS = [
    partial(rv.compound_poisson, 2, rv.exponential),
    rv.Mixture([1, 3], [partial(rv.gamma, 0.5), rv.AliasTable([1, 2, 3]).sample]).sample,
]


@pytest.fixture(scope="module")
def run_all():
    """The notebook's own `simulate`, on each of the samplers."""
    cells = code_cells(read(BOOK.root / "chapters/1-uniform/8-streams.ipynb"))
    (source,) = (cell.source for cell in cells if cell.source.startswith("def simulate"))
    names = {"np": np}
    exec(source.split("\n\n\n")[0], names)
    return lambda executor: [names["simulate"](s, executor, seed=2024) for s in SAMPLERS]


@pytest.fixture(scope="module")
def expected(run_all):
    with ThreadPoolExecutor(1) as executor:
        results = run_all(executor)
    assert len(np.unique(results[0])) > 0.8 * len(results[0])  # the tasks are not copies
    return results


def test_process_pool(run_all, expected):
    with ProcessPoolExecutor(3, multiprocessing.get_context("spawn")) as executor:
        assert np.array_equal(run_all(executor), expected)


def test_local_dask_cluster(run_all, expected):
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(n_workers=2, threads_per_worker=1, **local) as client:
        assert np.array_equal(run_all(client.get_executor()), expected)
