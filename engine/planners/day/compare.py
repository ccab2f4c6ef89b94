"""The same day planned in several ways, and whether sharing cars or flying drones can pay."""

import math
import random
from dataclasses import dataclass, replace

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role
from engine.planners.day.problem import DayProblem, Goal, Mode
from engine.planners.day.search.parallel import usual_seconds
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher

# Coindreau, Gallay and Zufferey (2019) count jobs within this walk, and saved no car below this idle share.
WALKABLE_MINUTES, IDLE_TO_SAVE_A_CAR = 15, 0.1
DRONE_SHARES = (0.0, 0.25, 0.5, 0.75, 1.0)


@dataclass(frozen=True)
class Option:
    label: str
    plan: Plan
    goal: Goal
    modes: frozenset[Mode]


@dataclass(frozen=True)
class Outlook:
    idle_share: float  # of the working people's shifts, when each has a car
    walking_potential: float  # the mean number of jobs that can be reached on foot from a job
    sentence: str


def compare(
    problem: DayProblem,
    budget: Budget = Budget(),
    watcher: Watcher | None = None,
    overrides: Overrides = Overrides(),
) -> list[Option]:
    """Each option starts from the one before, so it is no worse by its own goal. Stop keeps those done."""
    drive, walk = frozenset({Mode.DRIVE}), frozenset({Mode.DRIVE, Mode.WALK})
    everything = problem.settings.modes | walk | {Mode.CARPOOL}
    ways = [
        ("Driving only", Goal.DISTANCE, drive),
        ("Walking", Goal.DISTANCE, walk),
        ("Fewest km", Goal.DISTANCE, everything),
        ("Balanced", Goal.BALANCED, everything),
        ("Fewest cars", Goal.CARS, everything),
    ]
    watcher, options = watcher or Watcher(), list[Option]()
    each, pins = _part(problem, budget, len(ways)), replace(overrides, now=None)
    for number, (label, goal, modes) in enumerate(ways):
        variant = replace(problem, settings=replace(problem.settings, goal=goal, modes=modes))
        start = options[-1].plan if options else None
        plan = solve(variant, each, _watching(watcher, number, len(ways), label), start=start, overrides=pins)
        driving_only = options[0].plan if options else plan
        options.append(Option(label, replace(plan, driving_only=driving_only.totals), goal, modes))
        if watcher.stop.is_set():
            break
    return [_best_for(option, options) for option in options]


def _best_for(option: Option, options: list[Option]) -> Option:
    """A later search may have found a better plan for an earlier option's goal, too."""
    max_km = options[0].plan.totals.driven_km + 1e-6 if option.goal is Goal.BALANCED else math.inf

    def rank(plan: Plan) -> tuple[float, ...]:
        totals, cars = plan.totals, plan.totals.vehicles * (option.goal is not Goal.DISTANCE)
        return totals.unserved, totals.workers, totals.driven_km > max_km, cars, totals.driven_km

    unserved = {entry.job for entry in option.plan.unserved}
    rivals = [
        each.plan
        for each in options
        if each.modes <= option.modes and {entry.job for entry in each.plan.unserved} <= unserved
    ]
    return replace(option, plan=min(rivals, key=rank))


def cost_by_drone_share(
    problem: DayProblem, budget: Budget = Budget(), watcher: Watcher | None = None
) -> list[tuple[float, float]]:
    """The day's cost, or else its km, as more jobs take a drone: first those that do now."""
    order = list(problem.jobs)
    random.Random(0).shuffle(order)
    order.sort(key=lambda job: not job.drone)
    settings = replace(problem.settings, goal=Goal.COST, modes=problem.settings.modes | {Mode.DRONE})
    watcher, plan, points = watcher or Watcher(), None, []
    each = _part(problem, budget, len(DRONE_SHARES))
    for number, share in enumerate(DRONE_SHARES):
        eligible = {job.name for job in order[: round(share * len(order))]}
        jobs = tuple(replace(job, drone=job.name in eligible) for job in problem.jobs)
        watching = _watching(watcher, number, len(DRONE_SHARES), f"{share:.0%} of jobs by drone")
        plan = solve(replace(problem, jobs=jobs, settings=settings), each, watching, start=plan)
        points.append((share, plan.totals.driven_km if plan.totals.cost is None else plan.totals.cost))
        if watcher.stop.is_set():
            break
    return points


def _part(problem: DayProblem, budget: Budget, parts: int) -> Budget:
    """A budget's seconds are for all the parts together. Without any, they get twice one plan's time."""
    if budget.iterations is not None:
        return budget
    seconds = 2 * usual_seconds(len(problem.jobs)) if budget.seconds is None else budget.seconds
    return replace(budget, seconds=seconds / parts)


def _watching(watcher: Watcher, number: int, parts: int, label: str) -> Watcher:
    return Watcher(
        on_progress=lambda share, _: watcher.report((number + share) / parts, label), stop=watcher.stop
    )


def carpool_outlook(problem: DayProblem, driving_only: Plan) -> Outlook:
    """The carpool paper's two indicators."""
    people = [line for line in driving_only.timelines if line.role is not Role.DRONE]
    workers = [problem.worker_named[line.who] for line in people]
    paid = sum(min(worker.shift.closes - worker.shift.opens, worker.max_minutes, 1440) for worker in workers)
    busy = sum(step.end - step.start for line in people for step in line.steps if step.do is not Do.RIDE)
    idle, potential = max(0.0, 1 - busy / paid) if paid else 0.0, _walking_potential(problem)
    if len(people) < 2:
        verdict = "there is nobody to share a car with"
    elif idle < IDLE_TO_SAVE_A_CAR:
        verdict = "the day is probably too full to save a car"
    elif potential < 0.5:
        verdict = "sharing can save a car, but probably costs extra km"
    else:
        verdict = "sharing cars is likely to pay"
    sentence = (
        f"With a car each, people are idle for {idle:.0%} of their shifts, "
        f"and a job has {potential:.1f} others within a {WALKABLE_MINUTES}-minute walk: {verdict}."
    )
    return Outlook(idle, potential, sentence)


def _walking_potential(problem: DayProblem) -> float:
    jobs = problem.jobs
    minutes = problem.travel.walking.minutes[: len(jobs), : len(jobs)]
    done = np.array([(job.windows[0].opens if job.windows else 0) + job.duration for job in jobs], np.float32)
    closes = np.array([job.windows[-1].closes if job.windows else np.inf for job in jobs], np.float32)
    reachable = (minutes <= WALKABLE_MINUTES) & (done[:, None] + minutes <= closes)
    return float(reachable.sum() - reachable.trace()) / max(len(jobs), 1)
