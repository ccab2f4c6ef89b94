"""Which planner a set of sheets is for."""

from collections.abc import Sequence

from engine.planners import PLANNERS
from importers import remembered
from importers.columns import TableSchema
from importers.readers import Reader, reader, readers
from importers.sheets.headers import name_fit, words_in
from importers.sheets.layout import Layout, propose
from importers.sheets.sheet import Sheet


def recognise(sheets: Sequence[Sheet]) -> Reader:
    """The main sheet's name decides; failing that, the headers. In doubt it is a day plan."""
    names = [words_in(sheet.title) for sheet in sheets]
    named = [reader(kind) for kind, planner in PLANNERS.items() if words_in(planner.jobs) in names]
    return named[0] if len(named) == 1 else max(named or readers(), key=lambda it: _fit(it, sheets))


def _fit(candidate: Reader, sheets: Sequence[Sheet]) -> tuple[bool, bool, float]:
    schema, main = candidate.schema, candidate.main
    confirmed = remembered.recall(schema, sheets)
    layouts = propose(schema, sheets, confirmed)
    return (
        any(layout.table == main.name for layout in confirmed.values()),
        any(layout.table == main.name and _is_complete(main, layout) for layout in layouts),
        sum(
            sum(map(bool, layout.columns))
            - len(layout.guesses) / 2
            + name_fit(schema[layout.table], sheet.title)
            for sheet, layout in zip(sheets, layouts, strict=True)
            if layout.table
        ),
    )


def _is_complete(table: TableSchema, layout: Layout) -> bool:
    needs = [{column.name} for column in table.columns if column.required]
    return all(not names.isdisjoint(layout.columns) for names in (*needs, *table.places))
