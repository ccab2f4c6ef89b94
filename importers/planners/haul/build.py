"""Builds a valid long haul from the tables, or says what is wrong with them, cell by cell."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from engine.model.travel import Place
from engine.model.words import DAY, counted
from engine.planners.haul.problem import MAX_DAYS, MAX_PLACES, WEEK, HaulProblem, Load, Opening, Settings
from importers.findings import Finding
from importers.hours import span
from importers.places import Placed, Whereabouts
from importers.planners.contract import Build
from importers.planners.haul.network import check_connections, read_roads
from importers.planners.haul.schema import SCHEMA
from importers.records import Records, given, read_all
from importers.streets.source import TravelSource
from importers.tables import Tables

_SPARE_DAYS = 2  # after the last load's day, where Days is not given


def validate(tables: Tables, findings: list[Finding]) -> Build[HaulProblem]:
    named = read_all(SCHEMA, tables, findings)
    roads = read_roads(named["Roads"])
    if roads and all(values["From"] and values["To"] for _, values in named["Roads"]):
        check_connections(named, roads)
    if len(named["Places"].rows) > MAX_PLACES:
        named["Places"].fault(f"There are {len(named['Places'].rows):,} places. The most is {MAX_PLACES:,}.")
    settings = _settings(named["Settings"], named["Loads"])
    loads = tuple(_load(named["Loads"], index, settings.days) for index, _ in named["Loads"])
    trucks = {values["Truck"]: values["At"] for _, values in named["Trucks"]}
    drivers = {values["Driver"]: values["At"] for _, values in named["Drivers"]}
    for index, values in named["Drivers"]:
        if values["Driver"] and values["Driver"] in trucks:
            named["Drivers"].fault(f"{values['Driver']} is also the name of a truck.", index, "Driver")
    places = dict.fromkeys(named["Places"].names())
    problem = HaulProblem(loads, trucks, drivers, places, roads, settings)
    return partial(_on_the_map, problem, named["Places"])


def _settings(records: Records, loads: Records) -> Settings:
    values = records.settings()
    days = values["Days"]
    if days is None:
        last = max((row[day] or 1 for _, row in loads for day in ("Pickup day", "Delivery day")), default=1)
        days = min(WEEK * math.ceil((last + _SPARE_DAYS) / WEEK), MAX_DAYS)
        if loads.rows and not any(finding.fatal for finding in records.findings):
            records.warn(f"Days is not set, so the plan covers {days} days.")
    if values["Max hours per week"] == 0:
        records.setting_fault("Max hours per week", "Max hours per week is 0. For no limit, leave it empty.")
    return Settings(
        days=days,
        max_crew=values["Max crew"],
        shuttles=values["Shuttles"],
        max_week=60 * given(values["Max hours per week"], math.inf),
        min_rest=60 * given(values["Min unbroken rest"], 0),
        lateness_weight=values["Lateness weight"],
    )


def _load(records: Records, index: int, days: int) -> Load:
    values = records.rows[index]
    for column in ("Pickup day", "Delivery day"):
        if (values[column] or 1) > days:
            message = (
                f"{column} {values[column]} is beyond the horizon: the plan covers {counted(days, 'day')}."
            )
            records.fault(message, index, column)
    pickup_day = values["Pickup day"] or 1
    delivery_day = values["Delivery day"] or pickup_day
    if delivery_day < pickup_day <= days:
        records.warn("Delivery day is before Pickup day, so the load will be late.", index, "Delivery day")
    if values["From"] and values["From"] == values["To"]:
        records.warn(f"The load is picked up and delivered at {values['To']}.", index, "To")
    return Load(
        values["Load"],
        values["From"],
        values["To"],
        _opening(values, "Pickup", pickup_day),
        _opening(values, "Delivery", delivery_day),
        values["Late cost per day"],
        records.extras(index),
    )


def _opening(values: Mapping[str, Any], end: str, day: int) -> Opening:
    """In whole minutes, and no longer than the day after which it opens again."""
    opens, closes = span(values[f"{end} from"], values[f"{end} to"])
    opens = math.ceil(max(opens, 0) - 1e-6)
    closes = closes + 1e-6 if math.isfinite(closes) else DAY * (opens // DAY + 1)
    return Opening(day - 1, opens, max(opens, min(math.floor(closes), opens + DAY)))


def _on_the_map(problem: HaulProblem, records: Records, source: TravelSource | None) -> HaulProblem:
    """Positions are only drawn, so a place may go without."""
    placed = Placed(records)
    whereabouts = Whereabouts(placed)
    geographic = whereabouts.geographic
    if not any(placed.place(values, geographic) or placed.address(values) for _, values in records):
        return problem
    positions, faults = whereabouts.locate(source)
    places: dict[str, Place | None] = {
        name: None if site in faults else positions[site] for site, name in enumerate(problem.places)
    }
    return replace(problem, places=places, geographic=geographic)
