"""What is assumed where a day has only its jobs. It becomes rows, for the user to see and change."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from engine.model.problem import Window
from engine.model.words import DAY, counted
from importers.cells.times import Span, spell_time
from importers.findings import Finding
from importers.hours import span
from importers.places import CENTRE, Placed, Whereabouts
from importers.planners.day.fleet import with_fleet
from importers.planners.day.schema import DEPOTS, JOBS, SETTINGS, WORKERS
from importers.records import Records
from importers.tables import Row, Table, Tables, has_rows

OFFICE_HOURS = Window(8 * 60, 17 * 60)

_KM_PER_DEGREE = 111.2
_DETOUR = 1.5  # generous, since a worker too many stays at home and one too few leaves jobs undone
_UNKNOWN_TRIP = 20.0  # minutes, to or from a place with no coordinates
_LONGEST_TRIP = DAY / 2  # a place farther off is a mistake, and no reason for a longer shift
_MOST_WORKERS = 1000


class _Visit(NamedTuple):
    closes: float
    opens: float
    minutes: float
    people: int
    offset: complex  # from the depot, in minutes of driving
    blur: float  # minutes added to each trip there


def with_assumptions(tables: Tables) -> tuple[Tables, list[Finding]]:
    """Adds a depot and workers where there are none."""
    tables, notes = with_fleet(tables)
    if not has_rows(tables, JOBS.name):
        return tables, notes
    if not has_rows(tables, DEPOTS.name):
        tables, note = _with_depot(tables)
        notes.append(Finding(note, False, table=DEPOTS.name))
    if not has_rows(tables, WORKERS.name):
        tables, note = _with_workers(tables)
        notes.append(Finding(note, False, table=WORKERS.name))
    return tables, notes


def _with_depot(tables: Tables) -> tuple[Tables, str]:
    jobs = tables[JOBS.name]
    place = [column.name for column in DEPOTS.columns[1:] if column.name in jobs.columns]
    columns = tuple(dict.fromkeys(("Depot", *place, "Address")))
    depots = Table(DEPOTS.name, columns, (Row({"Depot": "Depot", "Address": CENTRE}),))
    note = f"There is no table of Depots, so one depot is assumed, at the {CENTRE}."
    return {**tables, DEPOTS.name: depots}, note


def _with_workers(tables: Tables) -> tuple[Tables, str]:
    jobs = Records.read(JOBS, tables, [])
    visits = _visits(jobs, tables)
    shift = _hours_for(visits)
    named = {job["Worker"].casefold(): job["Worker"] for _, job in jobs if job["Worker"]}
    spare = (f"Worker {number}" for number in range(1, _workers_for(visits, shift) + 1))
    names = [*named.values(), *(name for name in spare if name.casefold() not in named)]
    skills = {skill.casefold(): skill for _, job in jobs for skill in job["Skills"] or ()}
    cells = {"Shift start": spell_time(shift.opens), "Shift end": spell_time(shift.closes)}
    cells |= {"Skills": ", ".join(sorted(skills.values()))} if skills else {}
    workers = Table(WORKERS.name, ("Worker", *cells), tuple(Row({"Worker": name, **cells}) for name in names))
    note = (
        f"There is no table of Workers, so up to {counted(len(names), 'worker')} are assumed, from "
        f"{cells['Shift start']} to {cells['Shift end']}{', with every skill' if skills else ''}."
    )
    return {**tables, WORKERS.name: workers}, note


def job_spans(job: Mapping[str, Any]) -> list[Span]:
    if job["Window"]:
        return [span(*window) for window in job["Window"]]
    return [] if job["From"] is None and job["To"] is None else [span(job["From"], job["To"])]


def usual_hours(tables: Tables) -> Window:
    """Office hours, stretched as far as the jobs need."""
    return _hours_for(_visits(Records.read(JOBS, tables, []), tables))


def _visits(jobs: Records, tables: Tables) -> list[_Visit]:
    depots = Records.read(DEPOTS, tables, [])
    geographic = Whereabouts(Placed(jobs), Placed(depots)).geographic
    places = [Placed(jobs).place(job, geographic) for _, job in jobs]
    homes = [place for _, depot in depots if (place := Placed(depots).place(depot, geographic))][:1]
    known = [(it.x, it.y) for it in homes or places if it and (it.x or it.y or not geographic)]
    x, y = np.median(known or [(0, 0)], axis=0).tolist()
    north = 60 * _DETOUR / Records.read(SETTINGS, tables, []).settings()["Driving speed"]
    north *= _KM_PER_DEGREE if geographic else 1
    east = north * math.cos(math.radians(y)) if geographic else north
    visits = []
    for (_, job), place in zip(jobs, places, strict=True):
        offset = complex((place.x - x) * east, (place.y - y) * north) if place else 0j
        opens, closes = (job_spans(job) or [(-math.inf, math.inf)])[0]
        if abs(offset) <= _LONGEST_TRIP:
            blur = job["Parking"] + (0 if place else _UNKNOWN_TRIP)
            visits.append(_Visit(closes, opens, job["Duration"], job["Workers needed"], offset, blur))
    return visits


def _hours_for(visits: Sequence[_Visit]) -> Window:
    start, end = OFFICE_HOURS
    for visit in visits:
        trip = abs(visit.offset) + visit.blur
        first = max(visit.opens, min(OFFICE_HOURS.opens + trip, visit.closes))
        last = visit.closes if visit.opens >= OFFICE_HOURS.closes - 120 and visit.closes < math.inf else first
        start, end = min(start, first - trip), max(end, last + visit.minutes + trip)
    return Window(max(0, 30 * math.floor(start / 30)), 30 * math.ceil(end / 30))


def _workers_for(visits: Sequence[_Visit], shift: Window) -> int:
    """As many as a naive plan takes, which gives each job to whoever is there first, and some to spare."""
    free_at, where = np.full(_MOST_WORKERS, float(shift.opens)), np.zeros(_MOST_WORKERS, complex)
    used = 0
    for visit in sorted(visits, key=lambda it: it[:2]):
        latest = min(visit.closes, shift.closes - visit.minutes - abs(visit.offset) - visit.blur)
        for _ in range(visit.people):
            arrivals = free_at[: used + 1] + np.abs(where[: used + 1] - visit.offset)
            worker = int(arrivals[:used].argmin()) if used else 0
            if not used or arrivals[worker] + visit.blur > latest:
                worker, used = used, used + 1
            if used == _MOST_WORKERS:
                return used
            free_at[worker] = max(arrivals[worker] + visit.blur, visit.opens) + visit.minutes
            where[worker] = visit.offset
    largest_team = max((visit.people for visit in visits), default=1)
    return min(_MOST_WORKERS, math.ceil(1.2 * max(used, 1)) + largest_team)
