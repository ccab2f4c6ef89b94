"""Lays out one printable sheet: lines of text and tables, with text kept as text."""

import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from engine.model.words import DAY
from exporters.dates import short_date
from exporters.parts import Decimal, Link, Time, Value
from exporters.schedule import printable

_WIDEST_COLUMN = 56  # characters; longer text wraps
_PORTRAIT_WIDTH = 105
_NARROWEST_NOTE = 70
_LINE_HEIGHT = 15  # points
_LEFT, _RIGHT = Alignment("left", "top"), Alignment("right", "top")
_OVER_AMOUNTS = Alignment("right", "top", indent=2)  # clear of the filter's button
_MARGIN = "_0_0_."  # a number format's blank of that width: LibreOffice drops the indent of some numbers
_APART = Alignment("left", "top", indent=1, wrap_text=True)  # for text to the right of numbers
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as A

# Each style's font, and its fill if it has one.
_LINE_STYLES = {"title": (Font(sz=16, b=True), ""), "note": (Font(color="5F6B7A"), "")}
_CELL_STYLES = {
    "header": (Font(b=True, color="FFFFFF"), "1F4E8C"),
    "plain": (Font(), ""),
    "work": (Font(b=True), "E9F0FA"),
    "work detail": (Font(), "E9F0FA"),
    "meeting": (Font(), "FDF3DC"),
    "quiet": (Font(color="5F6B7A"), ""),
    "broken": (Font(color="B31B1B"), "FCE8E8"),
}


@dataclass(frozen=True)
class Jump:
    """A link to another sheet of the workbook."""

    text: str
    sheet: str
    row: int = 1


Content = Value | Jump
Styler = Callable[[int, str], str]  # the style for a row's index and a column's header


def new_workbook() -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "Ridealong"
    for name, (font, colour) in (_LINE_STYLES | _CELL_STYLES).items():
        style = NamedStyle(f"Plan {name}", alignment=Alignment(vertical="top", wrap_text=True))
        style.font = Font("Calibri", sz=font.sz or 11, b=font.b, color=font.color)
        if colour:
            style.fill = PatternFill("solid", fgColor=colour)
        if name in _CELL_STYLES:
            style.border = Border(bottom=Side("thin", color="D9DEE5"))
        book.add_named_style(style)
    return book


def sheet_name(wanted: str, taken: Collection[str]) -> str:
    """The nearest name that Excel allows and that no other sheet has, whatever the case."""
    used = {name.casefold() for name in (*taken, "History")}  # Excel keeps History for itself
    legal = " ".join(re.sub(r"[][:*?/\\]", " ", printable(wanted)).split())
    for number in range(1, len(used) + 2):
        suffix = f" ({number})" if number > 1 else ""
        units = legal.encode("utf-16-le")[: 2 * (31 - len(suffix))]  # Excel counts an emoji as two
        name = (units.decode("utf-16-le", "ignore").strip("' ") or "Worker") + suffix
        if name.casefold() not in used:
            break
    return name


