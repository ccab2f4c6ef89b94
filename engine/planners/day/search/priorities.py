"""What a plan misses, in a form that compares exactly, and the weights that steer a search to miss less."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# The level of each job left out, the highest first. Of two such tuples, the lesser is the better plan's.
Missed = tuple[int, ...]

TIER_RATIO, MAX_WEIGHT = 30.0, 1e6  # any more, and a sum of prices would round the km away


def missed_of(counts: NDArray[Any]) -> Missed:
    """From the kernels' count for each level."""
    return tuple(np.repeat(np.arange(len(counts)), counts)[::-1].tolist())


def counts_of(missed: Missed, levels: int) -> NDArray[Any]:
    return np.bincount(np.array(missed, int), minlength=levels)


def weights(levels: NDArray[Any], missed: Missed) -> NDArray[Any]:
    """By service. A job weighs more for each missed level below its own, as it must not make way for those.

    Other differences of priority decide nothing, and would only stiffen the search.
    """
    tiers = np.searchsorted(np.unique(missed), levels)
    ratio = min(TIER_RATIO, MAX_WEIGHT ** (1 / tiers.max(initial=1)))
    return np.asarray(ratio**tiers)
