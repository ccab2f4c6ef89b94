"""Reads every address and street name of an OpenStreetMap file."""

import re
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from engine.model.travel import Place
from engine.search.watcher import Watcher
from engine.streets.spelling import street_key, words
from importers.osm.map_file import cached, map_error, objects


class House(NamedTuple):
    """Without a `number`, a point on the street itself."""

    street: str
    number: str
    town: str
    postcode: str
    x: float
    y: float

    @property
    def place(self) -> Place:
        return Place(self.x, self.y)

    @property
    def label(self) -> str:
        return ", ".join(filter(None, [f"{self.street} {self.number}".strip(), self.town]))

    @property
    def numbers(self) -> set[str]:
        """`2-6` stands for 2, 4 and 6; `10 A` is `10a`."""
        parts = ["".join(words(part)) for part in re.split(r"[;,/–-]", self.number)]
        span = re.fullmatch(r"(\d{1,5})\s*[–-]\s*(\d{1,5})", self.number)
        between = range(int(span[1]), int(span[2]), 2)[:20] if span else ()
        return {*parts, *map(str, between)} - {""}


AddressBook = dict[str, list[House]]  # by street key, in each of a street's languages


def read_addresses(path: Path, watcher: Watcher) -> AddressBook:
    return cached(path, "addresses", lambda: _read(path, watcher))


def _read(path: Path, watcher: Watcher) -> AddressBook:
    houses: dict[str, list[House]] = defaultdict(list)
    other_names: set[tuple[str, str]] = set()
    keys, activity = ("addr:housenumber", "highway"), f"Reading the addresses of {path.name}"
    for item in objects(path, keys, watcher, activity, areas=keys[:1]):
        tags = item.tags
        street, number = tags.get("addr:street") or tags.get("addr:place"), tags.get("addr:housenumber", "")
        if item.is_way() and "highway" in tags:
            street, number = tags.get("name"), ""
            other_names |= {
                (tag.v, street) for tag in tags if street and tag.k.startswith(("name:", "alt_name"))
            }
        elif not number:
            continue
        street = (street or "").rpartition(",")[2].strip()  # a building's name may come first
        if street and (point := _point(item)):
            houses[street].append(
                House(street, number, tags.get("addr:city", ""), tags.get("addr:postcode", ""), *point)
            )
    if not houses:
        raise map_error(path, "The map holds no addresses or street names, so give latitudes and longitudes.")
    streets: dict[str, list[House]] = defaultdict(list)
    for street, found in houses.items():
        streets[street_key(words(street))] += found
    for other, street in sorted(other_names):
        streets.setdefault(street_key(words(other)), streets[street_key(words(street))])
    return {key: found for key, found in streets.items() if key and found}


def _point(item: Any) -> tuple[float, float] | None:
    """A node's place, a building's centre, or a node half-way along a street."""
    if item.is_node():
        locations = [item.location]
    elif item.is_way():
        locations = [node.location for node in item.nodes]
    elif item.is_area() and not item.from_way():
        locations = [node.location for ring in item.outer_rings() for node in ring]
    else:
        return None
    points = [(location.lon, location.lat) for location in locations if location.valid()]
    if not points or "highway" in item.tags:
        return points[len(points) // 2] if points else None
    xs, ys = zip(*points, strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
