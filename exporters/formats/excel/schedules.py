"""Workers' schedules, laid out to be printed and handed out."""

from collections.abc import Mapping, Sequence

from exporters.formats.excel.sheet import Sheet
from exporters.formats.flat import in_use, item_row
from exporters.itinerary import MEETINGS, WORK, Act
from exporters.parts import Duty, Row
from exporters.report import AnyReport, rules_broken
from exporters.schedule import ScheduleItem


def put_schedules(
    sheet: Sheet, report: AnyReport, duties: Sequence[Duty], own: Mapping[str, str]
) -> dict[str, int]:
    """Each starts a page, and all have the same columns. Returns the row on which each worker's starts."""
    rows = {duty.who: [_row(report, item, own) for item in report.schedules[duty.who]] for duty in duties}
    columns = [*["Day"] * report.many_days, "Start", "End", "What", report.job, "Address", "Window"]
    columns = in_use([*columns, *own.values(), "Navigation"], [row for its in rows.values() for row in its])
    tops: dict[str, int] = {}
    for duty in duties:
        if tops:
            sheet.line()
            sheet.break_pages([0])
        tops[duty.who] = sheet.next_row
        _put_schedule(sheet, report, duty, columns, rows[duty.who], alone=len(duties) == 1)
    return tops


def _put_schedule(
    sheet: Sheet, report: AnyReport, duty: Duty, columns: Sequence[str], rows: Sequence[Row], alone: bool
) -> None:
    sheet.line(report.dated(duty.who), "title")
    sheet.line(duty.about)
    if duty.violations:
        sheet.line(f"This schedule has {rules_broken(len(duty.violations))}, listed below it.", "broken")
    sheet.line()
    items, faulty = report.schedules[duty.who], {broken.job for broken in duty.violations}
    sheet.table(columns, rows, lambda at, column: _style(items[at], column, faulty), frozen=alone)
    if duty.violations:
        sheet.line()
        for broken in duty.violations:
            sheet.line(broken.message, "broken")


def _row(report: AnyReport, item: ScheduleItem, own: Mapping[str, str]) -> Row:
    return {
        **item_row(report, item, own),
        **({"End": None} if item.entry.act in MEETINGS else {}),
        **({"Day": report.day(item.entry.start)} if report.many_days else {}),
    }


def _style(item: ScheduleItem, column: str, faulty_jobs: set[str]) -> str:
    entry = item.entry
    if entry.job and entry.job in faulty_jobs:
        return "broken"
    if entry.act in WORK:
        return "work" if column in ("Start", "End", "What") else "work detail"
    if entry.act in MEETINGS:
        return "meeting"
    return "quiet" if entry.act in (Act.WAIT, Act.PARK) else "plain"
