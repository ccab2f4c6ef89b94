"""Plans a day, replans the rest of one, or repairs a plan."""

from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.planners.day.core import model
from engine.planners.day.problem import MAX_JOBS, DayProblem
from engine.planners.day.reasons import explain
from engine.planners.day.replan import fill, replan
from engine.planners.day.search.balance import balance
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.modes import search_modes
from engine.planners.day.search.parallel import Search
from engine.planners.day.search.tuning import BALANCE_SHARE
from engine.planners.day.solution.repair import remove_violations
from engine.search.budget import Budget
from engine.search.watcher import Watcher

_REPAIR_SECONDS = 1.0


def solve(
    problem: DayProblem,
    budget: Budget = Budget(),
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    overrides: Overrides = Overrides(),
) -> Plan:
    """With a start and `overrides.now`, it replans the rest of that day and changes as little as it can."""
    if len(problem.jobs) > MAX_JOBS:
        size = f"This day has {len(problem.jobs):,} jobs."
        raise CannotPlan(f"{size} The most that can be planned is {MAX_JOBS:,}.")
    search = Search(problem, overrides, budget, watcher or Watcher())
    if start and start.timelines and overrides.now is not None:
        return explain(search.solution, replan(search, start))
    return explain(search.solution, _plan(search, start or Plan()))


def repair(
    problem: DayProblem,
    plan: Plan,
    overrides: Overrides = Overrides(),
    watcher: Watcher | None = None,
    budget: Budget = Budget(),
) -> Plan:
    """The nearest legal plan. The dispatcher waits for it, so it takes a second, whatever the budget."""
    budget = budget if budget.iterations is not None else replace(budget, seconds=_REPAIR_SECONDS)
    search = Search(problem, overrides, budget, watcher or Watcher())
    repaired = replan(search, plan, leave_out=frozenset(entry.job for entry in plan.unserved))
    return explain(search.solution, replace(repaired, driving_only=plan.driving_only))


def _plan(search: Search, start: Plan) -> Plan:
    settings = search.solution.problem.settings
    given, fixed = _starting_points(search, start)
    if not search.solution.services["wanted"].any():
        return search.plan_of(given)
    best = search_modes(search, fixed, given, until=1 - BALANCE_SHARE * settings.balance)
    if not settings.balance or search.is_stopped:
        return _filled(search, best)
    unbalanced = search.plan_of(best).totals
    return replace(_filled(search, balance(search, best)), unbalanced=unbalanced)


def _filled(search: Search, plan: Incumbent) -> Plan:
    """The search looks only near a job; so at the end, each job left out tries every slot."""
    if plan.missed:
        search.solution.restore(plan.snapshot)
        search.solution.retime(remeasure=True)
        fill(search.solution)
        plan = plan._replace(snapshot=search.solution.snapshot())
    return search.plan_of(plan)


def _starting_points(search: Search, start: Plan) -> tuple[Incumbent, Incumbent]:
    """The given plan made legal, and that plan with only what is fixed."""
    searcher, points = search.searchers[0], []
    solution = searcher.solution
    solution.load(start)
    for _ in range(2):
        remove_violations(solution)
        searcher.start(solution.snapshot(), search.objective.costs)
        points.append(searcher.best())
        jobs = solution.nodes[: solution.names.services]
        solution.take_away(jobs["id"][(jobs["route"] != model.NONE) & ~jobs["fixed"]].tolist())
    return points[0], points[1]
