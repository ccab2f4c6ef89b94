"""Plays a whole courier day as it would have happened."""

from collections.abc import Sequence

from engine.control import Budget, Watcher
from engine.couriers.forecast import learn
from engine.couriers.live import EVERYTHING, LiveDay, Method
from engine.couriers.problem import CourierProblem
from engine.plan import Plan


def replay(
    problem: CourierProblem,
    budget: Budget,
    watcher: Watcher | None = None,
    *,
    past: Sequence[CourierProblem] = (),
    method: Method = EVERYTHING,
) -> Plan:
    """The budget is for each request. Demand is learnt from the `past` days."""
    if past:
        problem = problem.expecting(learn(problem, past))
    day = LiveDay(problem, budget, watcher or Watcher(), method)
    day.play()
    return day.plan()
