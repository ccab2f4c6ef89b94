"""A plan in words and tables: all that the exports are written from.

Each planner has a subclass in `exporters.planners`. What that leaves alone is worked out from timelines.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar

from engine.model.plan import WORK, Do, Plan, Step, Timeline
from engine.model.travel import Point, Segments
from engine.model.words import DAY, clock, counted, day_clock, distance
from engine.planners.registry import PLANNERS
from exporters.dates import long_date
from exporters.itinerary import SHORTEST_WAIT, Act, Entry, worth_telling
from exporters.parts import Appointment, Details, Duty, Figure, Listing, Spot
from exporters.schedule import ScheduleItem, schedule

_Problem = TypeVar("_Problem")


class Report(ABC, Generic[_Problem]):
    worker, job = "Worker", "Job"  # as headers
    everyone = "Workers"  # a heading for all who have a timeline
    baseline = ""  # what the figures are compared with
    many_days = False  # times are then given with their day
    geographic = False
    note = ""  # where the travel times come from

    def __init__(self, problem: _Problem, plan: Plan) -> None:
        self.problem, self.plan = problem, plan
        self.title, self.has_timelines = PLANNERS[plan.kind].title, bool(PLANNERS[plan.kind].roles)
        self.lines = {line.who: line for line in plan.timelines if line.steps}

    @abstractmethod
    def figures(self) -> list[Figure]: ...

    @property
    def date_header(self) -> str:
        return "First day" if self.many_days else "Date"

    def dated(self, heading: str) -> str:
        """With the plan's date, if it has one."""
        if not self.plan.date:
            return heading
        return f"{heading}, {'from ' * self.many_days}{long_date(self.plan.date)}"

    def remarks(self) -> list[str]:
        totals, notes = self.plan.totals, list(self.plan.notes)
        if totals.optimal is None:
            return notes
        bound = f" The bound reached is {totals.bound:.2f}." if totals.bound else ""
        return [*notes, "Proven: no better plan exists." if totals.optimal else f"Not proven best.{bound}"]

    def changes(self, before: Plan) -> list[str] | None:
        """Whose work differs from an earlier plan, and how. None if the planner does not say."""
        return None

    def jobs(self) -> Iterable[str]:
        return ()

    def spots(self) -> Iterable[Spot]:
        return ()

    def details(self, job: str, act: Act | None = None) -> Details:
        """For one end of the job, or for the whole."""
        return Details()

    def listings(self) -> list[Listing]:
        return []

    def appointments(self) -> Iterable[Appointment]:
        return ()

    def role(self, line: Timeline) -> str:
        return ", ".join(filter(None, (line.role.capitalize(), line.vehicle)))

    def duty(self, line: Timeline) -> Duty:
        start, end = min(step.start for step in line.steps), max(step.end for step in line.steps)
        jobs = {step.job for step in line.steps if step.do in WORK}
        km, role = sum(step.km for step in line.steps if step.do is Do.DRIVE), self.role(line)
        parts = [role, self.period(start, end), counted(len(jobs), self.job.lower())]
        return Duty(
            line.who,
            role,
            start,
            end,
            sentence=" · ".join(parts + ([f"{distance(km)} driven"] if km else [])),
            figures=(Figure(f"{self.job}s", len(jobs)), Figure("Driven km", km, decimals=1)),
            violations=tuple(it for it in self.plan.violations if it.who == line.who or it.job in jobs),
        )

    def entries(self, line: Timeline) -> list[Entry]:
        entries, steps = [], worth_telling(line)
        for before, step in zip([None, *steps], steps, strict=False):
            if before and step.start - before.end >= SHORTEST_WAIT:
                text = self.pause(line, before, step)
                entries.append(Entry(Act.WAIT, before.end, step.start, before.destination, text))
            text, company = self.tell(line, step), self.company(line, step)
            entries.append(
                Entry(Act(step.do), step.start, step.end, step.destination, text, step.job, company, step.km)
            )
        return entries

    def tell(self, line: Timeline, step: Step) -> str:
        if step.do in WORK:
            return f"{'Pick up' if step.do is Do.PICKUP else step.do.capitalize()} {step.job}"
        verb = "Take a shuttle" if step.do is Do.SHUTTLE else f"{step.do.capitalize()} {step.truck}".strip()
        origin = f" from {step.origin}" if step is line.steps[0] and step.origin != line.who else ""
        goal = "back to base" if step.destination == line.who else f"to {step.destination}"
        return f"{verb}{origin} {goal}" + (f", {distance(step.km)}" if step.km else "")

    def company(self, line: Timeline, step: Step) -> tuple[str, ...]:
        return (step.truck,) if step.truck else ()

    def pause(self, line: Timeline, before: Step, after: Step) -> str:
        return f"Wait at {before.destination}"

    def path(self, who: str, step: Step) -> Sequence[Point]:
        """Empty for a step that goes nowhere, or has no known place."""
        origin, destination = self.point(step.origin), self.point(step.destination)
        return [origin, destination] if origin and destination and origin != destination else []

    @cached_property
    def streets(self) -> Segments | None:
        """What a printed map shows behind the route, the most important first."""
        return None

    def day(self, minutes: float) -> str:
        return f"Day {round(minutes) // DAY + 1}"

    def moment(self, minutes: float) -> str:
        return day_clock(minutes) if self.many_days else clock(minutes)

    def period(self, start: float, end: float) -> str:
        """One time for what takes none. A day is named once."""
        first, last = self.moment(start), self.moment(end)
        if self.many_days and round(start) // DAY == round(end) // DAY:
            last = clock(round(end) % DAY)
        return first if round(start) == round(end) else f"{first}–{last}"

    def when(self, entry: Entry) -> str:
        return self.period(entry.start, entry.end)

    def itinerary(self, who: str) -> list[Entry]:
        """Empty for someone who does not work."""
        return self.entries(self.lines[who]) if who in self.lines else []

    def point(self, name: str) -> Point | None:
        return self.spot_named[name].point if name in self.spot_named else None

    @cached_property
    def spot_named(self) -> dict[str, Spot]:
        return {spot.name: spot for spot in self.spots()}

    @cached_property
    def duties(self) -> list[Duty]:
        return [self.duty(line) for line in self.lines.values()]

    @cached_property
    def schedules(self) -> dict[str, list[ScheduleItem]]:
        known = self.details, self.spot_named, self.geographic
        return {who: list(schedule(self.entries(line), *known)) for who, line in self.lines.items()}


AnyReport = Report[Any]


def rules_broken(count: int) -> str:
    return counted(count, "broken rule")


def window_words(*windows: tuple[float, float]) -> str:
    return ", ".join(filter(None, (_window(*window) for window in windows)))


def _window(opens: float, closes: float) -> str:
    if not math.isfinite(closes):
        return f"from {clock(opens)}" if opens > 0 else ""
    if opens == closes:
        return f"at {clock(opens)}"
    return f"{clock(opens)}–{clock(closes)}" if opens > 0 else f"by {clock(closes)}"
