"""What bare numbers count, in columns of times and of durations."""

from collections.abc import Sequence
from functools import partial
from statistics import median

from engine.model.words import DAY
from importers.cells import numbers, times
from importers.cells.text import plain, quoted
from importers.columns.grid import Field, Grid, fields_of, is_made_for_us
from importers.columns.header import read_header
from importers.columns.lexicon import FILLER
from importers.columns.names import units_of
from importers.columns.sample import MOST, clock, number
from importers.schema import Kind

_LAST_HHMM = 4800
_UNIT_NAMES = {"clock": "clock times", "min": "minutes", "s": "seconds", "h": "hours", "m": "metres"}
_MOST_KM = 2000  # in a day


def count_times(grids: list[Grid]) -> None:
    """`900` is 09:00, unless the workbook shows that its times are minutes or seconds since midnight."""
    counts = {field: _bare(field) for _, field in fields_of(grids, Kind.TIME)}
    columns = [(grid, field) for grid, field in fields_of(grids, Kind.TIME) if counts[field]]
    units = {field: _stated(grid, field, counts[field]) for grid, field in columns}
    rest = [(grid, field) for grid, field in columns if not units[field] and max(counts[field]) > 24]
    values = {value for _, field in rest for value in counts[field]}
    if values:
        unit, is_sure = _unit_of(values, set(units.values()))
        units |= {field: unit for _, field in rest}
        if not is_sure:
            grid, field = rest[0]
            message = f"The numbers in {field.label} were read as {_way(unit, max(counts[field]))}."
            ways = unit, "clock" if unit == "min" else "min"
            grid.ask(field, message, *(field.read_with(_UNIT_NAMES[it].capitalize(), it) for it in ways))
    for grid, field in columns:
        if not units[field] and not grid.is_own and _has_decimal_hours(field, counts[field]):
            units[field] = "h"
        if size := numbers.MINUTES.get(units[field]):
            field.rewrite(partial(_as_time, size=size))


def _bare(field: Field) -> set[float]:
    """Not the fractions of a day, nor the counts of days or seconds that are dates."""
    texts = {it for it in field.cells if not (len(it) == 4 and it[0] == "0" and it.isdigit())}
    values = {value for text in texts if (value := number(text)) is not None}
    is_seconds = all(value % 60 == 0 and value <= 60 * 2 * DAY for value in values)
    is_count = all(value < _LAST_HHMM and not 0 < value < 1 for value in values)
    return values if (is_seconds or is_count) and len(texts) == len(set(field.cells)) else set()


def _stated(grid: Grid, field: Field, values: set[float]) -> str:
    if "clock" in field.details:
        return "clock"
    is_least = field.unit == "min" and any(it.header.says("max") for it in grid.of_kind(Kind.TIME))
    is_odd = (numbers.MINUTES.get(field.unit) == 60) != (max(values) <= 48) and max(values) > 0
    return field.unit if field.unit in field.details or not (is_least or is_odd) else ""


def _unit_of(values: set[float], stated: set[str]) -> tuple[str, bool]:
    """With whether that is sure."""
    if max(values) >= _LAST_HHMM:
        return "s", True
    if "clock" in stated:
        return "clock", True
    impossible = sum(value % 100 > 59 or 24 < value < 100 or value % 1 != 0 for value in values)
    odd = sum(value % 100 % 15 != 0 and value % 15 == 0 for value in values)  # 510 is 08:30 rather than 05:10
    elsewhere = any(numbers.MINUTES.get(unit) == 1 for unit in stated)
    could_be_minutes = max(values) <= DAY and all(value % 15 == 0 for value in values)
    if impossible or (could_be_minutes and (odd or elsewhere)):
        return "min", elsewhere or (impossible > 0 and impossible + odd > 1 and max(values) <= DAY)
    return "clock", not could_be_minutes


