"""Makes tables of sheets, given their layouts: the steps that decide what cells mean, in their order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from importers.columns import notes
from importers.columns.grid import Grid, Step
from importers.columns.layout import Layout
from importers.columns.proposing import holds_rules
from importers.columns.steps.afternoons import weigh_ends_of_spans
from importers.columns.steps.dates import take_dates
from importers.columns.steps.joining import (
    join_addresses,
    join_halves,
    join_hours_and_minutes,
    join_names,
    name_by_first_words,
)
from importers.columns.steps.leftovers import ask_about_guesses, ask_about_unused
from importers.columns.steps.measures import pair_measures
from importers.columns.steps.order_lines import merge_order_lines
from importers.columns.steps.positions import weigh_x_and_y
from importers.columns.steps.priorities import rank_priorities
from importers.columns.steps.references import match_references
from importers.columns.steps.respelling import respell, spell_out_shorthands
from importers.columns.steps.roster import (
    leave_out_open_shifts,
    leave_out_second_shifts,
    pair_shift_times,
    take_absences,
)
from importers.columns.steps.rotas import unfold_rotas
from importers.columns.steps.statuses import take_statuses
from importers.columns.steps.units import count_distances, count_durations, count_times, take_unit_columns
from importers.findings import Finding
from importers.schema import Schema
from importers.sheets.sheet import Sheet, letter
from importers.tables import Row, Table


@dataclass(frozen=True)
class Steps:
    """A planner's own."""

    first: tuple[Step, ...] = ()  # on the cells as typed
    last: tuple[Step, ...] = ()  # on the cells in their plain spelling


@dataclass(frozen=True)
class Extracted:
    tables: dict[str, Table]
    findings: list[Finding]  # one is fatal where a sheet's cells cannot be told apart
    meanings: dict[Sheet, dict[int, str]]  # what came of each column
    named_by_us: frozenset[str]  # the tables whose rows need not have names of their own


def extract(
    schema: Schema, sheets: Sequence[Sheet], layouts: Sequence[Layout], own: Steps = Steps()
) -> Extracted:
    pairs = list(zip(sheets, layouts, strict=True))
    grids = [
        Grid.of(schema[name], sheet, layout)
        for name in schema
        for sheet, layout in pairs
        if layout.table == name
    ]
    for step in (
        *own.first,
        weigh_x_and_y,
        join_names,
        name_by_first_words,
        join_addresses,
        join_hours_and_minutes,
        join_halves,
        match_references,
        pair_shift_times,
        count_times,
        unfold_rotas,
        take_dates,
        take_unit_columns,
        count_durations,
        count_distances,
        take_absences,
        leave_out_open_shifts,
        take_statuses,
        leave_out_second_shifts,
        rank_priorities,
        pair_measures,
        respell,
        weigh_ends_of_spans,
        *own.last,
        merge_order_lines,
        ask_about_guesses,
        ask_about_unused,
    ):
        step(grids)
    findings = [
        notes.unused(
            sheet, layout, all(it.sheet.file != sheet.file for it in grids) or holds_rules(schema, sheet)
        )
        for sheet, layout in pairs
        if not layout.table and any(map(any, sheet.rows))
    ]
    meanings = {
        it.sheet: {field.index: field.meaning for field in reversed(it.fields)} for it in reversed(grids)
    }
    tables: dict[str, Table] = {}
    for grid in grids:
        findings += notes.about(grid, grids)
        table = _table(grid)
        if table.name in tables:
            findings.append(
                grid.sheet.note(f"Its rows were added to the {table.name} of {tables[table.name].file}.")
            )
            table = _joined(tables[table.name], table)
        tables[table.name] = table
    named_by_us = frozenset(it.schema.name for it in grids if not it.is_own)
    return Extracted(
        {name: tables[name] for name in schema if name in tables}, findings, meanings, named_by_us
    )


def _table(grid: Grid) -> Table:
    spell_out_shorthands(grid)
    schema, sheet = grid.schema, grid.sheet
    fields = {column.name: field for column in schema.meanings if (field := grid[column.name])}
    for field in (it for it in grid.fields if not it.meaning and not it.is_part):
        is_taken = field.name in schema.reserved
        fields[f"{field.name} ({letter(field.index)})" if is_taken else field.name] = field
    rows = tuple(
        Row({name: text for name, text in zip(fields, texts, strict=True) if text}, line + 1)
        for line, *texts in zip(grid.lines, *(it.cells for it in fields.values()), strict=True)
    )
    letters = {name: letter(field.index) for name, field in fields.items()}
    return Table(schema.name, tuple(fields), rows, sheet.file, sheet.name, letters, not grid.is_own_workbook)


def _joined(first: Table, second: Table) -> Table:
    origin = replace(second, rows=())
    return replace(
        first,
        columns=tuple(dict.fromkeys(first.columns + second.columns)),
        rows=first.rows + tuple(replace(row, origin=origin) for row in second.rows),
    )
