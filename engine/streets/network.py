"""The streets that one mode may use, and how places join them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from engine.streets.extract import (
    KM_PER_DEGREE,
    Extract,
    Indices,
    Mask,
    Points,
    RoadClass,
    TurnBan,
    Values,
    km_between,
)

_ACCESS_ONLY_EFFORT = 20  # routes take such a road only to reach a place on it
_SAMPLE_KM = 0.05


class Arcs(NamedTuple):
    """The segments in each direction in which they may be used. Routes have the least `effort`."""

    tail: Indices
    head: Indices
    segment: Indices
    km: Values
    minutes: Values
    effort: Values


@dataclass(frozen=True, eq=False)
class Network:
    """Speeds are km/h for each road. On foot they are those of someone who walks 1 km/h on the flat."""

    points: Points
    tail: Indices
    head: Indices
    road: Indices
    roads: NDArray[np.void]
    forward: Values
    backward: Values
    reluctance: Values
    turn_bans: list[TurnBan]

    @classmethod
    def for_cars(cls, extract: Extract) -> "Network":
        roads = extract.roads
        reluctance = np.where(roads["access_only"], _ACCESS_ONLY_EFFORT, 1.0)
        speeds = roads["forward"].astype(float), roads["backward"].astype(float)
        network = cls(*_segments(extract), roads, *speeds, reluctance, extract.turn_bans)
        return network._usable()._cut_at(extract.car_barriers)

    @classmethod
    def for_walkers(cls, extract: Extract) -> "Network":
        speed = extract.roads["on_foot"].astype(float)
        network = cls(*_segments(extract), extract.roads, speed, speed, np.ones_like(speed), [])
        return network._usable()._cut_at(extract.foot_barriers)

    def arcs(self) -> Arcs:
        speed = np.concatenate([self.forward[self.road], self.backward[self.road]])
        allowed = speed > 0
        segment = np.flatnonzero(allowed) % max(len(self.road), 1)
        km = km_between(self.points[self.tail], self.points[self.head])[segment]
        minutes = 60 * km / speed[allowed]
        tail, head = np.concatenate([self.tail, self.head]), np.concatenate([self.head, self.tail])
        effort = minutes * self.reluctance[self.road[segment]]
        return Arcs(tail[allowed], head[allowed], segment, km, minutes, effort)

    def with_nodes(self, segments: Indices, shares: Values) -> tuple["Network", Indices]:
        """Splits each of the segments at a share of its length. Returns the new nodes too."""
        added = len(self.points) + np.arange(len(segments))
        starts, ends = self.points[self.tail[segments]], self.points[self.head[segments]]
        points = np.concatenate([self.points, starts + shares[:, None] * (ends - starts)])
        head, heads = self.head.copy(), self.head[segments]
        for split in np.argsort(
            -shares, kind="stable"
        ):  # from the far end, each takes over what is beyond it
            heads[split], head[segments[split]] = head[segments[split]], added[split]
        tail, road = np.concatenate([self.tail, added]), np.concatenate([self.road, self.road[segments]])
        return replace(self, points=points, tail=tail, head=np.concatenate([head, heads]), road=road), added

    def _usable(self) -> "Network":
        keep = (self.forward + self.backward)[self.road] > 0
        return replace(self, tail=self.tail[keep], head=self.head[keep], road=self.road[keep])

    def _cut_at(self, barriers: Indices) -> "Network":
        """Each segment gets its own copy of a barrier's node, so it can be reached but not passed."""
        ends = np.concatenate([self.tail, self.head])
        blocked = np.flatnonzero(np.isin(ends, barriers))
        points = np.concatenate([self.points, self.points[ends[blocked]]])
        ends[blocked] = len(self.points) + np.arange(len(blocked))
        return replace(self, points=points, tail=ends[: len(self.tail)], head=ends[len(self.tail) :])


def _segments(extract: Extract) -> tuple[Points, Indices, Indices, Indices]:
    return extract.points, extract.tail, extract.head, extract.road


class Kerbs:
    """Finds the nearest point at which one can join a network."""

    def __init__(self, network: Network, connected: Mask) -> None:
        roads = network.roads[network.road]
        open_air = connected & ~roads["tunnel"] & (roads["road_class"] != RoadClass.MOTORWAY)
        self._segments = np.flatnonzero(open_air if open_air.any() else connected)
        self._scale = KM_PER_DEGREE * np.array([np.cos(np.radians(network.points[:, 1].mean())), 1])
        self._start = network.points[network.tail[self._segments]] * self._scale
        self._span = network.points[network.head[self._segments]] * self._scale - self._start
        # Long segments are sampled, since the nearest street need not have the nearest node.
        counts = (np.hypot(*self._span.T) // _SAMPLE_KM).astype(np.intp) + 1
        self._owner, rank = runs(counts)
        shares = (rank + 0.5) / counts[self._owner]
        samples = self._start[self._owner] + shares[:, None] * self._span[self._owner]
        self._tree = KDTree(samples, balanced_tree=False, compact_nodes=False)

    def __bool__(self) -> bool:
        return len(self._segments) > 0

    def nearest(self, points: Points) -> tuple[Indices, Values]:
        """For each point a segment, and the share of the way along it."""
        flat = points * self._scale
        reach = self._tree.query(flat)[0] + _SAMPLE_KM
        segments, shares = np.empty(len(flat), np.intp), np.empty(len(flat))
        for index, near in enumerate(self._tree.query_ball_point(flat, reach, return_sorted=True)):
            owners = self._owner[near]
            offset, span = flat[index] - self._start[owners], self._span[owners]
            share = ((offset * span).sum(axis=1) / (span * span).sum(axis=1).clip(min=1e-18)).clip(0, 1)
            best = np.hypot(*(offset - share[:, None] * span).T).argmin()
            segments[index], shares[index] = self._segments[owners[best]], share[best]
        return segments, shares


def runs(counts: Indices) -> tuple[Indices, Indices]:
    """Repeats each position `counts` times, and numbers the repeats: [2, 1] gives [0, 0, 1] and [0, 1, 0]."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