def _way(unit: str, example: float) -> str:
    minutes = example if unit == "min" else 60 * (example // 100) + example % 100
    since = " since midnight" * (unit != "clock")
    return f"{_UNIT_NAMES[unit]}{since}: {example:g} is {times.spell_time(minutes)}"


def _has_decimal_hours(field: Field, values: set[float]) -> bool:
    return all(it % 0.25 == 0 for it in values) and any(it.endswith((".5", ",5", "75")) for it in field.cells)


def _as_time(text: str, size: float) -> str:
    return text if (value := number(text)) is None or value < 0 else times.spell_time(value * size)


def take_unit_columns(grids: list[Grid]) -> None:
    """A column of units, such as `Hours` and `Minutes`, goes with the amounts beside it."""
    for grid, field in fields_of(grids, Kind.MINUTES, Kind.LOAD):
        units = None if field.unit else next((it for it in grid.unused if _are_units(it, grid, field)), None)
        if units:
            cells = [f"{a} {b}".strip() if a else "" for a, b in zip(field.cells, units.typed, strict=True)]
            field.retype(cells, cells)
            units.is_settled = True
        elif odd := next((it for it in grid.unused if _are_other_units(it, field)), None):
            message = f"{field.label} was not used, as {odd.label} says {quoted(odd.sample.cells[0])}."
            grid.ask(field, message, field.left_out(), field.read_with(f"It is the {field.meaning}"))
            grid.give(field, "")


def _are_other_units(units: Field, of: Field) -> bool:
    """Such as the months for which a contract runs."""
    is_its_own = units.header.says("duration") and of.header.says("duration") and not of.said
    return is_its_own and units.sample.share(lambda it: read_header(it).says("day week detail")) > MOST


def _are_units(units: Field, grid: Grid, of: Field) -> bool:
    known, shared_terms = units_of(grid.column(of)), (units.header.terms & of.header.terms) - {FILLER}
    is_beside = abs(units.index - of.index) == 1 or bool(shared_terms)
    return is_beside and units.sample.share(lambda it: plain(it) in known) == 1


def count_durations(grids: list[Grid]) -> None:
    """A duration with no unit is in minutes, unless its row's times or its size say otherwise."""
    in_seconds = any(
        field.sample.has_numbers and _is_seconds(field) for _, field in fields_of(grids, Kind.TIME)
    )
    for grid, field in fields_of(grids, Kind.MINUTES):
        values = [value for value in field.sample.numbers if value]
        _of_stopwatch(grid, field)
        if field.unit or not values or not field.meaning.lower().endswith(("duration", "break")):
            continue
        if grid.is_own and is_made_for_us(grids):
            continue
        if unit := _between_the_times(grid, field):
            field.unit, field.is_guess = unit, False
        elif median(values) >= 300 and all(value % 30 == 0 for value in values):
            field.unit = "s" if not grid.is_own or max(values) > DAY / 2 else ""
            if not in_seconds and (field.unit or len(values) > 1) and min(values) <= DAY:
                _ask(grid, field, ("s", "min") if field.unit else ("min", "s"))
        elif field.meaning not in ("Duration", "Break"):
            continue  # a handover may well take a minute or two
        elif max(values) <= 8 and all(value % 0.25 == 0 for value in values) and any(it % 1 for it in values):
            field.unit = "" if grid.is_own else "h"
            _ask(grid, field, ("h", "min") if field.unit else ("min", "h"))
        elif max(values) <= 4 and not grid.is_own and all(value % 1 == 0 for value in values):
            _ask(grid, field, ("min", "h"))


def count_distances(grids: list[Grid]) -> None:
    """Routing programs give their limits in metres."""
    for grid, field in fields_of(grids, Kind.KM):
        if field.meaning.startswith("Max") and not field.unit and max([0, *field.sample.numbers]) > _MOST_KM:
            field.unit = "m"
            _ask(grid, field, ("m", "km"))


def _of_stopwatch(grid: Grid, field: Field) -> None:
    """`10:00` is ten minutes rather than ten hours, and so is `00:00:10` rather than ten seconds."""
    if size := _stopwatch_scale(grid, field):
        field.rewrite(lambda text: f"{it * size:.4g} min" if (it := clock(text)) else text)
        if "min" not in field.details:
            example = field.sample.cells[0]
            message = f"{example} in {field.label} was read as {field.cells[field.typed.index(example)]}."
            alike = [it for it in grid.of_kind(Kind.MINUTES) if _stopwatch_scale(grid, it) == size]
            ways = ("In minutes", "min"), ("As written", "as written")
            if not any(doubt.about in alike for doubt in grid.doubts):
                grid.ask(field, message, *(grid.read_all(label, alike, detail) for label, detail in ways))


def _stopwatch_scale(grid: Grid, field: Field) -> float:
    """What its clock times are multiplied by to give minutes, or 0 if they are right as they stand."""
    clocks = field.sample.clocks
    if grid.is_own or not field.sample.has_clocks or "as written" in field.details:
        return 0
    if 0 < max(clocks) < 1:
        return 60
    return 1 / 60 if min(clocks) >= 5 * 60 and not _between_the_times(grid, field) else 0


def _is_seconds(field: Field) -> bool:
    return max(field.sample.numbers) >= _LAST_HHMM and all(it % 60 == 0 for it in field.sample.numbers)


def _between_the_times(grid: Grid, duration: Field) -> str:
    """The unit in which it is the time from the start to the end, in nearly every row."""
    start, end = grid["Start"] or grid["From"], grid["End"] or grid["To"]
    if not (start and end) or grid.is_own:
        return ""
    rows = zip(
        map(clock, start.cells[:200]), map(clock, end.cells[:200]), map(number, duration.cells), strict=False
    )
    pairs = [((b - a) % DAY, value) for a, b, value in rows if a is not None and b is not None and value]
    for unit in "min", "h", "s":
        if sum(abs(gap - value * numbers.MINUTES[unit]) < 0.7 for gap, value in pairs) > 0.8 * len(pairs):
            return unit
    return ""


def _ask(grid: Grid, field: Field, units: Sequence[str]) -> None:
    message = f"{field.label} has no unit, and was read as {field.meaning} in {_UNIT_NAMES[units[0]]}."
    grid.ask(field, message, *(field.read_with(_UNIT_NAMES.get(it, it).capitalize(), it) for it in units))
