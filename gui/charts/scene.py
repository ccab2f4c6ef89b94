"""What the views draw: timelines in rows, and the places they name. Each presenter builds one; no Qt."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from itertools import chain, groupby
from typing import NamedTuple

from engine.model import words
from engine.model.overrides import Overrides
from engine.model.plan import WORK, Do, Plan, Role, Step
from engine.model.travel import Place, Point
from engine.planners.editor import Slot
from gui.charts.grouping import grouped

MOVES = (Do.DRIVE, Do.RIDE, Do.WALK, Do.FLY, Do.SHUTTLE)

Span = tuple[float, float]


class Mark(Enum):
    """In order of importance. The value is the legend's word."""

    BROKEN = "Broken rule"
    LATE = "Running late"
    RISK = "May slip"
    PINNED = "Pinned"
    LOCKED = "Locked"
    DONE = "Done"
    OFF = "Cancelled or absent"


class Note(NamedTuple):
    mark: Mark
    text: str


Notes = defaultdict[str, list[Note]]  # by name


def worker_notes(plan: Plan, overrides: Overrides, locked: str, absent: str = "") -> Notes:
    """Each row's broken rules, lock and absence, in the planner's words. Not every planner has absences."""
    notes = Notes(list)
    for violation in plan.violations:
        notes[violation.who].append(Note(Mark.BROKEN, violation.message))
    for who in overrides.locked:
        notes[who].append(Note(Mark.LOCKED, locked))
    for who in overrides.absent if absent else ():
        notes[who].append(Note(Mark.OFF, absent))
    return notes


def job_notes(plan: Plan, overrides: Overrides, clock: Callable[[float], str] = words.clock) -> Notes:
    """Each job's broken rules, pins and marks."""
    notes = Notes(list)
    for violation in plan.violations:
        notes[violation.job].append(Note(Mark.BROKEN, violation.message))
    for job, who in overrides.pinned_workers.items():
        notes[job].append(Note(Mark.PINNED, f"Pinned to {who}"))
    for job, time in overrides.pinned_times.items():
        notes[job].append(Note(Mark.PINNED, f"Pinned to {clock(time)}"))
    for job, minutes in overrides.running_late.items():
        notes[job].append(Note(Mark.LATE, f"Running {words.duration(minutes)} late"))
    for job in overrides.done:
        notes[job].append(Note(Mark.DONE, "Done"))
    for job in overrides.cancelled:
        notes[job].append(Note(Mark.OFF, "Cancelled"))
    return notes


def marks(notes: Sequence[Note]) -> list[Mark]:
    return [mark for mark in Mark if any(note.mark is mark for note in notes)] if notes else []


@dataclass(frozen=True, eq=False)
class Site:
    """A job or one end of it, a depot, or a town in a road network."""

    name: str
    place: Place | None  # None where it is not known
    is_depot: bool = False
    windows: tuple[Span, ...] = ()
    slack: float | None = None
    facts: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    job: str = ""  # where that is not the site's own name
    is_town: bool = False
    town: str = ""  # which stands for it on the map, if it has no place of its own

    @property
    def selects(self) -> str:
        """The job that a click on it selects."""
        return "" if self.is_depot or self.is_town else self.job or self.name


class Rest(NamedTuple):
    start: float
    end: float
    text: str


def site_of(stop: Step) -> str:
    return stop.job if stop.do is Do.SERVE else stop.origin


