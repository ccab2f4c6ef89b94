"""Matrices and routes between places, on the streets of an extract."""

import os
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from engine.control import Stopped, Watcher
from engine.travel import Point, Ways
from importers.streets.extract import Extract, Indices, Points, km_between
from importers.streets.network import Kerbs, Network
from importers.streets.search import LABEL, STEP, search
from importers.streets.turns import turn_graph

_DRIVEWAY_SPEED = 10.0  # km/h between the road and the door


class Streets:
    """Both networks of an extract, ready for any places."""

    def __init__(self, extract: Extract) -> None:
        self.extract = extract
        self._networks = Network.for_cars(extract), Network.for_walkers(extract)

    @cached_property
    def _kerbs(self) -> list[Kerbs]:
        return [
            Kerbs(network, turn_graph(network).connected(len(network.tail))) for network in self._networks
        ]

    def router(self, points: Points, on_foot: bool) -> "Router":
        """Walking minutes are those at 1 km/h."""
        network, kerbs = self._networks[on_foot], self._kerbs[on_foot]
        return Router(network, kerbs, points, 1.0 if on_foot else _DRIVEWAY_SPEED)


class Router:
    """A route runs straight from the door to the nearest street, along the streets, and straight again."""

    def __init__(self, network: Network, kerbs: Kerbs, points: Points, door_speed: float) -> None:
        self._points, self._door_speed = points, door_speed
        self._scratch = threading.local()
        self._routes = lru_cache(maxsize=5000)(self._route)
        if kerbs:
            network, nodes = network.with_nodes(*kerbs.nearest(points))
            self.gap_km = km_between(points, network.points[nodes])
        else:
            nodes, self.gap_km = np.zeros(len(points), np.intp), np.full(len(points), np.inf)
        self._link(network, nodes)

    def ways(self, watcher: Watcher, activity: str) -> Ways:
        size = len(self._points)
        ways = Ways(np.empty((size, size), np.float32), np.empty((size, size), np.float32))

        def fill(row: int) -> None:
            if watcher.stop.is_set():
                raise Stopped
            found = self._search(row, self._ends)[self._ends]
            gaps = np.where(np.isfinite(found["effort"]), self.gap_km[row] + self.gap_km, np.inf)
            ways.km[row], ways.minutes[row] = (
                found["km"] + gaps,
                found["minutes"] + 60 * gaps / self._door_speed,
            )
            ways.km[row, row] = ways.minutes[row, row] = 0

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for row, _ in enumerate(pool.map(fill, range(size))):
                if row % 10 == 0:
                    watcher.report(row / size, activity)
        return ways

    def route(self, origin: int, destination: int) -> Sequence[Point]:
        return self._routes(origin, destination)

    def _route(self, origin: int, destination: int) -> Sequence[Point]:
        states = []
        if origin != destination and np.isfinite(self.gap_km[origin]):
            labels, state = (
                self._search(origin, self._ends[destination : destination + 1]),
                self._ends[destination],
            )
            parents, found = labels["parent"], np.isfinite(labels["effort"][state])
            while found and state != self._starts[origin]:
                states.append(state := parents[state])
        points = [self._points[[origin]], self._state_points[states[::-1]], self._points[[destination]]]
        return [(x, y) for x, y in np.concatenate(points).tolist()]

    def _search(self, origin: int, targets: NDArray[np.int32]) -> NDArray[np.void]:
        if not hasattr(self._scratch, "labels"):
            self._scratch.labels = np.zeros(len(self._state_points), LABEL)
        labels: NDArray[np.void] = self._scratch.labels
        search(self._first_step, self._steps, self._band, int(self._starts[origin]), targets, labels)
        return labels

    def _link(self, network: Network, nodes: Indices) -> None:
        """Lays out the graph for the search. Each place gets an end state, which every arrival leads to."""
        graph = turn_graph(network)
        moves, arcs = graph.moves, graph.arcs
        end_of = np.full(len(network.points), -1)
        end_of[nodes] = len(graph.node) + np.arange(len(nodes))
        arrivals = np.flatnonzero(end_of[graph.node] >= 0)
        points = network.points[np.concatenate([graph.node, nodes])]
        order = _by_neighbourhood(points)
        number = np.argsort(order).astype(np.int32)
        origin = number[np.concatenate([moves.origin, arrivals])]
        steps = np.zeros(len(origin), STEP)
        steps["target"] = number[np.concatenate([moves.target, end_of[graph.node[arrivals]]])]
        driven = steps[: len(moves.arc)]
        driven["effort"], driven["km"] = arcs.effort[moves.arc] + moves.penalty, arcs.km[moves.arc]
        driven["minutes"] = arcs.minutes[moves.arc] + moves.penalty
        self._steps = steps[np.argsort(origin, kind="stable")]
        self._first_step = np.cumsum(np.bincount(origin + 1, minlength=len(points) + 1), dtype=np.int32)
        self._band = float(arcs.minutes.mean()) if len(arcs.minutes) else 1.0
        self._starts, self._ends, self._state_points = number[nodes], number[end_of[nodes]], points[order]


def _by_neighbourhood(points: Points) -> Indices:
    """States that are close on the map should be close in memory, where the search spends its time."""
    cells = np.floor(points / 0.005)
    return np.lexsort((cells[:, 0], cells[:, 1]))
