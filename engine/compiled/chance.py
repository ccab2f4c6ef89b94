"""Random numbers for kernels. Each search keeps its own state, so that threads repeat exactly."""

import numpy as np

from engine.compiled.functions import leaf
from engine.compiled.records import Record


class Chance(Record):
    state: np.int64  # seed it with any number below 2**48


@leaf
def uniform(chance: Chance) -> float:
    """From 0 up to 1, by the drand48 generator."""
    chance.state = (chance.state * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF
    return float(chance.state / 0x1000000000000)


@leaf
def below(chance: Chance, limit: int) -> int:
    return int(uniform(chance) * limit)
