"""Writes the kernels' timed routes out as timelines of steps."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.model.plan import Do, Role, Step, Timeline
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.kernels.model import Day
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem


class _Node(NamedTuple):
    """The fields of a kernel's node that a step needs, as plain Python values."""

    id: int
    next: int
    route: int
    kind: int
    place: int
    car: int
    drop: int
    pick: int
    rest: int
    stranded: bool
    km: float
    parking: float
    approach: float
    duration: float
    back: float
    walk_in: float
    walk_out: float
    parked: float
    ready: float
    start: float
    finish: float


_TIMES = ("parked", "ready", "start", "finish")


def write_timelines(problem: DayProblem, names: Numbering, day: Day) -> tuple[Timeline, ...]:
    return tuple(_Writer(problem, names, day).timelines())


class _Writer:
    def __init__(self, problem: DayProblem, names: Numbering, day: Day) -> None:
        self.problem = problem
        self.names = names
        self.places = names.place_names
        self.routes = day.routes.rows
        rows = day.nodes.rows
        linked = np.flatnonzero(rows["route"] != NONE)
        columns = [
            (rows["real"] if name in _TIMES else rows)[name][linked].tolist() for name in _Node._fields
        ]
        self.nodes = dict(zip(columns[0], map(_Node._make, zip(*columns, strict=True)), strict=True))
        self.drives: dict[int, list[Step]] = {}  # by route
        self.drives_before: dict[int, int] = {}  # by meeting

    def timelines(self) -> Iterator[Timeline]:
        roles, names = self.routes["role"].tolist(), self.names.route_names
        drivers = {
            route: tuple(self._driver(route)) for route, role in enumerate(roles) if role == model.DRIVER
        }
        for route, role in enumerate(roles):
            if role == model.DRIVER:
                vehicle = self.names.vehicles[self.routes["vehicle"][route]].name
                yield Timeline(names[route], Role.DRIVER, drivers[route], vehicle)
            elif role == model.PASSENGER:
                yield Timeline(names[route], Role.PASSENGER, tuple(self._passenger(route)))
            elif role == model.DRONE and (steps := tuple(self._drone(route))):
                yield Timeline(names[route], Role.DRONE, steps, driver=self.names.worker_of_route[route].name)

    def _chain(self, route: int) -> list[_Node]:
        chain = [self.nodes[self.names.start(route)]]
        while chain[-1].next != NONE:
            chain.append(self.nodes[chain[-1].next])
        return chain

    def _step(
        self, do: Do, origin: int, destination: int, start: float, minutes: float, km: float = 0.0
    ) -> Step:
        return Step(do, start, start + minutes, self.places[origin], self.places[destination], km=km)

    def _visit(self, node: _Node) -> Iterator[Step]:
        if node.rest == model.BREAK_BEFORE:
            yield self._break(node, node.ready)
        if node.kind == model.JOB:
            name = self.places[node.place]
            yield Step(Do.SERVE, node.start, node.start + node.duration, name, name, name)
        if node.rest == model.BREAK_AFTER:
            yield self._break(node, node.start + node.duration)

    def _break(self, node: _Node, free: float) -> Step:
        route = self.routes[node.route]
        start = max(free, float(route["break_opens"]))
        return self._step(Do.BREAK, node.place, node.place, start, float(route["break_minutes"]))

    def _driver(self, route: int) -> Iterator[Step]:
        previous, *chain = self._chain(route)
        drives = self.drives[route] = []
        goes_nowhere = len({self.places[node.car] for node in (previous, *chain)}) == 1
        yield from self._visit(previous)
        for node in chain:
            at, time = previous.place, previous.finish
            if node.car != previous.car:
                if at != previous.car:
                    yield self._step(Do.WALK, at, previous.car, time, previous.back, previous.walk_out)
                leaves, at, time = time + previous.back, node.car, node.parked
                if self.places[previous.car] != self.places[at] or (goes_nowhere and not drives):
                    drives.append(self._step(Do.DRIVE, previous.car, at, leaves, time - leaves, node.km))
                    yield drives[-1]
            elif goes_nowhere and not drives and node.kind == model.WAYPOINT and node is chain[-2]:
                # They are home already, so the drive that marks their return must not move up to now.
                drives.append(self._step(Do.DRIVE, at, at, node.start, 0.0))
                yield drives[-1]
            if node.parking:
                yield self._step(Do.PARK, at, at, time, node.parking)
            if at != node.place:
                yield self._step(
                    Do.WALK, at, node.place, time + node.parking, node.approach - node.parking, node.walk_in
                )
            self.drives_before[node.id] = len(drives)
            yield from self._visit(node)
            previous = node

    def _passenger(self, route: int) -> Iterator[Step]:
        previous, *chain = self._chain(route)
        yield from self._visit(previous)
        for node in chain:
            at, time = previous.place, previous.finish
            if node.stranded:
                yield self._step(Do.RIDE, at, node.place, time, node.approach)
                at = node.place
            elif node.drop != NONE:
                pick, drop = self.nodes[previous.pick], self.nodes[node.drop]
                if pick.place != at:
                    yield self._step(Do.WALK, at, pick.place, time, previous.back, previous.walk_out)
                if legs := self.drives[pick.route][self.drives_before[pick.id] : self.drives_before[drop.id]]:
                    ends, driver = (legs[0].origin, legs[-1].destination), self.names.route_names[pick.route]
                    yield Step(
                        Do.RIDE,
                        legs[0].start,
                        legs[-1].end,
                        *ends,
                        driver=driver,
                        km=sum(leg.km for leg in legs),
                    )
                at, time = drop.place, drop.start
            if at != node.place:
                yield self._step(Do.WALK, at, node.place, time, node.approach, node.walk_in)
            yield from self._visit(node)
            previous = node

    def _drone(self, route: int) -> Iterator[Step]:
        for node in self._chain(route)[1:-1]:
            launch, landing, done = self.nodes[node.drop], self.nodes[node.pick], node.start + node.duration
            yield self._flight(launch.place, node.place, launch.start, node.approach)
            yield from self._visit(node)
            yield self._flight(node.place, landing.place, done, landing.start - done)

    def _flight(self, origin: int, destination: int, start: float, minutes: float) -> Step:
        ends = (self.names.place_of[self.places[end]] for end in (origin, destination))
        return self._step(Do.FLY, origin, destination, start, minutes, float(self.problem.flight_km[*ends]))
