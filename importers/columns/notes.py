"""What the user is told, and asked, about how a sheet was read."""

from collections.abc import Sequence
from dataclasses import replace

from engine.model.words import listed
from importers.cells.text import quoted
from importers.columns.grid import Doubt, Field, Grid
from importers.columns.layout import NO_HEADER, Layout, layout_key
from importers.findings import Answer, Finding, Question
from importers.sheets.sheet import Sheet, letter

_VALUES_SHOWN = 4


def unused(sheet: Sheet, layout: Layout, is_needed: bool) -> Finding:
    """It is a question if the sheet is like one that is used, or `is_needed` by the look of it."""
    what = f"The {'hidden ' * sheet.hidden}sheet {quoted(sheet.name)}" if sheet.name else quoted(sheet.file)
    why = f" It looks like a table of {layout.rival}, but another sheet is read as that." * bool(layout.rival)
    note = sheet.note(f"{what} is not used.{why}")
    if layout.is_dismissed or not (layout.rival or is_needed):
        return note
    headers = sheet.rows[layout.header] if layout.header != NO_HEADER else next(filter(any, sheet.rows))
    values, key = tuple(filter(None, headers))[:_VALUES_SHOWN], layout_key(headers, sheet.name)
    return replace(note, question=Question(sheet.title, values, (Answer("Do not use it", ()),), key))


def about(grid: Grid, grids: Sequence[Grid]) -> list[Finding]:
    questions = [_question(grid, doubt, grids) for doubt in grid.doubts]
    is_taken_out_of_another = any(it.sheet is grid.sheet for it in grids[: grids.index(grid)])
    if is_taken_out_of_another:
        return [*grid.notes, *questions]
    return [*_mapping(grid), *grid.notes, *_spilled(grid), *questions]


def _mapping(grid: Grid) -> list[Finding]:
    schema, sheet = grid.schema, grid.sheet
    fields = [it for it in grid.fields if not it.is_part]
    renamed = [
        f"{it.label} as {it.meaning}"
        for it in fields
        if it.meaning and it.name.casefold() != it.meaning.casefold()
    ]
    own = [it.name for it in fields if not (it.meaning or it.is_used_up)]
    sentences = [f"Read {listed(renamed)}."] if renamed and grid.layout.header != NO_HEADER else []
    if sheet.name and sheet.name.casefold() != schema.name.casefold():
        sentences.insert(0, f"Read the sheet {quoted(sheet.name)} as {schema.name}.")
    if own and not schema.may_be_matrix and not (schema.settings and own == ["Notes"]):
        sentences.append(f"Unused in planning, and kept as your own: {listed(map(quoted, own))}.")
    return [Finding(" ".join(sentences), False, sheet.file, sheet.name, table=schema.name)] * bool(sentences)


def _spilled(grid: Grid) -> list[Finding]:
    """In a text file, a cell beyond the header means that a separator has shifted the row."""
    sheet, header = grid.sheet, grid.layout.header
    headers = sheet.rows[header] if header != NO_HEADER else []
    width = max((index + 1 for index, text in enumerate(headers) if text), default=sheet.width)
    message = (
        "This row has more cells than the header. Put quotes around a value that holds "
        f"{quoted(sheet.separator)}, or give the column a header."
    )
    return [
        Finding(message, True, sheet.file, "", f"{letter(width)}{line + 1}")
        for line in dict.fromkeys(grid.lines)
        if sheet.separator in (",", ";") and any(sheet.rows[line][width:])
    ]


def _question(grid: Grid, doubt: Doubt, grids: Sequence[Grid]) -> Finding:
    field, sheet, header = doubt.about, grid.sheet, grid.layout.header
    readings = doubt.readings
    if field.is_guess and all(said.meaning for it in readings for _, said in it.changes):
        readings += (field.left_out(),)
    answers = tuple(
        Answer(it.label, tuple((_header(grid, each, grids), str(said)) for each, said in it.changes))
        for it in readings
    )
    values = tuple(dict.fromkeys(doubt.values or field.sample.cells))[:_VALUES_SHOWN]
    question = Question(
        field.name, values, answers, layout_key(sheet.rows[header] if header != NO_HEADER else [])
    )
    cell = f"{letter(field.index)}{max(header, 0) + 1}"
    return Finding(doubt.message, False, sheet.file, sheet.name, cell, grid.schema.name, question=question)


def _header(grid: Grid, field: Field, grids: Sequence[Grid]) -> str:
    """With its table's name, if another table has that header too."""
    others = (
        it
        for other in grids
        if other.sheet is not grid.sheet and other.schema is not grid.schema
        for it in other.fields
    )
    is_shared = any(it.name.casefold() == field.name.casefold() for it in others)
    return f"{grid.layout.table}!{field.name}" if is_shared else field.name
