"""The whole week as one program, for as long as it is given."""

from dataclasses import replace

from engine.mip.deadline import proof_seconds
from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.dock.carrying import carried_over
from engine.planners.dock.improving import Improver
from engine.planners.dock.problem import DockProblem
from engine.planners.dock.repair import freedom_of, made_legal, undo_needless_changes
from engine.planners.dock.search import Search
from engine.search.budget import Budget
from engine.search.watcher import Watcher


def prove(problem: DockProblem, found: Plan, budget: Budget, watcher: Watcher | None = None) -> Plan:
    """Returns `found` or a better plan, with `totals.optimal` and `totals.bound`."""
    watcher = watcher or Watcher()
    budget = replace(budget, iterations=None, seconds=proof_seconds(budget))
    week = made_legal(problem, carried_over(problem, found), Overrides(), watcher)
    search = Search(problem, freedom_of(problem, Overrides()), week, budget, watcher)
    search.bound, search.activity = found.totals.bound or 0.0, "Solving the whole week"
    if not search.is_optimal:
        Improver(search, search.goal).solve_whole(search.time_until(0.85), nodes=None)
    Improver(search, search.goal.other).solve_whole(search.time_until(0.94), nodes=None)
    undo_needless_changes(search)
    return search.plan_of(search.week)
