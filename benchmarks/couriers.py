"""The couriers planner: in advance, and live with each of its methods."""

from collections import Counter
from dataclasses import replace
from functools import partial
from statistics import fmean, pstdev

from benchmarks.runs import Result
from benchmarks.trial import Stopwatch, Trial, problem_in
from engine.model.plan import Plan, Unserved
from engine.planners.couriers.figures import workload
from engine.planners.couriers.live import EVERYTHING, PLAIN_INSERTION, LiveDay, Method
from engine.planners.couriers.problem import CourierProblem, Goal
from engine.planners.couriers.replay import replay
from engine.planners.couriers.solve import solve
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from engine.search.watcher import Watcher

PARTS = 5

_RELOCATION = replace(PLAIN_INSERTION, relocation=True)
_SQUARED = replace(PLAIN_INSERTION, squared=True)


def in_advance(trial: Trial) -> Result:
    PLANNERS["couriers"].load()
    watch = Stopwatch()
    plan = solve(trial.problem, trial.budget)
    return watch.figures() | trial.judged(plan) | _workloads(plan)


def live(method: Method, goal: Goal, trial: Trial) -> Result:
    """With the budget that `ridealong replay` has by default. The time includes reading the workbook."""
    PLANNERS["couriers"].load()
    watch = Stopwatch()
    problem = problem_in(trial.workbook) if trial.run.alone else trial.problem
    problem = replace(problem, settings=replace(problem.settings, goal=goal))
    day = LiveDay(problem, _usual_budget(trial), Watcher(), method)
    day.play()
    plan, waits = day.plan(), sorted(1000 * seconds for seconds in day.answer_seconds)
    answers = {"mean_ms": fmean(waits), "slow_ms": waits[99 * len(waits) // 100], "worst_ms": waits[-1]}
    return watch.figures() | trial.judged(plan) | _workloads(plan) | answers


def in_parts(method: Method, learns: bool, trial: Trial) -> Result:
    """The data has no two days of one town, so one is dealt out into several that share no request."""
    PLANNERS["couriers"].load()
    days, sums = [_part(trial.problem, number) for number in range(PARTS)], Counter[str]()
    for day in days:
        past = [other for other in days if other is not day] * learns
        plan = replay(day, _usual_budget(trial), past=past, method=method)
        others = [
            Unserved(job, "Another day's.") for job in trial.problem.request_named.keys() - day.request_named
        ]
        totals = replace(plan.totals, unserved=len(plan.unserved) + len(others))
        judged = trial.judged(replace(plan, unserved=(*plan.unserved, *others), totals=totals))
        sums.update(driven_km=judged["driven_km"], unserved=judged["unserved"] - len(others))
    return dict(sums)


def _part(whole: CourierProblem, number: int) -> CourierProblem:
    """With half as many couriers again, since a thinner day has fewer trips to share."""
    couriers = whole.couriers[number::PARTS] + whole.couriers[(number + 1) % PARTS :: 2 * PARTS]
    return replace(whole, requests=whole.requests[number::PARTS], couriers=couriers)


def _usual_budget(trial: Trial) -> Budget:
    return replace(trial.budget, seconds=None)


def _workloads(plan: Plan) -> Result:
    loads = [workload(line) for line in plan.timelines]
    return {"hours": sum(it.driving for it in loads) / 60, "km_spread": pstdev(it.km for it in loads)}


METHODS = {
    "in-advance": in_advance,
    "insertion": partial(live, PLAIN_INSERTION, Goal.DISTANCE),
    "insertion-squared": partial(live, _SQUARED, Goal.DISTANCE),
    "insertion-by-time": partial(live, PLAIN_INSERTION, Goal.TIME),
    "insertion-by-time-squared": partial(live, _SQUARED, Goal.TIME),
    "balancer": partial(live, replace(PLAIN_INSERTION, balancer=True), Goal.DISTANCE),
    "relocation": partial(live, _RELOCATION, Goal.DISTANCE),
    "just-in-time": partial(live, Method(search=False), Goal.DISTANCE),
    "live": partial(live, EVERYTHING, Goal.DISTANCE),
    "parts-insertion": partial(in_parts, PLAIN_INSERTION, False),
    "parts-insertion-forecast": partial(in_parts, PLAIN_INSERTION, True),
    "parts-live": partial(in_parts, EVERYTHING, False),
    "parts-live-forecast": partial(in_parts, EVERYTHING, True),
}
