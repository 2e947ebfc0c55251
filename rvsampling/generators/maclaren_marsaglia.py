"""One generator shuffled by another (section 1.4)."""

import numpy as np

from rvsampling._arguments import integer
from rvsampling._sources import as_source, uniforms
from rvsampling._types import Array, Rng
from rvsampling.generators.base import Generator


class MacLarenMarsaglia(Generator):
    """The values of one generator, in an order chosen by another (1965).

    A table is filled from `source`. At each step `shuffler` picks a slot; the slot's value
    is the output, and the next value of `source` takes its place.

    Parameters
    ----------
    source, shuffler : generator or seed
        Two separate generators. Both are advanced, not copied.
    table_size : int, optional
        The number of slots, from 1 to 2²⁴.

    Notes
    -----
    Shuffling changes only the order: the values themselves are as coarse as the source's.

    Examples
    --------
    >>> from rvsampling import LCG
    >>> MacLarenMarsaglia(LCG(1, 1, 10, 0), LCG.kobayashi(1), table_size=4).random(6)
    array([0.2, 0.4, 0.3, 0.5, 0.8, 0.6])
    """

    def __init__(self, source: Rng, shuffler: Rng, table_size: int = 128) -> None:
        self._source = as_source(source, "source")
        self._shuffler = as_source(shuffler, "shuffler")
        if self._source is self._shuffler:
            raise ValueError(f"source and shuffler must be two generators; got {source!r} twice")
        self._table = uniforms(self._source, integer("table_size", table_size, 1, 2**24)).tolist()

    def _next_uniforms(self, n: int) -> Array:
        table, outputs = self._table, []
        slots = (uniforms(self._shuffler, n) * len(table)).astype(np.intp)
        for slot, fresh in zip(slots.tolist(), uniforms(self._source, n).tolist(), strict=True):
            outputs.append(table[slot])
            table[slot] = fresh
        return np.array(outputs)
