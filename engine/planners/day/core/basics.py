"""Look-ups."""

from typing import NamedTuple

import numpy as np

from engine.jit.functions import leaf
from engine.planners.day.core.model import DROP, Core, Node, StoredLeg, Times


class Leg(NamedTuple):
    km: float
    minutes: float


@leaf
def _widened(leg: StoredLeg) -> Leg:
    return Leg(np.float64(leg.km), np.float64(leg.minutes))


@leaf
def road(day: Core, origin: int, destination: int) -> Leg:
    return _widened(day.roads[origin * day.setup.places + destination])


@leaf
def road_to(day: Core, destination: int, origin: int) -> Leg:
    return _widened(day.roads_back[destination * day.setup.places + origin])


@leaf
def path(day: Core, origin: int, destination: int) -> Leg:
    return _widened(day.paths[origin * day.setup.places + destination])


@leaf
def flight_minutes(day: Core, origin: int, destination: int) -> float:
    return float(day.air[origin * day.setup.places + destination])


@leaf
def is_meeting(node: Node) -> bool:
    return node.kind >= DROP


@leaf
def times_of(node: Node, windowless: bool) -> Times:
    return node.windowless if windowless else node.real
