"""Plans a cross-dock week. Each step starts from the best legal week so far, and may be cut short."""

from dataclasses import replace

from engine.control import Budget, Watcher
from engine.dock.board import carried_over
from engine.dock.bound import bound_spread, bound_stock
from engine.dock.decomposition import day_by_day, from_scratch
from engine.dock.improving import Improver
from engine.dock.mending import freedom_of, keep_days, made_legal, undo_needless_changes
from engine.dock.problem import DockProblem, Goal
from engine.dock.search import Search
from engine.dock.tight_days import around_tight_days
from engine.dock.week import as_practised
from engine.orders import Orders
from engine.plan import Plan

_REPAIR_SECONDS = 20.0  # at most
_TIDY_SECONDS, _MOST_TO_TIDY = 0.6, 250  # the moment taken after Stop, and the containers that it does for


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
    ties_until = 0.9 if problem.settings.repack_trucks else 0.95  # shares of the budget
    goal_until = ties_until - 0.08
    from_scratch(search, goal_until)
    bound_until = min(goal_until, search.meter.used() + 0.15)
    if search.goal is Goal.WORKLOAD:
        bound_spread(search, bound_until)
    elif (tightest := bound_stock(search, bound_until)) and not search.is_optimal:
        around_tight_days(search, *tightest, goal_until)
    Improver(search, search.goal).run(goal_until)
    if search.goal is Goal.STOCK:  # more on the first day and less on the last costs no stock
        day_by_day(search, search.freedom, search.week, ties_until, settled=problem.days[1:-2])
    Improver(search, search.goal.other).run(ties_until)
    if search.watcher.stop.is_set() and len(problem.containers) <= _MOST_TO_TIDY:
        encore = Search(problem, search.freedom, search.week, Budget(seconds=_TIDY_SECONDS), Watcher())
        undo_needless_changes(encore)
        search.adopt(encore.week)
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


def _search_from(
    problem: DockProblem, start: Plan | None, orders: Orders, budget: Budget, watcher: Watcher
) -> Search:
    week = carried_over(problem, start) if start and start.outbound else as_practised(problem)
    return Search(
        problem, freedom_of(problem, orders), made_legal(problem, week, orders, watcher), budget, watcher
    )
