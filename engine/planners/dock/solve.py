"""Plans a cross-dock week. Each step starts from the best legal week so far, and may be cut short."""

from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.dock.bound import bound_spread, bound_stock
from engine.planners.dock.carrying import carried_over
from engine.planners.dock.decomposition import day_by_day, from_scratch
from engine.planners.dock.improving import Improver
from engine.planners.dock.problem import DockProblem, Goal
from engine.planners.dock.repair import freedom_of, keep_days, made_legal, undo_needless_changes
from engine.planners.dock.search import Search
from engine.planners.dock.solution import as_practised
from engine.planners.dock.tight_days import around_tight_days
from engine.search.budget import Budget
from engine.search.watcher import Watcher

_REPAIR_SECONDS = 20.0  # at most
_TIDY_SECONDS, _MOST_TO_TIDY = 0.6, 250  # the moment taken after Stop, and the containers that it does for


def solve(
    problem: DockProblem,
    budget: Budget = Budget(),
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    overrides: Overrides = Overrides(),
) -> Plan:
    """The totals say how far from the best it can be: `bound` is on the goal's figure, given the pins."""
    search = _search_from(problem, start, overrides, budget, watcher or Watcher())
    search.show()
    ties_until = 0.9 if problem.settings.repack_trucks else 0.95  # shares of the budget
    goal_until = ties_until - 0.08
    from_scratch(search, goal_until)
    bound_until = min(goal_until, search.tracker.used() + 0.15)
    if search.goal is Goal.WORKLOAD:
        bound_spread(search, bound_until)
    elif (tightest := bound_stock(search, bound_until)) and not search.is_optimal:
        around_tight_days(search, *tightest, goal_until)
    Improver(search, search.goal).run(goal_until)
    if search.goal is Goal.STOCK:  # more on the first day and less on the last costs no stock
        day_by_day(search, search.freedom, search.week, ties_until, settled=problem.days[1:-2])
    Improver(search, search.goal.other).run(ties_until)
    if search.is_stopped and len(problem.containers) <= _MOST_TO_TIDY:
        encore = Search(problem, search.freedom, search.week, Budget(seconds=_TIDY_SECONDS), Watcher())
        undo_needless_changes(encore)
        search.adopt(encore.week)
    undo_needless_changes(search)
    return search.plan_of(search.week)


def repair(
    problem: DockProblem, plan: Plan, overrides: Overrides = Overrides(), watcher: Watcher | None = None
) -> Plan:
    """The legal plan that moves the fewest containers to another day."""
    search = _search_from(problem, plan, overrides, Budget(seconds=_REPAIR_SECONDS), watcher or Watcher())
    keep_days(search, carried_over(problem, plan).days(), share=0.7)
    undo_needless_changes(search)
    repaired = search.plan_of(search.week)
    return replace(repaired, totals=replace(repaired.totals, optimal=None, bound=None))


def _search_from(
    problem: DockProblem, start: Plan | None, overrides: Overrides, budget: Budget, watcher: Watcher
) -> Search:
    week = carried_over(problem, start) if start and start.outbound else as_practised(problem)
    freedom = freedom_of(problem, overrides)
    return Search(problem, freedom, made_legal(problem, week, overrides, watcher), budget, watcher)
