"""Earlier days in, and what is learnt from them as a table that is saved with the day."""

import math
from collections.abc import Sequence
from pathlib import Path

from engine.couriers.problem import STOPS, CourierProblem, Request
from importers.cells.numbers import spell
from importers.cells.times import spell_time
from importers.couriers import READER
from importers.couriers.schema import ENDS, FORECAST, REQUESTS
from importers.findings import Finding, InputError
from importers.reading import read_tables
from importers.streets.source import TravelSource
from importers.tables import Row, Table


def earlier_day(path: Path, source: TravelSource | None = None) -> CourierProblem:
    tables, _ = read_tables([path])
    if REQUESTS.name not in tables:
        raise InputError([Finding("It has no table of Requests to learn from.", file=path.name)])
    problem: CourierProblem = READER.read(tables, source)[0]
    return problem


def forecast_table(forecast: Sequence[Request], geographic: bool) -> Table:
    rows = [_cells(request, geographic) for request in forecast]
    return Table(FORECAST.name, tuple(rows[0]) if rows else (FORECAST.key,), tuple(map(Row, rows)))


def _cells(request: Request, geographic: bool) -> dict[str, str]:
    cells = {FORECAST.key: request.name, "Released": spell_time(request.released)}
    east, north = ("longitude", "latitude") if geographic else ("X", "Y")
    for name, end in zip(ENDS, map(request.end, STOPS), strict=True):
        cells |= {
            f"{name} {east}": spell(end.place.x),
            f"{name} {north}": spell(end.place.y),
            f"{name} from": spell_time(end.window.opens),
            f"{name} to": spell_time(end.window.closes) if math.isfinite(end.window.closes) else "",
            f"{name} duration": spell(end.duration),
        }
    return cells | {"Vehicle types": ", ".join(sorted(request.vehicle_types))}
