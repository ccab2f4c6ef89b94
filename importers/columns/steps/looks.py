"""The ways in which an unused column can look like a rule."""

import re
from collections.abc import Iterator, Sequence

from engine.model.words import DAY
from importers.cells.dates import dated
from importers.cells.statuses import status_word
from importers.cells.text import plain
from importers.cells.values import yes_or_no
from importers.columns.grid import Field, Grid, Look
from importers.columns.lexicon import FILLER, RECORDS, RULES
from importers.columns.names import SURE, meanings
from importers.columns.sample import MOST, moments
from importers.columns.steps.status_looks import FEW, like_a_status
from importers.schema import Column, Kind

_FOR_TIMES = "Start", "To", "From", "Shift start", "Shift end", "Pickup from", "Delivery to"
_FOR_SPANS = "Window", "Window 2", "Shift", "Break window", "Pickup window", "Delivery window"
_WHEN = Kind.TIME, Kind.WINDOWS, Kind.DATE
_RULING = *_WHEN, Kind.MINUTES, Kind.HOURS, Kind.COUNT, Kind.PRIORITY, Kind.DAY
_PEOPLE = "worker driver courier person team vehicle"
_PICKUP = re.compile(r"^pu$|collect|pick.?up|abhol|retrait|enlev|ramass|recog|retiro")
_SOME_TIME = re.compile(r"\d:\d\d")


def looks(grid: Grid, field: Field, grids: Sequence[Grid]) -> Iterator[Look]:
    """The most telling first."""
    yield from like_a_status(grid, field)
    if field.header.is_record and not (field.header.says("note") and field.sample.has_spans):
        yield from _like_the_only_record(grid, field)
        return
    is_blank = all(yes_or_no(it) is False or not it.strip("0.,:") for it in field.sample.cells)
    if is_blank and "F" not in field.sample.cells:  # which may be female as well as false
        return
    yield from _like_times(grid, field)
    yield from _like_dates(grid, field)
    yield from _like_a_place(grid, field)
    yield from _like_amounts(grid, field, grids)
    if not field.sample.has_dates:
        yield from _like_a_column_of_ours(grid, field)
        if _is_named_like_a_rule(grid, field):
            is_new_to_us = not field.header.terms.isdisjoint(RULES)
            yield Look("looks like a rule", [] if is_new_to_us else list(grid.offers(field)))
    if "Worker" in grid.schema.column_named and grid.schema.places:
        yield from _like_more_than_a_visit(grid, field)
    yield from _like_a_reference(grid, field, grids)


def _like_the_only_record(grid: Grid, field: Field) -> Iterator[Look]:
    """Some call the day of the work its order date. With nothing planned beside it, `actual` is the plan."""
    header, named = field.header, grid.schema.column_named
    if header.says("ordered") and not field.sample.clocks:
        yield from _like_dates(grid, field)
    if header.terms & RECORDS.keys() != {"actual"}:
        return
    if header.says("worker driver") and "Worker" in named and not grid["Worker"] and field.sample.has_words:
        yield Look("names workers", ["Worker"])
    if not grid.of_kind(Kind.TIME, Kind.WINDOWS):
        yield from _like_times(grid, field)
        yield from _like_dates(grid, field)


def _like_a_place(grid: Grid, field: Field) -> Iterator[Look]:
    if field.sample.has_pairs and not (grid.schema.is_of_work and grid.of_kind(Kind.LATITUDE)):
        yield Look("holds places", ["Coordinates"])
    elif field.sample.has_numbers and field.header.says("latitude"):
        yield Look("holds a second place", ["Latitude"])
    elif (
        field.header.says("end")
        and field.header.says("place address delivery")
        and not grid.schema.is_of_work
    ):
        yield Look("says where the day ends")