class Sheet:
    """Filled from top to bottom, and then finished."""

    def __init__(self, book: Workbook, name: str) -> None:
        self._sheet = book.create_sheet(name)
        self._row = 0
        self._widths: dict[int, float] = {}
        self._lines: list[tuple[int, str, str]] = []

    @property
    def next_row(self) -> int:
        return self._row + 1

    def line(self, text: str = "", style: str = "note") -> None:
        """Text across the sheet's whole width, or an empty row."""
        self._row += 1
        if text:
            self._put(1, text, style)
            self._lines.append((self._row, text, style))

    def table(
        self,
        columns: Sequence[str],
        rows: Sequence[Mapping[str, Content]],
        styler: Styler = lambda index, column: "plain",
        *,
        frozen: bool = True,
        filtered: bool = False,
    ) -> None:
        top = self._row = self._row + 1
        is_amount = [any(isinstance(row.get(it), Decimal | float | int) for row in rows) for it in columns]
        for number, header in enumerate(columns, 1):
            has_margin = filtered or is_amount[number - 1]
            self._fit(number, header + " " * (3 if has_margin else 1))  # room for bold too
            cell = self._put(number, header, "header")
            if is_amount[number - 1]:
                cell.alignment = _OVER_AMOUNTS
            elif number > 1 and is_amount[number - 2]:
                cell.alignment = _APART
        for index, row in enumerate(rows):
            self._row += 1
            for number, header in enumerate(columns, 1):
                self._fit(number, _shown(row.get(header)))
                cell = self._put(number, row.get(header), styler(index, header))
                if number > 1 and is_amount[number - 2] and isinstance(row.get(header), str):
                    cell.alignment = _APART
        if frozen:
            self._sheet.freeze_panes = f"A{top + 1}"
            self._sheet.print_title_rows = f"{top}:{top}"
        if filtered:
            self._sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(columns))}{self._row}"

    def break_pages(self, rows_back: Iterable[int]) -> None:
        """Starts a page at each of these rows, counted back from the end."""
        for back in rows_back:
            self._sheet.row_breaks.append(Break(self._row - back))

    def finish(self) -> None:
        sheet, widths = self._sheet, self._widths
        if self._lines and (lacking := _NARROWEST_NOTE - sum(widths.values())) > 0:
            widths[len(widths) + 1] = lacking  # an empty column, so that the tables keep their shape
        last = len(widths)
        for number, width in widths.items():
            sheet.column_dimensions[get_column_letter(number)].width = width
        for row, text, style in self._lines:  # Excel does not fit a merged row's height by itself
            sheet.merge_cells(start_row=row, start_column=1, end_row=row, end_column=last)
            scale = 1.6 if style == "title" else 1
            full_width = sum(widths.values())
            lines = sum(math.ceil(scale * (len(part) + 1) / full_width) for part in text.split("\n"))
            sheet.row_dimensions[row].height = min(409, lines * scale * _LINE_HEIGHT)
        self._set_up_page(landscape=sum(widths.values()) > _PORTRAIT_WIDTH)

    def _set_up_page(self, landscape: bool) -> None:
        sheet = self._sheet
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
        sheet.page_margins.bottom, sheet.page_margins.footer = 0.7, 0.3
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&A", "Page &P of &N"

    def _fit(self, column: int, text: str) -> None:
        width = min(_WIDEST_COLUMN, 1.05 * max(map(len, text.split("\n"))) + 2)
        self._widths[column] = max(self._widths.get(column, 0), width)

    def _put(self, column: int, content: Content, style: str) -> Cell:
        cell: Cell = self._sheet.cell(self._row, column)
        cell.style = f"Plan {style}"
        if isinstance(content, date | Time | Decimal | float | int):
            cell.alignment = _LEFT if isinstance(content, date | Time) else _RIGHT
        match content:
            case date():
                cell.value, cell.number_format = content, "ddd yyyy-mm-dd"
            case Time(minutes):
                days = round(minutes) // DAY
                cell.value = round(minutes) / DAY  # whole minutes: Excel would cut the seconds off, not round
                cell.number_format = f'hh:mm" ({days:+})"' if days else "hh:mm"
            case Decimal(value, places) if math.isfinite(value):
                cell.value, cell.number_format = round(value, 6), _amount_format(places)
            case float() | int() if math.isfinite(content):
                cell.value = content
                cell.number_format = _amount_format(0 if isinstance(content, int) else 1)
            case Link(url):
                _put_link(cell, _shown(content), Hyperlink(cell.coordinate, target=url))
            case Jump(text, sheet, row):
                quoted = sheet.replace("'", "''")
                _put_link(cell, text, Hyperlink(cell.coordinate, location=f"'{quoted}'!A{row}"))
            case str() if content:
                _put_text(cell, content)
        return cell


def _amount_format(places: int) -> str:
    return f"#,##{0:.{places}f}{_MARGIN}"


def _put_text(cell: Cell, text: str) -> None:
    cell.value = _ESCAPE.sub("_x005F_", printable(text))
    cell.data_type = "s"  # never a formula or an error value
    if not text[:1].isalpha():
        cell.quotePrefix = True  # and still text after someone edits the cell


def _put_link(cell: Cell, text: str, link: Hyperlink) -> None:
    _put_text(cell, text)
    cell.hyperlink = link
    cell.font = Font("Calibri", sz=11, color="1F66C1", u="single")


def _shown(content: Content) -> str:
    """Text as wide as the cell will show."""
    match content:
        case Time(minutes):
            return "00:00 (+1)" if round(minutes) >= DAY else "00:00"
        case Decimal(value, places):
            return f"{value:,.{places}f}  "
        case float() | int():
            return f"{content:,.1f}  "
        case date():
            return short_date(content)
        case Link():
            return "Navigate"
        case Jump(text):
            return text
    return "" if content is None else str(content)
