"""Reads the one file that holds a day's tables, plan and pins."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from engine.orders import Orders
from engine.plan import Plan
from importers.findings import Finding, InputError
from importers.plan_file import plan_from_json
from importers.readers import reader_for
from importers.tables import Row, Table, Tables

SUFFIX = ".ridealong"
NEWEST_FORMAT = 1
MAX_BYTES = 200_000_000

_T = TypeVar("_T")


@dataclass(frozen=True)
class Saved:
    tables: Tables
    plan: Plan | None = None
    orders: Orders = field(default_factory=Orders)
    sources: tuple[Path, ...] = ()  # the workbooks that the tables came from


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
        if _typed(data["format"], int) > NEWEST_FORMAT:
            raise _refusal(path, "It was saved by a newer Ridealong. Update Ridealong to open it.")
        if not data["tables"]:
            raise TypeError("it has no tables")
        tables = {table.name: table for table in map(_table, _typed(data["tables"], list))}
        reader, plan = reader_for(tables), _plan(path, data["plan"])
        if unknown := tables.keys() - reader.schema.keys():
            raise TypeError(f"there is no such table as {min(unknown)[:40]}")
        if plan and plan.kind != reader.kind:
            raise TypeError("its plan is for another planner than its tables")
        return Saved(
            tables=tables,
            plan=plan,
            orders=_orders(_typed(data["orders"], dict)),
            sources=tuple(map(Path, _texts(data["sources"]))),
        )
    except KeyError as error:
        raise _refusal(path, f"It is damaged: {error} is missing.") from error
    except (TypeError, OverflowError) as error:
        raise _refusal(path, f"It is damaged: {error}.") from error


def _refusal(path: Path, cause: str) -> InputError:
    return InputError([Finding(f"{cause} The file was left as it is.", file=path.name)])


def _table(data: Any) -> Table:
    rows = (
        Row(_text_map(row["cells"]), None if row["line"] is None else _typed(row["line"], int))
        for row in _typed(_typed(data, dict)["rows"], list)
    )
    name, file, sheet = _texts([data["name"], data["file"], data["sheet"]])
    return Table(name, tuple(_texts(data["columns"])), tuple(rows), file, sheet, _text_map(data["letters"]))


def _plan(path: Path, data: Any) -> Plan | None:
    try:
        return None if data is None else plan_from_json(data)
    except InputError as error:
        raise _refusal(path, f"Its plan is damaged: {error.findings[0].message}") from error


def _orders(data: Mapping[str, Any]) -> Orders:
    return Orders(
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
