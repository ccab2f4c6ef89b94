"""A plan laid over its problem: who is where, and when. Unknown names never raise; `records` reports them."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.model.plan import Do, Plan, Role, Step, Timeline, Totals, Violation
from engine.planners.day.problem import DayProblem, Job, Worker
from engine.planners.day.totals import total

ROUNDING = 0.02 + 1e-9  # minutes: a plan file's times are exact to 0.01
NOISE = 2e-6  # km or load: what floating point adds to a sum
LAST_MINUTE = 1e6

MOVES = (Do.DRIVE, Do.RIDE, Do.WALK, Do.FLY)

Violations = Iterator[Violation]


class Visit(NamedTuple):
    line: Timeline
    step: Step


class Moment(NamedTuple):
    """A step, and where the worker and their car are just before it."""

    step: Step
    at: str
    car: str


def steps_of(line: Timeline, do: Do) -> list[Step]:
    return [step for step in line.steps if step.do == do]


def own_jobs(line: Timeline) -> set[str]:
    return {step.job for step in steps_of(line, Do.SERVE)}


def has_times(step: Step) -> bool:
    return abs(step.start) < LAST_MINUTE and abs(step.end) < LAST_MINUTE


class Replay:
    def __init__(self, problem: DayProblem, plan: Plan) -> None:
        self.problem, self.plan, self.settings = problem, plan, problem.settings
        self.depots = {depot.name for depot in problem.depots}
        self.lines = [line for line in map(self._measured, plan.timelines) if line.steps]
        known = [line for line in self.lines if line.who in problem.worker_named]
        self.people = [line for line in known if line.role != Role.DRONE]
        self.drivers = {line.who: line for line in self.people if line.role == Role.DRIVER}
        self.drones = [line for line in self.lines if line.role == Role.DRONE and line.driver in self.drivers]
        self._visits: dict[str, list[Visit]] = defaultdict(list)
        for line in self.lines:
            for step in steps_of(line, Do.SERVE):
                self._visits[step.job].append(Visit(line, step))

    def worker(self, line: Timeline) -> Worker:
        """For a drone, its driver."""
        return self.problem.worker_named[line.driver or line.who]

    def visits(self, job: str) -> list[Visit]:
        return self._visits.get(job, [])

    def served(self) -> list[tuple[Job, list[Visit]]]:
        return [(job, self.visits(job.name)) for job in self.problem.jobs if self.visits(job.name)]

    def moments(self, line: Timeline) -> Iterator[Moment]:
        at = car = self.worker(line).depot
        for step in line.steps:
            yield Moment(step, at, car)
            at = step.job if step.do == Do.SERVE else step.destination if step.do in MOVES else at
            car = step.destination if step.do == Do.DRIVE else car

    def way(self, step: Step) -> tuple[float, float]:
        """The km and the least minutes of a step's travel. A ride's are its driver's."""
        index, travel = self.problem.place_index, self.problem.travel
        if step.do not in (Do.DRIVE, Do.WALK, Do.FLY) or not {step.origin, step.destination} <= index.keys():
            return 0.0, 0.0
        cell = index[step.origin], index[step.destination]
        if step.do == Do.FLY:
            km = float(self.problem.flight_km[cell])
            return km, 60 * km / self.settings.drone_speed
        ways = travel.driving if step.do == Do.DRIVE else travel.walking
        return float(ways.km[cell]), float(ways.minutes[cell])

    def totals(self) -> Totals:
        return total(self.problem, self.lines, len(self.problem.jobs) - len(self.served()))

    def _measured(self, line: Timeline) -> Timeline:
        steps = [(step, self.way(step)[0]) for step in line.steps if has_times(step)]
        measured = tuple(replace(step, km=km if math.isfinite(km) else 0.0) for step, km in steps)
        return replace(line, steps=measured, driver=line.driver if line.role == Role.DRONE else "")
