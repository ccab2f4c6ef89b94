"""Workbooks to fill in: the blank template, and the same with rows."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Literal

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell, MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from exporters.atomic import replacing
from importers.schema import Column, TableSchema

Rows = Sequence[Mapping[str, str]]

_TEXT = "@"  # so that Excel makes no date of 8-12, and no 7 of 007
_LEFT = Alignment(horizontal="left")  # a number on the right would run into the text beside it
_LAST_ROW = 5001
_INTRODUCTION = (
    "Leave empty, or delete, what you do not use. Columns of your own are kept.",
    "A place is X and Y, or Latitude and Longitude, or an Address.",
    "Times are clock times, such as 08:30. 27:30 is 03:30 on the next day.",
)


def write_template(path: Path, schemas: Iterable[TableSchema]) -> None:
    """Every column and setting, and a sheet of notes. Raises ExportError."""
    usual = [schema for schema in schemas if not schema.may_be_matrix]
    book = _book(usual, {schema.name: [{"Setting": it.name} for it in schema.settings] for schema in usual})
    _add_notes(book.create_sheet("Notes"), usual)
    with replacing(path) as draft:
        book.save(draft)


def write_tables(path: Path, schemas: Iterable[TableSchema], tables: Mapping[str, Rows]) -> None:
    """Only these tables, with the columns that their rows have. Raises ExportError."""
    with replacing(path) as draft:
        _book([schema for schema in schemas if schema.name in tables], tables).save(draft)


def settings_rows(values: Mapping[str, str]) -> list[dict[str, str]]:
    return [{"Setting": name, "Value": value} for name, value in values.items()]


def _book(schemas: Sequence[TableSchema], tables: Mapping[str, Rows]) -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    for schema in schemas:
        add = _add_settings if schema.settings else _add_table
        add(book.create_sheet(schema.name), schema, tables[schema.name], tables)
    return book


def _add_table(sheet: Worksheet, schema: TableSchema, rows: Rows, tables: Mapping[str, Rows]) -> None:
    known = {column.name: column for column in schema.columns}
    used = dict.fromkeys(name for row in rows for name in row)
    names = [name for name in known if name in used or not rows] + [it for it in used if it not in known]
    _add_header(sheet, names)
    for index, name in enumerate(names, 1):
        column, letter = known.get(name), get_column_letter(index)
        when_empty = 24 if name.lower().endswith(("address", "window")) else 8
        longest = max((len(row.get(name, "")) for row in rows), default=when_empty)
        sheet.column_dimensions[letter].alignment = _LEFT
        sheet.column_dimensions[letter].width = min(max(len(name), longest) + 3, 50)
        if not (column and column.is_numeric):
            sheet.column_dimensions[letter].number_format = _TEXT
        for line, row in enumerate(rows, 2):
            _put(sheet.cell(line, index), row.get(name, ""), column)
        if column:
            sheet.cell(1, index).comment = Comment(_help(column), "Ridealong", height=80, width=260)
            _offer_choices(sheet, f"{letter}2:{letter}{_LAST_ROW}", column, tables)


def _add_settings(sheet: Worksheet, schema: TableSchema, rows: Rows, tables: Mapping[str, Rows]) -> None:
    known = {setting.name: setting for setting in schema.settings}
    _add_header(sheet, ["Setting", "Value", "Notes"])
    for letter, width in zip("ABC", (24, 22, 72), strict=True):
        sheet.column_dimensions[letter].width = width
    for line, row in enumerate(rows, 2):
        setting = known.get(row.get("Setting", ""))
        _put(sheet.cell(line, 1), row.get("Setting", ""), None)
        _put(sheet.cell(line, 2), row.get("Value", ""), setting)
        if setting:
            sheet.cell(line, 3, _help(setting)).font = Font("Calibri", 11, color="666666")
            _offer_choices(sheet, f"B{line}", setting, tables)


def _add_notes(sheet: Worksheet, schemas: Sequence[TableSchema]) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 22, 90
    for sentence in _INTRODUCTION:
        sheet.append([sentence])
    for schema in schemas:
        sheet.append([])
        sheet.append([schema.name, schema.help])
        for cell in sheet[sheet.max_row]:
            _highlight(cell)
        for column in () if schema.settings else schema.columns:
            sheet.append([column.name, _help(column)])
    _fit_page(sheet, "portrait")


def _add_header(sheet: Worksheet, names: Sequence[str]) -> None:
    for index, name in enumerate(names, 1):
        _put(sheet.cell(1, index), name, None)
        _highlight(sheet.cell(1, index))
    sheet.row_dimensions[1].height = 21
    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    _fit_page(sheet, "landscape")


def _highlight(cell: Cell | MergedCell) -> None:
    cell.font = Font("Calibri", 11, bold=True, color="FFFFFF")
    cell.fill = PatternFill("solid", fgColor="2F5D8A")
    cell.alignment = Alignment(vertical="center")


def _fit_page(sheet: Worksheet, orientation: Literal["portrait", "landscape"]) -> None:
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = orientation, 0


def _help(column: Column) -> str:
    if column.required:
        return f"{column.help} Required."
    return f"{column.help} If empty: {column.default}." if column.default else column.help


def _put(cell: Cell | MergedCell, text: str, column: Column | None) -> None:
    assert isinstance(cell, Cell)
    if not (column and column.is_numeric):
        cell.number_format = _TEXT
    elif text.removeprefix("-").replace(".", "", 1).isdecimal():
        cell.value, cell.alignment = float(text), _LEFT
        return
    if text:
        cell.value = ILLEGAL_CHARACTERS_RE.sub("", text)
        cell.data_type = "s"  # also if it starts with =


def _offer_choices(sheet: Worksheet, cells: str, column: Column, tables: Mapping[str, Rows]) -> None:
    """The lists only suggest, since other spellings are read too."""
    if column.choices and column.takes_one_value:
        source = f'"{",".join(column.choices)}"'
    elif column.refers_to in tables and column.takes_one_value:
        source = f"{column.refers_to}!$A$2:$A${_LAST_ROW}"
    else:
        return
    sheet.add_data_validation(DataValidation(type="list", formula1=source, allow_blank=True, sqref=cells))
