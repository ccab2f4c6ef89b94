"""Plays a whole courier day as it would have happened."""

from collections.abc import Sequence

from engine.model.plan import Plan
from engine.planners.couriers.forecast import learn
from engine.planners.couriers.live import EVERYTHING, LiveDay, Method
from engine.planners.couriers.problem import CourierProblem
from engine.search.budget import Budget
from engine.search.watcher import Watcher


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
