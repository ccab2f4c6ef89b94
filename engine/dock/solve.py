"""Plans a cross-dock week. Each step starts from the best legal week so far, and may be cut short."""

from dataclasses import replace

from engine.control import Budget, Watcher
from engine.dock.board import carried_over
from engine.dock.bound import bound_spread, bound_stock
from engine.dock.decomposition import around_tightest_day, day_by_day
from engine.dock.improving import Improver
from engine.dock.mending import freedom_of, keep_days, made_legal, undo_needless_changes
from engine.dock.problem import DockProblem, Goal
from engine.dock.search import Search
from engine.dock.week import Week, as_practised, profile_of
from engine.orders import Orders
from engine.plan import Plan

_REPAIR_SECONDS = 20.0  # at most


def solve(
    problem: DockProblem,
    budget: Budget = Budget(),
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    orders: Orders = Orders(),
) -> Plan:
    """The totals say how far from the best it can be: `bound` is on the goal's figure, given the pins."""
    search = _search_from(problem, start, orders, budget, watcher or Watcher())
    search.show()
    day_by_day(search, until=0.8)
    week = _bound(search)
    Improver(search, search.goal, week).run(until=0.87)
    Improver(search, search.goal.other, search.week).run(until=0.95)
    undo_needless_changes(search)
    return search.plan()


def repair(
    problem: DockProblem, plan: Plan, orders: Orders = Orders(), watcher: Watcher | None = None
) -> Plan:
    """The legal plan that moves the fewest containers to another day."""
    search = _search_from(problem, plan, orders, Budget(seconds=_REPAIR_SECONDS), watcher or Watcher())
    keep_days(search, carried_over(problem, plan).days(), share=0.7)
    undo_needless_changes(search)
    mended = search.plan()
    return replace(mended, totals=replace(mended.totals, optimal=None, bound=None))


def _bound(search: Search) -> Week:
    """Returns the most promising week to improve, which need not be the best so far."""
    until = min(0.85, search.meter.used() + 0.15)
    if search.goal is Goal.WORKLOAD:
        bound_spread(search, until)
    elif (tightest := bound_stock(search, until)) and not search.is_optimal:
        week = around_tightest_day(search, *tightest, until=min(0.85, search.meter.used() + 0.3))
        if (
            profile_of(search.problem, week).peak_stock
            < search.profile.peak_stock + 2 * search.container_volume
        ):
            return week
    return search.week


def _search_from(
    problem: DockProblem, start: Plan | None, orders: Orders, budget: Budget, watcher: Watcher
) -> Search:
    week = carried_over(problem, start) if start and start.outbound else as_practised(problem)
    return Search(
        problem, freedom_of(problem, orders), made_legal(problem, week, orders, watcher), budget, watcher
    )
