"""Rows copied from a spreadsheet."""

from collections.abc import Sequence
from dataclasses import replace

from importers.columns.extract import Steps, extract
from importers.columns.layout import Layout
from importers.columns.proposing import layout_as
from importers.findings import Finding, raise_faults
from importers.planners.registry import kind_of, reader
from importers.schema import Schema
from importers.sheets.delimited import text_sheet
from importers.sheets.sheet import Sheet
from importers.tables import Row, Table

_SOURCE = "Pasted rows"


def pasted_rows(
    text: str, table: Table, columns: Sequence[str] | None = None, schema: Schema | None = None
) -> tuple[tuple[Row, ...], list[Finding]]:
    """New rows for the table, in the plain spelling. They may hold columns that the table lacks so far.

    Under a header, cells go where the header says. Otherwise they fill `columns` from the left, which are
    the table's unless given. Raises InputError if the text cannot be split into rows.
    """
    schema = schema or reader(kind_of([table.name])).schema
    own, steps = schema[table.name], reader(kind_of(schema)).steps
    sheet = text_sheet(_SOURCE, text, "\t" if "\t" in text else "")
    layout = layout_as(own, sheet)
    if not _has_header(sheet, layout, table):
        sheet = text_sheet(_SOURCE, text, "\t")  # one column's cells may hold commas
        headers = [*(table.columns if columns is None else columns), *[""] * sheet.width][: sheet.width]
        sheet = replace(sheet, rows=[headers, *sheet.rows])
        layout = Layout(table.name, 0, tuple(name if name in own.column_named else "" for name in headers))
    extracted = extract(schema, [sheet], [layout], Steps(last=steps.last))
    raise_faults(extracted.findings)
    rows = tuple(Row(row.cells) for row in extracted.tables[table.name].rows)
    return rows, [replace(finding, cell="", question=None) for finding in extracted.findings]


def _has_header(sheet: Sheet, layout: Layout, table: Table) -> bool:
    if layout.header < 0:
        return False
    cells = [
        (cell, name) for cell, name in zip(sheet.rows[layout.header], layout.columns, strict=True) if cell
    ]
    known = sum(bool(name) or cell in table.columns for cell, name in cells)
    return known >= 2 and not any(cell[0].isdigit() for cell, _ in cells)
