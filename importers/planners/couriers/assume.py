"""What is assumed where a day has only its requests. It becomes rows, for the user to see and change."""

import math
from collections import Counter

from engine.model.words import counted
from importers.cells.times import spell_time
from importers.findings import Finding
from importers.places import CENTRE
from importers.planners.couriers.schema import COURIERS, ENDS, REQUESTS
from importers.records import Records
from importers.tables import Row, Table, Tables, has_rows

_USUAL_START, _USUAL_END = 8 * 60, 18 * 60
_WAY_THERE = 60  # minutes
_REQUESTS_AN_HOUR, _REQUESTS_A_DAY = 1.5, 12  # generous, since a spare courier stays at home
_MOST_COURIERS = 500


def with_assumptions(tables: Tables) -> tuple[Tables, list[Finding]]:
    if not has_rows(tables, REQUESTS.name) or has_rows(tables, COURIERS.name):
        return tables, []
    requests = Records.read(REQUESTS, tables, [])
    shared = {"Address": CENTRE, "Shift start": spell_time(usual_start(requests))}
    shared["Shift end"] = spell_time(_usual_end(requests))
    types = {name.casefold(): name for _, values in requests for name in values["Vehicle types"] or ()}
    fleet = [name for name in types.values() or [""] for _ in range(_couriers_for(requests))][:_MOST_COURIERS]
    rows = tuple(
        Row({"Courier": f"Courier {number}", **shared, "Vehicle type": name})
        for number, name in enumerate(fleet, 1)
    )
    note = (
        f"There is no table of Couriers, so up to {counted(len(rows), 'courier')} are assumed, "
        f"starting in the middle of the requests, from {shared['Shift start']} to {shared['Shift end']}."
    )
    couriers = Table(COURIERS.name, tuple(rows[0].cells), rows)
    return {**tables, COURIERS.name: couriers}, [Finding(note, False, table=COURIERS.name)]


def usual_start(requests: Records) -> float:
    """Of a shift that has none: 08:00, or as much earlier as the requests need."""
    return max(0, min([_USUAL_START, *(30 * math.floor((it - _WAY_THERE) / 30) for it in _times(requests))]))


def _usual_end(requests: Records) -> float:
    times = _times(requests) + [values["Released"] or 0 for _, values in requests]
    return max([_USUAL_END, *(30 * math.ceil((time + _WAY_THERE) / 30) for time in times)])


def _times(requests: Records) -> list[float]:
    columns = [f"{end} {bound}" for end in ENDS for bound in ("from", "to")]
    return [values[name] for _, values in requests for name in columns if values[name] is not None]


def _couriers_for(requests: Records) -> int:
    due = (values["Pickup to"] or values["Delivery to"] for _, values in requests)
    busiest = max(Counter(time // 60 for time in due if time).values(), default=0)
    return 1 + math.ceil(max(busiest / _REQUESTS_AN_HOUR, len(requests.rows) / _REQUESTS_A_DAY))
