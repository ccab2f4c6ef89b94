"""Joining known routes into a plan."""

import pytest

from engine.model.overrides import Overrides
from engine.planners.day.search.pool import KnownRoute, Pool
from engine.planners.day.search.recombine import Terms, recombine
from engine.planners.day.solution.solution import Solution
from tests.engine.planners.day.days import day, driver, job, plan


@pytest.mark.parametrize(("order", "is_legal"), [((0, 1), True), ((1, 0), False)])
def test_a_recombined_plan_counts_only_if_it_keeps_the_rules(order, is_legal):
    """The pool has one cheap route for both jobs, but A's window closes before B's opens."""
    solution = Solution(day(job("A", 2, 0, 10, (480, 490)), job("B", 2, 0, 10, (600, 610))), Overrides())
    solution.load(
        plan(
            driver("W1", "drive Depot>A 480 484, serve A 484 494, drive A>Depot 494 498", "V1"),
            driver("W2", "drive Depot>B 596 600, serve B 600 610, drive B>Depot 610 614", "V2"),
        )
    )
    apart, pool = solution.snapshot(), Pool()
    pool.remember(apart, solution.day.prices)
    pool[frozenset(order)] = KnownRoute(4, tuple((service, service) for service in order))
    assert recombine(solution, [pool], apart, Terms(route_price=100, max_routes=2, seconds=60)) == is_legal
    assert solution.chain(0) == list(order)