def _like_times(grid: Grid, field: Field) -> Iterator[Look]:
    """Unless they only repeat those of the columns that are used."""
    sample = field.sample
    if not (sample.has_spans or sample.has_clocks) or sample.has_timestamps:
        return
    if min(sample.clocks, default=0) >= DAY:  # a 24h service
        return
    used = [it for it in grid.fields if it.meaning and (it.sample.clocks or it.sample.has_spans)]
    rows = [row for row, text in enumerate(field.typed[:100]) if text]
    if any(moments(field.typed[row]).difference(*(moments(it.typed[row]) for it in used)) for row in rows):
        single = _FOR_TIMES if sample.has_times_of_day else ["Duration"]
        yield Look("holds times", _FOR_SPANS if sample.has_spans else single)


def _like_dates(grid: Grid, field: Field) -> Iterator[Look]:
    if not field.sample.has_dates or field.sample.has_timestamps:
        return
    header, dates = field.header, grid["Date"]
    days = {it.day_first or it.month_first for text in field.sample.cells if (it := dated(text))}
    if header.says("absent") or (not dates and len(days) > 1):
        if field.sample.spread < 62 or header.says("absent available") or "Date" not in grid.schema.reserved:
            yield Look("holds dates", [] if header.says("absent") else ["Date"])
    elif header.says("end") and any(it.header.says("end") for it in grid.fields if it.meaning):
        return  # it goes with that time
    elif (
        dates
        and grid.schema.is_of_work
        and any(a and not b for a, b in zip(field.typed, dates.cells, strict=True))
    ):
        yield Look(f"holds dates for rows that have no {dates.label}", ["Date"])
    elif dates and not dates.said and grid.offers(field).get("Date", 0) >= SURE:
        rows = ((dated(text), day) for text, day in zip(field.typed, dates.cells, strict=True))
        if any(it and day not in (str(it.day_first), str(it.month_first)) for it, day in rows):
            yield Look(f"holds other dates than {dates.label}", ["Date"])


def _like_amounts(grid: Grid, field: Field, grids: Sequence[Grid]) -> Iterator[Look]:
    """Where one side of a comparison is missing, any amount may be it."""
    header, sample, named = field.header, field.sample, grid.schema.column_named
    if (
        not sample.has_amounts
        or sample.has_flags
        or sample.has_degrees
        or header.says("id postcode house name seat week")
    ):
        return
    is_timed = header.says("duration time minute hour")
    sides = {"Load", "Capacity"}
    missing = {name for name in sides if not any(any(it.cells(name)) for it in grids)}
    is_of_a_person = "Can drive" in named and not header.says("max vehicle")
    if len(missing) == 1 and missing <= named.keys() and not (is_timed or is_of_a_person):
        yield Look("holds amounts", list(missing))
    if "Collect" in grid.offers(field) and not is_timed:
        yield Look("holds amounts", ["Collect"])
    is_round = sum(it % 5 == 0 for it in sample.numbers) >= len(sample.numbers) / 2
    could_be_minutes = is_timed or (is_round and not any(word.is_known for word in header.words))
    lacks_duration = "Duration" in named and not grid["Duration"]
    if lacks_duration and could_be_minutes and max(sample.numbers, default=1) < 10_000:
        yield Look("holds amounts", ["Duration"])


def _like_a_column_of_ours(grid: Grid, field: Field) -> Iterator[Look]:
    """By its header, though its cells do not suit that column, or another has been taken for it."""
    found = meanings(grid.schema.meanings, field.name, grid.schema.subject)
    if not found or found[0].score < SURE or not _is_ruling(found[0].column):
        return
    column, offers = found[0].column, grid.offers(field)
    rival = grid[column.name]
    has_more = field.sample.share(_SOME_TIME.search) > MOST and not field.sample.has_clocks
    is_something_else = field.sample.has_people or (column.kind is Kind.COUNT and field.sample.has_words)
    if not (offers or is_something_else) and (has_more or not grid.of_kind(*_akin(column))):
        yield Look(f"is named like the {column.name} and cannot be read as that")
    is_contested = rival and not rival.said and _differ(column, rival, field)
    if rival and is_contested and column.name in offers and column.kind not in _WHEN:
        yield Look(f"could be the {column.name} as well as {rival.label}", [column.name])


