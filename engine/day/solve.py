"""Plans a day. Modes are added one at a time, each starting from the best plan without it."""

from dataclasses import replace

import numpy as np

from engine.control import Budget, CannotPlan, Watcher
from engine.day.crew import Crew
from engine.day.draft import Draft, costs_of
from engine.day.goals import Aim
from engine.day.kernels import model
from engine.day.mending import clear_faults
from engine.day.orders import Orders
from engine.day.problem import MAX_JOBS, Costs, DayProblem, Goal, Mode
from engine.day.reasons import explain
from engine.day.replan import fill, replan
from engine.day.searcher import Outcome, P
from engine.day.stage import Stage
from engine.plan import Plan

_ACTIVITIES = {
    Mode.DRIVE: "Planning with a car each",
    Mode.WALK: "Adding walks",
    Mode.DRONE: "Adding drone flights",
    Mode.CARPOOL: "Sharing cars",
}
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
    problem: DayProblem, plan: Plan, orders: Orders = Orders(), watcher: Watcher | None = None
) -> Plan:
    """The nearest legal plan."""
    crew = Crew(problem, orders, Budget(seconds=1.0), watcher or Watcher())
    mended = replan(crew, plan, leave_out=frozenset(entry.job for entry in plan.unserved))
    return explain(crew.desk, replace(mended, driving_only=plan.driving_only))


def _plan(crew: Crew, start: Plan) -> Plan:
    problem = crew.desk.problem
    aim = Aim(problem.settings.goal, costs_of(problem))
    given, best = _starting_points(crew, aim, start)
    if not crew.desk.tasks["wanted"].any():
        return crew.plan_of(given)
    shares = _shares(crew.desk, aim)
    left = 1 - _BALANCE_SHARE * problem.settings.balance
    allowed = set[Mode]()
    for mode, share in shares.items():
        allowed.add(mode)
        used = crew.used()
        until = used + (left - used) * share / sum(
            each for later, each in shares.items() if later not in allowed - {mode}
        )
        if _modes_of(given) <= allowed or len(allowed) == len(shares):
            best = aim.better(best, given)
        if mode is not Mode.DRIVE and crew.watcher.stop.is_set():
            break
        best = _run_stage(crew, aim, best, allowed, until, _ACTIVITIES[mode])
        if mode is Mode.DRIVE:
            driving_only = crew.plan_of(best).totals
            crew.dress = lambda plan: replace(plan, driving_only=driving_only)  # noqa: B023
            if aim.goal is Goal.BALANCED and len(shares) > 1:
                aim = replace(aim, max_km=best.km)
    best = aim.better(best, given)
    if not problem.settings.balance or crew.watcher.stop.is_set():
        return _filled(crew, best)
    unbalanced = crew.plan_of(best).totals
    return replace(_filled(crew, _balance(crew, aim, best)), unbalanced=unbalanced)


def _filled(crew: Crew, plan: Outcome) -> Plan:
    """The search looks only near a job, and not at every slot; so at the end, each job left out tries them all."""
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


def _modes_of(plan: Outcome) -> set[Mode]:
    lines = plan.snapshot.lines
    uses = {
        Mode.WALK: (lines["walked"] > 1e-9).any()
        or (plan.snapshot.nodes["car"] != plan.snapshot.nodes["place"]).any(),
        Mode.CARPOOL: plan.workers > plan.cars,
        Mode.DRONE: lines["jobs"][lines["role"] == model.DRONE].any(),
    }
    return {mode for mode, is_used in uses.items() if is_used}


def _shares(draft: Draft, aim: Aim) -> dict[Mode, float]:
    """The modes that could help this day, with each one's share of the time."""
    problem, cars = draft.problem, draft.day.cars.rows
    modes = problem.settings.modes
    shares = {Mode.DRIVE: 1.0}
    if Mode.WALK in modes:
        shares[Mode.WALK] = P("SW", 3.0)
    if Mode.DRONE in modes and cars["drones"].any() and any(job.drone for job in problem.jobs):
        shares[Mode.DRONE] = P("SD", 12.0)
    if Mode.CARPOOL in modes and (cars["seats"] > 1).any() and len(problem.workers) > 1:
        drivers = min(len(cars), sum(worker.can_drive for worker in problem.workers))
        is_needed = aim.costs.vehicle > 0 or drivers < len(problem.workers)
        shares[Mode.CARPOOL] = P("SC", 12.0) if is_needed else 3.0
        if is_needed and Mode.WALK in shares:
            shares[Mode.WALK] = P("SW2", 1.5)
    return shares


def _run_stage(crew: Crew, aim: Aim, best: Outcome, modes: set[Mode], until: float, activity: str) -> Outcome:
    for searcher in crew.searchers:
        searcher.day.bidding.may_walk = Mode.WALK in modes
        searcher.day.rules.set(carpool=Mode.CARPOOL in modes, fly=Mode.DRONE in modes)
    polish_at = until - P("PS", 0.08) * (until - crew.used())
    best = crew.together(
        aim, activity, lambda searcher: Stage(searcher, aim, best, polish_at, crew.may_stall).run()
    )
    return crew.together(
        aim, activity, lambda searcher: Stage(searcher, aim, best, until, crew.may_stall).polish()
    )


def _balance(crew: Crew, aim: Aim, plan: Outcome) -> Outcome:
    """Spreads the work over everyone who can take some. Half an hour between two people weighs as one job's travel."""
    draft, lines = crew.desk, plan.snapshot.lines
    allowed = draft.day.may_serve.rows.reshape(-1, draft.names.lines)[:, : draft.names.workers]
    fair_work = float(
        lines["work"][np.isin(lines["role"], (model.DRIVER, model.PASSENGER))].sum()
        / allowed.any(axis=0).sum()
    )
    scale = crew.searchers[0].scale
    costs: Costs = aim.costs._replace(worker=0, vehicle=min(aim.costs.vehicle, 2 * scale))
    even = Aim(Goal.COST, costs)
    for searcher in crew.searchers:
        searcher.day.prices.set(imbalance=scale / 150, fair_work=fair_work)
    crew.searchers[0].start(plan.snapshot, costs)
    plan = crew.searchers[0].best()
    crew.forget_leader()
    return crew.together(
        even,
        "Evening out the work",
        lambda searcher: Stage(searcher, even, plan, 1.0, crew.may_stall).cut_cost(),
    )
