"""Splits a list that has several dates into its days, and counts the rows that each day leaves out."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from datetime import date, timedelta

from engine.model.words import counted, listed
from importers.cells.statuses import is_off
from importers.cells.text import quoted
from importers.dated.naming import with_names
from importers.dated.nights import move_early_hours
from importers.dated.when import DatedRows, When, by_date, holds
from importers.findings import Finding
from importers.schema import Schema
from importers.tables import Day, Row, Table, Tables

MAX_DATES = 1000

_NOT_THAT_DAY = "off that day"


def split_days(
    schema: Schema, tables: Tables, named_by_us: Collection[str], week_of: date | None
) -> list[Day]:
    """At least one day, earliest first. Rows that are off stay in its tables, for the user to see."""
    main, notes = next(iter(schema)), list[Finding]()
    dated = {name: by_date(table, notes) for name, table in tables.items()}
    if main in dated:
        move_early_hours(schema[main], dated)
    dates = _dates(main, dated, week_of, notes)
    if len(dates) > MAX_DATES:
        message = f"There are {len(dates):,} dates, and the limit for one list is {MAX_DATES:,}."
        return [Day(None, tables, (Finding(message, file=tables[main].file),))]
    for name in (it for it in dated if it != main):
        _drop_stray_date(tables[name], dated[name], dates, notes)
    days, each_date = [], list[date | None](dates) or [None]
    for day in each_date:
        own = dict(tables)
        for name, table in tables.items():
            if "Date" in table.columns:
                rows = (
                    _work_on(day, dated[name])
                    if name == main
                    else _roster_on(day, dated[name], schema[name].key)
                )
                own[name] = table.with_rows(rows, without=["Date"])
            if name in named_by_us:
                own[name] = with_names(schema[name], own[name], may_repeat=name in (main, "Vehicles"))
        days.append(Day(day, own, (*notes, *_left_out(day, dates, tables, own))))
    return days


def _dates(
    main: str, dated: Mapping[str, DatedRows], week_of: date | None, notes: list[Finding]
) -> list[date]:
    """Those with work left to do, or else the roster's."""
    work = dated.get(main, {})
    with_work_left = [when for when, rows in work.items() if not all(is_off(row["Status"]) for row in rows)]
    if dates := _sorted_dates(with_work_left) or _sorted_dates(work):
        return dates
    roster = [when for name, rows in dated.items() if name != main for when in rows]
    if dates := _sorted_dates(roster):
        return [day for day in dates if any(holds(it, day) for it in work)] or dates
    return _week(_weekdays(work), _weekdays(roster), week_of, notes)


def _sorted_dates(whens: Collection[When]) -> list[date]:
    return sorted({it for it in whens if isinstance(it, date)})


def _weekdays(whens: Collection[When]) -> set[When]:
    return {it for it in whens if isinstance(it, frozenset) and it}


def _week(of_work: set[When], of_roster: set[When], week_of: date | None, notes: list[Finding]) -> list[date]:
    """For weekdays with no dates: the week asked for; else the next for work, and from today for a roster."""
    if not of_work and len(of_roster) < 2:
        return []
    first = date.today() + timedelta(days=-date.today().weekday() % 7 if of_work else 0)
    first = week_of - timedelta(days=week_of.weekday()) if week_of else first
    notes.append(Finding(f"There are weekdays and no dates, so the week from {first} is assumed.", False))
    week = (first + timedelta(days=it) for it in range(7))
    return [day for day in week if any(holds(it, day) for it in of_work or of_roster)]


def _drop_stray_date(table: Table, rows: DatedRows, dates: Sequence[date], notes: list[Finding]) -> None:
    """Some programs must write a date with every time, and put in any one."""
    found = [when for when in rows if isinstance(when, date)]
    if len(found) == 1 and dates and min(abs(found[0] - it) for it in dates) > timedelta(days=31):
        rows[None] += rows.pop(found[0])
        notes.append(
            table.finding(f"Its one date, {found[0]}, is far from the work's, and is unused.", fatal=False)
        )


def _work_on(day: date | None, rows: DatedRows) -> list[Row]:
    found = (row for when, its in rows.items() if holds(when, day) for row in its)
    return sorted(found, key=lambda it: (it.origin is not None, it.line or 0))


def _roster_on(day: date | None, rows: DatedRows, key: str) -> list[Row]:
    """A row for the date stands in for the usual one. Those with no row are off, and so not assumed."""
    dated_names = {row[key] for when, its in rows.items() if when and holds(when, day) for row in its}
    usual = [row for row in rows.get(None, ()) if row[key] not in dated_names]
    own = _work_on(day, {**rows, None: usual})
    here = {row[key] for row in own}
    away = {row[key]: row for its in rows.values() for row in its if row[key] not in here}
    return own + [row.changed({"Status": _NOT_THAT_DAY}) for row in away.values()]


def _left_out(day: date | None, dates: Sequence[date], whole: Tables, own: Tables) -> list[Finding]:
    counts = Counter[str]()
    for name, table in own.items():
        statuses = Counter(row["Status"] for row in table.rows if is_off(row["Status"]))
        others = len(whole[name].rows) - len(table.rows) + statuses.pop(_NOT_THAT_DAY, 0)
        counts[f"of {name} with another date"] += others
        for status, count in statuses.items():
            counts[f"of {name} with the status {quoted(status)}"] += count
    if not counts.total():
        return []
    parts = listed(f"{counted(count, 'row')} {what}" for what, count in counts.most_common() if count)
    span = f" The list has {len(dates)} dates, from {dates[0]} to {dates[-1]}." if len(dates) > 1 else ""
    return [Finding(f"Left out{f' on {day}' if day else ''}: {parts}.{span}", False)]
