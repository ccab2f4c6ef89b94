"""Reads the user's list as its days, and picks the one that is asked for."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from engine.model.words import listed
from importers.findings import Finding, InputError
from importers.reading import read_days
from importers.saved import SUFFIX, SavedDay, read_saved

if TYPE_CHECKING:
    from pandas import DataFrame

_MOST_DATES_NAMED = 14


def is_saved(file: Path) -> bool:
    return file.suffix.lower() == SUFFIX


def read_list(
    files: Sequence[Path],
    columns: Mapping[str, str],
    frames: "Mapping[str, DataFrame] | None" = None,
    week_of: datetime.date | None = None,
) -> Sequence[SavedDay]:
    """At least one day, earliest first. Only those of a saved file have plans and marks."""
    saved = next(filter(is_saved, files), None)
    if not saved:
        return [
            SavedDay(day.date, day.tables, day.notes) for day in read_days(files, columns, frames, week_of)
        ]
    if len(files) > 1 or frames:
        raise InputError([Finding("A saved day holds all its tables, so give it alone.", file=saved.name)])
    if columns:
        cause = "A saved day's columns have their meanings already. To change one, open it in the window."
        raise InputError([Finding(cause, file=saved.name)])
    # Its tables may have been put right since the notes were made.
    return [
        replace(day, notes=tuple(replace(note, fatal=False) for note in day.notes))
        for day in read_saved(saved).days
    ]


def pick(days: Sequence[SavedDay], date: datetime.date | None, plan_file: str = "") -> SavedDay:
    """The earliest, if no date is given. A list with no dates is taken to be for the date given."""
    if date is None:
        return days[0]
    if days[0].date is None:
        return replace(days[0], date=date)
    for day in days:
        if day.date == date:
            return day
    lack = f"This plan is for {date}, which is" if plan_file else f"{date} is"
    raise InputError([Finding(f"{lack} not in the list. It has {named(dates_of(days))}.", file=plan_file)])


def dates_of(days: Iterable[SavedDay]) -> tuple[datetime.date, ...]:
    return tuple(day.date for day in days if day.date)


def named(dates: Iterable[datetime.date | None]) -> str:
    """`2031-03-04 and 2031-03-05`. Of very many, the first few and the last."""
    names = list(map(str, dates))
    if len(names) > _MOST_DATES_NAMED:
        names[_MOST_DATES_NAMED - 2 :] = [f"{len(names) - _MOST_DATES_NAMED + 2} more, up to {names[-1]}"]
    return listed(names)


def iso_date(text: str) -> datetime.date:
    """Raises ValueError for any other spelling, since 03/04 is March or April by country."""
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return datetime.date.fromisoformat(text)
    except ValueError:
        pass
    raise ValueError(f"should be a date such as 2031-03-04, not {text!r}")
