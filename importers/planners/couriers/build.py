"""From the tables to a validated courier day."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from engine.model.problem import Window
from engine.model.travel import Place
from engine.model.words import clock
from engine.planners.couriers.problem import (
    MAX_REQUESTS,
    Courier,
    CourierProblem,
    End,
    Goal,
    Request,
    Settings,
)
from engine.planners.couriers.roads import TrafficRule
from importers import hours
from importers.cells.text import plain, quoted
from importers.findings import Finding, raise_faults
from importers.places import Placed, Whereabouts
from importers.planners.contract import Build
from importers.planners.couriers.assume import usual_start
from importers.planners.couriers.roads import Surveyor
from importers.planners.couriers.schema import ENDS, SCHEMA
from importers.records import Records, given, read_all
from importers.streets.source import TravelSource
from importers.streets.survey import Pace, Vehicle
from importers.tables import Tables


@dataclass(frozen=True)
class _Day:
    """The tables' values, checked against each other."""

    requests: Records
    couriers: Records
    vehicles: Records
    traffic: Records
    forecast: Records
    settings: Mapping[str, Any]

    @property
    def placed(self) -> list[Placed]:
        ends = [Placed(records, end) for records in (self.requests, self.forecast) for end in ENDS]
        return [*ends, Placed(self.couriers, essential=True)]


def validate(tables: Tables, findings: list[Finding]) -> Build[CourierProblem]:
    requests, couriers, vehicles, traffic, forecast, settings = read_all(
        SCHEMA, tables, findings, lenient=True
    ).values()
    day = _Day(requests, couriers, vehicles, traffic, forecast, settings.settings())
    if len(requests.rows) > MAX_REQUESTS:
        requests.fault(f"There are {len(requests.rows):,} requests; the limit for a day is {MAX_REQUESTS:,}.")
    Whereabouts(*day.placed).check()
    _check_names(day)
    _match_vehicle_types(day)
    _check_traffic(traffic)
    if unset := [index for index, courier in couriers if courier["Shift start"] is None]:
        start = clock(usual_start(requests))
        couriers.warn(f"A shift with no start is assumed to start at {start}.", unset[0], "Shift start")
    return partial(_build, day, findings)


def _build(day: _Day, findings: list[Finding], source: TravelSource | None) -> CourierProblem:
    source = source or TravelSource()
    whereabouts = Whereabouts(*day.placed)
    places, faults = whereabouts.locate(source)
    raise_faults(findings)

    shifts = _shifts(day)
    surveyor = _surveyor(day, source, whereabouts.geographic, set(shifts))
    roads = surveyor.measure(places)
    off_map = {site: roads.faults[place] for site, place in enumerate(places) if place in roads.faults}
    whereabouts.report({site: fault for site, fault in off_map.items() if site not in faults}, {})
    findings += surveyor.warnings
    raise_faults(findings)

    faults = {**off_map, **faults}
    spots = iter(_Spot(place, faults.get(site, "")) for site, place in enumerate(places))
    requests, forecast = (_requests(records, spots, set(shifts)) for records in (day.requests, day.forecast))
    couriers = tuple(_couriers(day.couriers, spots, shifts))
    settings = Settings(Goal(day.settings["Goal"]), day.settings["Balance"])
    usable = tuple(each for each in forecast if not each.place_fault)
    return CourierProblem(requests, couriers, settings, roads, usable)


def _check_names(day: _Day) -> None:
    sites = {f"{name} {end.lower()}" for name in day.requests.names() for end in ENDS}
    for index, courier in day.couriers:
        if courier["Courier"] in sites:
            day.couriers.fault(
                f"{quoted(courier['Courier'])} is the name of a request's place.", index, "Courier"
            )


def _match_vehicle_types(day: _Day) -> None:
    """Respells each type as the first courier with it does."""
    spellings: dict[str, str] = {}
    for _, courier in day.couriers:
        name = courier["Vehicle type"] or ""
        courier["Vehicle type"] = spellings.setdefault(_key(name), name)
    for records in day.vehicles, day.traffic:
        for index, values in records:
            if (name := values["Vehicle type"]) and _key(name) not in spellings:
                records.warn(f"No courier has the vehicle type {quoted(name)}.", index, "Vehicle type")
            values["Vehicle type"] = spellings.get(_key(name), name) if name else ""
    for _, values in (*day.requests, *day.forecast):
        values["Vehicle types"] = {spellings.get(_key(it), it) for it in values["Vehicle types"] or ()}


