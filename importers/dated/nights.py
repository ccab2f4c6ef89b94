"""Work in the early hours belongs to the date on which the night shift starts."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from engine.model.words import DAY
from importers import hours
from importers.cells import times
from importers.cells.statuses import is_off
from importers.columns.sample import clock, spans
from importers.dated.when import DatedRows, When, holds
from importers.schema import Kind, TableSchema
from importers.tables import Row

_LATE_EVENING, _USUAL_DAWN = 20 * 60, 5 * 60  # with no shifts to go by, such late work goes on until dawn
_OVERHANG = 120  # minutes that a night's window may stay open after the night shift has ended


class _Shift(NamedTuple):
    when: When
    start: float
    end: float


def move_early_hours(schema: TableSchema, dated: Mapping[str, DatedRows]) -> None:
    """Changes the rows of `schema`, the table of the work."""
    work, shifts = dated[schema.name], _shifts(dated)
    if shifts and all(it.end <= DAY for it in shifts):
        return
    columns = [it.name for it in schema.columns if it.kind in (Kind.TIME, Kind.WINDOWS)]
    for day in sorted(it for it in work if isinstance(it, date)):
        eve = day - timedelta(days=1)
        evening = {row[name] for row in work.get(eve, ()) for name in columns}
        is_late = max(_moments(evening), default=0) >= _LATE_EVENING
        dawn = _dawn(eve, shifts, is_late)
        if not dawn:
            continue
        morning = min((it.start for it in shifts if holds(it.when, day)), default=DAY)
        early = {
            id(row) for row in work[day] if _is_at_night(_moments(row[it] for it in columns), dawn, morning)
        }
        if early:
            work[eve] += [_a_day_later(row, columns) for row in work[day] if id(row) in early]
            work[day] = [row for row in work[day] if id(row) not in early]
        if not work[day]:
            del work[day]


def _shifts(dated: Mapping[str, DatedRows]) -> list[_Shift]:
    return [
        _Shift(when, *hours.span(clock(row["Shift start"]), clock(row["Shift end"])))
        for table in dated.values()
        for when, rows in table.items()
        for row in rows
        if row["Shift start"] and row["Shift end"] and not is_off(row["Status"])
    ]


def _dawn(eve: date, shifts: Sequence[_Shift], has_late_work: bool) -> float:
    """When the night from that date ends, on the next day's clock. 0 if nothing shows that it is worked."""
    nights = [it for it in shifts if holds(it.when, eve) and it.start < DAY < it.end]
    if not (has_late_work or any(it.when for it in nights)):
        return 0
    return max((it.end - DAY for it in nights), default=0 if shifts else _USUAL_DAWN)


def _is_at_night(moments: Sequence[float], dawn: float, morning: float) -> bool:
    """The night shift can do it, and no shift of its own date can."""
    return (
        bool(moments) and min(moments) < dawn and max(moments) < morning and max(moments) <= dawn + _OVERHANG
    )


def _moments(texts: Iterable[str]) -> list[float]:
    ends = (end for text in texts if text for span in spans(text) for end in hours.span(*span))
    return [end for end in ends if end >= 0]


def _a_day_later(row: Row, columns: Sequence[str]) -> Row:
    def later(text: str) -> str:
        if (minutes := clock(text)) is not None:
            return times.spell_time(minutes + DAY)
        return times.spell_windows(tuple((a + DAY, b + DAY) for a, b in spans(text))) or text

    return row.changed({name: later(row[name]) for name in columns if row[name]})