def _differ(column: Column, used: Field, other: Field) -> bool:
    """A worker's name, number and address differ, and yet say the same."""
    if column.refers_to:
        return any(theirs and not ours for ours, theirs in zip(used.typed, other.typed, strict=True))
    return used.typed != other.typed


def _is_ruling(column: Column) -> bool:
    return column.kind in _RULING or column.refers_to == "Workers"


def _akin(column: Column) -> tuple[Kind, ...]:
    return _WHEN if column.kind in (Kind.TIME, Kind.WINDOWS) else (column.kind,)


def _is_named_like_a_rule(grid: Grid, field: Field) -> bool:
    says, table = field.header.says, grid.schema.name
    return any(
        (
            says("linked leeway range equipment"),
            says("cancelled done") and field.sample.has_flags and not any(grid.cells("Status")),
            says("required") and grid.schema.is_of_work and len(set(field.typed)) > 1,
            says("optional") and says("skill"),
            says("preferred excluded required 2") and says(_PEOPLE),
            table == "Requests" and says("driver courier assigned"),
            table == "Jobs" and says("vehicle") and not says("access"),
            table == "Jobs" and says("pickup return") and says("weight volume load pallet parcel quantity"),
            table != "Jobs" and says("max speed return break") and not says("week"),
            (field.sample.has_numbers or field.sample.has_flags)
            and says("open close earliest latest window start end"),
            says("absent") and not grid.schema.is_of_work and not field.sample.has_numbers,
        )
    )


def _like_more_than_a_visit(grid: Grid, field: Field) -> Iterator[Look]:
    header, sample, values = field.header, field.sample, set(map(plain, field.sample.cells))
    is_staff = sample.has_people and 1 < len(values) <= len(sample.cells) / 3
    is_named = any(word.is_known and not word.terms & {"name", FILLER} for word in header.words)
    if is_staff and not (grid["Worker"] or is_named):
        yield Look("names a few people again and again", ["Worker"])
    is_a_count = header.says("count") and header.has_unknown_word
    if is_a_count and {"1", "2"} <= values <= {"1", "2", "3"} and not grid["Workers needed"]:
        yield Look("counts one or two of something", ["Workers needed"])
    is_a_type = len(values) < FEW and (header.says("type") or values & {"d", "delivery", "dropoff"})
    pickups = {it for it in values if is_a_type and (_PICKUP.search(it) or (it == "p" and "d" in values))}
    if pickups and (pickups < values or sample.filled < 1):
        ways = [f"{'without' if it in pickups else 'with'} {status_word(it)}" for it in sorted(values)]
        leave_out = field.read_as("Leave those rows out", "Status", *ways)
        yield Look("tells collections from deliveries", readings=[leave_out])
    elif header.terms <= {"pickup", "collect", "return", FILLER} and sample.has_flags:
        yield Look("tells collections from deliveries")


def _like_a_reference(grid: Grid, field: Field, grids: Sequence[Grid]) -> Iterator[Look]:
    """To the firm's people, vehicles or depots, or to other rows of the work."""
    values = set(map(plain, field.sample.cells)) if field.sample.has_words else set()
    for other in (it for it in grids if values and len(it.lines) > 1 and not it.schema.may_be_matrix):
        names = other.cells(other.schema.key)
        if other is grid:
            is_linked = grid.schema.is_of_work and not any(
                a == b != "" for a, b in zip(names, field.typed, strict=True)
            )
        else:
            is_linked = other.schema not in (grid.schema, grids[0].schema)
        if is_linked and values <= set(map(plain, names)):
            yield Look(f"names some of the {other.schema.name}")
