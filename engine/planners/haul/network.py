"""The ways between any two places: by truck on the shortest or the quickest roads, and by shuttle."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from engine.planners.haul.problem import SHIFT, SHUTTLE_FEE, HaulProblem, Road

Matrix = NDArray[Any]

_TIE_BREAK = 1e-9


class Network:
    """Matrices run from row to column, and hold infinity where there is no way."""

    def __init__(self, places: tuple[str, ...], roads: tuple[Road, ...]) -> None:
        self.places = places
        self.number = {place: number for number, place in enumerate(places)}
        self.road_km, self.road_hours = np.full((2, len(places), len(places)), np.inf)
        for road in roads:
            ends = [self.number[road.origin], self.number[road.destination]]
            self.road_km[ends, ends[::-1]], self.road_hours[ends, ends[::-1]] = road.km, road.hours
        self.shortest = _next_stops(self.road_km + _TIE_BREAK * self.road_hours)
        self.quickest = _next_stops(self.road_hours + _TIE_BREAK * self.road_km)
        self.hours = along(self.quickest, self.road_hours)
        # Nobody may sit in a shuttle for longer than a shift, so a long way takes several.
        fits = in_minutes(self.hours) <= SHIFT
        self.shuttle_stops = _next_stops(np.where(fits, self.hours + SHUTTLE_FEE, np.inf))

    def quickest_hours(self, origin: str, destination: str) -> float:
        if origin not in self.number or destination not in self.number:  # a plan file may name anything
            return np.inf
        return float(self.hours[self.number[origin], self.number[destination]])


def network_of(problem: HaulProblem) -> Network:
    return _network(tuple(problem.places), problem.roads)


_network = lru_cache(maxsize=2)(Network)


def in_minutes(hours: Matrix) -> Matrix:
    minutes: Matrix = np.ceil(60 * hours - 1e-6)
    return minutes


def along(next_stops: Matrix, lengths: Matrix) -> Matrix:
    """The sum of the legs' lengths on the way between each pair."""
    here, goal = np.meshgrid(*map(np.arange, next_stops.shape), indexing="ij")
    total = np.where((next_stops < 0) & (here != goal), np.inf, 0.0)
    while (moving := (stop := next_stops[here, goal]) >= 0).any():
        total[moving] += lengths[here[moving], stop[moving]]
        here = np.where(moving, stop, here)
    return total


def _next_stops(lengths: Matrix) -> Matrix:
    """Negative on arrival, or where there is no way. Roads run both ways, so it is the way back reversed."""
    _, came_from = dijkstra(csgraph_from_dense(lengths, null_value=np.inf), return_predecessors=True)
    return np.maximum(came_from.T, -1)  # type: ignore[no-any-return]
