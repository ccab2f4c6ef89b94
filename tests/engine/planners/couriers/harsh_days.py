"""Random courier days made hard on purpose, and what each is put through."""

import math
import random
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Rule
from engine.model.problem import Window
from engine.model.travel import Place
from engine.planners.couriers.check import check
from engine.planners.couriers.editor import CourierEditor
from engine.planners.couriers.live import LiveDay, Method
from engine.planners.couriers.problem import ANY_TIME, Courier, CourierProblem, End, Goal, Request, Settings
from engine.planners.couriers.roads import ROAD_CLASSES, Roads, TrafficRule, Way, periods_of
from engine.planners.couriers.solve import solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.couriers.days import carrier, steps

MAX_JOBS, ITERATIONS = 40, 200
VEHICLE_TYPES = "", "van", "bike"


def harsh_day(seed: int, max_jobs: int = MAX_JOBS) -> CourierProblem:
    """Any mix of the rules, perhaps with no request, one place, no time at a stop or nobody on shift."""
    draw = random.Random(f"harsh {seed}")
    places = tuple(Place(number, 0) for number in range(draw.choice([1, 2, 5, 30, 30])))
    durations, widths = (
        draw.choice([[0], [0, 2.5, 10]]),
        draw.choice([[math.inf], [0, 30, 90, 240, math.inf]]),
    )
    shifts = draw.choice([[(0, 1), (1400, 1400)], *5 * [[(480, 720), (480, 1080), (600, 630), ANY_TIME]]])

    def end(ready):
        return End(draw.choice(places), Window(ready, ready + draw.choice(widths)), draw.choice(durations))

    def request(name):
        released = draw.choice([0, 540, draw.uniform(450, 660), draw.uniform(450, 660)])
        ready = (released or 480) + draw.choice([-20, 0, 0, 30])
        types = frozenset(draw.choice([(), (), (), ("van",), ("van", "bike"), ("boat",)]))
        load, pickup, delivery = draw.choice([0, 1, 2.5, 9]), end(ready), end(ready + draw.choice([0, 40]))
        return Request(name, pickup, delivery, released, load, types)

    def courier(name):
        shift, capacity = Window(*draw.choice(shifts)), draw.choice([0, 3, 10, math.inf])
        vehicle_type, returns = draw.choice(VEHICLE_TYPES), draw.random() < 0.5
        return Courier(name, draw.choice(places), shift, capacity, vehicle_type, returns)

    requests = [request(f"R{number}") for number in range(draw.randint(0, max_jobs))]
    requests = [replace(it, place_fault="Not found.") if draw.random() < 0.04 else it for it in requests]
    couriers = [courier(f"C{number}") for number in range(draw.randint(1, 2 + len(requests) // 3))]
    forecast = [replace(request(f"F{number}"), load=0) for number in range(draw.choice([0, 0, max_jobs]))]
    settings = Settings(draw.choice(list(Goal)), balance=draw.random() < 0.3)
    return CourierProblem(tuple(requests), tuple(couriers), settings, _roads(places, draw), tuple(forecast))


def _roads(places, draw):
    """Straight lines; or one-way streets, with detours that are quicker, two ways to go, and dead ends."""
    rng, size, on_streets = np.random.default_rng(draw.getrandbits(32)), len(places), draw.random() < 0.5
    points = rng.uniform(0, 12, (size, 2))
    straight = np.linalg.norm(points[:, None] - points, axis=2)
    is_cut_off = (rng.random((size, size)) < draw.choice([0, 0, 0.2])) & (straight > 0)
    traffic = [
        TrafficRule(
            draw.uniform(480, 720),
            draw.choice([0.05, 0.5, 1, 3]),
            draw.choice(["", *ROAD_CLASSES * on_streets]),
            draw.choice(VEHICLE_TYPES),
        )
        for _ in range(draw.choice([0, 1, 8]))
    ]

    def ways(periods):
        if not on_streets:
            yield Way.at_speed(straight.astype(np.float32), draw.choice([15, 60]), periods)
            return
        km = np.where(is_cut_off, np.inf, straight * rng.uniform(1, 2.5, (size, size)))
        minutes = km[:, :, None] * rng.uniform(0.01, 0.8, (size, size, len(ROAD_CLASSES)))
        for longer in draw.choice([[1], [1, 1.3]]):
            matrices = (km * longer).astype(np.float32), (minutes / longer).astype(np.float32)
            yield Way(*matrices, periods=periods, trace=lambda origin, destination: ())

    by_type = {name: tuple(ways(periods_of(traffic, name, on_streets))) for name in VEHICLE_TYPES}
    return Roads(places, by_type, measure=None)


def failures(problem: CourierProblem, budget: Budget) -> Iterator[str]:
    """Plans the day, edits and repairs that, replans it with pins and with marks, and plays it live."""

    def broken_rules(stage, plan, excused=()):
        return (f"{stage}: {each.message}" for each in check(problem, plan) if each.rule not in excused)

    draw, planned = random.Random(budget.seed), solve(problem, budget)
    replan = partial(solve, problem, budget)
    yield from broken_rules("planned", planned)
    dragged, called_legal = _dragged(problem, planned, Overrides(), draw)
    yield from (f"dragged: {each.message}" for each in dragged.violations if called_legal)
    yield from broken_rules("repaired", replan(start=dragged))
    yield from broken_rules("pinned", replan(start=planned, overrides=_pins(problem, planned, draw)))

    now = draw.randint(470, 720)
    replanned = replan(start=planned, overrides=Overrides(now=now))
    yield from broken_rules("replanned", replanned)
    if _past(planned, now) != _past(replanned, now):
        yield "replanned: the past has changed"
    marks = _marks(problem, planned, now, draw)
    dragged, _ = _dragged(problem, planned, marks, draw)
    # What is under way stays, even if a delay or a drag has made it break a rule.
    beyond_repair = Rule.WINDOW, Rule.SHIFT, Rule.CAPACITY, Rule.ELIGIBILITY, Rule.ROUTE
    yield from broken_rules("marked", replan(start=dragged, overrides=marks), beyond_repair)

    method, each = Method(*(draw.random() < 0.6 for _ in range(5))), replace(budget, iterations=3)
    live = LiveDay(problem, each, Watcher(), method)
    live.play(now)
    live.move_to(now)
    live.improve()
    yield from broken_rules("live", live.plan())
    live = LiveDay(problem, each, Watcher(), method, start=live.plan(), overrides=Overrides(now=now))
    live.play()
    yield from broken_rules("taken up again", live.plan())


def _dragged(problem, plan, overrides, draw):
    """The plan with one request moved to any slot, and whether the editor called that legal."""
    editor = CourierEditor(problem, plan, overrides)
    if not problem.requests or not (slots := editor.slots(draw.choice(problem.requests).name)):
        return plan, False
    slot = draw.choice(slots)
    return editor.move(slot).plan, slot.legal


def _some(named, draw):
    return [name for name in named if draw.random() < 0.2]


def _pins(problem, plan, draw):
    """No new times in a locked route, which could only be made late by them."""
    jobs, locked = problem.request_named, frozenset(_some(problem.courier_named, draw))
    return Overrides(
        pinned_workers={job: draw.choice(problem.couriers).name for job in _some(jobs, draw)},
        pinned_times={
            it: draw.uniform(480, 700) for it in _some(jobs, draw) if carrier(plan, it) not in locked
        },
        locked=locked,
    )


def _marks(problem, plan, now, draw):
    return replace(
        _pins(problem, plan, draw),
        now=now,
        running_late={job: draw.choice([5, 300]) for job in _some(problem.request_named, draw)},
        cancelled=frozenset(_some(problem.request_named, draw)),
        absent=frozenset(_some(problem.courier_named, draw)),
    )


def _past(plan, now):
    return [
        (who, step.do, step.job, step.start) for who, step in steps(plan) if step.job and step.start < now
    ]
