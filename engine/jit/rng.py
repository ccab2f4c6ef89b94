"""Random numbers for kernels. Each search keeps its own state, so that threads repeat exactly."""

import numpy as np

from engine.jit.functions import leaf
from engine.jit.records import Record


class Rng(Record):
    state: np.int64  # seed it with any number below 2**48


@leaf
def uniform(rng: Rng) -> float:
    """From 0 up to 1, by the drand48 generator."""
    rng.state = (rng.state * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF
    return float(rng.state / 0x1000000000000)


@leaf
def below(rng: Rng, limit: int) -> int:
    return int(uniform(rng) * limit)
