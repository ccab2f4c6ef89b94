"""The workbook of several days: an overview, a rota, the flat sheets, and a sheet of schedules a day."""

from collections import defaultdict
from collections.abc import Sequence

from openpyxl import Workbook

from exporters.dates import short_date
from exporters.formats import overview
from exporters.formats.excel.listings import SUMMARY, listings_of, put_listing
from exporters.formats.excel.schedules import put_schedules
from exporters.formats.excel.sheet import Content, Jump, Sheet
from exporters.formats.flat import BROKEN, own_columns
from exporters.parts import Decimal
from exporters.report import AnyReport, rules_broken

ROTA = "Rota"


def fill(book: Workbook, reports: Sequence[AnyReport]) -> None:
    _summary(Sheet(book, SUMMARY), reports)
    rota = Sheet(book, ROTA) if reports[0].has_timelines else None  # in its place now, and filled last
    for listing in listings_of(reports):
        put_listing(Sheet(book, listing.name), reports[0], listing)
    if rota:
        days = {short_date(report.plan.date): report for report in reports if report.plan.date}
        _rota(rota, days, {name: _day(Sheet(book, name), report) for name, report in days.items()})


def _summary(sheet: Sheet, reports: Sequence[AnyReport]) -> None:
    sheet.line(overview.title(reports), "title")
    if broken := sum(len(report.plan.violations) for report in reports):
        sheet.line(f"These plans have {rules_broken(broken)}. See the sheet {BROKEN}.", "broken")
    sheet.line()
    table = overview.days_table(reports)
    styles = ["broken" if report.plan.violations else "plain" for report in reports]
    sheet.table(table.columns, table.rows, lambda at, _: styles[at], frozen=False)
    sheet.line()
    for report in reports:
        for remark in report.remarks():
            sheet.line(f"{report.plan.date}: {remark}")
    for note in dict.fromkeys(report.note for report in reports if report.note):
        sheet.line(note)
    sheet.finish()


def _day(sheet: Sheet, report: AnyReport) -> dict[str, int]:
    tops = put_schedules(sheet, report, report.duties, own_columns(report))
    if not tops:
        sheet.line(report.dated("Nobody works"))
    sheet.finish()
    return tops


def _rota(sheet: Sheet, days: dict[str, AnyReport], tops: dict[str, dict[str, int]]) -> None:
    """`tops` has, for each day's sheet, the row on which each worker's schedule starts."""
    reports = list(days.values())
    cells: dict[str, dict[str, Content]] = defaultdict(dict)
    hours: dict[str, float] = defaultdict(float)
    for name, report in days.items():
        for duty in report.duties:
            cells[duty.who][name] = Jump(report.period(duty.start, duty.end), name, tops[name][duty.who])
            hours[duty.who] += (duty.end - duty.start) / 60
    worker = reports[0].worker
    rows = [{worker: who, **its, "Hours": Decimal(hours[who], 1)} for who, its in cells.items()]
    sheet.line(overview.title(reports), "title")
    sheet.line("From setting off to coming back. Click a cell for that schedule.")
    sheet.line()
    sheet.table([worker, *days, "Hours"], rows)
    sheet.finish()
