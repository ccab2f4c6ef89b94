"""Excel and OpenDocument workbooks, through calamine."""

import io
import zipfile
import zlib
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from importers.cells.numbers import spell
from importers.cells.text import tidy
from importers.cells.times import spell_time
from importers.sheets.sheet import MAX_UNPACKED_MB, Sheet, check_size, refusal
from importers.sheets.xlsx import Shown, shown_cells

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, KeyError, EOFError, OSError, ValueError)
_EPOCHS = {1899: datetime(1899, 12, 30), 1900: datetime(1899, 12, 31), 1904: datetime(1904, 1, 1)}


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_sheets(file: str, data: bytes) -> list[Sheet]:
    if data.startswith(_OLE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise refusal(file, "The workbook has a password. Save a copy without one.")
    try:
        return _sheets(file, data)
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if not isinstance(error, _DAMAGE + (RuntimeError,)) and type(error).__name__ != "PanicException":
            raise
        cause = "has a password" if "password" in str(error).lower() else "is damaged, or is not a workbook"
        raise refusal(file, f"The file {cause}. Open it in Excel and save a plain copy as .xlsx.") from None


def _sheets(file: str, data: bytes) -> list[Sheet]:
    shown: dict[str, Shown] = {}
    if data.startswith(_ZIP):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
                raise refusal(
                    file, f"Unpacked, the workbook is larger than the limit of {MAX_UNPACKED_MB} MB."
                )
            shown = shown_cells(file, archive)
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        return [
            Sheet(
                file,
                about.name,
                _rows(file, book.get_sheet_by_name(about.name), shown.get(about.name, {})),
                hidden=about.visible != SheetVisibleEnum.Visible,
            )
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]


def _rows(file: str, sheet: CalamineSheet, shown: Shown) -> list[list[str]]:
    last_row, last_column = (max(axis) for axis in zip(sheet.end or (-1, -1), (-1, -1), *shown, strict=True))
    check_size(file, sheet.name, last_row + 1, last_column + 1)
    rows = [[_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    rows += [[] for _ in range(last_row + 1 - len(rows))]
    for row in rows:
        row += [""] * (last_column + 1 - len(row))
    for (line, column), text in shown.items():
        rows[line][column] = text
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if top <= last_row and left <= last_column:
            for row in rows[top : bottom + 1]:
                row[left : right + 1] = [rows[top][left]] * len(row[left : right + 1])
    return rows


def _text(value: object) -> str:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return str(int(value)) if value % 1 == 0 and abs(value) < 1e18 else spell(value)
    if isinstance(value, time):
        return _clock(datetime.combine(date.min, value) - datetime.min)
    if isinstance(value, timedelta):
        return _clock(value)
    assert isinstance(value, date)
    moment = value if isinstance(value, datetime) else datetime.combine(value, time())
    if moment.year in _EPOCHS:  # 24:00 or later, in a cell whose format hides the days
        return _clock(moment - _EPOCHS[moment.year])
    midnight = datetime.combine(moment, time())
    return f"{midnight.date()} {_clock(moment - midnight)}" if moment > midnight else str(midnight.date())


def _clock(span: timedelta) -> str:
    """A fraction of a day that was cut short is a hair off its minute."""
    minutes = abs(span.total_seconds()) / 60
    text = spell_time(round(minutes) if abs(minutes - round(minutes)) < 2.5 / 60 else minutes)
    return f"-{text}" if span < timedelta(0) else text
