"""From decisions to the timed plan. Shuttles are placed by the same kernel that the search uses."""

import math
from collections.abc import Iterator, Sequence

from engine.model.plan import Do, Plan, Role, Step, Timeline, Unserved
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.kernels.model import NONE
from engine.planners.haul.kernels.rest import write_diary
from engine.planners.haul.tasks import Routes, Task, every_task, rosters_of
from engine.planners.haul.totals import totals_of

NOT_PLANNED = "It has not been planned yet."


class TimelineWriter:
    def __init__(self, arrays: Arrays) -> None:
        self.problem, self._arrays, self._network = arrays.problem, arrays, arrays.network
        self._haul = arrays.lone_driver(64)
        self._written: dict[str, tuple[Sequence[Task], Timeline]] = {}  # an edit changes few of them

    def plan(self, routes: Routes) -> Plan:
        problem, rosters = self.problem, rosters_of(every_task(routes))
        work = {**routes, **rosters}
        lines = [self.line(who, work[who]) for who in (*problem.trucks, *problem.drivers) if work.get(who)]
        carried = {task.load for task in every_task(routes)}
        left = tuple(Unserved(load.name, NOT_PLANNED) for load in problem.loads if load.name not in carried)
        return Plan("haul", tuple(lines), left, totals_of(problem, lines))

    def line(self, who: str, tasks: Sequence[Task]) -> Timeline:
        """Of a truck or a driver."""
        if who not in self._written or self._written[who][0] != tasks:
            if who in self.problem.trucks:
                line = Timeline(who, Role.TRUCK, tuple(self._step(task, "") for task in tasks))
            else:
                line = Timeline(who, Role.DRIVER, tuple(self._work(self.problem.drivers[who], tasks)))
            self._written[who] = tasks, line
        return self._written[who][1]

    def _work(self, place: str, roster: Sequence[Task]) -> Iterator[Step]:
        stops = [place, *(task.destination for task in roster)]
        gaps = zip(stops, roster, strict=False)
        hours = self._network.quickest_hours
        if any(stop != task.origin and math.isinf(hours(stop, task.origin)) for stop, task in gaps):
            yield from (self._step(task, task.truck) for task in roster)  # the check then names the gap
            return
        for start, end, task, shuttle_to in self._diary(place, roster):
            if shuttle_to == NONE:
                step = self._step(roster[task], roster[task].truck)
            else:
                step = Step(Do.SHUTTLE, start, end, place, self._network.places[shuttle_to])
            place = step.destination
            yield step

    def _diary(self, home: str, roster: Sequence[Task]) -> list[tuple[int, int, int, int]]:
        if len(roster) > self._haul.rules.roster_size:
            self._haul = self._arrays.lone_driver(2 * len(roster))
        haul, number = self._haul, self._network.number
        rows = haul.tasks.rows[: len(roster)]
        rows["start"] = [task.start for task in roster]
        rows["minutes"] = [task.minutes for task in roster]
        rows["origin"] = [number[task.origin] for task in roster]
        rows["destination"] = [number[task.destination] for task in roster]
        haul.drivers[0].set(home=number[home], count=len(roster))
        write_diary(haul, 0)
        return list(haul.diary.spans.rows[: haul.diary.size][["start", "end", "task", "shuttle_to"]].tolist())

    def _step(self, task: Task, truck: str) -> Step:
        is_drive = task.do is Do.DRIVE
        km = self.problem.road_between[task.origin, task.destination].km if is_drive else 0.0
        job = task.load if task.loaded or not is_drive else ""
        return Step(task.do, task.start, task.end, task.origin, task.destination, job, km=km, truck=truck)
