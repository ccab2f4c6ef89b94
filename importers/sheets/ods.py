"""OpenDocument spreadsheets. calamine would drop their errors, merged cells and leading zeros."""

import re
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from importers.sheets.sheet import Sheet, check_size
from importers.sheets.stored import Merge, as_text, rectangle

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_PERIOD = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_SIGNS = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}


def ods_sheets(file: str, archive: ZipFile) -> list[Sheet]:
    sheets, hidden_styles, grid = [], set(), _Grid(file)
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                grid.add(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                sheets.append(
                    Sheet(file, element.get(f"{_TABLE}name", ""), rectangle(grid.rows, grid.merges), hidden)
                )
                grid = _Grid(file)
            elif element.tag == f"{_STYLE}style" and element.find(f"*[@{_TABLE}display='false']") is not None:
                hidden_styles.add(element.get(f"{_STYLE}name"))
    return sheets


class _Grid:
    """Empty rows and cells are only counted until something follows: they may repeat a million times."""

    def __init__(self, file: str) -> None:
        self.rows: list[list[str]] = []
        self.merges: list[Merge] = []
        self._file, self._height, self._width = file, 0, 0

    def add(self, element: Element) -> None:
        row, repeats = self._cells(element), _count(element, "rows-repeated")
        if row:
            check_size(self._file, "", self._height + repeats, self._width)
            self.rows += [[] for _ in range(self._height - len(self.rows))] + [
                list(row) for _ in range(repeats)
            ]
        self._height += repeats

    def _cells(self, element: Element) -> list[str]:
        row: list[str] = []
        column = 0
        for cell in element:
            repeats = _count(cell, "columns-repeated")
            if text := _text(cell):
                if column + repeats > self._width:
                    self._width = column + repeats
                    check_size(self._file, "", self._height + 1, self._width)
                row += [""] * (column - len(row)) + [text] * repeats
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down + across > 2:
                    self.merges.append(
                        ((self._height, column), (self._height + down - 1, column + across - 1))
                    )
            column += repeats
        return row


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _text(cell: Element) -> str:
    shown = "\n".join(_words(child) for child in cell if child.tag == f"{_TEXT}p")
    match cell.get(f"{_OFFICE}value-type"):
        case "float" | "percentage" | "currency" if not (shown.isdigit() and shown[0] == "0" and shown[1:]):
            return as_text(float(cell.attrib[f"{_OFFICE}value"]))
        case "date":
            return as_text(datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]).replace(tzinfo=None))
        case "time" if period := _PERIOD.fullmatch(cell.attrib[f"{_OFFICE}time-value"]):
            days, hours, minutes, seconds = (float(part or 0) for part in period.groups()[1:])
            return as_text(timedelta(days, seconds, minutes=minutes, hours=hours) * (-1 if period[1] else 1))
        case "boolean":
            return cell.attrib[f"{_OFFICE}boolean-value"].upper()
    return as_text(shown or cell.get(f"{_OFFICE}string-value", ""))


def _words(element: Element) -> str:
    inner = "".join(_words(child) + (child.tail or "") for child in element)
    return _SIGNS.get(element.tag) or (element.text or "") + inner
