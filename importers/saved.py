"""Reads the one file that holds every day's tables, plan, pins and marks."""

import datetime
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from importers.findings import Answer, Finding, InputError, Question
from importers.plan_file import plan_from_json
from importers.planners.contract import Reader
from importers.planners.registry import kind_of, reader, reader_for
from importers.schema import TableSchema
from importers.tables import Day, Row, Table

SUFFIX = ".ridealong"
FORMAT = 2
MAX_BYTES = 200_000_000

_T = TypeVar("_T")

# The product's columns in format 1, which does not say which are the user's own. Never change these.
_PLACE = "X, Y, Latitude, Longitude, Address"
_REQUEST = (
    "Released, Pickup X, Pickup Y, Pickup latitude, Pickup longitude, Pickup address, Pickup from, "
    "Pickup to, Pickup duration, Delivery X, Delivery Y, Delivery latitude, Delivery longitude, "
    "Delivery address, Delivery from, Delivery to, Delivery duration, Load, Vehicle types"
)
_FORMAT_1_COLUMNS = {
    "Jobs": f"Job, {_PLACE}, Duration, From, To, Window, Skills, Load, Priority, Worker, Workers needed, "
    "After, Parking, Car access, Drone, Drone duration",
    "Workers": "Worker, Shift start, Shift end, Depot, End depot, Skills, Can drive, Max hours, Break, "
    "Break from, Break to, Max walk per day",
    "Vehicles": "Vehicle, Depot, Seats, Capacity, Drones",
    "Depots": f"Depot, {_PLACE}",
    "Settings": "Setting, Value",
    "Travel": "From, To, Minutes, Km, Walking minutes, Walking km",
    "Requests": f"Request, {_REQUEST}",
    "Couriers": f"Courier, {_PLACE}, Shift start, Shift end, Capacity, Vehicle type, Returns",
    "Vehicle types": "Vehicle type, Speed, Travels as",
    "Traffic": "From, Speed factor, Road class, Vehicle type",
    "Forecast": f"Forecast, {_REQUEST}",
    "Loads": "Load, From, To, Late cost per day, Pickup day, Pickup from, Pickup to, Delivery day, "
    "Delivery from, Delivery to",
    "Trucks": "Truck, At",
    "Drivers": "Driver, At",
    "Places": f"Place, {_PLACE}",
    "Roads": "From, To, Km, Hours",
    "Outbound": "Container, Client, Product, Box, Count",
    "Inbound": "Truck, Day, Product, Box, Count",
    "Products": "Product, Supplier, Box, Units per box, Weight per box, Stock",
    "Boxes": "Box, Volume",
}


@dataclass(frozen=True)
class SavedDay(Day):
    plan: Plan | None = None
    overrides: Overrides = field(default_factory=Overrides)
    edited: bool = False  # whether its tables have been changed since they were read


@dataclass(frozen=True)
class Saved:
    days: tuple[SavedDay, ...]  # at least one, earliest first
    sources: tuple[Path, ...] = ()  # the workbooks that the tables came from
    shown: int = 0  # which of the days was on screen

    @property
    def kind(self) -> str:
        return kind_of(self.days[0].tables)

    def own_columns(self, table: Table) -> list[str]:
        """The user's own, which stay so even if a later release gives their names a meaning."""
        known = reader(self.kind).schema[table.name].reserved
        return [name for name in table.columns if name not in known]


def read_saved(path: Path) -> Saved:
    """Raises InputError for a file that is missing, damaged or from a later release."""
    try:
        if path.stat().st_size > MAX_BYTES:
            raise _refusal(path, f"It is larger than {MAX_BYTES // 10**6} MB, so it is not a saved day.")
        data = json.loads(path.read_bytes())
    except OSError as error:
        raise _refusal(path, f"It cannot be read: {error.strerror}.") from error
    except (ValueError, RecursionError) as error:
        raise _refusal(path, "It is cut off or damaged, or is not a saved day.") from error
    if not isinstance(data, dict) or data.get("application") != "ridealong":
        raise _refusal(path, "It is not a day saved by Ridealong.")
    try:
        if _typed(data["format"], int) > FORMAT:
            raise _refusal(path, "It was saved by a newer Ridealong. Update Ridealong to open it.")
        return _saved(path, _from_format_1(data) if data["format"] == 1 else data)
    except KeyError as error:
        raise _refusal(path, f"It is damaged: {error} is missing.") from error
    except (TypeError, ValueError, OverflowError) as error:
        raise _refusal(path, f"It is damaged: {error}.") from error


def _refusal(path: Path, cause: str) -> InputError:
    return InputError([Finding(f"{cause} The file was left as it is.", file=path.name)])


def _from_format_1(data: Any) -> dict[str, Any]:
    """As format 2 would hold it. Its tables may have been edited: it does not say."""
    tables = []
    for table in _objects(data["tables"]):
        known = _FORMAT_1_COLUMNS.get(_typed(table["name"], str), "").split(", ")
        own = [name for name in _texts(table["columns"]) if name not in known]
        tables.append(table | {"own": own, "exported": False, "origins": []})
    day = {"date": None, "tables": list(range(len(tables))), "edited": True, "notes": []}
    day |= {"plan": data["plan"], "orders": data["orders"]}
    return {"sources": data["sources"], "shown": 0, "days": [day], "tables": tables}


