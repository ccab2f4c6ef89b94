"""Columns that say one thing between them: a first name and a surname, or an address and its town."""

from engine.model.words import listed
from importers.cells.numbers import MINUTES
from importers.columns.grid import Field, Grid
from importers.columns.names import LIKELY, SURE
from importers.columns.sample import number
from importers.common import SURNAME
from importers.schema import Kind


def join_names(grids: list[Grid]) -> None:
    """The full name names the row, unless the work has a number. Other tables may refer to it either way."""
    for grid in grids:
        key, surname = grid[grid.schema.key], grid[SURNAME.name]
        forenames = (it for it in grid.fields if it.header.says("forename") and it in (key, *grid.unused))
        forename = next(forenames, None)
        # `Nom` beside `Prénom`, or `Nombre` beside `Apellido`
        if key and key.header.terms - {"count"} == {"name"}:
            forename, surname = forename or (surname and key), surname or (forename and key)
        if not surname:
            continue
        grid.give(surname, "")
        firsts = forename.typed if forename else [""] * len(grid.lines)
        full = grid.add("", [f"{a} {b}".strip() for a, b in zip(firsts, surname.typed, strict=True)], surname)
        if key in (None, forename, surname) or (
            grid.schema.is_of_people and forename and key and key.sample.has_numbers
        ):
            grid.name_rows_by(full)
            halves = [it for it in (forename, surname) if it]
            grid.note(f"Read {listed(it.label for it in halves)} as {grid.schema.key}.")
            for half in halves:
                half.is_used_up = True


def name_by_first_words(grids: list[Grid]) -> None:
    """People and vehicles under a header that is not known go by their first column."""
    for grid in grids[1:]:
        if not grid.schema.unique or grid.schema.settings or grid[grid.schema.key] or not grid.fields:
            continue
        first = grid.fields[0]
        if first in grid.unused and first.sample.has_words and not first.header.is_record:
            grid.name_rows_by(first)


def join_addresses(grids: list[Grid]) -> None:
    """Postcode and town go only with an address that has to be looked up."""
    for grid in grids:
        for part in (it for it in grid.used if it.meaning.lower().endswith(("postcode", "town"))):
            if _has_coordinates(grid, grid.column(part).parts[0]) and not part.said:
                grid.give(part, "")


def _has_coordinates(grid: Grid, address: str) -> bool:
    place = next((it for it in grid.schema.places if address in it), {"Latitude", "X"})
    return any(grid[name] for name in place if name != address)


def join_halves(grids: list[Grid]) -> None:
    """Two columns of one meaning, of which each row fills in one at most, are one column."""
    for grid in grids:
        for field in grid.unused:
            best, score = next(iter(grid.offers(field).items()), ("", 0))
            if score >= SURE and (first := grid[best]) and _are_halves(grid, first, field):
                unit = "" if first.unit == field.unit else f" {field.unit or 'min'}"
                rows = zip(first.cells, field.cells, strict=True)
                first.cells = [a or (b + unit if number(b) is not None else b) for a, b in rows]
                field.meaning, field.is_used_up = best, True


def _are_halves(grid: Grid, first: Field, second: Field) -> bool:
    kind = grid.column(first).kind
    is_alike = kind is Kind.MINUTES or (kind in (Kind.TIME, Kind.WINDOWS) and first.unit == second.unit)
    return is_alike and not any(a and b for a, b in zip(first.cells, second.cells, strict=True))


def join_hours_and_minutes(grids: list[Grid]) -> None:
    for grid in grids:
        if not (duration := grid["Duration"]) or duration.said:
            continue
        for other in (it for it in grid.unused if grid.offers(it).get("Duration", 0) >= LIKELY):
            by_size = {MINUTES.get(it.unit or it.header.spelling): it for it in (duration, other)}
            if by_size.keys() == {60, 1} and (total := _in_minutes(by_size[60], by_size[1])):
                duration.retype(total, total)
                duration.unit, other.meaning, other.is_used_up = "min", duration.meaning, True
                break


def _in_minutes(hours: Field, minutes: Field) -> list[str]:
    """Nothing, unless they are whole hours and the minutes left over."""
    rows = list(zip(hours.cells, minutes.cells, strict=True))
    if not all(f"{a}{b}".isdecimal() and int(b or 0) < 60 for a, b in rows if a or b):
        return []
    return [str(60 * int(a or 0) + int(b or 0)) if a or b else "" for a, b in rows]
