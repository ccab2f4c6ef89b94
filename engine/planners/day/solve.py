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
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.parallel import Crew
from engine.planners.day.solution.repair import remove_violations
from engine.planners.day.solution.solution import costs_of
from engine.search.budget import Budget
from engine.search.watcher import Watcher

_BALANCE_SHARE = 0.4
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
        raise CannotPlan(
            f"This day has {len(problem.jobs):,} jobs. The most that can be planned is {MAX_JOBS:,}."
        )
    crew = Crew(problem, overrides, budget, watcher or Watcher())
    plan = (
        replan(crew, start)
        if start and start.timelines and overrides.now is not None
        else _plan(crew, start or Plan())
    )
    return explain(crew.desk, plan)


def repair(
    problem: DayProblem,
    plan: Plan,
    overrides: Overrides = Overrides(),
    watcher: Watcher | None = None,
    budget: Budget = Budget(),
) -> Plan:
    """The nearest legal plan."""
    budget = budget if budget.iterations is not None else replace(budget, seconds=_REPAIR_SECONDS)
    crew = Crew(problem, overrides, budget, watcher or Watcher())
    mended = replan(crew, plan, leave_out=frozenset(entry.job for entry in plan.unserved))
    return explain(crew.desk, replace(mended, driving_only=plan.driving_only))


def _plan(crew: Crew, start: Plan) -> Plan:
    settings = crew.desk.problem.settings
    objective = Objective(settings.goal, costs_of(crew.desk.problem))
    given, fixed = _starting_points(crew, objective, start)
    if not crew.desk.services["wanted"].any():
        return crew.plan_of(given)
    best = search_modes(crew, objective, fixed, given, until=1 - _BALANCE_SHARE * settings.balance)
    if not settings.balance or crew.watcher.stop.is_set():
        return _filled(crew, best)
    unbalanced = crew.plan_of(best).totals
    return replace(_filled(crew, balance(crew, objective, best)), unbalanced=unbalanced)


def _filled(crew: Crew, plan: Incumbent) -> Plan:
    """The search looks only near a job; so at the end, each job left out tries every slot."""
    if plan.missed:
        crew.desk.restore(plan.snapshot)
        crew.desk.retime(remeasure=True)
        fill(crew.desk)
        plan = plan._replace(snapshot=crew.desk.snapshot())
    return crew.plan_of(plan)


def _starting_points(crew: Crew, objective: Objective, start: Plan) -> tuple[Incumbent, Incumbent]:
    """The given plan made legal, and that plan with only what is fixed."""
    searcher, points = crew.searchers[0], []
    solution = searcher.solution
    solution.load(start)
    for _ in range(2):
        remove_violations(solution)
        searcher.start(solution.snapshot(), objective.costs)
        points.append(searcher.best())
        jobs = solution.nodes[: solution.names.services]
        solution.take_away(jobs["id"][(jobs["route"] != model.NONE) & ~jobs["fixed"]].tolist())
    return points[0], points[1]
