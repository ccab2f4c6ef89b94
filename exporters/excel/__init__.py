"""The Excel export: a summary, the unplanned jobs, one flat sheet, and a printable sheet for each worker."""

from collections.abc import Mapping
from pathlib import Path

from openpyxl import Workbook

from engine.day.problem import DayProblem
from engine.plan import Plan
from exporters.excel.saving import as_bytes
from exporters.excel.sheet import Content, Decimal, Jump, Sheet, new_workbook, sheet_name
from exporters.flat import COLUMNS, Row, Time, flat_table, in_use, line_row, own_columns, unplanned
from exporters.itinerary import MEETINGS, Act
from exporters.schedule import Line, schedules
from exporters.summary import Duty, about, duties, figures, remarks, rules_broken

SUMMARY, BROKEN, UNPLANNED, FLAT = "Summary", "Broken rules", "Unplanned", "All steps"


def write(problem: DayProblem, plan: Plan, path: Path) -> None:
    book, days, crew = new_workbook(), schedules(problem, plan), duties(plan)
    own = own_columns(problem, (*COLUMNS, "Reason", "Remedy"))
    names: dict[str, str] = {}
    for duty in crew:
        names[duty.who] = sheet_name(duty.who, (SUMMARY, BROKEN, UNPLANNED, FLAT, *names.values()))
    _summary(Sheet(book, SUMMARY), problem, plan, crew, names)
    if plan.violations:
        _broken_rules(book, plan)
    _unplanned(Sheet(book, UNPLANNED), problem, plan, own)
    _listing(Sheet(book, FLAT), *flat_table(problem, plan, days))
    for duty in crew:
        _worker(Sheet(book, names[duty.who]), problem, duty, days[duty.who], own)
    path.write_bytes(as_bytes(book))


def _summary(
    sheet: Sheet, problem: DayProblem, plan: Plan, crew: list[Duty], names: Mapping[str, str]
) -> None:
    sheet.line("Day plan", "title")
    if plan.violations:
        sheet.line(f"This plan has {rules_broken(len(plan.violations))}. See the sheet {BROKEN}.", "broken")
    for remark in filter(None, (*remarks(plan), problem.travel.note)):
        sheet.line(remark)
    sheet.line()
    totals: list[dict[str, Content]] = [
        {
            "Figure": figure.label,
            "This plan": Decimal(figure.value, figure.decimals),
            "Driving only": None
            if figure.driving_only is None
            else Decimal(figure.driving_only, figure.decimals),
        }
        for figure in figures(problem, plan)
    ]
    sheet.table(
        ["Figure", "This plan", "Driving only"][: 3 if plan.driving_only else 2], totals, frozen=False
    )
    sheet.line()
    rows = [_duty_row(duty, names[duty.who]) for duty in crew]
    if rows:
        sheet.table(
            list(rows[0]), rows, lambda at, _: "broken" if crew[at].violations else "plain", frozen=False
        )
    sheet.finish()


def _duty_row(duty: Duty, sheet: str) -> dict[str, Content]:
    return {
        "Worker": Jump(duty.who, sheet),
        "Leaves": Time(duty.start),
        "Back": Time(duty.end),
        "Jobs": duty.jobs,
        "Driven km": Decimal(duty.driven_km, 1),
        "Walked km": Decimal(duty.walked_km, 1),
        "Travel": duty.role,
    }


def _broken_rules(book: Workbook, plan: Plan) -> None:
    rows: list[Row] = [
        {"Worker": broken.who, "Job": broken.job, "Rule": broken.rule.capitalize(), "What": broken.message}
        for broken in plan.violations
    ]
    _listing(Sheet(book, BROKEN), list(rows[0]), rows)


def _unplanned(sheet: Sheet, problem: DayProblem, plan: Plan, own: Mapping[str, str]) -> None:
    rows: list[Row] = [
        {"Job": job, "Reason": reason, "Remedy": remedy, **details}
        for job, reason, remedy, details in unplanned(problem, plan, own)
    ]
    if rows:
        _listing(sheet, ["Job", "Reason", "Remedy", "Window", "Address", *own.values()], rows)
    else:
        sheet.line("Every job is planned.")
        sheet.finish()


def _listing(sheet: Sheet, columns: list[str], rows: list[Row]) -> None:
    sheet.table(in_use(columns, rows) or columns, rows, filtered=True)
    sheet.finish()


def _worker(sheet: Sheet, problem: DayProblem, duty: Duty, lines: list[Line], own: Mapping[str, str]) -> None:
    sheet.line(duty.who, "title")
    sheet.line(about(problem, duty))
    if duty.violations:
        sheet.line(f"This schedule has {rules_broken(len(duty.violations))}, listed below it.", "broken")
    sheet.line()
    rows = [
        {**line_row(line, own), **({"End": None} if line.entry.act in MEETINGS else {})} for line in lines
    ]
    faulty = {broken.job for broken in duty.violations}
    columns = in_use(["Start", "End", "What", "Job", "Address", "Window", *own.values(), "Navigation"], rows)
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
    if entry.act is Act.SERVE:
        return "work" if column in ("Start", "End", "What") else "work detail"
    if entry.act in MEETINGS:
        return "meeting"
    return "quiet" if entry.act in (Act.WAIT, Act.PARK) else "plain"
