"""What is learnt from earlier days, as a table that is saved with the day."""

import math
from collections.abc import Sequence

from engine.planners.couriers.problem import STOPS, Request
from importers.cells.numbers import spell
from importers.cells.times import spell_time
from importers.planners.couriers.schema import ENDS, FORECAST
from importers.tables import Row, Table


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
