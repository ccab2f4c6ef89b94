"""From the values that a workbook stores to rows of text."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta

from importers.cells.numbers import spell
from importers.cells.text import tidy
from importers.cells.times import spell_time

Merge = tuple[tuple[int, int], tuple[int, int]]  # the row and column of its first and last cell

_EPOCHS = {1899: datetime(1899, 12, 30), 1900: datetime(1899, 12, 31), 1904: datetime(1904, 1, 1)}


def as_text(value: str | float | time | timedelta | date) -> str:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return str(int(value)) if value % 1 == 0 and abs(value) < 1e18 else spell(value)
    if isinstance(value, time):
        return _clock(datetime.combine(date.min, value) - datetime.min)
    if isinstance(value, timedelta):
        return _clock(value)
    moment = value if isinstance(value, datetime) else datetime.combine(value, time())
    if moment.year in _EPOCHS:  # 24:00 or later, in a cell whose format hides the days
        return _clock(moment - _EPOCHS[moment.year])
    midnight = datetime.combine(moment, time())
    return f"{midnight.date()} {_clock(moment - midnight)}" if moment > midnight else str(midnight.date())


def _clock(span: timedelta) -> str:
    """A fraction of a day that was cut short is a hair off its minute."""
    minutes = abs(span.total_seconds()) / 60
    text = spell_time(round(minutes) if abs(minutes - round(minutes)) < 2.5 / 60 else minutes)
    return f"-{text}" if span < timedelta(0) else text


def rectangle(rows: list[list[str]], merges: Iterable[Merge] = ()) -> list[list[str]]:
    """Cuts the rows to what is filled in and evens them out. A merged cell's text fills all its cells."""
    for row in rows:
        while row and not row[-1]:
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    width = max(map(len, rows), default=0)
    for row in rows:
        row += [""] * (width - len(row))
    for (top, left), (bottom, right) in merges:
        if top < len(rows) and left < width:
            for row in rows[top : bottom + 1]:
                row[left : right + 1] = [rows[top][left]] * len(row[left : right + 1])
    return rows
