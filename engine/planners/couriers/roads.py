"""How couriers get from place to place: the ways open to each vehicle type, and the traffic on them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.model.travel import Matrix, Place, Point, Segments

ROAD_CLASSES = ("motorway", "primary", "secondary", "local")
TOLERANCE = 0.02  # minutes of rounding that a plan may show


class TrafficRule(NamedTuple):
    """Holds from `starts` until the next rule for the same roads and vehicles. Empty means all of them."""

    starts: float
    factor: float
    road_class: str = ""
    vehicle_type: str = ""


class Period(NamedTuple):
    ends: float
    factors: tuple[float, ...]  # on speed, for each road class of a way


def periods_of(rules: Sequence[TrafficRule], vehicle_type: str, by_class: bool) -> tuple[Period, ...]:
    """Of the rules that start together, the more specific one wins."""
    classes = ROAD_CLASSES if by_class else ("",)
    factors, periods = (1.0,) * len(classes), list[Period]()
    for rule in sorted(rules, key=lambda rule: (rule.starts, bool(rule.vehicle_type), bool(rule.road_class))):
        if rule.vehicle_type not in ("", vehicle_type):
            continue
        changed = tuple(
            rule.factor if rule.road_class in ("", name) else factor
            for name, factor in zip(classes, factors, strict=True)
        )
        if changed != factors and not (periods and periods[-1].ends == rule.starts):
            periods.append(Period(rule.starts, factors))
        factors = changed
    return (*periods, Period(math.inf, factors))


@dataclass(frozen=True, eq=False)
class Way:
    """One way from every place to every other. Infinity means that there is none."""

    km: Matrix
    minutes: Matrix  # without traffic and at a pace of 1: by origin, destination and road class
    pace: float = 1.0
    periods: tuple[Period, ...] = (Period(math.inf, (1.0,)),)
    trace: Callable[[int, int], Sequence[Point]] | None = None  # None for straight lines

    @classmethod
    def at_speed(cls, km: Matrix, km_per_hour: float, periods: tuple[Period, ...]) -> "Way":
        return cls(km, km[:, :, None], 60 / km_per_hour, periods)

    @cached_property
    def total_minutes(self) -> Matrix:
        return self.minutes[:, :, 0] if self.minutes.shape[2] == 1 else self.minutes.sum(axis=2)

    @property
    def is_steady(self) -> bool:
        return all(factor == 1 for period in self.periods for factor in period.factors)

    def arrival(self, origin: int, destination: int, leave: float) -> float:
        parts, share = self.minutes[origin, destination].tolist(), 1.0
        for period in self.periods:
            if leave < period.ends:
                by_class = zip(parts, period.factors, strict=True)
                whole = self.pace * sum(part / factor for part, factor in by_class)
                if leave + share * whole <= period.ends:
                    return float(leave + share * whole)
                share, leave = share - (period.ends - leave) / whole, period.ends
        return math.inf


@dataclass(frozen=True, eq=False)
class Roads:
    places: tuple[Place, ...]  # no two alike
    ways: Mapping[str, tuple[Way, ...]]  # by vehicle type, the shortest first
    measure: Callable[[Sequence[Place]], "Roads"]  # the same roads, between other places
    geographic: bool = False
    note: str = ""  # where the times come from
    faults: Mapping[Place, str] = field(default_factory=dict)  # places that no street comes near
    streets: Callable[[], Segments] | None = None  # to draw behind the routes

    @cached_property
    def index(self) -> dict[Place, int]:
        return {place: number for number, place in enumerate(self.places)}

    def reaching(self, places: Sequence[Place]) -> "Roads":
        extended = tuple(dict.fromkeys((*self.places, *places)))
        return self if len(extended) == len(self.places) else self.measure(extended)

    def drive(
        self, vehicle_type: str, origin: Place, destination: Place, start: float, end: float
    ) -> "Drive":
        """A plan names no ways: a drive takes the shortest that it has time for, or else the quickest."""
        pair = self.index[origin], self.index[destination]
        ways = self.ways[vehicle_type]
        drives = [Drive(way, float(way.km[pair]), way.arrival(*pair, start)) for way in ways]
        return min(drives, key=lambda drive: (max(drive.arrival, end + TOLERANCE), drive.km))

    def path(self, way: Way, origin: Place, destination: Place) -> Sequence[Point]:
        if way.trace and np.isfinite(way.km[self.index[origin], self.index[destination]]):
            return way.trace(self.index[origin], self.index[destination])
        return [(origin.x, origin.y), (destination.x, destination.y)]


class Drive(NamedTuple):
    way: Way
    km: float
    arrival: float
