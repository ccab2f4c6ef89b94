"""The dispatcher's edits of a long haul. What moves is a task, and a load's name stands for its pickup."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.model.overrides import Override, Overrides
from engine.model.plan import Plan, Timeline, Violation
from engine.model.words import counted
from engine.planners.editor import Edit, Editor, EditRefused, Slot
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.check import check_timeline
from engine.planners.haul.check.drivers import check_crews
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.tasks import Change, Task, every_task, in_order, rosters_of, routes_of, task_named
from engine.planners.haul.timelines import TimelineWriter
from engine.planners.haul.totals import totals_of
from engine.planners.haul.words import cost_words

_CAUSES_SHOWN = 3


@dataclass(slots=True, kw_only=True)
class HaulSlot(Slot):
    crew: tuple[str, ...]
    broken: tuple[Violation, ...]  # that were not broken before


class HaulEditor(Editor[HaulProblem, HaulSlot]):
    pins = Override.PINNED_WORKER, Override.PINNED_TIME

    def __init__(
        self, problem: HaulProblem, plan: Plan | None = None, overrides: Overrides = Overrides()
    ) -> None:
        super().__init__(problem, plan, overrides)
        self._writer = TimelineWriter(Arrays(problem))
        self._checked: dict[str, tuple[Timeline, tuple[Violation, ...]]] = {}
        self._hold(Plan("haul"), {})

    def tasks(self) -> dict[str, Task]:
        """By name."""
        if self._plan.timelines is not self._held.timelines:
            self._hold(self._plan, routes_of(self.problem, self._plan))
        return self._tasks

    def recheck(self) -> Plan:
        return self._written(routes_of(self.problem, self._plan))

    def hindrance(self, job: str) -> str:
        return "" if task_named(self.tasks(), job) else f"{job} has no truck yet. Press Plan to look for one."

    def slots(self, job: str, taken_from: str = "") -> list[HaulSlot]:
        """Every other driver in place of the one that it was taken from, at the same time."""
        if not (task := task_named(self.tasks(), job)):
            return []
        return [self.slot_at(job, who, task.start, taken_from) for who in self._not_in(task.crew)]

    def slot_at(self, job: str, who: str, start: float, taken_from: str = "") -> HaulSlot:
        """With a driver, or its own truck. Unless taken from one of its crew, it leaves the first of them."""
        task = self._task(job)
        crew = task.crew
        if who not in (task.truck, *crew):
            leaves = taken_from if taken_from in crew else next(iter(crew), "")
            crew = tuple(who if driver == leaves else driver for driver in crew) or (who,)
        return self._judged(who, Change(task.name, crew, round(start)))

    def mates(self, job: str) -> list[HaulSlot]:
        """Everyone who could be added to the crew."""
        task = self._task(job)
        others = self._not_in(task.crew)
        return [self._judged(who, Change(task.name, (*task.crew, who), task.start)) for who in others]

    def drop_mate(self, job: str, driver: str = "") -> Edit:
        """That driver leaves the crew, or else its last."""
        task = self._task(job)
        leaves = driver if driver in task.crew else task.crew[-1]
        return self.change(Change(task.name, tuple(who for who in task.crew if who != leaves), task.start))

    def move(self, slot: HaulSlot) -> Edit:
        return self.change(Change(slot.job, slot.crew, round(slot.start)))

    def change(self, change: Change) -> Edit:
        """The task's own pins follow it."""
        task = self._task(change.task)
        label = f"{'Move' if len(change.crew) == len(task.crew) else 'Change the crew of'} {task.name}"
        if (change.crew, change.start) == (task.crew, task.start):
            return Edit(label, self.plan, self.overrides)
        overrides = self._pin_following(Override.PINNED_TIME, task.name, change.start)
        if overrides.pinned_workers.get(task.name) not in (None, *change.crew):
            heir = min(change.crew, key=lambda driver: driver in task.crew)
            overrides = overrides.with_value(Override.PINNED_WORKER, task.name, heir)
        return Edit(label, self._written(self._routes | {task.truck: self._changed_route(change)}), overrides)

    def unplan(self, job: str) -> Edit:
        """The task's whole load leaves the plan."""
        if not (load := self._task(job).load):
            raise EditRefused(f"{job} is for no load.")
        overrides = self._unpinned(*(name for name, task in self._tasks.items() if task.load == load))
        return self._taken_off(load, self._written(routes_of(self.problem, self._plan, load)), overrides)

    def pin(self, job: str, driver: str = "") -> Edit:
        """To its start, and to that driver or else its first."""
        task = self._task(job)
        who = driver if driver in task.crew else next(iter(task.crew), None)
        overrides = self.overrides.with_value(Override.PINNED_TIME, task.name, task.start)
        return self._marked(f"Pin {task.name}", overrides.with_value(Override.PINNED_WORKER, task.name, who))

    @property
    def _plan(self) -> Plan:
        return self.plan or Plan("haul")

    def _task(self, job: str) -> Task:
        if task := task_named(self.tasks(), job):
            return task
        raise EditRefused(self.hindrance(job))

    def _not_in(self, crew: tuple[str, ...]) -> list[str]:
        return [driver for driver in self.problem.drivers if driver not in crew]

    def _judged(self, who: str, change: Change) -> HaulSlot:
        """Looks only at the truck and the drivers concerned, so that it keeps up with a drag."""
        truck = self._tasks[change.task].truck
        route = self._changed_route(change)
        moved = [(old, new) for old, new in zip(self._routes[truck], route, strict=True) if old != new]
        drivers = dict.fromkeys(driver for old, new in moved for driver in (*new.crew, *old.crew))
        before = [self._lines[who] for who in (truck, *drivers) if who in self._lines]
        after = [self._writer.line(truck, route)]
        for driver in drivers:
            others = (task for task in self._rosters.get(driver, ()) if task.truck != truck)
            roster = [*others, *(task for task in route if driver in task.crew)]
            after.append(self._writer.line(driver, in_order(roster)))
        found = (each for line in after for each in self._violations(line))
        broken = [each for each in found if each not in self._plan.violations]
        broken.sort(key=lambda violation: violation.who != who)
        more = f" And {len(broken) - _CAUSES_SHOWN} more." if len(broken) > _CAUSES_SHOWN else ""
        then, now = totals_of(self.problem, before), totals_of(self.problem, after)
        shuttles, lateness = now.shuttle_cost - then.shuttle_cost, now.late_cost - then.late_cost
        pushed = sum(new.name != change.task for _, new in moved)
        return HaulSlot(
            change.task,
            who,
            change.start,
            extra=shuttles + lateness,
            price=(cost_words(shuttles, lateness) or "no extra cost") if moved else "",
            cause=" ".join(violation.message for violation in broken[:_CAUSES_SHOWN]) + more,
            detail=f"Moves {counted(pushed, 'more task')} of {truck}" if pushed else "",
            crew=change.crew,
            broken=tuple(broken),
        )

    def _changed_route(self, change: Change) -> tuple[Task, ...]:
        task = self._tasks[change.task]
        route = list(self._routes[task.truck])
        position = route.index(task)
        route[position] = task._replace(crew=change.crew, start=change.start)
        if change.start != task.start:
            for number, pushed in self._pushes(route, position, 1 if change.start > task.start else -1):
                if pushed.name in self.overrides.pinned_times:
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

    def _hold(self, plan: Plan, routes: dict[str, tuple[Task, ...]]) -> None:
        self._held, self._routes, self._rosters = plan, routes, rosters_of(every_task(routes))
        self._tasks = {task.name: task for task in every_task(routes)}
        self._lines = {line.who: line for line in plan.timelines}

    def _written(self, routes: dict[str, tuple[Task, ...]]) -> Plan:
        """Why a load was left over still stands, but a remedy was only tried for the loads left over then."""
        before, plan = self._plan, self._writer.plan(routes)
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
