"""One day's work, ready to be planned, for the command line and the public API alike."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.planners.contract import Planner
from engine.planners.registry import PLANNERS
from importers.cells.text import Unreadable, quoted
from importers.cells.values import value_of
from importers.findings import Finding, InputError, raise_faults
from importers.planners.contract import Reader
from importers.planners.registry import reader_for
from importers.saved import SavedDay
from importers.streets.source import TravelSource
from importers.tables import Tables


@dataclass(frozen=True)
class Work:
    """Only `kind`, `date`, `dates`, `warnings` and `questions` are public."""

    kind: str  # day, couriers, haul or dock
    date: datetime.date | None
    dates: tuple[datetime.date, ...]  # all that its list has, earliest first
    findings: tuple[Finding, ...] = field(repr=False)
    problem: Problem = field(repr=False)
    tables: Tables = field(repr=False)
    start: Plan | None = field(repr=False)  # the plan so far
    overrides: Overrides = field(repr=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was assumed, or left unused, in reading it."""
        return tuple(dict.fromkeys(map(str, self.findings)))

    @property
    def questions(self) -> tuple[str, ...]:
        """The warnings about a guess that could change the plan."""
        return tuple(dict.fromkeys(str(finding) for finding in self.findings if finding.question))

    @property
    def planner(self) -> Planner[Problem]:
        return PLANNERS[self.kind]

    def names(self, table: str) -> list[str]:
        key = reader_for(self.tables).schema[table].key
        return [row[key] for row in self.tables[table].rows] if table in self.tables else []

    def require_kind(self, kind: str, file: str = "") -> None:
        if kind != self.kind:
            theirs, ours = (PLANNERS[each].title.lower() for each in (kind, self.kind))
            raise InputError([Finding(f"This is a {theirs}, but the workbook is for a {ours}.", file=file)])

    def dated(self, plan: Plan) -> Plan:
        """The planners know no dates."""
        return replace(plan, date=self.date or plan.date)


def build_work(
    day: SavedDay, dates: tuple[datetime.date, ...], settings: Mapping[str, str | None], source: TravelSource
) -> Work:
    """`settings` override the workbook's, unless they are None."""
    tables, reader = day.tables, reader_for(day.tables)
    raise_faults(day.notes)
    for name, text in settings.items():
        if text is not None:
            tables = _overridden(reader, tables, name, text)
    try:
        problem, more = reader.read(tables, source)
    except InputError as error:  # an unused column often explains a missing one
        raise InputError(dict.fromkeys([*day.notes, *error.findings])) from None
    return Work(reader.kind, day.date, dates, (*day.notes, *more), problem, tables, day.plan, day.overrides)


def require_date(plan: Plan, date: datetime.date | None, file: str = "") -> None:
    if plan.date and date and plan.date != date:
        raise InputError([Finding(f"This plan is for {plan.date}, not {date}.", file=file)])


def _overridden(reader: Reader, tables: Tables, name: str, text: str) -> Tables:
    setting = reader.column_of("Settings", name)
    if not setting:
        raise InputError([Finding(f"A {PLANNERS[reader.kind].title.lower()} has no setting {name}.")])
    try:
        value_of(setting, text)
    except Unreadable as cause:
        raise InputError([Finding(f"{name} {quoted(text)} {cause}.")]) from None
    return reader.with_setting(tables, name, text)
