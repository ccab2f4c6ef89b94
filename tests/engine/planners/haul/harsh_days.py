"""Random long hauls made hard on purpose, and what each is put through."""

import math
import random
from collections.abc import Iterator
from dataclasses import replace

from engine.model.overrides import Overrides
from engine.planners.haul.check import check
from engine.planners.haul.editor import HaulEditor
from engine.planners.haul.problem import HaulProblem, Opening, Road
from engine.planners.haul.solve import repair, solve
from engine.planners.haul.tasks import Change, every_task, routes_of
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.haul.hauls import DAY, HOUR, random_haul

MAX_JOBS, ITERATIONS = 25, 200


def harsh_day(seed: int, max_jobs: int = MAX_JOBS) -> HaulProblem:
    draw = random.Random(f"harsh {seed}")
    problem = random_haul(seed, draw.randint(1, max_jobs), trucks=draw.randint(1, 4))
    for twist in _one_driver, _one_place, _extreme_roads, _islands, _extreme_rules, _few_days, _odd_windows:
        if draw.random() < 0.25:
            problem = twist(problem, draw)
    return problem


def _one_driver(problem, draw):
    """So that loads are left over, and the search counts the drivers to hire."""
    return replace(problem, drivers={"D1": draw.choice(list(problem.places))})


def _one_place(problem, draw):
    """Loads stay where they are; and perhaps there is nowhere else."""
    problem = replace(problem, loads=tuple(replace(it, origin="A", destination="A") for it in problem.loads))
    if draw.random() < 0.5:
        return problem
    trucks, drivers = dict.fromkeys(problem.trucks, "A"), dict.fromkeys(problem.drivers, "A")
    return replace(problem, trucks=trucks, drivers=drivers, places={"A": None}, roads=())


def _extreme_roads(problem, draw):
    """A minute's drive fills a roster, and twelve hours fill a shift."""
    hours = draw.choice([[1 / 60], [12], [1 / 60, 0.2, 12]])
    roads = (
        Road(it.origin, it.destination, draw.choice([0, it.km]), draw.choice(hours)) for it in problem.roads
    )
    return replace(problem, roads=tuple(roads))


def _islands(problem, draw):
    return replace(problem, roads=tuple(road for road in problem.roads if draw.random() < 0.6))


def _extreme_rules(problem, draw):
    week, rest = draw.choice([1, 13 * HOUR, math.inf]), draw.choice([1, 24 * HOUR, 168 * HOUR])
    return replace(problem, settings=replace(problem.settings, max_week=week, min_rest=rest))


def _few_days(problem, draw):
    loads = (
        replace(it, pickup=replace(it.pickup, first_day=0), delivery=replace(it.delivery, first_day=0))
        for it in problem.loads
    )
    return replace(problem, loads=tuple(loads), settings=replace(problem.settings, days=draw.randint(1, 2)))


def _odd_windows(problem, draw):
    """Always open, or for a moment at midnight; on the last day, or due before the pickup."""

    def opening():
        day = draw.choice([0, problem.settings.days - 1])
        return Opening(day, *draw.choice([(0, DAY), (0, 0), (DAY - 1, DAY - 1), (DAY, 2 * DAY)]))

    loads = (replace(it, pickup=opening(), delivery=opening(), late_cost=0) for it in problem.loads)
    return replace(problem, loads=tuple(loads))


def failures(problem: HaulProblem, budget: Budget) -> Iterator[str]:
    """Plans the haul, drags tasks, repairs that, and plans again with pins and locks."""

    def broken_rules(stage, plan):
        return (f"{stage}: {each.message}" for each in check(problem, plan))

    draw, planned = random.Random(budget.seed), solve(problem, budget)
    yield from broken_rules("planned", planned)
    dragged = _dragged(problem, planned, draw)
    if bool(check(problem, dragged)) != bool(dragged.violations):
        yield "dragged: the plan and the checker disagree"
    pins = _pins(problem, dragged, draw)
    yield from broken_rules("repaired", repair(problem, dragged, pins, Watcher(), budget))
    yield from broken_rules("pinned", solve(problem, budget, start=dragged, overrides=pins))


def _dragged(problem, plan, draw):
    """A few tasks go to any crew, and to any time: even off either end of the horizon."""
    editor = HaulEditor(problem)
    for _ in range(3 if plan.timelines else 0):
        task = draw.choice(list(every_task(routes_of(problem, plan))))
        crew = draw.sample(list(problem.drivers), min(draw.randint(0, 3), len(problem.drivers)))
        start = task.start + draw.choice([0, -90, 300, draw.randint(-1, 1) * problem.settings.horizon])
        plan = editor.on(plan).change(Change(task.name, tuple(crew), start)).plan
    return plan


def _pins(problem, plan, draw):
    tasks = list(every_task(routes_of(problem, plan)))
    return Overrides(
        pinned_workers={it.name: draw.choice(list(problem.drivers)) for it in tasks if draw.random() < 0.1},
        pinned_times={it.name: it.start for it in tasks if draw.random() < 0.1},
        locked=frozenset(who for who in (*problem.trucks, *problem.drivers) if draw.random() < 0.15),
    )
