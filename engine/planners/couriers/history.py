"""Reads a plan's timelines back into decisions: what has been set off for, and the order of the rest."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from engine.model.plan import Do, Plan, Step, Timeline
from engine.planners.couriers.problem import STOPS, CourierProblem, site


@dataclass
class Route:
    past: list[Step] = field(default_factory=list)  # never changes again
    to_come: list[Step] = field(default_factory=list)  # pickups and deliveries


def routes_of(problem: CourierProblem, plan: Plan, now: float | None) -> dict[str, Route]:
    """It keeps what still applies: requests that exist, and that one courier picks up and then delivers."""
    routes: dict[str, Route] = {}
    taken = {request.name for request in problem.requests if request.place_fault}
    for line in plan.timelines:
        if line.who in problem.courier_named and line.who not in routes:
            jobs = (_whole_requests(line) & problem.request_named.keys()) - taken
            taken |= jobs
            routes[line.who] = _split(problem, line, jobs, now)
    return routes


def _whole_requests(line: Timeline) -> set[str]:
    acts: dict[str, list[Do]] = {}
    for step in line.steps:
        if step.do in STOPS:
            acts.setdefault(step.job, []).append(step.do)
    return {job for job, done in acts.items() if tuple(done) == STOPS}


def _split(problem: CourierProblem, line: Timeline, jobs: set[str], now: float | None) -> Route:
    route, at = Route(), line.who
    for drive, stop in _legs(problem, line, jobs):
        if now is None or route.to_come or drive.start >= now:
            route.to_come += [stop] if stop else []
            continue
        name = site(stop.job, stop.do) if stop else line.who
        if name != at:
            drive = Step(Do.DRIVE, drive.start, drive.end, at, name)
            route.past.append(replace(drive, km=problem.drive(line.who, drive).km))
        route.past += [replace(stop, origin=name, destination=name)] if stop else []
        at = name
    return route


def _legs(problem: CourierProblem, line: Timeline, jobs: set[str]) -> Iterator[tuple[Step, Step | None]]:
    """Each stop with the drive to it, and each drive home. A drive by way of a stop that is gone spans it."""
    drive: Step | None = None
    for step in line.steps:
        if step.do is Do.DRIVE:
            drive = replace(step, start=drive.start) if drive else step
            if step.destination == line.who:
                yield drive, None
                drive = None
        elif step.do in STOPS and step.job in jobs:
            drive = drive or Step(Do.DRIVE, step.start, step.start)
            released = min(problem.request_named[step.job].released, drive.end)
            yield replace(drive, start=max(drive.start, released)), step
            drive = None
