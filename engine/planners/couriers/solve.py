"""Plans a day whose requests are all known in advance, or the rest of one."""

from dataclasses import replace
from functools import partial

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.couriers.balance import price_crowding
from engine.planners.couriers.check import check
from engine.planners.couriers.kernels import dispatch, model
from engine.planners.couriers.problem import CourierProblem, Goal
from engine.planners.couriers.repair import remove_violations
from engine.planners.couriers.search import Search
from engine.planners.couriers.searcher import Incumbent, Searcher
from engine.planners.couriers.solution import Solution
from engine.planners.couriers.timelines import plan_of
from engine.search.budget import Budget
from engine.search.watcher import Watcher

HOT, COLD = 1.5, 0.03  # in typical efforts
REQUESTS_AT_HOT = 100  # a larger day gets fewer rounds for each request, and so starts cooler
_SERVING_SHARE, _FLEET_SHARE, _BALANCING_SHARE = 0.3, 0.5, 0.4
_TRIES = 3  # with no budget, it stops after the first one that finds nothing better


def solve(
    problem: CourierProblem,
    budget: Budget,
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    overrides: Overrides | None = None,
) -> Plan:
    """With `overrides.now`, all that the start has under way by then stays as it is."""
    solution = Solution(problem, start, overrides)
    remove_violations(solution)
    plan = _plan(Search(solution, budget, watcher or Watcher()))
    return replace(plan, violations=check(problem, plan)) if start else plan


def _plan(search: Search) -> Plan:
    solution, settings = search.solution, search.solution.problem.settings
    share = 1 - _BALANCING_SHARE * settings.balance
    _set_aside_hopeless(solution)
    _fill(solution)
    if solution.fleet.absent.size:
        search.step("Fitting every request in", lambda it: it.reinsert(_SERVING_SHARE * share, 0))
    if settings.goal is Goal.WORKERS:
        search.step("Sparing couriers", lambda it: it.minimise_fleet(_FLEET_SHARE * share))
    _shorten(search, "Shortening the routes", share)
    if not settings.balance or search.is_stopped:
        return plan_of(solution)
    unbalanced, search.best = plan_of(solution).totals, None
    price_crowding(solution, solution.listed(solution.fleet.movable))
    _shorten(search, "Evening out the work", 1.0)
    return replace(plan_of(solution), unbalanced=unbalanced)


def _shorten(search: Search, activity: str, until: float) -> None:
    requests = max(len(search.solution.problem.requests), 1)
    hot = max(3 * COLD, HOT * min(1.0, REQUESTS_AT_HOT / requests) ** 0.5)
    best: Incumbent | None = None
    for left in range(_TRIES if search.may_stall else 1, 0, -1):
        end = search.used() + (until - search.used()) / left
        found = search.step(activity, partial(Searcher.anneal, until=end, hot=hot, cold=COLD))
        if best and found.rank >= best.rank:
            break
        best = found
    _fill(search.solution)


def _set_aside_hopeless(solution: Solution) -> None:
    """The search need not keep trying a request that would not fit even if nobody had anything else to do."""
    absent, before = solution.listed(solution.fleet.absent), solution.snapshot()
    for courier in solution.listed(solution.fleet.on_duty):
        solution.remove(solution.waiting_for(courier))
    hopeless = [request for request in absent.tolist() if not solution.has_room_for(request)]
    before.requests["is_wanted"][hopeless] = False
    solution.restore(before)


def _fill(solution: Solution) -> None:
    """The search overlooks gaps on purpose; here each request that is left out tries them all."""
    absent = solution.listed(solution.fleet.absent)
    for request in absent[np.argsort(solution.stops["opens"][2 * absent], kind="stable")].tolist():
        dispatch.answer(solution.fleet, request, model.BY_ESTIMATE)
    solution.take_stock()
