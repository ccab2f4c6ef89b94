"""Makes one row of an order that has a row for each of its lines."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from engine.model.words import counted
from importers.cells import numbers
from importers.cells.statuses import is_off
from importers.columns.grid import Field, Grid
from importers.columns.sample import number
from importers.schema import POSITIONS, Kind

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_APART = frozenset({Kind.TIME, Kind.WINDOWS, Kind.DATE, *POSITIONS})  # rows that differ here are two visits
_AMOUNTS = "Load", "Collect"
_ONE_STOP, _A_ROW_EACH = "one stop", "a stop each"


def merge_order_lines(grids: list[Grid]) -> None:
    for grid in (it for it in grids if "Load" in it.schema.column_named and it.schema.places):
        key = grid[grid.schema.key]
        if key and len(set(key.cells) - {""}) < len(key.cells) and _may_have_lines(grid, key):
            _merge(grid, key, any(other["Capacity"] for other in grids))


def _may_have_lines(grid: Grid, key: Field) -> bool:
    """A client's name comes again for another visit. An order's number does for another line."""
    if _A_ROW_EACH in key.details:
        return False
    if grid.names_products:
        return True
    is_a_number = key.header.says("id") or key.sample.share(lambda it: any(map(str.isdigit, it))) == 1
    return is_a_number and not key.header.says("customer") and not grid.is_own


def _merge(grid: Grid, key: Field, has_capacity: bool) -> None:
    import pandas as pd  # slow to load, and most lists have no use for it

    frame = pd.DataFrame({at: it.cells for at, it in enumerate(grid.fields)}, dtype=object)
    frame = frame.where(frame != "")
    orders = _orders(grid, frame, key)
    _ask_about_pairs(grid, key)
    if orders.is_unique or not _are_lines(grid, key):
        return
    merged = frame.groupby(orders, sort=False).first()
    lines: defaultdict[int, list[int]] = defaultdict(list)
    for row, order in enumerate(orders):
        lines[order].append(row)
    for at, field in enumerate(grid.fields):
        if field.meaning in (*_AMOUNTS, "Duration") and _adds_up(grid, field, lines.values(), has_capacity):
            merged[at] = [_sum([field.cells[row] for row in rows]) for rows in lines.values()]
        elif not field.meaning or grid.column(field).kind is Kind.LIST:
            merged[at] = [_listed([field.cells[row] for row in rows]) for rows in lines.values()]
    before = len(grid.lines)
    grid.keep([rows[0] for rows in lines.values()])
    for at, field in enumerate(grid.fields):
        field.cells = [it if isinstance(it, str) else "" for it in merged[at]]
        field.typed = field.typed if field.meaning else field.cells
    grid.note(f"{before} rows are the lines of {counted(len(grid.lines), 'order')}, by {key.label}.")


def _are_lines(grid: Grid, key: Field) -> bool:
    """Without products, a number that comes twice is two parcels, or else a visit by two people."""
    is_a_delivery = any(grid.cells("Load"))
    if grid.names_products or _ONE_STOP in key.details or (is_a_delivery and key.header.says("job")):
        return True
    ways = [key.read_with("They are one stop", _ONE_STOP), key.read_with("A stop each", _A_ROW_EACH)]
    taken = "as one stop" if is_a_delivery else "each on its own"
    message = f"Rows with the same {key.label}, place and time were planned {taken}."
    grid.ask(key, message, *(ways if is_a_delivery else ways[::-1]))
    return is_a_delivery


def _ask_about_pairs(grid: Grid, key: Field) -> None:
    """One number at two places on one date may be a collection and its delivery."""
    places = zip(*map(grid.cells, sorted(grid.schema.place_columns)), strict=True)
    stops = {it for it in zip(key.cells, grid.cells("Date"), places, strict=True) if it[0] and any(it[2])}
    twice = [name for (name, _), count in Counter((name, day) for name, day, _ in stops).items() if count > 1]
    if any(map(str.isdigit, "".join(twice))) and "separate jobs" not in key.details:
        message = f"Rows with one {key.label} and different places were planned apart, in any order."
        grid.ask(key, message, key.read_with("They are separate", "separate jobs"), values=sorted(twice))


def _orders(grid: Grid, frame: "DataFrame", key: Field) -> "Series[int]":
    """A number for each row's order. A further line may leave out all that the first has said."""
    apart = [at for at, it in enumerate(grid.fields) if it.meaning and _sets_apart(grid, it)]
    names = frame[grid.fields.index(key)]
    goes_on = names.isna() & frame[apart].isna().all(axis="columns")
    names = names.where(names.notna() | goes_on, frame.index.to_series()).ffill().fillna(-1)
    filled = frame.groupby(names, sort=False).ffill()
    status = grid["Status"]
    off = filled[grid.fields.index(status)].fillna("").map(is_off) if status else names.isna()
    return filled.groupby([names, off, *(filled[at] for at in apart)], sort=False, dropna=False).ngroup()


def _sets_apart(grid: Grid, field: Field) -> bool:
    return grid.column(field).kind in _APART or field.meaning in {"Worker", *grid.schema.place_columns}


def _adds_up(grid: Grid, field: Field, orders: Iterable[Sequence[int]], has_capacity: bool) -> bool:
    """An amount that is the same on every line of each order may be the order's."""
    if {"per order", "per line"} & set(field.details):
        return "per line" in field.details
    filled = [
        amounts for rows in orders if len(amounts := [it for row in rows if (it := field.cells[row])]) > 1
    ]
    if any(len(set(amounts)) > 1 for amounts in filled) or field.header.says("product"):
        return True
    adds_up = field.meaning in _AMOUNTS and not field.header.says("total job")
    matters = has_capacity and adds_up if field.meaning in _AMOUNTS else len(set(field.cells) - {""}) > 1
    if filled and matters:
        ways = [
            field.read_with("Add the lines up", "per line"),
            field.read_with("Count it once", "per order"),
        ]
        taken = "added up" if adds_up else "counted once"
        message = f"{field.label} is the same on all lines of an order, and was {taken}."
        grid.ask(field, message, *(ways if adds_up else ways[::-1]))
    return adds_up


def _sum(cells: list[str]) -> str:
    """A cell that cannot be read stays, to be named."""
    values = {cell: number(cell) for cell in cells if cell}
    unread = [cell for cell, value in values.items() if value is None]
    return unread[0] if unread else numbers.spell(sum(values.get(it) or 0 for it in cells)) if values else ""


def _listed(cells: list[str]) -> str:
    filled = [cell for cell in cells if cell]
    return ", ".join(filled if len(set(filled)) > 1 else filled[:1])
