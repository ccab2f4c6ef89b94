"""What other programs keep with a worker or a vehicle, moved to where the day's own tables have it.

A home becomes a depot, a count becomes rows, and a vehicle's hours become its driver's.
"""

from collections.abc import Mapping
from dataclasses import replace

from importers.cells.statuses import is_off
from importers.cells.text import Unreadable, quoted
from importers.cells.values import value_of
from importers.columns.sample import clock
from importers.common import place, place_column
from importers.findings import Finding
from importers.planners.day.schema import DEPOTS, JOBS, OF_ITS_DRIVER, OF_THEIR_CAR, VEHICLES, WORKERS
from importers.schema import TableSchema
from importers.tables import Row, Table, Tables, has_rows

_PLACE = tuple(column.name for column in place())
_BOTH_PLACES = tuple(place_column(end, name) for end in ("", "End") for name in _PLACE)
_HOURS = "Shift start", "Shift end"
_OF_A_DRIVER = *_HOURS, *OF_ITS_DRIVER


def with_fleet(tables: Tables) -> tuple[Tables, list[Finding]]:
    tables, notes = dict(tables), list[Finding]()
    if _has(tables, VEHICLES, "Count"):
        tables[VEHICLES.name] = _counted_out(tables[VEHICLES.name], notes)
    for schema, whose in (WORKERS, "home"), (VEHICLES, "base"):
        if _has(tables, schema, *_BOTH_PLACES):
            _move_places(tables, schema, whose)
    if has_rows(tables, WORKERS.name):
        _share_hours(tables)
    elif has_rows(tables, VEHICLES.name):
        _give_drivers(tables, notes)
    if _has(tables, WORKERS, *OF_THEIR_CAR):
        _give_vehicles(tables)
    return tables, notes


def _has(tables: Tables, schema: TableSchema, *columns: str) -> bool:
    """Any of them."""
    return schema.name in tables and any(it in columns for it in tables[schema.name].columns)


def _counted_out(vehicles: Table, notes: list[Finding]) -> Table:
    rows = []
    for index, row in enumerate(vehicles.rows):
        try:
            count = value_of(VEHICLES.column_named["Count"], row["Count"] or "1")
        except Unreadable as cause:
            notes.append(vehicles.finding(f"Count {quoted(row['Count'])} {cause}.", index, "Count"))
            count = 1
        if count > 1:
            rows += [row.changed({"Vehicle": f"{row['Vehicle']} {it}"}) for it in range(1, count + 1)]
        else:
            rows.append(row if count else row.changed({"Status": "unavailable"}))
    return vehicles.with_rows(rows, without=["Count"])


def _move_places(tables: dict[str, Table], schema: TableSchema, whose: str) -> None:
    """Those who have the same place share one depot. A depot that a row names comes first."""
    table, depots = tables[schema.name], tables.get(DEPOTS.name, Table(DEPOTS.name, (DEPOTS.key,)))
    known = {tuple(row[it] for it in _PLACE): row[DEPOTS.key] for row in depots.rows}
    ends = [("", "Depot", whose)]
    if schema is WORKERS or WORKERS.name not in tables:
        ends.append(("End", "End depot", "end"))
    rows, added = list(table.rows), []
    for index, row in enumerate(table.rows):
        for prefix, column, suffix in ends:
            cells = tuple(row[place_column(prefix, it)] for it in _PLACE)
            if not any(cells) or row[column]:
                continue
            if cells not in known:
                known[cells] = f"{row[schema.key]}'s {suffix}"
                depot = {DEPOTS.key: known[cells]} | dict(zip(_PLACE, cells, strict=True))
                added.append(Row(_filled(depot), row.line, row.origin or replace(table, rows=())))
            rows[index] = rows[index].changed({column: known[cells]})
    tables[schema.name] = table.with_rows(rows, without=_BOTH_PLACES)
    if added:
        tables[DEPOTS.name] = depots.with_rows((*depots.rows, *added))


def _filled(cells: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in cells.items() if text}


