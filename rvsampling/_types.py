"""The types that the package's signatures share."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray


class Source(Protocol):
    """Anything that hands out uniforms in [0, 1)."""

    def random(self, size: int, /) -> Any: ...


Array: TypeAlias = NDArray[Any]
Size: TypeAlias = float | np.integer[Any] | Sequence[int] | None
Rng: TypeAlias = Source | int | np.integer[Any] | Sequence[int] | np.random.SeedSequence | None
Draws: TypeAlias = Any  # one Python scalar when size is None, otherwise an array
Function: TypeAlias = Callable[..., Any]  # written for one number or for arrays
Sampler: TypeAlias = Callable[..., Draws]  # takes size= and rng=