def _key(vehicle_type: str) -> str:
    return plain(vehicle_type).rstrip(".")


def _check_traffic(traffic: Records) -> None:
    factors: dict[tuple[object, ...], float] = {}
    for index, rule in traffic:
        key, factor = (rule["From"], rule["Road class"], rule["Vehicle type"]), rule["Speed factor"]
        if rule["From"] is not None and factor is not None and factors.setdefault(key, factor) != factor:
            traffic.fault(
                f"{clock(rule['From'])} is repeated, with another speed factor.", index, "Speed factor"
            )


def _shifts(day: _Day) -> list[Window]:
    start = usual_start(day.requests) if any(it["Shift start"] is None for _, it in day.couriers) else 0.0
    return [Window(*hours.span(given(it["Shift start"], start), it["Shift end"])) for _, it in day.couriers]


def _surveyor(day: _Day, source: TravelSource, geographic: bool, shifts: set[Window]) -> Surveyor:
    special = {
        values["Vehicle type"]: Vehicle(values["Speed"], values["Travels as"]) for _, values in day.vehicles
    }
    vehicles = {it["Vehicle type"]: special.get(it["Vehicle type"], Vehicle()) for _, it in day.couriers}
    rules = tuple(
        TrafficRule(
            _moment(it["From"], shifts), it["Speed factor"], it["Road class"] or "", it["Vehicle type"]
        )
        for _, it in day.traffic
    )
    pace = Pace(day.settings["Distance"] or "", day.settings["Driving speed"])
    surveyor = Surveyor(source, geographic, pace, vehicles, rules)
    if not surveyor.is_on_map and (unused := [index for index, it in day.traffic if it["Road class"]]):
        day.traffic.warn("Rows with a road class are unused without a street map.", unused[0], "Road class")
    return surveyor


@dataclass(frozen=True)
class _Spot:
    place: Place
    fault: str


def _requests(records: Records, spots: Iterator[_Spot], shifts: set[Window]) -> tuple[Request, ...]:
    pickups, deliveries = ([next(spots) for _ in records.rows] for _ in ENDS)
    requests = []
    for (index, values), *own in zip(records, pickups, deliveries, strict=True):
        pickup, delivery = (
            _end(values, end, spot.place, shifts) for end, spot in zip(ENDS, own, strict=True)
        )
        released = given(values["Released"], 0.0)
        if released and (at_night := _moment(released, shifts)) <= min(pickup.window[1], delivery.window[1]):
            released = at_night
        faults = [f"{end}: {spot.fault}" for end, spot in zip(ENDS, own, strict=True) if spot.fault]
        faults = [records.set_aside[index]] if index in records.set_aside else faults
        request = Request(values[records.schema.key], pickup, delivery, released, values["Load"])
        types, extras = frozenset(values["Vehicle types"]), records.extras(index)
        requests.append(replace(request, vehicle_types=types, extras=extras, place_fault=" ".join(faults)))
    return tuple(requests)


def _end(values: Mapping[str, Any], end: str, place: Place, shifts: set[Window]) -> End:
    span = hours.span(values[f"{end} from"], values[f"{end} to"])
    window = hours.on_shifts([span], shifts)[-1]
    return End(place, window, values[f"{end} duration"], values[f"{end} address"] or "")


def _moment(time: float, shifts: set[Window]) -> float:
    return hours.on_shifts([(time, time)], shifts)[-1].opens


def _couriers(records: Records, spots: Iterator[_Spot], shifts: Sequence[Window]) -> Iterator[Courier]:
    """One whose base cannot be used is left out, with the warning that names it."""
    for (index, values), spot, shift in zip(records, spots, shifts, strict=True):
        if not spot.fault:
            yield Courier(
                values["Courier"],
                spot.place,
                shift,
                given(values["Capacity"], math.inf),
                values["Vehicle type"],
                values["Returns"],
                values["Address"] or "",
                records.extras(index),
            )
