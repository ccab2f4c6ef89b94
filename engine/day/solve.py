"""Plans a day, replans the rest of one, or repairs a plan."""

from dataclasses import replace

from engine.control import Budget, CannotPlan, Watcher
from engine.day.draft.draft import costs_of
from engine.day.draft.mending import clear_faults
from engine.day.kernels import model
from engine.day.problem import MAX_JOBS, DayProblem
from engine.day.reasons import explain
from engine.day.replan import fill, replan
from engine.day.search.balance import balance
from engine.day.search.crew import Crew
from engine.day.search.goals import Aim
from engine.day.search.modes import search_modes
from engine.day.search.outcome import Outcome
from engine.orders import Orders
from engine.plan import Plan

_BALANCE_SHARE = 0.4


def solve(
    problem: DayProblem,
    budget: Budget = Budget(),
    watcher: Watcher | None = None,
    *,
    start: Plan | None = None,
    orders: Orders = Orders(),
) -> Plan:
    """With a start and `orders.now`, it replans the rest of that day and changes as little as it can."""
    if len(problem.jobs) > MAX_JOBS:
        raise CannotPlan(
            f"This day has {len(problem.jobs):,} jobs. The most that can be planned is {MAX_JOBS:,}."
        )
    crew = Crew(problem, orders, budget, watcher or Watcher())
    plan = (
        replan(crew, start)
        if start and start.timelines and orders.now is not None
        else _plan(crew, start or Plan())
    )
    return explain(crew.desk, plan)


def repair(
    problem: DayProblem,
    plan: Plan,
    orders: Orders = Orders(),
    watcher: Watcher | None = None,
    budget: Budget = Budget(seconds=1.0),
) -> Plan:
    """The nearest legal plan."""
    crew = Crew(problem, orders, budget, watcher or Watcher())
    mended = replan(crew, plan, leave_out=frozenset(entry.job for entry in plan.unserved))
    return explain(crew.desk, replace(mended, driving_only=plan.driving_only))


def _plan(crew: Crew, start: Plan) -> Plan:
    settings = crew.desk.problem.settings
    aim = Aim(settings.goal, costs_of(crew.desk.problem))
    given, fixed = _starting_points(crew, aim, start)
    if not crew.desk.tasks["wanted"].any():
        return crew.plan_of(given)
    best = search_modes(crew, aim, fixed, given, until=1 - _BALANCE_SHARE * settings.balance)
    if not settings.balance or crew.watcher.stop.is_set():
        return _filled(crew, best)
    unbalanced = crew.plan_of(best).totals
    return replace(_filled(crew, balance(crew, aim, best)), unbalanced=unbalanced)


def _filled(crew: Crew, plan: Outcome) -> Plan:
    """The search looks only near a job; so at the end, each job left out tries every slot."""
    if plan.missed:
        crew.desk.restore(plan.snapshot)
        crew.desk.retime(remeasure=True)
        fill(crew.desk)
        plan = plan._replace(snapshot=crew.desk.snapshot())
    return crew.plan_of(plan)


def _starting_points(crew: Crew, aim: Aim, start: Plan) -> tuple[Outcome, Outcome]:
    """The given plan made legal, and that plan with only what is fixed."""
    searcher, points = crew.searchers[0], []
    draft = searcher.draft
    draft.load(start)
    for _ in range(2):
        clear_faults(draft)
        searcher.start(draft.snapshot(), aim.costs)
        points.append(searcher.best())
        jobs = draft.nodes[: draft.names.tasks]
        draft.take_away(jobs["id"][(jobs["line"] != model.NONE) & ~jobs["fixed"]].tolist())
    return points[0], points[1]
