"""Excel workbooks, through calamine.

It reads errors and uncalculated formulas as empty cells and `007` as 7, and it reserves memory for the
whole rectangle up to the farthest cell. So the sheets' XML is skimmed first, which takes far less time than
parsing it.
"""

import html
import io
import posixpath
import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from importers.cells.values import NOT_CALCULATED
from importers.sheets.sheet import Sheet, check_size, column_at
from importers.sheets.stored import as_text, rectangle

Shown = dict[tuple[int, int], str]  # what Excel shows, by row and column

_CELL = rb'<(?:\w+:)?c (?=[^>]*?\br="([A-Z]{1,3})(\d+)")'
_FILLED = re.compile(_CELL + rb"[^>]*(?<!/)>(?!</|<v ?/>|<v></v>)")
_VALUE = rb"\s*(?:<(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</(?:\w+:)?f>))?\s*<(?:\w+:)?v>([^<]+)<"
_ERROR = re.compile(_CELL + rb'[^>]*\bt="e"[^>]*(?<!/)>' + _VALUE)
_NO_RESULT = re.compile(_CELL + rb'(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>([^<]*)</f>)(?:<v ?/>|<v></v>)?</c>')
_CHUNK = 2**22


def xlsx_sheets(file: str, data: bytes, archive: ZipFile) -> list[Sheet]:
    shown = _shown_cells(file, archive)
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
    last_row, last_column = sheet.end or (0, 0)
    check_size(file, sheet.name, last_row + 1, last_column + 1)
    rows = [[as_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    for (line, column), text in shown.items():
        rows += [[] for _ in range(line + 1 - len(rows))]
        rows[line] += [""] * (column + 1 - len(rows[line]))
        rows[line][column] = text
    return rectangle(rows, sheet.merged_cell_ranges or ())


def _shown_cells(file: str, archive: ZipFile) -> dict[str, Shown]:
    """By sheet. Raises InputError for a sheet that is too large."""
    padded = _padded_styles(archive)
    return {name: _skim(file, name, _chunks(archive, part), padded) for name, part in _sheet_parts(archive)}


def _skim(file: str, sheet: str, chunks: Iterator[bytes], padded: dict[int, int]) -> Shown:
    shown: Shown = {}
    rows = columns = 0
    for xml in chunks:
        if not (b"</c>" in xml or b":c>" in xml) or not (filled := _FILLED.findall(xml)):
            continue
        rows = max(rows, int(filled[-1][1]))
        columns = max(columns, *(column_at(it.decode()) + 1 for it in {letters for letters, _ in filled}))
        check_size(file, sheet, rows, columns)
        if b't="e"' in xml:
            shown |= {_at(cell): html.unescape(cell[3].decode()) for cell in _ERROR.finditer(xml)}
        if b"<f" in xml:
            shown |= {_at(cell): _formula(cell[3] or b"") for cell in _NO_RESULT.finditer(xml)}
        for style, digits in padded.items():
            styled = _CELL + rb'(?![^>]*\bt="[^n])[^>]*\bs="%d"[^>]*(?<!/)>' % style + _VALUE
            numbers = (cell for cell in re.finditer(styled, xml) if cell[3].isdigit())
            shown |= {_at(cell): cell[3].decode().zfill(digits) for cell in numbers}
    return shown


def _formula(xml: bytes) -> str:
    """Programs that write workbooks take any text that starts with `=` for a formula, so it is kept."""
    return f"={html.unescape(xml.decode())}" if xml else NOT_CALCULATED


def _at(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, column_at(cell[1].decode())


def _chunks(archive: ZipFile, part: str) -> Iterator[bytes]:
    """Pieces that end between rows."""
    rest = b""
    with archive.open(part) as stream:
        while piece := stream.read(_CHUNK):
            xml, end, rest = (rest + piece).rpartition(b"row>")
            if len(rest) > _CHUNK:  # empty rows have no end tag
                xml, end, rest = xml + end + rest[: -_CHUNK // 4], b"", rest[-_CHUNK // 4 :]
            yield xml + end
    yield rest


def _sheet_parts(archive: ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        part = posixpath.normpath(posixpath.join("/xl", targets.get(link, ""))).lstrip("/")
        if part in archive.namelist():
            yield sheet.get("name", ""), part


def _padded_styles(archive: ZipFile) -> dict[int, int]:
    """The styles whose format is all zeros, as for postcodes, and their number of digits."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {it.get("numFmtId"): it.get("formatCode", "") for it in styles.iterfind("{*}numFmts/*")}
    used = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {index: len(code) for index, code in enumerate(used) if re.fullmatch("00+", code)}
