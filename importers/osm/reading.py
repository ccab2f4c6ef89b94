"""Reads the streets, water and parks of one area from an OpenStreetMap file."""

from array import array
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from osmium import osm

from engine.search.watcher import Watcher
from engine.streets.extract import ROAD, Box, Extract, Indices, Points, TurnBan
from importers.osm import tags as meaning
from importers.osm.coast import sea
from importers.osm.map_file import cached, map_error, objects

_AREA_KEYS = ("natural", "waterway", "leisure", "landuse", "highway")
_KEYS = (*_AREA_KEYS, "barrier", "restriction", "restriction:motorcar", "restriction:motor_vehicle")
_UNITS_PER_DEGREE = 10_000_000
_MISSING = 2**31 - 1  # the coordinate of a node that the file lacks


def read_extract(path: Path, box: Box, watcher: Watcher) -> Extract:
    return cached(path, box, lambda: _read(path, box, watcher))


def _read(path: Path, box: Box, watcher: Watcher) -> Extract:
    found = _Collector(box)
    take: dict[str, Callable[[Any], None]] = {
        "n": found.node,
        "w": found.way,
        "r": found.relation,
        "a": found.area,
    }
    for item in objects(path, _KEYS, watcher, f"Reading the streets of {path.name}", _AREA_KEYS):
        take[item.type_str()](item)
    extract = found.extract()
    if not extract:
        raise map_error(path, "The map has no streets near the day's places. Choose a map that covers them.")
    return extract


class _Collector:
    """Osmium reuses its objects, so what is needed of each is copied at once."""

    def __init__(self, box: Box) -> None:
        self._box = box
        self._nodes = array("q")  # id, x, y and road of each node of each road
        self._roads: list[tuple[Any, ...]] = []
        self._names: list[str] = []
        self._car_barriers: list[int] = []
        self._foot_barriers: list[int] = []
        self._bans: list[TurnBan] = []
        self._coast: list[Points] = []
        self._water: list[list[Points]] = []
        self._parks: list[list[Points]] = []

    def node(self, node: osm.Node) -> None:
        if "barrier" in node.tags and self._near([node.location]):
            tags = dict(node.tags)
            if meaning.stops_cars(tags):
                self._car_barriers.append(node.id)
            if meaning.stops_walkers(tags):
                self._foot_barriers.append(node.id)

    def way(self, way: osm.Way) -> None:
        if "highway" in way.tags:
            self._add_road(way.id, way.tags, way.nodes)
        elif way.tags.get("natural") == "coastline" and len(line := _points(way.nodes)) > 1:
            self._coast.append(line)

    def relation(self, relation: osm.Relation) -> None:
        rule = meaning.turn_rule(dict(relation.tags))
        members: dict[tuple[str, str], list[int]] = {}
        for member in relation.members if rule else ():
            members.setdefault((member.role, member.type), []).append(member.ref)
        node, via = members.get(("via", "n"), [None])[0], members.get(("via", "w"), [])
        for start in members.get(("from", "w"), ()):
            for end in members.get(("to", "w"), ()):
                self._bans.append(TurnBan((start, *via, end), node, rule == "only"))

    def area(self, area: osm.Area) -> None:
        outer = [ring for ring in area.outer_rings() if self._crosses(ring)]
        if not outer:
            return
        tags = dict(area.tags)
        rings = outer + [hole for ring in outer for hole in area.inner_rings(ring)]
        if meaning.is_water(tags) or meaning.is_park(tags):
            (self._water if meaning.is_water(tags) else self._parks).append([_points(ring) for ring in rings])
        if "highway" in tags and not area.from_way():  # a square, whose edge is made of untagged ways
            for ring in rings:
                self._add_road(0, tags | {"area": "yes"}, ring)

    def extract(self) -> Extract | None:
        rows = np.frombuffer(self._nodes, np.int64).reshape(-1, 4)
        known = rows[:, 1] != _MISSING
        # A road is broken where a node is missing: bridging the gap would invent a street.
        joined = known[:-1] & known[1:] & (rows[:-1, 3] == rows[1:, 3]) & (rows[:-1, 0] != rows[1:, 0])
        if not joined.any():
            return None
        tails, heads = rows[:-1][joined], rows[1:][joined]
        ends = np.concatenate([tails, heads])
        ids, first, nodes = np.unique(ends[:, 0], return_index=True, return_inverse=True)
        points = ends[first, 1:3] / _UNITS_PER_DEGREE
        frame = Box.of(np.concatenate([points, *self._coast])).overlap(self._box) or self._box
        return Extract(
            points=points,
            tail=nodes[: len(tails)],
            head=nodes[len(tails) :],
            road=tails[:, 3].copy(),
            roads=np.array(self._roads, ROAD),
            names=self._names,
            car_barriers=_positions(ids, self._car_barriers),
            foot_barriers=_positions(ids, self._foot_barriers),
            turn_bans=self._bans_among(ids),
            water=[sea(self._coast, frame), *self._water],
            parks=self._parks,
        )

    def _add_road(self, road_id: int, tag_list: osm.TagList | dict[str, str], nodes: osm.NodeRefList) -> None:
        if len(nodes) < 2 or not (
            self._near([nodes[0].location, nodes[-1].location]) or self._bends_in(nodes)
        ):
            return
        tags = dict(tag_list)
        if road := meaning.road_of(tags):
            number = len(self._roads)
            for node in nodes:
                location = node.location
                self._nodes.extend((node.ref, location.x, location.y, number))
            self._roads.append((road_id, *road))
            self._names.append(tags.get("name", ""))

    def _bans_among(self, ids: Indices) -> list[TurnBan]:
        roads = {road[0] for road in self._roads}
        bans = [ban for ban in self._bans if roads.issuperset(ban.roads)]
        return [ban for ban in bans if ban.node is None] + [
            ban._replace(node=int(node))
            for ban in bans
            if ban.node is not None
            for node in _positions(ids, [ban.node])
        ]

    def _near(self, locations: list[osm.Location]) -> bool:
        """Whether the box around these meets the area. A few points of each shape keep large files quick."""
        xs, ys = [at.lon for at in locations if at.valid()], [at.lat for at in locations if at.valid()]
        return bool(xs) and self._box.overlap(Box(min(xs), min(ys), max(xs), max(ys))) is not None

    def _bends_in(self, nodes: osm.NodeRefList) -> bool:
        lacks_an_end = not (nodes[0].location.valid() and nodes[-1].location.valid())
        return lacks_an_end and self._near([node.location for node in nodes])

    def _crosses(self, ring: osm.NodeRefList) -> bool:
        return self._near([ring[index].location for index in range(0, len(ring), len(ring) // 8 + 1)])


def _points(nodes: osm.NodeRefList) -> Points:
    units = [(node.x, node.y) for node in nodes if node.x != _MISSING]
    return np.array(units, np.float64).reshape(-1, 2) / _UNITS_PER_DEGREE


def _positions(ids: Indices, wanted: list[int]) -> Indices:
    """Where those that are present stand in the sorted `ids`."""
    positions = np.searchsorted(ids, wanted).clip(max=len(ids) - 1)
    return np.asarray(positions[ids[positions] == wanted])
