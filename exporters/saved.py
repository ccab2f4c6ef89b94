"""Writes the one file that holds every day's tables, plan, pins and marks.

Each key is spelled out here and in `importers.saved`, so that renaming a class or a field changes no file.
"""

import json
from dataclasses import replace
from math import isfinite
from pathlib import Path

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Step
from engine.model.words import DAY
from exporters.atomic import replacing
from exporters.formats.plan_file import Json, plan_to_json
from importers.findings import Finding, Question
from importers.saved import FORMAT, Saved, SavedDay
from importers.tables import Table

_NEVER = 2.0 * DAY


def write_saved(path: Path, saved: Saved) -> None:
    tables: list[Table] = []  # one that several days share, such as the travel times, is written once
    days = [_day(day, tables) for day in saved.days]
    data = {
        "application": "ridealong",
        "format": FORMAT,
        "sources": [str(source) for source in saved.sources],
        "shown": saved.shown,
        "days": days,
        "tables": [_table(table, saved.own_columns(table)) for table in tables],
    }
    text = json.dumps(data)
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")


def _day(day: SavedDay, tables: list[Table]) -> Json:
    return {
        "date": day.date and day.date.isoformat(),
        "tables": [_number_among(tables, table) for table in day.tables.values()],
        "edited": day.edited,
        "notes": [_note(note) for note in day.notes],
        "plan": day.plan and plan_to_json(_with_finite_times(day.plan)),
        "orders": _overrides(day.overrides),
    }


def _number_among(known: list[Table], item: Table) -> int:
    """Adds the item if it is new."""
    if item not in known:
        known.append(item)
    return known.index(item)


def _table(table: Table, own: list[str]) -> Json:
    origins: list[Table] = []
    rows = [
        {"cells": dict(row.cells), "line": row.line}
        | ({"origin": _number_among(origins, row.origin)} if row.origin else {})
        for row in table.rows
    ]
    return {
        "name": table.name,
        "columns": list(table.columns),
        "own": own,
        "exported": table.exported,
        **_sheet(table),
        "origins": [_sheet(origin) for origin in origins],
        "rows": rows,
    }


def _sheet(table: Table) -> Json:
    return {"file": table.file, "sheet": table.sheet, "letters": dict(table.letters)}


def _note(note: Finding) -> Json:
    return {
        "message": note.message,
        "fatal": note.fatal,
        "file": note.file,
        "sheet": note.sheet,
        "cell": note.cell,
        "table": note.table,
        "row": note.row,
        "column": note.column,
        "question": note.question and _question(note.question),
    }


def _question(question: Question) -> Json:
    return {
        "header": question.header,
        "values": list(question.values),
        "answers": [{"label": answer.label, "columns": answer.columns} for answer in question.answers],
        "layout": question.layout,
    }


def _overrides(overrides: Overrides) -> Json:
    return {
        "pinned_workers": dict(overrides.pinned_workers),
        "pinned_times": dict(overrides.pinned_times),
        "locked": sorted(overrides.locked),
        "now": overrides.now,
        "done": sorted(overrides.done),
        "running_late": dict(overrides.running_late),
        "cancelled": sorted(overrides.cancelled),
        "absent": sorted(overrides.absent),
    }


def _with_finite_times(plan: Plan) -> Plan:
    """A broken plan can have steps that never happen. The file must still open, and is retimed then."""

    def finite(step: Step) -> Step:
        return step if isfinite(step.start + step.end) else replace(step, start=_NEVER, end=_NEVER)

    lines = (replace(line, steps=tuple(map(finite, line.steps))) for line in plan.timelines)
    return replace(plan, timelines=tuple(lines))
