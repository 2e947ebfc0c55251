"""Mark an exercise, and say what is wrong with the answer.

>>> from rvsampling import check
>>> check.value(0.667, 2 / 3)
✓ Correct. That is the right value. Your working was not checked.

Imports run one way: the three checks use ``running``, which uses ``verdicts``, which uses
``statistics``.
"""

from rvsampling.check.functions import function
from rvsampling.check.samplers import sampler
from rvsampling.check.values import value
from rvsampling.check.verdicts.verdict import Verdict, use_language

__all__ = ["Verdict", "function", "sampler", "use_language", "value"]
