"""A graph in which no banned turn can be made.

Its states are the network's nodes and, near a ban, also the arcs by which one may have come. Without the
second kind a route would dodge any ban by turning round just beyond it. Keeping them to the surroundings
of bans keeps the graph small: going further to turn takes as long as a U-turn counts, or longer than
going round the block.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from engine.streets.extract import Indices, Mask, TurnBan, Values
from engine.streets.network import Arcs, Network, runs

U_TURN_MINUTES = 2.0
_JUNCTIONS = 3  # past a ban, within which a U-turn counts
_LARGE_ISLAND = 2000  # states; a smaller part that is cut off is a car park or a mapping error

_Path = tuple[int, ...]  # arcs in driving order


class Moves(NamedTuple):
    """From one state to the next, along an arc."""

    origin: Indices
    target: Indices
    arc: Indices
    penalty: Values


@dataclass(frozen=True, eq=False)
class TurnGraph:
    """State `n` is the start from node `n`, for every node."""

    arcs: Arcs
    node: Indices  # of each state
    moves: Moves

    def connected(self, segments: int) -> Mask:
        """Which segments lie in a main part of the network, where one can both arrive and leave."""
        origin, target = self.moves.origin, self.moves.target
        links = csr_array((np.ones(len(origin), bool), (origin, target)), shape=(len(self.node),) * 2)
        part = connected_components(links, connection="strong")[1]
        sizes = np.bincount(part)
        within = (part[origin] == part[target]) & (sizes[part[origin]] >= min(sizes.max(), _LARGE_ISLAND))
        if not within.any():  # nothing but one-way streets that never come back
            return np.ones(segments, bool)
        return np.bincount(self.arcs.segment[self.moves.arc[within]], minlength=segments) > 0


def turn_graph(network: Network) -> TurnGraph:
    arcs, nodes = network.arcs(), len(network.points)
    leaving = _Groups(arcs.tail)
    bans = _Bans(network, arcs, leaving)
    remembered = np.flatnonzero(_near_bans(arcs, nodes, list(bans.rules))[arcs.head])
    state_after = arcs.head.copy()
    state_after[remembered] = nodes + np.arange(len(remembered))
    # A ban that runs along a road needs one more state for each arc of the way.
    longer = [path for path in bans.rules if len(path) > 1]
    state_of = {path: int(state_after[path[0]]) for path in bans.rules}
    state_of |= {path: nodes + len(remembered) + number for number, path in enumerate(longer)}
    came_by = np.concatenate([remembered, np.array([path[-1] for path in longer], np.intp)])
    node = np.concatenate([np.arange(nodes), arcs.head[came_by]])

    origin, arc = leaving.of_each(node)
    target = state_after[arc]
    came_from = np.concatenate([np.full(nodes, -1), arcs.tail[came_by]])
    penalty = U_TURN_MINUTES * (came_from[origin] == arcs.head[arc])
    for path, state in state_of.items():
        for move in range(*np.searchsorted(origin, [state, state + 1])):
            onward = (*path, int(arc[move]))
            known = (state_of[end] for end in _endings(onward) if end in state_of)
            target[move] = -1 if bans.forbid(onward) else next(known, target[move])
    allowed = target >= 0
    return TurnGraph(arcs, node, Moves(origin[allowed], target[allowed], arc[allowed], penalty[allowed]))


def _endings(path: _Path) -> Iterator[_Path]:
    return (path[start:] for start in range(len(path)))


def _near_bans(arcs: Arcs, nodes: int, paths: list[_Path]) -> Mask:
    if not paths:
        return np.zeros(nodes, bool)
    reach = U_TURN_MINUTES / 2
    is_junction = np.bincount(arcs.head, minlength=nodes)[arcs.head] > 2
    lengths = np.maximum(arcs.minutes, is_junction * reach / (_JUNCTIONS + 0.5)) + 1e-9
    links = csr_array((lengths, (arcs.tail, arcs.head)), shape=(nodes, nodes))
    junctions = np.unique(arcs.head[[path[-1] for path in paths]])
    return np.asarray(np.isfinite(dijkstra(links, indices=junctions, min_only=True, limit=reach)))


class _Groups:
    """The positions at which each key occurs."""

    def __init__(self, keys: Indices) -> None:
        self._order = np.argsort(keys, kind="stable")
        self._keys = keys[self._order]

    def of(self, key: int) -> list[int]:
        return list(self._order[slice(*np.searchsorted(self._keys, [key, key + 1]))].tolist())

    def of_each(self, keys: Indices) -> tuple[Indices, Indices]:
        first = np.searchsorted(self._keys, keys)
        owner, rank = runs(np.searchsorted(self._keys, keys, side="right") - first)
        return owner, self._order[first[owner] + rank]


class _Bans:
    """`rules` holds the arcs that may not follow a path, and has an entry for each beginning of one."""

    def __init__(self, network: Network, arcs: Arcs, leaving: _Groups) -> None:
        self.rules: dict[_Path, set[int]] = {}
        if not network.turn_bans:
            return
        self._arcs, self._leaving = arcs, leaving
        self._road = network.roads["id"][network.road[arcs.segment]]
        self._on_road = _Groups(self._road)
        for ban in network.turn_bans:
            self._add(ban)

    def forbid(self, path: _Path) -> bool:
        return any(path[-1] in self.rules.get(end, ()) for end in _endings(path[:-1]))

    def _add(self, ban: TurnBan) -> None:
        for path in self._approaches(ban):
            exits = self._exits(path[-1])
            named = {arc for arc in exits if self._road[arc] == ban.roads[-1]}
            if ban.roads[-1] == self._road[path[-1]] and not ban.only:  # no U-turn, on a road that runs on
                named = {arc for arc in named if self._turns_back(path[-1], arc)}
            if named:  # a ban that names a road which cars cannot take is out of date
                for length in range(1, len(path) + 1):
                    self.rules.setdefault(path[:length], set())
                self.rules[path] |= set(exits) - named if ban.only else named

    def _approaches(self, ban: TurnBan) -> list[_Path]:
        """From the first road's last arc up to where the last road begins."""
        paths: list[_Path] = [(arc,) for arc in self._on_road.of(ban.roads[0])]
        if len(ban.roads) == 2:
            return [path for path in paths if self._arcs.head[path[0]] == ban.node]
        for road in ban.roads[1:-1]:
            paths = [longer for path in paths for longer in self._along(path, road)]
        return paths

    def _along(self, start: _Path, road: int) -> Iterator[_Path]:
        paths = [start]
        while paths:
            path = paths.pop()
            for arc in self._exits(path[-1]):
                if self._road[arc] == road and arc not in path and not self._turns_back(path[-1], arc):
                    paths.append((*path, arc))
                    yield paths[-1]

    def _exits(self, arc: int) -> list[int]:
        return self._leaving.of(int(self._arcs.head[arc]))

    def _turns_back(self, arc: int, onward: int) -> bool:
        return bool(self._arcs.head[onward] == self._arcs.tail[arc])
