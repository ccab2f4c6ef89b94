"""Which planner a set of sheets is for."""

from collections.abc import Mapping, Sequence

from engine.planners.registry import PLANNERS
from importers import remembered
from importers.cells.text import words_in
from importers.columns.answers import Answers
from importers.columns.header import read_header
from importers.columns.layout import Layout, column_names
from importers.columns.names import name_fit
from importers.columns.proposing import Told, layout_as, propose
from importers.planners.contract import Reader
from importers.planners.registry import reader, readers
from importers.schema import TableSchema
from importers.sheets.sheet import Sheet


def recognise(sheets: Sequence[Sheet], answers: Answers) -> Reader:
    """The main sheet's name decides; failing that, the headers. In doubt it is a day plan."""
    names = [words_in(sheet.title) for sheet in sheets]
    rivals = [reader(kind) for kind, planner in PLANNERS.items() if words_in(planner.jobs) in names]
    rivals = [it for it in rivals if not _is_a_day_after_all(it, sheets)]
    if [it.kind for it in rivals] == ["day"] and _has_trips(sheets):
        return reader("couriers")
    if not rivals:
        day, *others = readers()
        if lacking := [it for it in others if _lacks_only_its_work(it, day, sheets)]:
            return lacking[0]
        rivals = [day, *(it for it in others if _may_be(it, day, sheets, answers))]
    return rivals[0] if len(rivals) == 1 else max(rivals, key=lambda it: _fit(it, sheets, answers))


def _is_a_day_after_all(named: Reader, sheets: Sequence[Sheet]) -> bool:
    """An office may well call its list of jobs Requests or Loads."""
    if named.kind == "day":
        return False
    sheet = next(it for it in sheets if words_in(it.title) == words_in(named.main.name))
    jobs = reader("day").main
    own = layout_as(named.main, sheet)
    telling = named.main.place_columns | {it.name for it in named.main.columns if it.required}
    has_its_key = bool(sheet.rows) and named.main.key in sheet.rows[own.header]
    is_its_own = has_its_key or not telling.isdisjoint(own.columns)
    return not is_its_own and _is_complete(jobs, layout_as(jobs, sheet))


def _has_trips(sheets: Sequence[Sheet]) -> bool:
    """A courier firm may well call its requests Jobs."""
    jobs, requests = reader("day").main, reader("couriers").main
    sheet = next(it for it in sheets if name_fit(jobs, it.title) == 2)
    first_rows = (text for row in sheet.rows[:3] for text in row)
    latitudes = sum(read_header(it).says("latitude x") for it in first_rows if not it[:1].isdigit())
    return latitudes > 1 and _has_two_positions(requests, sheet, layout_as(requests, sheet))


def _lacks_only_its_work(candidate: Reader, day: Reader, sheets: Sequence[Sheet]) -> bool:
    """Its couriers or places would otherwise be taken for a day's jobs."""
    tables = [it for it in candidate.schema.values() if it is not candidate.main]
    named = {next((it.name for it in tables if name_fit(it, sheet.title) == 2), "") for sheet in sheets}
    needed = {it.name for it in tables if it.required}
    return "" not in named and needed <= named and not named <= day.schema.keys()


def _may_be(candidate: Reader, day: Reader, sheets: Sequence[Sheet], answers: Answers) -> bool:
    """A quick look, since matching every sheet with every table takes time."""
    own = [table for name, table in candidate.schema.items() if name not in day.schema]
    needed = sum(it.required for it in candidate.schema.values())
    if 0 < needed < len(sheets) or any(name_fit(table, it.title) == 2 for table in own for it in sheets):
        return True
    told, main = remembered.recall(candidate.schema, sheets, answers), candidate.main
    layouts = (layout_as(main, sheets[index], answers=it.answers) for index, it in told.items())
    return _is_confirmed(candidate, told) or any(_is_complete(main, it) for it in layouts)


def _is_confirmed(candidate: Reader, told: Mapping[int, Told]) -> bool:
    return any(it.layout and it.layout.table == candidate.main.name for it in told.values())


def _fit(candidate: Reader, sheets: Sequence[Sheet], answers: Answers) -> tuple[bool, bool, bool, float]:
    schema, main = candidate.schema, candidate.main
    confirmed = remembered.recall(schema, sheets, answers)
    layouts = propose(schema, sheets, confirmed)
    pairs = list(zip(sheets, layouts, strict=True))
    return (
        _is_confirmed(candidate, confirmed),
        any(layout.table == main.name and _is_complete(main, layout) for layout in layouts),
        _has_all_it_needs(candidate, layouts)
        or any(it.table == main.name and _has_two_positions(main, sheet, it) for sheet, it in pairs),
        sum(
            sum(map(bool, layout.columns))
            - len(layout.guesses) / 2
            + name_fit(schema[layout.table], sheet.title)
            for sheet, layout in pairs
            if layout.table
        ),
    )


def _has_all_it_needs(candidate: Reader, layouts: Sequence[Layout]) -> bool:
    """Few other workbooks have all the tables of a long haul or a cross-dock."""
    needed = {it.name for it in candidate.schema.values() if it.required}
    return bool(needed) and needed <= {
        it.table for it in layouts if it.table and _is_complete(candidate.schema[it.table], it)
    }


def _has_two_positions(table: TableSchema, sheet: Sheet, layout: Layout) -> bool:
    """A second address may be for the bill, and a start and an end for clocking in and out."""
    columns = zip(layout.columns, column_names(sheet, layout.header), strict=True)
    sure = {name for name, header in columns if not read_header(header).says("start end")}
    positions = [{it for it in place if not it.lower().endswith("address")} for place in table.places]
    return len(positions) > 1 and all(it & sure for it in positions)


def _is_complete(table: TableSchema, layout: Layout) -> bool:
    """Rows that have places can do without names. Guesses at a second place do not make a trip."""
    needs = [{it.name} for it in table.columns if it.required or (it.name == table.key and not table.places)]
    is_trip = len(table.places) > 1
    columns = {name for index, name in enumerate(layout.columns) if not (is_trip and index in layout.guesses)}
    return all(not names.isdisjoint(columns) for names in (*needs, *table.places))
