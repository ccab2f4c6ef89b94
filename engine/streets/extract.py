"""The part of a street map around the day's places, as arrays."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.travel import EARTH_RADIUS_KM, Place, Segments

ATTRIBUTION = "© OpenStreetMap contributors"
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)

Points = NDArray[np.float64]  # rows of longitude and latitude
Indices = NDArray[np.intp]
Values = NDArray[np.float64]
Mask = NDArray[np.bool_]


class RoadClass(IntEnum):
    """Largest first."""

    MOTORWAY = 0
    PRIMARY = 1
    SECONDARY = 2
    LOCAL = 3
    SERVICE = 4
    PEDESTRIAN = 5
    PATH = 6
    STEPS = 7


ROAD = np.dtype(
    [
        ("id", np.int64),
        ("road_class", np.uint8),
        ("forward", np.float32),  # a car's km/h along the road; 0 where it may not go
        ("backward", np.float32),
        ("on_foot", np.float32),  # a share of the walking speed; 0 where nobody may walk
        ("access_only", np.bool_),  # closed to through traffic
        ("tunnel", np.bool_),
    ]
)


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def around(cls, places: Iterable[Place]) -> "Box":
        """With room for detours, and rounded outwards so that similar days share one cached extract."""
        xs, ys = zip(*((place.x, place.y) for place in places), strict=True)
        narrowing = max(math.cos(math.radians(ys[0])), 0.05)
        span = max((max(xs) - min(xs)) * narrowing, max(ys) - min(ys))
        margin, step = max(4 / KM_PER_DEGREE, span / 4), 0.05
        low = (math.floor(edge / step) * step for edge in (min(xs) - margin / narrowing, min(ys) - margin))
        high = (math.ceil(edge / step) * step for edge in (max(xs) + margin / narrowing, max(ys) + margin))
        return cls(*low, *high)

    @classmethod
    def of(cls, points: Points) -> "Box":
        return cls(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())

    def overlap(self, other: "Box") -> "Box | None":
        west, south = max(self.west, other.west), max(self.south, other.south)
        east, north = min(self.east, other.east), min(self.north, other.north)
        return Box(west, south, east, north) if west <= east and south <= north else None


class TurnBan(NamedTuple):
    """The roads are map ids, in driving order. Between two roads alone, `node` is where they meet."""

    roads: tuple[int, ...]
    node: int | None
    only: bool  # bans every other way on, in place of this one


@dataclass(frozen=True, eq=False)
class Extract:
    """A segment is the straight piece of one road from a `tail` node to a `head` node."""

    points: Points  # of each node
    tail: Indices
    head: Indices
    road: Indices  # of each segment
    roads: NDArray[np.void]  # of type ROAD
    names: list[str]  # of each road
    car_barriers: Indices  # nodes
    foot_barriers: Indices
    turn_bans: list[TurnBan]
    water: list[list[Points]]  # each area's rings; a ring within a ring is a hole
    parks: list[list[Points]]

    def segments(self) -> Segments:
        """The streets above ground, the largest first."""
        roads = self.roads[self.road]
        shown = np.flatnonzero(~roads["tunnel"] & (roads["road_class"] <= RoadClass.PEDESTRIAN))
        shown = shown[np.argsort(roads["road_class"][shown], kind="stable")]
        return np.stack([self.points[self.tail[shown]], self.points[self.head[shown]]], axis=1)


def km_between(first: Points, second: Points) -> Values:
    """Row by row, for points that are close together."""
    east, north = (second - first).T
    narrowing = np.cos(np.radians((first[:, 1] + second[:, 1]) / 2))
    return np.asarray(KM_PER_DEGREE * np.hypot(east * narrowing, north))
