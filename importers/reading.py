"""Reads the user's files into tables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from importers import remembered
from importers.cells.text import tidy
from importers.columns.answers import Answers, unheeded
from importers.columns.extract import Extracted, extract
from importers.columns.layout import Layout
from importers.columns.proposing import layout_as, propose
from importers.dated.days import split_days
from importers.findings import Finding, InputError, raise_faults
from importers.lookups import with_places_looked_up
from importers.planners.contract import Reader
from importers.planners.registry import reader
from importers.recognising import recognise
from importers.schema import TableSchema
from importers.sheets.files import SUFFIXES, load
from importers.sheets.sheet import Sheet
from importers.tables import Day, Tables

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["SUFFIXES", "SheetMapping", "map_sheets", "read_days", "read_tables"]


@dataclass(frozen=True)
class SheetMapping:
    """The files' sheets and how each is to be read. The import dialog corrects both."""

    sheets: tuple[Sheet, ...]
    layouts: tuple[Layout, ...]
    notes: tuple[Finding, ...] = ()
    kept: Tables = field(default_factory=dict)
    reader: Reader = field(default_factory=lambda: reader("day"))

    @cached_property
    def extracted(self) -> Extracted:
        return extract(self.reader.schema, self.sheets, self.layouts, self.reader.steps)

    def days(self, week_of: date | None = None) -> tuple[Day, ...]:
        """Earliest first. Jobs that come without workers get the kept tables, and the rest is assumed."""
        schema = self.reader.schema
        tables, findings = dict(self.extracted.tables), list(self.extracted.findings)
        given = {name for name, table in tables.items() if table.rows}
        if self.reader.main.name in given and given.isdisjoint(self.reader.kept[:1]):
            for name in (name for name in self.kept if name not in given):
                tables[name] = self.kept[name]
                findings.append(Finding(f"The {name} are those that you kept.", False, table=name))
        days = []
        for day in split_days(schema, tables, self.extracted.named_by_us, week_of):
            complete, assumptions = self.reader.assume(day.tables)
            ordered = {name: complete[name] for name in schema if name in complete}
            days.append(Day(day.date, ordered, (*self.notes, *day.notes, *findings, *assumptions)))
        return tuple(days)

    def as_kind(self, kind: str) -> "SheetMapping":
        """The same sheets, read afresh for another planner."""
        other = reader(kind)
        layouts = propose(other.schema, self.sheets, remembered.recall(other.schema, self.sheets))
        return SheetMapping(self.sheets, tuple(layouts), self.notes, _kept_tables(other, []), other)

    def with_layout(self, sheet: int, layout: Layout) -> "SheetMapping":
        return replace(self, layouts=(*self.layouts[:sheet], layout, *self.layouts[sheet + 1 :]))

    def with_cell(self, sheet: int, row: int, column: int, text: str) -> "SheetMapping":
        rows = list(self.sheets[sheet].rows)
        rows[row] = [*rows[row][:column], tidy(text), *rows[row][column + 1 :]]
        changed = replace(self.sheets[sheet], rows=rows)
        return replace(self, sheets=(*self.sheets[:sheet], changed, *self.sheets[sheet + 1 :]))


def read_days(
    paths: Iterable[Path | str],
    columns: Mapping[str, str] | None = None,
    frames: "Mapping[str, DataFrame] | None" = None,
    week_of: date | None = None,
) -> tuple[Day, ...]:
    """At least one day, earliest first. Raises InputError if no table can be made.

    `columns` says what headers mean, as `--column` does. `frames` are tables by name, such as `jobs`.
    A list with weekdays and no dates is for the `week_of` that date, or else for the coming one.
    """
    mapping = map_sheets(paths, answers=columns, frames=frames)
    raise_faults(unheeded(mapping.reader.schema, mapping.sheets, mapping.layouts, columns or {}))
    days = mapping.days(week_of)
    if not days[0].tables:
        files = dict.fromkeys(sheet.file for sheet in mapping.sheets)
        raise InputError(Finding(mapping.reader.no_table, file=file) for file in files or [""])
    raise_faults(it for it in days[0].notes if all(it in day.notes for day in days))
    return days


def read_tables(paths: Iterable[Path | str]) -> tuple[Tables, list[Finding]]:
    """The earliest day's tables, with notes on how they were read."""
    first = read_days(paths)[0]
    raise_faults(first.notes)
    return first.tables, list(first.notes)


def map_sheets(
    paths: Iterable[Path | str],
    with_kept: bool = False,
    answers: Answers | None = None,
    frames: "Mapping[str, DataFrame] | None" = None,
) -> SheetMapping:
    """Raises InputError, naming every file that cannot be opened."""
    sheets, findings = _sheets(list({Path(path).absolute(): Path(path) for path in paths}.values()))
    raise_faults(findings)
    if frames:
        from importers.sheets.frames import frame_sheet  # pandas is slow to load

        sheets += [frame_sheet(name, frame) for name, frame in frames.items()]
    sheets, looked_up = with_places_looked_up(sheets)
    findings += looked_up
    chosen = recognise(sheets, answers or {})
    layouts = propose(chosen.schema, sheets, remembered.recall(chosen.schema, sheets, answers))
    findings += [
        sheets[index].note("Read in the way that you confirmed for these headers.")
        for index, told in remembered.recall(chosen.schema, sheets).items()
        if told.answers or (told.layout and told.layout.table)
    ]
    kept = _kept_tables(chosen, findings) if with_kept else {}
    return SheetMapping(tuple(sheets), tuple(layouts), tuple(findings), kept, chosen)


def _sheets(paths: list[Path]) -> tuple[list[Sheet], list[Finding]]:
    sheets: list[Sheet] = []
    findings: list[Finding] = []
    for path in paths:
        try:
            loaded, notes = load(path)
        except InputError as error:
            loaded, notes = [], list(error.findings)
        has_namesake = sum(other.name == path.name for other in paths) > 1
        sheets += [replace(sheet, file=str(path)) if has_namesake else sheet for sheet in loaded]
        findings += notes
    return sheets, findings


def _kept_tables(chosen: Reader, findings: list[Finding]) -> Tables:
    path = remembered.kept_path(chosen.kind)
    sheets, faults = _sheets([path] if path.exists() else [])
    findings += [Finding(f"The kept tables are not used. {fault}", fatal=False) for fault in faults]
    # What is kept has our own headers, so any other column is the user's.
    layouts = [
        _by_header(chosen.schema[it.name], it) if it.name in chosen.kept else Layout() for it in sheets
    ]
    tables = extract(chosen.schema, sheets, layouts).tables
    return {name: table for name, table in tables.items() if name in chosen.kept and table.rows}


def _by_header(table: TableSchema, sheet: Sheet) -> Layout:
    layout = layout_as(table, sheet)
    own = {column.name for column in table.columns} - {"Status"}  # which is for one day
    columns = tuple(
        name * (name in own and at not in layout.guesses) for at, name in enumerate(layout.columns)
    )
    return Layout(table.name, layout.header, columns)
