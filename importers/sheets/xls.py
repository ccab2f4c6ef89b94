"""Excel 97-2003 workbooks, through xlrd: calamine would read their errors as empty cells."""

import io
import re
from datetime import timedelta

import xlrd

from importers.sheets.sheet import Sheet, check_size
from importers.sheets.stored import as_text, rectangle

_LONGEST_TIME = 366  # days; a larger value in a time's format is a date


def xls_sheets(file: str, data: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = {key: it.format_str or "" for key, it in book.format_map.items()}
    formats = [codes.get(style.format_key, "") for style in book.xf_list]
    digits = [len(code) if re.fullmatch("00+", code) else 0 for code in formats]

    def text(cell: xlrd.sheet.Cell) -> str:
        if isinstance(value := cell.value, str):
            return as_text(value)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[int(value)]
        if cell.ctype == xlrd.XL_CELL_DATE:
            is_time = value < _LONGEST_TIME
            return as_text(
                timedelta(days=value) if is_time else xlrd.xldate_as_datetime(value, book.datemode)
            )
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return as_text(bool(value))
        return as_text(value).zfill(digits[cell.xf_index or 0])

    sheets = []
    for sheet in book.sheets():
        rows = [[text(cell) for cell in row] for row in sheet.get_rows()]
        merges = (((top, left), (below - 1, beside - 1)) for top, below, left, beside in sheet.merged_cells)
        sheets.append(Sheet(file, sheet.name, rectangle(rows, merges), hidden=bool(sheet.visibility)))
        check_size(file, sheet.name, len(rows), sheets[-1].width)
    return sheets
