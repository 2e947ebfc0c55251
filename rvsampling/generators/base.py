"""What all generators share: turning "the next n values" into ``.random(size)``."""

import math
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable

from rvsampling._arguments import result_shape
from rvsampling._blocks import assemble, spans
from rvsampling._types import Array, Draws, Size

# Threads that share a generator take turns. A lock in each generator could not be pickled.
TURN = threading.RLock()


def take(next_values: Callable[[int], Array], size: Size) -> Draws:
    """Fill the shape that `size` asks for from a stream, a block at a time."""
    shape = result_shape(size, {})
    with TURN:
        return assemble((next_values(b - a) for a, b in spans(math.prod(shape))), shape)


class Generator(ABC):
    """A stream of uniforms that is the same however it is cut into calls."""

    def random(self, size: Size = None) -> Draws:
        """Return the next uniforms in [0, 1): one float, or an array of shape `size`."""
        return take(self._next_uniforms, size)

    @abstractmethod
    def _next_uniforms(self, n: int) -> Array:
        """The next n uniforms, where n is at most one block."""


class IntegerGenerator(Generator):
    """A generator whose uniforms are made from a stream of integers."""

    def raw(self, size: Size = None) -> Draws:
        """Return the next integers: one int, or an array (int64 if every value fits that)."""
        return take(self._next_integers, size)

    @abstractmethod
    def _next_integers(self, n: int) -> Array:
        """The next n integers, where n is at most one block."""
