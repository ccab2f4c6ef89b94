"""Plans a day whose requests are all known in advance, or the rest of one."""

import threading
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Unserved
from engine.planners.couriers.balance import price_crowding
from engine.planners.couriers.check import check
from engine.planners.couriers.kernels import dispatch, model
from engine.planners.couriers.problem import CourierProblem, Goal
from engine.planners.couriers.repair import remove_violations
from engine.planners.couriers.search import Incumbent, Searcher
from engine.planners.couriers.solution import Solution
from engine.planners.couriers.team import Team
from engine.planners.couriers.timelines import plan_of
from engine.search.budget import Budget, BudgetTracker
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
    plan = _Run(solution, budget, watcher or Watcher()).plan()
    return replace(plan, violations=check(problem, plan)) if start else plan


class _Run:
    def __init__(self, solution: Solution, budget: Budget, watcher: Watcher) -> None:
        self._solution, self._watcher = solution, watcher
        self._may_stall = budget.seconds is None and budget.iterations is None
        self._team, size = Team(solution, budget, watcher), len(solution.problem.requests)
        seconds = min(1 + size / 10, 40 + size / 100) if budget.seconds is None else budget.seconds
        self._team.allow(seconds, budget.iterations)
        self._hot = max(3 * COLD, HOT * min(1.0, REQUESTS_AT_HOT / max(size, 1)) ** 0.5)
        self._lock = threading.Lock()
        self._leading: Incumbent | None = None
        self._shown: Incumbent | None = None
        self._view = solution.clone()
        for searcher in self._team.searchers:
            searcher.on_better = self._offer if watcher.on_plan else None

    def plan(self) -> Plan:
        solution, settings = self._solution, self._solution.problem.settings
        share = 1 - _BALANCING_SHARE * settings.balance
        _set_aside_hopeless(solution)
        _fill(solution)
        if solution.fleet.absent.size:
            self._stage(
                "Fitting every request in", lambda it, tracker: _serve(it, tracker, _SERVING_SHARE * share)
            )
        if settings.goal is Goal.WORKERS:
            self._stage(
                "Sparing couriers", lambda it, tracker: it.minimise_fleet(tracker, _FLEET_SHARE * share)
            )
        self._shorten("Shortening the routes", share)
        if not settings.balance or self._watcher.stop.is_set():
            return plan_of(solution)
        unbalanced, self._leading = plan_of(solution).totals, None
        price_crowding(solution, solution.listed(solution.fleet.movable))
        self._shorten("Evening out the work", 1.0)
        return replace(plan_of(solution), unbalanced=unbalanced)

    def _shorten(self, activity: str, until: float) -> None:
        best: Incumbent | None = None
        for left in range(_TRIES if self._may_stall else 1, 0, -1):
            used = self._team.used()
            end = used + (until - used) / left
            found = self._stage(activity, lambda it, tracker: it.anneal(tracker, end, self._hot, COLD))  # noqa: B023
            if best and found.rank >= best.rank:
                break
            best = found
        _fill(self._solution)

    def _stage(self, activity: str, work: Callable[[Searcher, BudgetTracker], Incumbent]) -> Incumbent:
        def tick() -> None:
            self._watcher.report(self._team.used(), activity)
            self._show()

        return self._team.run(work, tick)

    def _offer(self, found: Incumbent) -> None:
        with self._lock:
            if self._leading is None or found.rank < self._leading.rank:
                self._leading = found

    def _show(self) -> None:
        if self._watcher.on_plan and (leading := self._leading) and leading is not self._shown:
            self._shown = leading
            self._view.restore(leading.snapshot)
            waiting = {name: Unserved(name, "No place found so far.") for name in self._view.request_number}
            self._watcher.on_plan(plan_of(self._view, waiting))


def _serve(searcher: Searcher, tracker: BudgetTracker, until: float) -> Incumbent:
    return searcher.reinsert(tracker, until, enough_missed=0)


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
