"""The dispatcher's own changes to a plan. One that breaks a rule is made all the same, and explained."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Timeline, Violation
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.check import check_timeline
from engine.planners.haul.check.drivers import check_crews
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.tasks import Change, Task, every_task, in_order, rosters_of, routes_of
from engine.planners.haul.timelines import TimelineWriter
from engine.planners.haul.totals import totals_of


class Verdict(NamedTuple):
    broken: tuple[Violation, ...]  # that were not broken before
    shuttle_cost: float  # more than before
    late_cost: float
    pushed: int  # other tasks of the truck that have to move


class Board:
    def __init__(self, problem: HaulProblem) -> None:
        self.problem, self._writer = problem, TimelineWriter(Arrays(problem))
        self._checked: dict[str, tuple[Timeline, tuple[Violation, ...]]] = {}
        self._plan: Plan | None = None
        self._routes: dict[str, tuple[Task, ...]] = {}
        self._rosters: dict[str, list[Task]] = {}
        self._tasks: dict[str, Task] = {}
        self._lines: dict[str, Timeline] = {}

    def tasks(self, plan: Plan) -> dict[str, Task]:
        """By name."""
        self._open(plan)
        return self._tasks

    def recheck(self, plan: Plan, without: str = "") -> Plan:
        """What still applies of the plan, with its shuttles placed anew, and without that load."""
        return self._written(plan, routes_of(self.problem, plan, without))

    def apply(self, plan: Plan, overrides: Overrides, change: Change) -> Plan:
        truck = self.tasks(plan)[change.task].truck
        return self._written(plan, self._routes | {truck: self._changed_route(overrides, change)})

    def judge(self, plan: Plan, overrides: Overrides, change: Change) -> Verdict:
        """Looks only at the truck and the drivers concerned, so that it keeps up with a drag."""
        truck = self.tasks(plan)[change.task].truck
        route = self._changed_route(overrides, change)
        moved = [(old, new) for old, new in zip(self._routes[truck], route, strict=True) if old != new]
        drivers = dict.fromkeys(driver for old, new in moved for driver in (*new.crew, *old.crew))
        before = [self._lines[who] for who in (truck, *drivers) if who in self._lines]
        after = [self._writer.line(truck, route)]
        for driver in drivers:
            others = (task for task in self._rosters.get(driver, ()) if task.truck != truck)
            roster = [*others, *(task for task in route if driver in task.crew)]
            after.append(self._writer.line(driver, in_order(roster)))
        broken = tuple(
            each for line in after for each in self._violations(line) if each not in plan.violations
        )
        then, now = totals_of(self.problem, before), totals_of(self.problem, after)
        pushed = sum(new.name != change.task for _, new in moved)
        return Verdict(broken, now.shuttle_cost - then.shuttle_cost, now.late_cost - then.late_cost, pushed)

    def _changed_route(self, overrides: Overrides, change: Change) -> tuple[Task, ...]:
        task = self._tasks[change.task]
        route = list(self._routes[task.truck])
        position = route.index(task)
        route[position] = task._replace(crew=change.crew, start=change.start)
        if change.start != task.start:
            for number, pushed in self._pushes(route, position, 1 if change.start > task.start else -1):
                if pushed.name in overrides.pinned_times:
                    break
                route[number] = pushed
        return tuple(route)

    def _pushes(self, route: list[Task], position: int, side: int) -> Iterator[tuple[int, Task]]:
        """The truck's tasks on that side make way, as far as their windows let them."""
        moved = route[position]
        for number in range(position + side, len(route) if side > 0 else -1, side):
            task = route[number]
            opening = task.opening(self.problem)
            if side > 0 and task.start < moved.end:
                start = round(opening.earliest(moved.end))
            elif side < 0 and task.end > moved.start:
                start = min(task.start, opening.latest(moved.start - task.minutes))
            else:
                return
            moved = task._replace(start=start)
            yield number, moved

    def _open(self, plan: Plan) -> None:
        if self._plan is None or plan.timelines is not self._plan.timelines:
            self._hold(plan, routes_of(self.problem, plan))

    def _hold(self, plan: Plan, routes: dict[str, tuple[Task, ...]]) -> None:
        self._plan, self._routes, self._rosters = plan, routes, rosters_of(every_task(routes))
        self._tasks = {task.name: task for task in every_task(routes)}
        self._lines = {line.who: line for line in plan.timelines}

    def _written(self, before: Plan, routes: dict[str, tuple[Task, ...]]) -> Plan:
        """Why a load was left over still stands, but a remedy was only tried for the loads left over then."""
        plan = self._writer.plan(routes)
        reasons = {entry.job: entry for entry in before.unserved}
        is_as_tried = reasons.keys() == {entry.job for entry in plan.unserved}
        unserved = (reasons.get(entry.job, entry) for entry in plan.unserved)
        violations = [violation for line in plan.timelines for violation in self._violations(line)]
        plan = replace(
            plan,
            unserved=tuple(entry if is_as_tried else replace(entry, remedy="") for entry in unserved),
            violations=(*violations, *check_crews(self.problem, plan.timelines)),
            notes=before.notes if is_as_tried and plan.timelines == before.timelines else (),
        )
        self._hold(plan, routes)
        return plan

    def _violations(self, line: Timeline) -> tuple[Violation, ...]:
        if not line.steps:
            return ()
        if line.who not in self._checked or self._checked[line.who][0] != line:
            self._checked[line.who] = line, tuple(check_timeline(self.problem, line))
        return self._checked[line.who][1]