@dataclass(frozen=True, eq=False)
class Row:
    who: str
    colour: int
    role: Role | None = None  # None for an idle worker
    steps: tuple[Step, ...] = ()
    caption: str = ""
    under: str = ""  # the driver beneath whom the row is drawn
    shift: Span | None = None
    endurance: float = math.inf
    notes: tuple[Note, ...] = ()
    rests: tuple[Rest, ...] = ()
    on_map: bool = True  # otherwise only while it is selected
    gauge: float | None = None  # how much of a limit is used, shown beside the name

    @property
    def crew(self) -> str:
        return self.under if self.role is Role.DRONE else self.who

    @cached_property
    def stops(self) -> list[Step]:
        return [step for step in self.steps if step.do in WORK]

    @cached_property
    def flights(self) -> list[tuple[Step, Step]]:
        """The way out and the way back of each."""
        legs = [step for step in self.steps if step.do is Do.FLY]
        return list(zip(legs[::2], legs[1::2], strict=False))

    def battery_left(self, flight: tuple[Step, Step]) -> float:
        """In minutes; negative when the flight is too long."""
        return self.endurance - (flight[1].end - flight[0].start)

    def gap(self, slot: Slot) -> Span:
        """From leaving the place before a slot to reaching the one after it.

        Either may be a job of the row's own, a place where the row only meets someone, or a depot.
        """
        if not (self.steps and (slot.after or slot.before)):
            return slot.start, slot.start
        moves = [step for step in self.steps if step.do in MOVES]
        leaves = [stop.end for stop in self.stops if site_of(stop) == slot.after]
        leaves = leaves or [move.start for move in moves[1:] if move.origin == slot.after]
        first, last = min(self.steps[0].start, slot.start), max(self.steps[-1].end, slot.start)
        opens = min(leaves, key=lambda time: abs(time - slot.start), default=first)
        arrives = [stop.start for stop in self.stops if site_of(stop) == slot.before]
        arrives += [move.end for move in moves[:-1] if move.destination == slot.before and not arrives]
        return opens, min((time for time in arrives if time >= opens), default=opens if arrives else last)


class Visit(NamedTuple):
    row: Row
    step: Step
    number: int  # among the row's stops, from 1


class Meeting(NamedTuple):
    """A passenger or a drone leaves a vehicle, or joins it."""

    rider: Row
    driver: Row
    time: float
    site: str
    joins: bool


