"""The decisions that the search and the dispatcher make: each truck's tasks, with a start and a crew."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from engine.model.plan import WORK, Do, Plan, Role, Step, Timeline
from engine.planners.haul.problem import HANDLING, HaulProblem, Opening, whole_minutes


class Task(NamedTuple):
    """The least that one crew does: one road, a pickup or a delivery."""

    truck: str
    load: str  # that it carries, or is on its way to; empty for a drive after the last delivery
    do: Do
    origin: str
    destination: str
    start: int
    minutes: int
    loaded: bool = False
    crew: tuple[str, ...] = ()
    repeat: int = 0  # how often the same trip has been along this road before

    @property
    def end(self) -> int:
        return self.start + self.minutes

    @property
    def name(self) -> str:
        """As pins and the window know it: `L7 pickup`, `L7 Ashby – Kirkton`, `L7 empty Ashby – Kirkton`."""
        if self.do is not Do.DRIVE:
            return f"{self.load} {'pickup' if self.do is Do.PICKUP else 'delivery'}"
        road = f"{self.origin} – {self.destination}" + (f" ({self.repeat + 1})" if self.repeat else "")
        return f"{self.load or self.truck} {road if self.loaded else f'empty {road}'}"

    def opening(self, problem: HaulProblem) -> Opening:
        if self.do is Do.DRIVE:
            return Opening()
        load = problem.load_named[self.load]
        return load.pickup if self.do is Do.PICKUP else load.delivery


class Change(NamedTuple):
    """The dispatcher gives a task this crew and this start."""

    task: str
    crew: tuple[str, ...]
    start: int


Routes = Mapping[str, tuple[Task, ...]]  # by truck


def every_task(routes: Routes) -> Iterator[Task]:
    return (task for route in routes.values() for task in route)


def task_named(tasks: Mapping[str, Task], name: str) -> Task | None:
    """A load's name stands for its pickup."""
    return tasks.get(name) or tasks.get(f"{name} pickup")


def in_order(tasks: Iterable[Task]) -> list[Task]:
    return sorted(tasks, key=lambda task: (task.start, task.truck))


def rosters_of(tasks: Iterable[Task]) -> dict[str, list[Task]]:
    rosters = defaultdict(list)
    for task in in_order(tasks):
        for driver in task.crew:
            rosters[driver].append(task)
    return dict(rosters)


def routes_of(problem: HaulProblem, plan: Plan, without: str = "") -> dict[str, tuple[Task, ...]]:
    """What still applies of a plan.

    A truck that has lost a load drives that way empty, so that its crews still get there.
    Its route ends where the roads no longer lead on.
    """
    crews = defaultdict(list)
    for line in plan.timelines:
        if line.role is Role.DRIVER and line.who in problem.drivers:
            for step in line.steps:
                crews[step.truck, step.do, round(step.start, 1)].append(line.who)
    routes, taken = {}, {without}
    for line in plan.timelines:
        if line.role is Role.TRUCK and line.who in problem.trucks:
            tasks = [
                task._replace(crew=tuple(dict.fromkeys(crews[line.who, task.do, round(step.start, 1)])))
                for task, step in _steps_that_apply(problem, line)
            ]
            routes[line.who] = tuple(_in_trips(problem, tasks, taken))
    return {truck: route for truck, route in routes.items() if any(task.load for task in route)}


def _steps_that_apply(problem: HaulProblem, line: Timeline) -> Iterator[tuple[Task, Step]]:
    place = problem.trucks[line.who]
    for step in line.steps:
        if step.do is Do.DRIVE:
            if not (road := problem.road_between.get((place, step.destination))):
                return
            minutes = whole_minutes(road.hours)
            yield Task(line.who, "", step.do, place, step.destination, round(step.start), minutes), step
            place = step.destination
        elif step.do in WORK:
            yield Task(line.who, step.job, step.do, place, place, round(step.start), HANDLING), step


def _in_trips(problem: HaulProblem, tasks: list[Task], taken: set[str]) -> Iterator[Task]:
    """Gives each drive its load, and drops the pickups and deliveries that do not make a load's trip."""
    handling = [number for number, task in enumerate(tasks) if task.do is not Do.DRIVE]
    done = 0
    for first, last in pairwise(handling):
        pickup, delivery = tasks[first], tasks[last]
        load = problem.load_named.get(pickup.load)
        if not load or load.name in taken or (pickup.do, delivery.do) != (Do.PICKUP, Do.DELIVER):
            continue
        if (pickup.origin, delivery.origin, delivery.load) == (load.origin, load.destination, load.name):
            taken.add(load.name)
            yield from _drives(tasks[done:first], load.name, loaded=False)
            yield pickup._replace(loaded=True)
            yield from _drives(tasks[first:last], load.name, loaded=True)
            yield delivery
            done = last
    yield from _drives(tasks[done:], "", loaded=False)


def _drives(tasks: list[Task], load: str, loaded: bool) -> Iterator[Task]:
    times = Counter[tuple[str, str]]()
    for task in tasks:
        if task.do is Do.DRIVE:
            yield task._replace(load=load, loaded=loaded, repeat=times[task.origin, task.destination])
            times[task.origin, task.destination] += 1
