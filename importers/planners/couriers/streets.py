"""Each vehicle type's ways on real streets: the shortest, and the quickest in each pattern of traffic."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.model.travel import Place
from engine.planners.couriers.roads import Period, Roads, TrafficRule, Way, periods_of
from engine.search.watcher import Watcher
from engine.streets.extract import ATTRIBUTION, Extract, Points, RoadClass, Values
from engine.streets.network import Kerbs, Network
from engine.streets.routing import DRIVEWAY_SPEED, Groups, Router, Streets
from engine.streets.turns import turn_graph
from importers.findings import Finding, SourceError
from importers.streets.on_streets import OFF_THE_MAP_KM, too_far
from importers.streets.survey import Vehicle

_USUAL_SPEEDS = {"car": np.inf, "bike": 16.0, "foot": 4.5}  # km/h
_PUSHING_SPEED = 5.0  # of a bike, on paths and against one-way streets
_MOST_PATTERNS = 3  # of traffic that get a quickest way of their own

Pattern = tuple[float, ...]  # a speed factor for each road class


def on_streets(
    streets: Streets,
    places: tuple[Place, ...],
    vehicles: Mapping[str, Vehicle],
    traffic: Sequence[TrafficRule],
    measure: Callable[[Sequence[Place]], Roads],
    watcher: Watcher,
) -> Roads:
    points = np.array([(place.x, place.y) for place in places])
    by_class = any(it.road_class for it in traffic)
    ways: dict[str, tuple[Way, ...]] = {}
    known: dict[tuple[Vehicle, tuple[Period, ...]], tuple[Way, ...]] = {}
    gaps = np.full(len(places), np.inf)
    for name, vehicle in vehicles.items():
        periods = periods_of(traffic, name, by_class)
        if (vehicle, periods) not in known:
            known[vehicle, periods], own_gaps = _ways(streets.extract, points, vehicle, periods, watcher)
            gaps = np.minimum(gaps, own_gaps)
        ways[name] = known[vehicle, periods]
    faults = {place: too_far(gap) for place, gap in zip(places, gaps, strict=True) if gap > OFF_THE_MAP_KM}
    if len(faults) == len(places):
        raise SourceError([Finding("None of the places is near a street. Does the map cover them?")])
    note = f"Travel times follow the streets of the map. Map data {ATTRIBUTION}."
    return Roads(places, ways, measure, True, note, faults, streets.extract.segments)


def _ways(
    extract: Extract, points: Points, vehicle: Vehicle, periods: tuple[Period, ...], watcher: Watcher
) -> tuple[tuple[Way, ...], Values]:
    """The shortest first and the quickest on empty roads last; and each place's km from its street."""
    speed = vehicle.speed or _USUAL_SPEEDS[vehicle.travels_as]
    network, classes = _network(extract, vehicle.travels_as, speed), len(periods[0].factors)
    kerbs = Kerbs(network, turn_graph(network).connected(len(network.tail)))
    groups = Groups(np.minimum(network.roads["road_class"], classes - 1).astype(np.intp), classes)
    # A route has the least minutes times reluctance, so a reluctance in step with speed gives the least km.
    speeds = np.maximum(network.forward, network.backward)
    weights = [speeds / max(speeds.mean(), 1.0)] * (vehicle.travels_as != "foot")
    weights += [1 / np.array(pattern)[groups.of_road] for pattern in _patterns(periods)]
    ways = []
    for weight in weights:
        weighted = replace(network, reluctance=network.reluctance * weight)
        router = Router(weighted, kerbs, points, min(speed, DRIVEWAY_SPEED), groups)
        ways.append(Way(*router.by_group(watcher, "Working out travel times"), 1.0, periods, router.route))
    return tuple(ways), router.gap_km


def _patterns(periods: tuple[Period, ...]) -> list[Pattern]:
    """Traffic that slows all roads alike changes no way. The most uneven patterns, and then the even one."""
    even = (1.0,) * len(periods[0].factors)
    uneven = {tuple(round(each / max(it.factors), 2) or 0.01 for each in it.factors) for it in periods} - {
        even
    }
    return [*sorted(uneven, key=lambda pattern: (min(pattern), pattern))[: _MOST_PATTERNS - 1], even]


def _network(extract: Extract, travels_as: str, speed: float) -> Network:
    if travels_as == "car":
        cars = Network.for_cars(extract)
        return replace(
            cars, forward=np.minimum(cars.forward, speed), backward=np.minimum(cars.backward, speed)
        )
    paths = Network.for_walkers(extract)
    if travels_as == "foot":
        return replace(paths, forward=paths.forward * speed, backward=paths.backward * speed)
    pushing = paths.forward * min(speed, _PUSHING_SPEED)
    may_ride = extract.roads["road_class"] != RoadClass.MOTORWAY
    forward, backward = (
        np.maximum(pushing, may_ride * np.minimum(extract.roads[direction], speed))
        for direction in ("forward", "backward")
    )
    return replace(paths, forward=forward, backward=backward)
