"""The Excel export: a summary, the unplanned jobs, one flat sheet, and a printable sheet for each worker."""

from collections.abc import Mapping
from pathlib import Path

from exporters.excel.saving import as_bytes
from exporters.excel.sheet import Content, Jump, Sheet, new_workbook, sheet_name
from exporters.flat import (
    BROKEN,
    UNPLANNED,
    all_steps,
    broken_rules,
    in_use,
    line_row,
    own_columns,
    unplanned,
)
from exporters.itinerary import MEETINGS, WORK, Act
from exporters.parts import Decimal, Duty, Figure, Listing, Time
from exporters.report import AnyReport, rules_broken
from exporters.schedule import Line

SUMMARY = "Summary"


def write(report: AnyReport, path: Path) -> None:
    listings = [broken_rules(report)] if report.plan.violations else []
    listings += [unplanned(report), all_steps(report)] if report.has_timelines else []
    listings += report.listings()
    names = [SUMMARY]
    for wanted in (*(listing.name for listing in listings), *(duty.who for duty in report.duties)):
        names.append(sheet_name(wanted, names))
    book, own, workers = new_workbook(), own_columns(report), names[1 + len(listings) :]
    _summary(Sheet(book, SUMMARY), report, workers)
    for listing, name in zip(listings, names[1:], strict=False):
        _listing(Sheet(book, name), report, listing)
    for duty, name in zip(report.duties, workers, strict=True):
        _worker(Sheet(book, name), report, duty, own)
    path.write_bytes(as_bytes(book))


def _summary(sheet: Sheet, report: AnyReport, sheets: list[str]) -> None:
    sheet.line(report.title, "title")
    if broken := len(report.plan.violations):
        sheet.line(f"This plan has {rules_broken(broken)}. See the sheet {BROKEN}.", "broken")
    for remark in filter(None, (*report.remarks(), report.note)):
        sheet.line(remark)
    sheet.line()
    totals = [_figure_row(figure, report.baseline) for figure in report.figures()]
    sheet.table(_headers(totals), totals, frozen=False)
    sheet.line()
    crew = report.duties
    if rows := [_duty_row(report, duty, name) for duty, name in zip(crew, sheets, strict=True)]:
        columns = sorted(_headers(rows), key=lambda header: header == "Role")
        sheet.table(columns, rows, lambda at, _: "broken" if crew[at].violations else "plain", frozen=False)
    sheet.finish()


def _figure_row(figure: Figure, baseline: str) -> dict[str, Content]:
    values = {"This plan": figure.value, baseline: figure.baseline}
    amounts = {name: Decimal(value, figure.decimals) for name, value in values.items() if value is not None}
    return {"Figure": figure.label, **amounts}


def _headers(rows: list[dict[str, Content]]) -> list[str]:
    return list(dict.fromkeys(header for row in rows for header in row))


def _duty_row(report: AnyReport, duty: Duty, sheet: str) -> dict[str, Content]:
    start, end = (report.moment(it) if report.many_days else Time(it) for it in (duty.start, duty.end))
    figures = {figure.label: Decimal(figure.value, figure.decimals) for figure in duty.figures}
    return {report.worker: Jump(duty.who, sheet), "Starts": start, "Ends": end, **figures, "Role": duty.role}


def _listing(sheet: Sheet, report: AnyReport, listing: Listing) -> None:
    rows = listing.rows
    if rows:
        sheet.table(in_use(listing.columns, rows) or listing.columns, rows, filtered=True)
        pages = [row.get(listing.page_by) for row in rows]
        sheet.break_pages(len(rows) - at for at in range(1, len(rows)) if pages[at] != pages[at - 1])
    else:
        all_planned = f"Every {report.job.lower()} is planned."
        sheet.line(all_planned if listing.name == UNPLANNED else f"{listing.name}: none.")
    sheet.finish()


def _worker(sheet: Sheet, report: AnyReport, duty: Duty, own: Mapping[str, str]) -> None:
    sheet.line(duty.who, "title")
    sheet.line(duty.about)
    if duty.violations:
        sheet.line(f"This schedule has {rules_broken(len(duty.violations))}, listed below it.", "broken")
    sheet.line()
    lines = report.schedules[duty.who]
    rows = [
        {**line_row(report, line, own), **({"End": None} if line.entry.act in MEETINGS else {})}
        | ({"Day": report.day(line.entry.start)} if report.many_days else {})
        for line in lines
    ]
    faulty = {broken.job for broken in duty.violations}
    columns = [*["Day"] * report.many_days, "Start", "End", "What", report.job, "Address", "Window"]
    columns = in_use([*columns, *own.values(), "Navigation"], rows)
    sheet.table(columns, rows, lambda at, column: _style(lines[at], column, faulty))
    if duty.violations:
        sheet.line()
        for broken in duty.violations:
            sheet.line(broken.message, "broken")
    sheet.finish()


def _style(line: Line, column: str, faulty_jobs: set[str]) -> str:
    entry = line.entry
    if entry.job and entry.job in faulty_jobs:
        return "broken"
    if entry.act in WORK:
        return "work" if column in ("Start", "End", "What") else "work detail"
    if entry.act in MEETINGS:
        return "meeting"
    return "quiet" if entry.act in (Act.WAIT, Act.PARK) else "plain"
