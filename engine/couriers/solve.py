"""Plans a day whose requests are all known in advance, or the rest of one."""

import threading
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.control import Budget, CannotPlan, Watcher
from engine.couriers.balance import price_crowding
from engine.couriers.check import check
from engine.couriers.draft import Draft
from engine.couriers.kernels import dispatch, model
from engine.couriers.mending import clear_faults
from engine.couriers.problem import CourierProblem, Goal
from engine.couriers.searcher import Outcome, Searcher
from engine.couriers.team import Team
from engine.couriers.timelines import plan_of
from engine.meter import Meter
from engine.orders import Orders
from engine.plan import Plan, Unserved

HOT, COLD = 1.5, 0.03  # in typical efforts
REQUESTS_AT_HOT = 100  # a larger day gets fewer rounds for each request, and so starts cooler
_SERVING_SHARE, _SPARING_SHARE, _BALANCING_SHARE = 0.3, 0.5, 0.4
_TRIES = 3  # with no budget, it stops after the first one that finds nothing better


def solve(
    problem: CourierProblem,
    budget: Budget,
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    orders: Orders | None = None,
) -> Plan:
    """With `orders.now`, all that the start has under way by then stays as it is."""
    if orders and orders.done:
        raise CannotPlan("A request counts as done once the clock has passed its delivery; it is not marked.")
    draft = Draft(problem, start, orders)
    clear_faults(draft)
    plan = _Run(draft, budget, watcher or Watcher()).plan()
    return replace(plan, violations=check(problem, plan)) if start else plan


class _Run:
    def __init__(self, draft: Draft, budget: Budget, watcher: Watcher) -> None:
        self._draft, self._watcher = draft, watcher
        self._may_stall = budget.seconds is None and budget.iterations is None
        self._team, size = Team(draft, budget, watcher), len(draft.problem.requests)
        seconds = min(1 + size / 10, 40 + size / 100) if budget.seconds is None else budget.seconds
        self._team.allow(seconds, budget.iterations)
        self._hot = max(3 * COLD, HOT * min(1.0, REQUESTS_AT_HOT / max(size, 1)) ** 0.5)
        self._lock = threading.Lock()
        self._leading: Outcome | None = None
        self._shown: Outcome | None = None
        self._view = draft.twin()
        for searcher in self._team.searchers:
            searcher.on_better = self._offer if watcher.on_plan else None

    def plan(self) -> Plan:
        draft, settings = self._draft, self._draft.problem.settings
        share = 1 - _BALANCING_SHARE * settings.balance
        _set_aside_hopeless(draft)
        _fill(draft)
        if draft.fleet.absent.size:
            self._stage(
                "Fitting every request in", lambda it, meter: _serve(it, meter, _SERVING_SHARE * share)
            )
        if settings.goal is Goal.WORKERS:
            self._stage(
                "Sparing couriers", lambda it, meter: it.spare_couriers(meter, _SPARING_SHARE * share)
            )
        self._shorten("Shortening the routes", share)
        if not settings.balance or self._watcher.stop.is_set():
            return plan_of(draft)
        unbalanced, self._leading = plan_of(draft).totals, None
        price_crowding(draft, draft.listed(draft.fleet.movable))
        self._shorten("Evening out the work", 1.0)
        return replace(plan_of(draft), unbalanced=unbalanced)

    def _shorten(self, activity: str, until: float) -> None:
        best: Outcome | None = None
        for left in range(_TRIES if self._may_stall else 1, 0, -1):
            used = self._team.used()
            end = used + (until - used) / left
            found = self._stage(activity, lambda it, meter: it.anneal(meter, end, self._hot, COLD))  # noqa: B023
            if best and found.rank >= best.rank:
                break
            best = found
        _fill(self._draft)

    def _stage(self, activity: str, work: Callable[[Searcher, Meter], Outcome]) -> Outcome:
        def tick() -> None:
            self._watcher.report(self._team.used(), activity)
            self._show()

        return self._team.run(work, tick)

    def _offer(self, found: Outcome) -> None:
        with self._lock:
            if self._leading is None or found.rank < self._leading.rank:
                self._leading = found

    def _show(self) -> None:
        if self._watcher.on_plan and (leading := self._leading) and leading is not self._shown:
            self._shown = leading
            self._view.restore(leading.snapshot)
            waiting = {name: Unserved(name, "No place found so far.") for name in self._view.request_number}
            self._watcher.on_plan(plan_of(self._view, waiting))


def _serve(searcher: Searcher, meter: Meter, until: float) -> Outcome:
    return searcher.squeeze(meter, until, enough_missed=0)


def _set_aside_hopeless(draft: Draft) -> None:
    """The search need not keep trying a request that would not fit even if nobody had anything else to do."""
    absent, before = draft.listed(draft.fleet.absent), draft.snapshot()
    for courier in draft.listed(draft.fleet.on_duty):
        draft.remove(draft.waiting_for(courier))
    hopeless = [request for request in absent.tolist() if not draft.has_room_for(request)]
    before.requests["is_wanted"][hopeless] = False
    draft.restore(before)


def _fill(draft: Draft) -> None:
    """The search overlooks gaps on purpose; here each request that is left out tries them all."""
    absent = draft.listed(draft.fleet.absent)
    for request in absent[np.argsort(draft.stops["opens"][2 * absent], kind="stable")].tolist():
        dispatch.answer(draft.fleet, request, model.BY_ESTIMATE)
    draft.take_stock()
