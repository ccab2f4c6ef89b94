"""Matrices and routes between places, on the streets of an extract."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from engine.model.travel import Matrix, Point, Ways
from engine.search.parallel import cores
from engine.search.watcher import Stopped, Watcher
from engine.streets.extract import Extract, Indices, Points, km_between
from engine.streets.network import Kerbs, Network
from engine.streets.search import Steps, add_up, search
from engine.streets.turns import turn_graph

DRIVEWAY_SPEED = 10.0  # km/h between the road and the door


class Groups(NamedTuple):
    of_road: Indices
    size: int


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
        return Router(network, kerbs, points, 1.0 if on_foot else DRIVEWAY_SPEED)


class Router:
    """A route runs straight from the door to the nearest street, along the streets, and straight again.

    With `groups`, a number for each road, minutes can be told apart by group. Doors count with the last.
    """

    def __init__(
        self, network: Network, kerbs: Kerbs, points: Points, door_speed: float, groups: Groups | None = None
    ) -> None:
        self._points, self._door_speed = points, door_speed
        self._groups = groups or Groups(np.zeros(len(network.roads), np.intp), 1)
        self._routes = lru_cache(maxsize=5000)(self._route)
        if kerbs:
            network, nodes = network.with_nodes(*kerbs.nearest(points))
            self.gap_km = km_between(points, network.points[nodes])
        else:
            nodes, self.gap_km = np.zeros(len(points), np.intp), np.full(len(points), np.inf)
        self._link(network, nodes)

    def ways(self, watcher: Watcher, activity: str) -> Ways:
        km, minutes = self.by_group(watcher, activity)
        return Ways(km, minutes[:, :, 0] if self._groups.size == 1 else minutes.sum(axis=2))

    def by_group(self, watcher: Watcher, activity: str) -> tuple[Matrix, Matrix]:
        """Km, and minutes with the group as a third axis."""
        size = len(self._points)
        km = np.empty((size, size), np.float32)
        minutes = np.empty((size, size, self._groups.size), np.float32)

        def fill(row: int) -> None:
            if watcher.stop.is_set():
                raise Stopped
            question = self._steps, int(self._starts[row]), self._ends
            amounts, gaps = add_up(*question, *search(*question)), self.gap_km[row] + self.gap_km
            km[row], minutes[row] = amounts[:, 0] + gaps, amounts[:, 1:]
            minutes[row, :, -1] += 60 * gaps / self._door_speed
            km[row, row] = minutes[row, row] = 0

        with ThreadPoolExecutor(cores()) as pool:
            for row, _ in enumerate(pool.map(fill, range(size))):
                if row % 10 == 0:
                    watcher.report(row / size, activity)
        return km, minutes

    def route(self, origin: int, destination: int) -> Sequence[Point]:
        return self._routes(origin, destination)

    def _route(self, origin: int, destination: int) -> Sequence[Point]:
        states = []
        if origin != destination and np.isfinite(self.gap_km[origin]):
            start, state = int(self._starts[origin]), self._ends[destination]
            effort, last_step = search(self._steps, start, self._ends[[destination]])
            while effort[state] < np.inf and state != start:
                states.append(state := self._steps.origin[last_step[state]])
        points = [self._points[[origin]], self._state_points[states[::-1]], self._points[[destination]]]
        return [(x, y) for x, y in np.concatenate(points).tolist()]

    def _link(self, network: Network, nodes: Indices) -> None:
        """Lays out the graph for the search. Each place gets an end state, which every arrival leads to."""
        graph = turn_graph(network)
        moves, arcs = graph.moves, graph.arcs
        end_of = np.full(len(network.points), -1)
        end_of[nodes] = len(graph.node) + np.arange(len(nodes))
        arrivals = np.flatnonzero(end_of[graph.node] >= 0)
        points = network.points[np.concatenate([graph.node, nodes])]
        order = _by_neighbourhood(points)
        number = np.argsort(order).astype(np.uint32)
        origin = number[np.concatenate([moves.origin, arrivals])]
        target = number[np.concatenate([moves.target, end_of[graph.node[arrivals]]])]
        amounts = np.zeros((len(origin), 1 + self._groups.size), np.float32)
        effort, driven = np.zeros(len(origin), np.float32), np.arange(len(moves.arc))
        group = self._groups.of_road[network.road[arcs.segment[moves.arc]]]
        amounts[driven, 0] = arcs.km[moves.arc]
        amounts[driven, 1 + group] = arcs.minutes[moves.arc] + moves.penalty
        effort[driven] = arcs.effort[moves.arc] + moves.penalty
        by_origin = np.argsort(origin, kind="stable")
        self._steps = Steps(
            first=np.cumsum(np.bincount(origin + 1, minlength=len(points) + 1)).astype(np.uint32),
            origin=origin[by_origin],
            target=target[by_origin],
            effort=effort[by_origin],
            amounts=amounts[by_origin],
            band=2 * float(arcs.minutes.mean()) if len(arcs.minutes) else 1.0,
        )
        self._starts, self._ends, self._state_points = number[nodes], number[end_of[nodes]], points[order]


def _by_neighbourhood(points: Points) -> Indices:
    """States that are close on the map should be close in memory, where the search spends its time."""
    cells = np.floor(points / 0.005)
    return np.lexsort((cells[:, 0], cells[:, 1]))
