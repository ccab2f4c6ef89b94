"""The workbook of one plan: its summary, the flat sheets, and a sheet for each worker."""

from openpyxl import Workbook

from exporters.formats.excel.listings import SUMMARY, listings_of, put_listing
from exporters.formats.excel.schedules import put_schedules
from exporters.formats.excel.sheet import Content, Jump, Sheet, sheet_name
from exporters.formats.flat import BROKEN, headers, own_columns
from exporters.formats.overview import figures_table
from exporters.parts import Duty, Time, amounts
from exporters.report import AnyReport, rules_broken


def fill(book: Workbook, report: AnyReport) -> None:
    listings, names = listings_of([report]), [SUMMARY]
    for wanted in (*(listing.name for listing in listings), *(duty.who for duty in report.duties)):
        names.append(sheet_name(wanted, names))
    own, workers = own_columns(report), names[1 + len(listings) :]
    _summary(Sheet(book, SUMMARY), report, workers)
    for listing, name in zip(listings, names[1:], strict=False):
        put_listing(Sheet(book, name), report, listing)
    for duty, name in zip(report.duties, workers, strict=True):
        sheet = Sheet(book, name)
        put_schedules(sheet, report, [duty], own)
        sheet.finish()


def _summary(sheet: Sheet, report: AnyReport, sheets: list[str]) -> None:
    sheet.line(report.dated(report.title), "title")
    if broken := len(report.plan.violations):
        sheet.line(f"This plan has {rules_broken(broken)}. See the sheet {BROKEN}.", "broken")
    for remark in filter(None, (*report.remarks(), report.note)):
        sheet.line(remark)
    sheet.line()
    totals = figures_table(report)
    sheet.table(totals.columns, totals.rows, frozen=False)
    sheet.line()
    crew = report.duties
    if rows := [_duty_row(report, duty, name) for duty, name in zip(crew, sheets, strict=True)]:
        columns = sorted(headers(rows), key=lambda header: header == "Role")
        sheet.table(columns, rows, lambda at, _: "broken" if crew[at].violations else "plain", frozen=False)
    sheet.finish()


def _duty_row(report: AnyReport, duty: Duty, sheet: str) -> dict[str, Content]:
    start, end = (report.moment(it) if report.many_days else Time(it) for it in (duty.start, duty.end))
    figures = amounts(duty.figures)
    return {report.worker: Jump(duty.who, sheet), "Starts": start, "Ends": end, **figures, "Role": duty.role}
