"""A sample of the harsh days that `benchmarks/harsh.py` runs by the thousand, and what those have found."""

import pytest

from engine.model.overrides import Overrides
from engine.planners.couriers.solve import solve
from engine.search.budget import Budget
from tests.engine.planners.couriers.days import QUICK, courier, day, request
from tests.engine.planners.couriers.harsh_days import ITERATIONS, failures, harsh_day


@pytest.mark.parametrize("seed", range(25))
def test_a_harsh_day_is_planned_edited_replanned_and_played_legally(seed):
    assert list(failures(harsh_day(seed), Budget(iterations=ITERATIONS, seed=seed, threads=1))) == []


def test_a_request_with_no_window_is_told_that_its_pinned_time_is_out_of_reach():
    problem = day([request("R", (30, 0), (31, 0))], [courier("C")])
    (left,) = solve(problem, QUICK, overrides=Overrides(pinned_times={"R": 490})).unserved
    assert left.reason.startswith("No courier can be at its pickup by 08:10.")


def test_no_slot_is_called_legal_if_the_route_that_it_leaves_becomes_late():
    assert list(failures(harsh_day(389), Budget(iterations=100, seed=389, threads=1))) == []
