"""Random days made hard on purpose, and what each is put through."""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.travel import Ways
from engine.planners.day.check import check
from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import DayProblem, Mode, Vehicle
from engine.planners.day.solve import repair, solve
from engine.search.budget import Budget
from tests.engine.planners.day.days import RULES, past, random_day

MAX_JOBS, ITERATIONS = 80, 300

Judge = Callable[[DayProblem, Plan], Iterable[str]]  # a second opinion: the rules that a plan breaks


def harsh_day(seed: int, max_jobs: int = MAX_JOBS, twists: Sequence[Callable] = ()) -> DayProblem:
    """A quarter have every rule at once. The rest have half or a few, as fewer rules let routes grow long."""
    draw = random.Random(f"harsh {seed}")
    share, size = draw.choice([1.0, 0.5, 0.5, 0.15]), draw.randint(1, max_jobs)
    rules = [rule for rule in RULES if draw.random() < share]
    problem = random_day(seed, size, rules, workers=draw.randint(1, 4 + size // 5))
    for twist in twists or TWISTS:
        if draw.random() < 0.45:
            problem = twist(problem, draw)
    return problem


def _mixed_fleet(problem, draw):
    """Some vehicles are shared. An owner may have two, live at another depot, or be unable to drive."""
    vehicles = (
        Vehicle(
            f"V{number + 1}",
            depot=draw.choice(["", draw.choice(problem.depots).name]),
            seats=draw.choice([1, 2, 4, 9]),
            capacity=draw.choice([0, 4, 10, 25, math.inf]),
            drones=draw.choice([0, 1, 2]) * (Mode.DRONE in problem.settings.modes),
            owner=draw.choice(["", draw.choice(problem.workers).name]),
        )
        for number in range(draw.randint(1, len(problem.workers) + 2))
    )
    return replace(problem, vehicles=tuple(vehicles))


def _few_drivers(problem, draw):
    drivers = draw.randint(1, 1 + len(problem.workers) // 4)
    workers = tuple(replace(each, can_drive=number < drivers) for number, each in enumerate(problem.workers))
    settings = replace(problem.settings, modes=problem.settings.modes | {Mode.CARPOOL})
    return replace(problem, workers=workers, settings=settings)


def _full_cars(problem, draw):
    kept = problem.vehicles[: 1 + len(problem.workers) // 3]
    vehicles = tuple(replace(car, seats=draw.randint(2, 3), capacity=min(car.capacity, 8)) for car in kept)
    return replace(problem, vehicles=vehicles)


def _crowded_places(problem, draw):
    """Most jobs move to a few addresses, of which one may be a depot's."""
    travel, jobs = problem.travel, len(problem.jobs)
    hubs = draw.choices(range(len(travel.places)), k=draw.randint(1, 4))
    moved = [
        draw.choice(hubs) if at < jobs and draw.random() < 0.85 else at for at in range(len(travel.places))
    ]
    cells = np.ix_(moved, moved)
    driving, walking = (
        Ways(ways.km[cells], ways.minutes[cells]) for ways in (travel.driving, travel.walking)
    )
    places = tuple(travel.places[at] for at in moved)
    return replace(problem, travel=replace(travel, places=places, driving=driving, walking=walking))


def _no_durations(problem, draw):
    share = draw.choice([0.5, 1.0])
    jobs = (
        replace(job, duration=0, drone_duration=0) if draw.random() < share else job for job in problem.jobs
    )
    return replace(problem, jobs=tuple(jobs))


def _ranked(problem, draw):
    return replace(problem, jobs=tuple(replace(job, priority=draw.uniform(-50, 50)) for job in problem.jobs))


def _short_ranges(problem, draw):
    vehicles = (replace(car, max_km=draw.choice([0, 8, 15, 30, math.inf])) for car in problem.vehicles)
    return replace(problem, vehicles=tuple(vehicles))


def _collections(problem, draw):
    jobs = (replace(job, collect=draw.choice([0, 0, 1, 3, 6])) for job in problem.jobs)
    vehicles = (
        replace(car, capacity=min(car.capacity, draw.choice([6, 12, 30]))) for car in problem.vehicles
    )
    return replace(problem, jobs=tuple(jobs), vehicles=tuple(vehicles))


# A new one goes last, so that a seed's earlier draws stay the same.
TWISTS = (
    _mixed_fleet,
    _few_drivers,
    _full_cars,
    _crowded_places,
    _no_durations,
    _ranked,
    _short_ranges,
    _collections,
)


def failures(problem: DayProblem, budget: Budget, judge: Judge | None = None) -> Iterator[str]:
    """Plans the day, drags a job, repairs that, and replans at a random time. Says what went wrong."""

    def broken_rules(stage, plan):
        messages = [each.message for each in (*check(problem, plan), *plan.violations)]
        return (f"{stage}: {message}" for message in (*messages, *(judge(problem, plan) if judge else ())))

    draw, planned = random.Random(budget.seed), solve(problem, budget)
    yield from broken_rules("planned", planned)
    editor = DayEditor(problem)
    if slots := editor.on(planned).slots(draw.choice(problem.jobs).name):
        legal = [slot for slot in slots if slot.legal]
        slot = draw.choice(legal if legal and draw.random() < 0.5 else slots)
        dragged = editor.on(planned).move(slot).plan
        yield from _wrong_verdicts(problem, slot, dragged)
        yield from broken_rules("repaired", repair(problem, dragged, budget=budget))
    now = draw.uniform(*draw.choice(problem.workers).shift)
    replanned = solve(problem, budget, start=planned, overrides=Overrides(now=now))
    yield from broken_rules("replanned", replanned)
    if changes := set(past(planned, now)) ^ set(past(replanned, now)):
        yield f"replanned: the past has changed at {min(changes)}"


def _wrong_verdicts(problem, slot, dragged):
    broken = check(problem, dragged)
    if bool(broken) != bool(dragged.violations):
        yield f"dragged: the plan and the checker disagree: {(broken or dragged.violations)[0].message}"
    elif broken and slot.legal:
        yield f"dragged: {slot.job}'s slot with {slot.who} was called legal, but: {broken[0].message}"