def _saved(path: Path, data: Any) -> Saved:
    names = [_typed(table["name"], str) for table in _objects(data["tables"])]
    if not names:
        raise TypeError("it has no tables")
    its_reader = reader(kind_of(names))
    if unknown := set(names) - its_reader.schema.keys():
        raise TypeError(f"there is no such table as {min(unknown)[:40]}")
    tables = [_table(table, its_reader.schema[table["name"]]) for table in data["tables"]]
    days = [_day(path, day, tables, its_reader) for day in _objects(data["days"])]
    dates = [day.date for day in days]
    if len(days) > 1 and dates != sorted(set(filter(None, dates))):
        raise TypeError("its days are out of order")
    _item(days, data["shown"])
    return Saved(tuple(days), tuple(map(Path, _texts(data["sources"]))), data["shown"])


def _day(path: Path, data: Any, known: list[Table], its_reader: Reader) -> SavedDay:
    tables = {it.name: it for it in (_item(known, number) for number in _typed(data["tables"], list))}
    if not tables or reader_for(tables) is not its_reader:
        raise TypeError("a day lacks its tables")
    plan = _plan(path, data["plan"])
    if plan and plan.kind != its_reader.kind:
        raise TypeError("its plan is for another planner than its tables")
    return SavedDay(
        date=None if data["date"] is None else datetime.date.fromisoformat(_typed(data["date"], str)),
        tables=tables,
        notes=tuple(map(_note, _objects(data["notes"]))),
        plan=plan,
        overrides=_overrides(_typed(data["orders"], dict)),
        edited=_typed(data["edited"], bool),
    )


def _table(data: Any, schema: TableSchema) -> Table:
    columns = _texts(data["columns"])
    renames = _kept_apart(_texts(data["own"]), columns, schema)

    def by_column(texts: Any) -> dict[str, str]:
        return {renames.get(name, name): text for name, text in _text_map(texts).items()}

    def sheet(source: Any) -> Table:
        file, name = _texts([source["file"], source["sheet"]])
        return Table(schema.name, (), file=file, sheet=name, letters=by_column(source["letters"]))

    origins = [sheet(origin) for origin in _objects(data["origins"])]
    rows = (
        Row(
            cells=by_column(row["cells"]),
            line=_whole_or_none(row["line"]),
            origin=_item(origins, row["origin"]) if "origin" in row else None,
        )
        for row in _objects(data["rows"])
    )
    return replace(
        sheet(data),
        columns=tuple(renames.get(name, name) for name in columns),
        rows=tuple(rows),
        exported=_typed(data["exported"], bool),
    )


def _kept_apart(own: list[str], columns: list[str], schema: TableSchema) -> dict[str, str]:
    """New names for those of the user's own columns whose names have since become the product's."""
    renames = {}
    for name in (name for name in own if name in schema.reserved):
        renames[name] = f"{name} (own)"
        while renames[name] in columns:
            renames[name] += " (own)"
    return renames


def _note(data: Any) -> Finding:
    return Finding(
        message=_typed(data["message"], str),
        fatal=_typed(data["fatal"], bool),
        file=_typed(data["file"], str),
        sheet=_typed(data["sheet"], str),
        cell=_typed(data["cell"], str),
        table=_typed(data["table"], str),
        row=_whole_or_none(data["row"]),
        column=_typed(data["column"], str),
        question=None if data["question"] is None else _question(_typed(data["question"], dict)),
    )


def _question(data: Any) -> Question:
    if not data["answers"]:
        raise TypeError("a question has no answers")
    return Question(
        header=_typed(data["header"], str),
        values=tuple(_texts(data["values"])),
        answers=tuple(map(_answer, _objects(data["answers"]))),
        layout=_typed(data["layout"], str),
    )


def _answer(data: Any) -> Answer:
    columns = tuple((header, meaning) for header, meaning in map(_texts, _typed(data["columns"], list)))
    return Answer(label=_typed(data["label"], str), columns=columns)


def _plan(path: Path, data: Any) -> Plan | None:
    try:
        return None if data is None else plan_from_json(data)
    except InputError as error:
        raise _refusal(path, f"Its plan is damaged: {error.findings[0].message}") from error


def _overrides(data: Mapping[str, Any]) -> Overrides:
    return Overrides(
        pinned_workers=_text_map(data["pinned_workers"]),
        pinned_times=_number_map(data["pinned_times"]),
        locked=frozenset(_texts(data["locked"])),
        now=None if data["now"] is None else _number(data["now"]),
        done=frozenset(_texts(data["done"])),
        running_late=_number_map(data["running_late"]),
        cancelled=frozenset(_texts(data["cancelled"])),
        absent=frozenset(_texts(data["absent"])),
    )


def _typed(value: Any, kind: type[_T]) -> _T:
    if not isinstance(value, kind):
        raise TypeError(f"{json.dumps(value)[:40]} is out of place")
    return value


def _objects(values: Any) -> list[dict[str, Any]]:
    return [_typed(value, dict) for value in _typed(values, list)]


def _item(items: list[_T], number: Any) -> _T:
    if not 0 <= _typed(number, int) < len(items):
        raise TypeError("a part of it is missing")
    return items[int(number)]


def _whole_or_none(value: Any) -> int | None:
    return None if value is None else _typed(value, int)


def _number(value: Any) -> float:
    if not isinstance(value, int | float) or not math.isfinite(value):
        raise TypeError(f"{json.dumps(value)[:40]} is not a number")
    return float(value)


def _texts(values: Any) -> list[str]:
    return [_typed(value, str) for value in _typed(values, list)]


def _text_map(data: Any) -> dict[str, str]:
    return {key: _typed(value, str) for key, value in _typed(data, dict).items()}


def _number_map(data: Any) -> dict[str, float]:
    return {key: _number(value) for key, value in _typed(data, dict).items()}