def _share_hours(tables: dict[str, Table]) -> None:
    """A worker works while their own vehicle is there, or else while the pool's are."""
    if _has(tables, VEHICLES, *_OF_A_DRIVER):
        workers, vehicles = tables[WORKERS.name], tables[VEHICLES.name]
        own = {row["Driver"].casefold(): row for row in vehicles.rows}
        pool = own.get("", Row({}))
        rows = (_within(row, own.get(row["Worker"].casefold(), pool)) for row in workers.rows)
        tables[WORKERS.name] = workers.with_rows(rows)
        tables[VEHICLES.name] = vehicles.with_rows(vehicles.rows, without=_OF_A_DRIVER)


def _within(worker: Row, vehicle: Row) -> Row:
    """With the hours in which both are there."""
    starts, ends = ([it[name] for it in (worker, vehicle) if it[name]] for name in _HOURS)
    start, end = max(starts, key=_minutes, default=""), min(ends, key=_minutes, default="")
    is_by_day = all(not all(it[name] for name in _HOURS) or _runs_forward(it) for it in (worker, vehicle))
    if start and end and is_by_day and _minutes(start) >= _minutes(end):
        return worker.changed({"Status": "off while the vehicles are there"})
    return worker.changed(_filled({"Shift start": start, "Shift end": end}))


def _runs_forward(row: Row) -> bool:
    return _minutes(row["Shift start"]) < _minutes(row["Shift end"])


def _minutes(text: str) -> float:
    return clock(text) or 0


def _give_drivers(tables: dict[str, Table], notes: list[Finding]) -> None:
    """Vehicles that have hours or a place, and come without workers, each stand for a driver too."""
    vehicles = tables[VEHICLES.name]
    if not (_has(tables, VEHICLES, "Driver", *_OF_A_DRIVER) or any(row["Depot"] for row in vehicles.rows)):
        return
    named = _named_by_jobs(tables, known={row["Driver"].casefold() for row in vehicles.rows})
    driven = [row.changed({"Driver": row["Driver"] or _next_driver(row, named)}) for row in vehicles.rows]
    drivers = {
        row["Driver"]: _driver_of(row) for row in sorted(driven, key=lambda it: not is_off(it["Status"]))
    }
    in_order = [drivers[name] for name in dict.fromkeys(row["Driver"] for row in driven)]
    in_order += [in_order[0].changed({"Worker": name, "Status": ""}) for name in named]  # as passengers
    tables[WORKERS.name] = replace(vehicles, name=WORKERS.name, columns=()).with_rows(in_order)
    tables[VEHICLES.name] = vehicles.with_rows(driven, without=_OF_A_DRIVER)
    message = "There is no table of Workers, so each vehicle is assumed to have a driver of its own."
    notes.append(Finding(message, False, table=WORKERS.name))


def _named_by_jobs(tables: Tables, known: set[str]) -> list[str]:
    rows = tables[JOBS.name].rows if JOBS.name in tables else ()
    names = {row["Worker"].casefold(): row["Worker"] for row in rows if not is_off(row["Status"])}
    return [name for key, name in names.items() if name and key not in known]


def _next_driver(vehicle: Row, waiting: list[str]) -> str:
    return waiting.pop(0) if waiting and not is_off(vehicle["Status"]) else f"{vehicle['Vehicle']} driver"


def _driver_of(vehicle: Row) -> Row:
    cells = {name: vehicle[name] for name in (*_OF_A_DRIVER, "Depot", "Status")}
    return Row(_filled({"Worker": vehicle["Driver"], **cells}), vehicle.line)


def _give_vehicles(tables: dict[str, Table]) -> None:
    """Workers who have a capacity or a range, and come without vehicles, each have a car of their own."""
    workers = tables[WORKERS.name]
    if not has_rows(tables, VEHICLES.name) and any(row[it] for row in workers.rows for it in OF_THEIR_CAR):
        cars = {row["Worker"]: _car_of(row) for row in workers.rows if row["Can drive"] != "no"}
        tables[VEHICLES.name] = replace(workers, name=VEHICLES.name, columns=()).with_rows(cars.values())
    tables[WORKERS.name] = workers.with_rows(workers.rows, without=OF_THEIR_CAR)


def _car_of(worker: Row) -> Row:
    cells = {"Vehicle": f"{worker['Worker']}'s car", "Driver": worker["Worker"]}
    return Row(_filled(cells | {name: worker[name] for name in (*OF_THEIR_CAR, "Status")}), worker.line)
