"""A sample of the harsh hauls that `benchmarks/harsh.py` runs by the thousand."""

import pytest

from engine.search.budget import Budget
from tests.engine.planners.haul.harsh_days import ITERATIONS, failures, harsh_day


@pytest.mark.parametrize("seed", range(20))
def test_a_harsh_haul_is_planned_dragged_repaired_and_pinned_legally(seed):
    assert list(failures(harsh_day(seed), Budget(iterations=ITERATIONS, seed=seed, threads=1))) == []
