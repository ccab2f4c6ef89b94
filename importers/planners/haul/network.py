"""Reads the road network, and names the places that it does not reach."""

from collections.abc import Iterable, Mapping

from engine.model.words import duration
from engine.planners.haul.problem import SHIFT, Road, whole_minutes
from importers.records import Records


def read_roads(records: Records) -> tuple[Road, ...]:
    """Faulty ones too, so that a road with a wrong figure does not also cut off its places."""
    roads: dict[frozenset[str], Road] = {}
    for index, values in records:
        if not (values["From"] and values["To"]):
            continue
        road = Road(values["From"], values["To"], values["Km"] or 0.0, values["Hours"] or 0.0)
        name = f"The road from {road.origin} to {road.destination}"
        if road.origin == road.destination:
            records.fault(f"{name} leads nowhere.", index, "To")
            continue
        if values["Hours"] is not None and whole_minutes(road.hours) < 1:
            records.fault(f"{name} takes no time.", index, "Hours")
        elif whole_minutes(road.hours) > SHIFT:
            too_long = (
                f"takes {duration(60 * road.hours)}, which is too long for one shift of {duration(SHIFT)}"
            )
            records.fault(
                f"{name} {too_long}. Add a place on the way, where crews can change.", index, "Hours"
            )
        first = roads.setdefault(frozenset((road.origin, road.destination)), road)
        if (first.km, first.hours) != (road.km, road.hours):
            column = "Km" if first.km != road.km else "Hours"
            records.fault(
                f"{name} is repeated with other figures. One row stands for both ways.", index, column
            )
    return tuple(roads.values())


def check_connections(named: Mapping[str, Records], roads: Iterable[Road]) -> None:
    """Separate networks are fine, as long as each load stays within one that has a truck."""
    region = _regions(roads)
    for table, columns in (("Loads", ("From", "To")), ("Trucks", ("At",)), ("Drivers", ("At",))):
        for index, values in named[table]:
            for column in columns:
                if values[column] and values[column] not in region:
                    named[table].fault(
                        f"{values[column]} is not connected: no road leads there.", index, column
                    )
    served = {region.get(values["At"]) for _, values in named["Trucks"]} - {None}
    for index, values in named["Loads"]:
        origin, destination = values["From"], values["To"]
        if origin not in region or destination not in region:
            continue
        if region[origin] != region[destination]:
            message = f"{origin} and {destination} are not connected: no roads lead from one to the other."
            named["Loads"].fault(message, index, "To" if region[origin] in served else "From")
        elif served and region[origin] not in served:
            named["Loads"].fault(f"{origin} is not connected to any place that has a truck.", index, "From")


def _regions(roads: Iterable[Road]) -> dict[str, str]:
    """For each place on a road, one place that stands for all that it is connected to."""
    neighbours: dict[str, list[str]] = {}
    for road in roads:
        neighbours.setdefault(road.origin, []).append(road.destination)
        neighbours.setdefault(road.destination, []).append(road.origin)
    region: dict[str, str] = {}
    for first in neighbours:
        waiting = [first]
        while waiting:
            if (place := waiting.pop()) not in region:
                region[place] = first
                waiting += neighbours[place]
    return region
