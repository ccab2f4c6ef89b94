"""A long haul as a scene: the network, a row for each truck, and then a row for each driver."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role, Step
from engine.model.travel import Place, Point
from engine.model.words import DAY, counted
from engine.planners.haul.hours import Hours
from engine.planners.haul.problem import SHIFT, WEEK, HaulProblem, Opening
from engine.planners.haul.tasks import Task
from gui.charts.scene import Rest, Row, Scene, Site, Span, job_notes, worker_notes

_SHORTEST_REST = 120  # minutes; less is drawn as waiting
_CIRCLE_KM = 300


def haul_scene(
    problem: HaulProblem, plan: Plan | None, overrides: Overrides, tasks: Mapping[str, Task]
) -> Scene:
    plan, places = plan or Plan(), _positions(problem)
    names = {(task.truck, task.do, task.start): name for name, task in tasks.items()}

    def line(*stops: str) -> Sequence[Point]:
        ends = [places.get(stop) for stop in stops]
        return [(end.x, end.y) for end in ends if end] if all(ends) else ()

    return Scene(
        rows=tuple(_rows(problem, plan, overrides)),
        sites={site.name: site for site in (*_towns(problem, places), *_loads(problem, plan, tasks))},
        path=lambda step: line(step.origin, step.destination),
        geographic=problem.geographic,
        roads=[points for road in problem.roads if (points := line(road.origin, road.destination))],
        clock=problem.when,
        day_name=lambda day: problem.short_day(day - 1),
        grip=lambda row, step: names.get((step.truck or row.who, step.do, round(step.start)), ""),
        grip_notes={task: tuple(notes) for task, notes in job_notes(Plan(), overrides, problem.when).items()},
        horizon=(0, problem.settings.horizon),
        job_word="Load",
    )


def weekly_limit(problem: HaulProblem) -> float:
    """The minutes that a driver may work in a week."""
    return min(problem.settings.max_week, SHIFT * min(problem.settings.days, WEEK - 1))


def _positions(problem: HaulProblem) -> Mapping[str, Place | None]:
    """With no positions at all, the places stand in a circle, so that the roads can still be seen."""
    if any(problem.places.values()):
        return problem.places
    turn = 2 * math.pi / len(problem.places)
    return {
        name: Place(_CIRCLE_KM * math.sin(number * turn), _CIRCLE_KM * math.cos(number * turn))
        for number, name in enumerate(problem.places)
    }


def _rows(problem: HaulProblem, plan: Plan, overrides: Overrides) -> Iterator[Row]:
    steps = {line.who: line.steps for line in plan.timelines}
    notes = worker_notes(plan, overrides, "Locked: planning keeps these tasks and their times")
    for colour, (truck, place) in enumerate(problem.trucks.items()):
        route = steps.get(truck, ())
        loads = counted(sum(step.do is Do.DELIVER for step in route), "load")
        caption = loads if route else f"at {place}"
        yield Row(truck, colour, Role.TRUCK, route, caption, notes=tuple(notes[truck]))
    for colour, (driver, place) in enumerate(problem.drivers.items(), len(problem.trucks)):
        hours = Hours(steps.get(driver, ()), problem.settings.days)
        yield Row(
            driver,
            colour,
            Role.DRIVER if hours.steps else None,
            tuple(hours.steps),
            f"{hours.total / 60:.0f} h" if hours.steps else f"at {place}",
            notes=tuple(notes[driver]),
            rests=tuple(_rests(hours)) if hours.steps else (),
            on_map=False,
            gauge=max(hours.weekly) / weekly_limit(problem) if hours.steps else None,
        )


def _rests(hours: Hours) -> Iterator[Rest]:
    """The days off, and the rest between work and the next work or day off."""
    edges = [0, *(day for run in hours.runs for day in (run.start, run.stop)), hours.days]
    days_off = [
        Rest(first * DAY, end * DAY, "Day off" if end - first == 1 else f"{end - first} days off")
        for first, end in zip(edges[::2], edges[1::2], strict=True)
        if end > first
    ]
    yield from days_off
    taken: list[Rest | Step] = [*days_off, *hours.steps]
    for before, after in pairwise(sorted(taken, key=lambda each: each.start)):
        if after.start - before.end >= _SHORTEST_REST:
            yield Rest(before.end, after.start, "Rest")


def _towns(problem: HaulProblem, places: Mapping[str, Place | None]) -> Iterator[Site]:
    facts = defaultdict(list)
    for noun, starts in (("truck", problem.trucks), ("driver", problem.drivers)):
        for town, number in Counter(starts.values()).items():
            facts[town].append(f"{counted(number, noun)} at the start")
    for name, place in places.items():
        yield Site(name, place, facts=tuple(facts[name]), is_town=True)


def _loads(problem: HaulProblem, plan: Plan, tasks: Mapping[str, Task]) -> Iterator[Site]:
    reasons = {entry.job: (entry.reason, entry.remedy) for entry in plan.unserved}
    notes = job_notes(plan, Overrides())
    for load in problem.loads:
        facts = [f"{load.origin} → {load.destination}", *filter(None, reasons.get(load.name, ()))]
        delivery = tasks.get(f"{load.name} delivery")
        if delivery and (days := load.delivery.days_late(delivery.start)):
            facts.append(f"Delivered {counted(days, 'day')} late")
        ends = ("pickup", load.origin, load.pickup), ("delivery", load.destination, load.delivery)
        for end, town, opening in ends:
            name = f"{load.name} {end}"
            windows = _windows(opening, tasks.get(name))
            yield Site(
                name, None, False, windows, None, tuple(facts), tuple(notes[load.name]), load.name, town=town
            )


def _windows(opening: Opening, task: Task | None) -> tuple[Span, ...]:
    """It opens every day; these are the first, and the one that is used."""
    days = sorted({opening.first_day, opening.day_of(task.start if task else 0)})
    return tuple((day * DAY + opening.opens, day * DAY + opening.closes) for day in days)
