"""What OpenStreetMap's tags say about who may use a road, in which direction and how fast."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from engine.streets.extract import RoadClass

Tags = Mapping[str, str]


class _Highway(NamedTuple):
    road_class: RoadClass
    km_per_hour: float  # the usual mean where no limit is mapped
    cars: bool = True
    walkers: bool = True


_HIGHWAYS = {
    "motorway": _Highway(RoadClass.MOTORWAY, 90, walkers=False),
    "motorway_link": _Highway(RoadClass.MOTORWAY, 45, walkers=False),
    "trunk": _Highway(RoadClass.PRIMARY, 70),
    "trunk_link": _Highway(RoadClass.PRIMARY, 40),
    "primary": _Highway(RoadClass.PRIMARY, 50),
    "primary_link": _Highway(RoadClass.PRIMARY, 30),
    "secondary": _Highway(RoadClass.SECONDARY, 45),
    "secondary_link": _Highway(RoadClass.SECONDARY, 25),
    "tertiary": _Highway(RoadClass.SECONDARY, 35),
    "tertiary_link": _Highway(RoadClass.SECONDARY, 20),
    "unclassified": _Highway(RoadClass.LOCAL, 25),
    "residential": _Highway(RoadClass.LOCAL, 22),
    "road": _Highway(RoadClass.LOCAL, 20),
    "living_street": _Highway(RoadClass.LOCAL, 10),
    "service": _Highway(RoadClass.SERVICE, 12),
    "track": _Highway(RoadClass.PATH, 10, cars=False),
    "pedestrian": _Highway(RoadClass.PEDESTRIAN, 6, cars=False),
    "steps": _Highway(RoadClass.STEPS, 0, cars=False),
} | dict.fromkeys(
    ("footway", "path", "cycleway", "bridleway", "corridor", "platform", "elevator", "crossing"),
    _Highway(RoadClass.PATH, 0, cars=False),
)

_CAR_KEYS = ("motorcar", "motor_vehicle", "vehicle", "access")  # the most specific decides
_OPEN = {"yes", "designated", "permissive", "official", "public"}
_ACCESS_ONLY = {"destination", "delivery", "customers"}
_CLOSED = {"no", "private", "permit", "agricultural", "forestry", "emergency", "military", "psv", "bus"}
_WALLS = {"wall", "fence"}
_CAR_BARRIERS = _WALLS | {"bollard", "block", "chain", "cycle_barrier", "jersey_barrier", "kissing_gate"}
_CAR_BARRIERS |= {"stile", "turnstile", "bus_trap", "sump_buster", "planter"}

_SHARE_OF_LIMIT = 0.75  # junctions, lights and other traffic
_SPEED_ON_STEPS = 0.5


class Road(NamedTuple):
    """The fields of ROAD after its id."""

    road_class: RoadClass
    forward: float
    backward: float
    on_foot: float
    access_only: bool
    tunnel: bool


def road_of(tags: Tags) -> Road | None:
    highway = _HIGHWAYS.get(tags.get("highway", ""))
    if not highway:
        return None
    access = _access(tags, _CAR_KEYS)
    # A plain `access=yes` on a pedestrian street does not invite cars.
    invited = _access(tags, _CAR_KEYS[:-1]) in _OPEN | _ACCESS_ONLY
    cars = (highway.cars or invited) and access not in _CLOSED and tags.get("area") != "yes"
    cars = cars and highway.km_per_hour > 0 and tags.get("service") != "emergency_access"
    forward, backward = _directions(tags) if cars else (False, False)
    return Road(
        highway.road_class,
        _speed(tags, "forward", highway) * forward,
        _speed(tags, "backward", highway) * backward,
        _walkable(tags, highway) * (_SPEED_ON_STEPS if highway.road_class is RoadClass.STEPS else 1.0),
        access in _ACCESS_ONLY or tags.get("service") in ("driveway", "parking_aisle"),
        tags.get("tunnel", "no") not in ("no", "building_passage"),
    )


def stops_cars(barrier: Tags) -> bool:
    access = _access(barrier, _CAR_KEYS)
    if access:
        return access in _CLOSED
    return barrier["barrier"] in _CAR_BARRIERS and barrier.get("bollard") != "rising"


def stops_walkers(barrier: Tags) -> bool:
    access = _access(barrier, ("foot", "access"))
    return access in _CLOSED if access else barrier["barrier"] in _WALLS


def turn_rule(tags: Tags) -> str:
    """`no` or `only`; empty if the restriction does not bind cars all day."""
    if {"motorcar", "motor_vehicle"} & {name.strip() for name in tags.get("except", "").split(";")}:
        return ""
    keys = ("restriction:motorcar", "restriction:motor_vehicle", "restriction")
    restriction = next((tags[key] for key in keys if key in tags), "")
    rule = restriction.partition("_")[0]
    return rule if rule in ("no", "only") and not restriction.endswith("_on_red") else ""


def is_water(tags: Tags) -> bool:
    return tags.get("natural") == "water" or tags.get("waterway") in ("riverbank", "dock")


def is_park(tags: Tags) -> bool:
    return (
        tags.get("leisure") in ("park", "garden", "golf_course")
        or tags.get("landuse") in ("forest", "grass", "meadow", "cemetery", "recreation_ground")
        or tags.get("natural") == "wood"
    )


def _access(tags: Tags, keys: tuple[str, ...]) -> str:
    return next((tags[key].partition(";")[0].strip() for key in keys if key in tags), "")


def _walkable(tags: Tags, highway: _Highway) -> bool:
    if "foot" in tags:
        return tags["foot"] not in _CLOSED
    return highway.walkers and tags.get("motorroad") != "yes" and _access(tags, ("access",)) not in _CLOSED


def _directions(tags: Tags) -> tuple[bool, bool]:
    implied = tags.get("junction") in ("roundabout", "circular") or tags["highway"] == "motorway"
    one_way = _access(tags, ("oneway:motorcar", "oneway:motor_vehicle", "oneway")) or (
        "yes" if implied else ""
    )
    if one_way == "reversible":  # by a timetable that the map does not hold
        return False, False
    return one_way not in ("-1", "reverse"), one_way not in ("yes", "true", "1")


def _speed(tags: Tags, direction: str, highway: _Highway) -> float:
    text = tags.get(f"maxspeed:{direction}") or tags.get("maxspeed", "")
    limit = re.match(r"([1-9]\d*(?:\.\d+)?)\s*(mph)?", text)
    if not limit:
        return highway.km_per_hour
    km_per_hour = _SHARE_OF_LIMIT * float(limit[1]) * (1.609 if limit[2] else 1)
    # A lane keeps its pace, whatever the national limit allows.
    return min(km_per_hour, 1.4 * highway.km_per_hour)