@dataclass(frozen=True, eq=False)
class Scene:
    rows: tuple[Row, ...] = ()
    sites: Mapping[str, Site] = field(default_factory=dict)
    path: Callable[[Step], Sequence[Point]] = lambda step: ()
    geographic: bool = False
    now: float | None = None
    meeting_risks: Sequence[tuple[str, float, str]] = ()  # who is picked up, when, and what may happen
    horizon: Span | None = None  # what the time axis shows, if not just the work and the shifts
    roads: Sequence[Sequence[Point]] = ()
    clock: Callable[[float], str] = words.clock
    day_name: Callable[[int], str] = "Day {}".format  # from 1, on the axis of a plan over many days
    grip: Callable[[Row, Step], str] | None = None  # what a drag of the step holds, if not its job
    grip_notes: Mapping[str, tuple[Note, ...]] = field(default_factory=dict)
    hides_past: bool = False  # the map is then about what lies ahead of `now`, and who is free for it
    job_word: str = "Job"
    depot_word: str = "Depot"

    @cached_property
    def row_number(self) -> dict[str, int]:
        return {row.who: number for number, row in enumerate(self.rows)}

    @cached_property
    def visits(self) -> dict[str, list[Visit]]:
        """By job. Unplanned jobs are missing, and a team's job has several."""
        visits = (Visit(row, step, number) for row in self.rows for number, step in enumerate(row.stops, 1))
        return grouped(visits, lambda visit: visit.step.job)

    @cached_property
    def visits_at(self) -> dict[str, list[Visit]]:
        """By site."""
        return grouped(chain.from_iterable(self.visits.values()), lambda visit: site_of(visit.step))

    @cached_property
    def _job_sites(self) -> dict[str, list[Site]]:
        return grouped((site for site in self.sites.values() if site.selects), lambda site: site.selects)

    @cached_property
    def meetings(self) -> list[Meeting]:
        return [meeting for row in self.rows for meeting in self._meetings(row)]

    @cached_property
    def risks(self) -> dict[Meeting, str]:
        """The pick-ups that may slip."""
        risks = {}
        for who, time, text in self.meeting_risks:
            pick_ups = [meeting for meeting in self.meetings if meeting.joins and meeting.rider.who == who]
            if meeting := next((each for each in pick_ups if each.time >= time - 0.01), None):
                risks[meeting] = text
        return risks

    @cached_property
    def busy(self) -> Span | None:
        """From the first step to the last."""
        steps = [step for row in self.rows for step in row.steps]
        times = [time for step in steps for time in (step.start, step.end) if math.isfinite(time)]
        return (min(times), max(times)) if times else None

    @property
    def spans_days(self) -> bool:
        return any(span[1] > 2 * words.DAY for span in (self.busy, self.horizon) if span)

    @cached_property
    def step_kinds(self) -> set[Do]:
        return {step.do for row in self.rows for step in row.steps}

    def row(self, who: str) -> Row | None:
        return self.rows[self.row_number[who]] if who in self.row_number else None

    def ways(self, step: Step) -> list[Step]:
        """A step as legs from place to place: a ride goes wherever its driver does."""
        driver = self.row(step.driver) if step.do is Do.RIDE else None
        drives = [each for each in driver.steps if each.do is Do.DRIVE] if driver else []
        shared = [each for each in drives if step.start - 0.01 <= each.start and each.end <= step.end + 0.01]
        return [replace(each, do=Do.RIDE, driver=step.driver) for each in shared] or [step]

    def notes(self, job: str) -> tuple[Note, ...]:
        return tuple(dict.fromkeys(note for site in self.sites_of(job) for note in site.notes))

    def sites_of(self, job: str) -> Sequence[Site]:
        return self._job_sites.get(job, ())

    def places_of(self, job: str) -> list[str]:
        """The sites that show the job on the map."""
        names = [site.town or site.name for site in self.sites_of(job)]
        names += [site_of(visit.step) for visit in self.visits.get(job, ())]
        return [name for name in dict.fromkeys(names) if name in self.sites and self.sites[name].place]

    def held_by(self, row: Row, step: Step) -> str:
        """What a drag of the step moves."""
        return self.grip(row, step) if self.grip else step.job if step.do in WORK else ""

    def step_notes(self, row: Row, step: Step) -> tuple[Note, ...]:
        """Its own, and for a stop those of its site, or else of its whole job."""
        own = self.grip_notes.get(self.held_by(row, step), ()) if self.grip_notes else ()
        if step.do not in WORK:
            return own
        site = self.sites.get(site_of(step))
        return tuple(dict.fromkeys(own + (site.notes if site and site.selects else self.notes(step.job))))

    def is_past(self, step: Step) -> bool:
        return self.hides_past and self.now is not None and step.end <= self.now

    def step_held(self, held: str) -> Step | None:
        steps = (step for row in self.rows for step in row.steps if self.held_by(row, step) == held)
        return next(steps, None)

    def colour_of(self, row: Row, step: Step) -> int:
        """Work aboard a truck has the truck's colour."""
        return (self.row(step.truck) or row).colour

    def concerned(self, job: str, who: str) -> set[str]:
        """Whose routes a selection is about. A truck and its drones go together."""
        chosen = [visit.row for visit in self.visits.get(job, ()) if visit.row.on_map]
        chosen += [row for row in self.rows if row.who == who]
        crews = {row.crew for row in chosen}
        return {row.who for row in self.rows if row.steps and row.crew in crews}

    def _meetings(self, row: Row) -> Iterator[Meeting]:
        if truck := self.row(row.under):
            for out, back in row.flights:
                yield Meeting(row, truck, out.start, out.origin, joins=False)
                yield Meeting(row, truck, back.end, back.destination, joins=True)
        # A break between two rides in one car is taken in that car.
        steps = (step for step in row.steps if step.do is not Do.BREAK)
        for name, group in groupby(steps, key=lambda step: step.driver if step.do is Do.RIDE else ""):
            if driver := self.row(name):
                rides = list(group)
                yield Meeting(row, driver, rides[0].start, rides[0].origin, joins=True)
                yield Meeting(row, driver, rides[-1].end, rides[-1].destination, joins=False)
