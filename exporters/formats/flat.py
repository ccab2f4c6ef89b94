"""The plan as plain tables, for filtering in Excel and for other programs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from engine.model.problem import Extras
from engine.model.words import DAY
from exporters.parts import Link, Listing, Row, Time
from exporters.report import AnyReport
from exporters.schedule import ScheduleItem

STEPS, UNPLANNED, BROKEN = "All steps", "Unplanned", "Broken rules"


def main_table(reports: Sequence[AnyReport]) -> Listing:
    """Every step; or, for plans with no timelines, the planner's first table."""
    return stacked([(it, all_steps(it) if it.has_timelines else it.listings()[0]) for it in reports])


def stacked(days: Sequence[tuple[AnyReport, Listing]]) -> Listing:
    """The same table of each day, one below the other, with the date in front where there is one."""
    first, table = days[0]
    if not first.plan.date:
        return table
    rows = [{first.date_header: report.plan.date, **row} for report, listing in days for row in listing.rows]
    return replace(table, columns=[first.date_header, *headers(it.columns for _, it in days)], rows=rows)


def all_steps(report: AnyReport) -> Listing:
    """A row for each item of each schedule, each unplanned job and each broken rule."""
    own, worker, job = own_columns(report), report.worker, report.job
    rows: list[Row] = [
        {worker: who, "Vehicle": report.lines[who].vehicle, **item_row(report, item, own)}
        for who, items in report.schedules.items()
        for item in items
    ]
    for row in unplanned(report).rows:
        rows.append({**row, "Activity": "unplanned", "What": f"{row['Reason']} {row['Remedy']}".strip()})
    for broken in report.plan.violations:
        rows.append({worker: broken.who, "Activity": "broken rule", job: broken.job, "What": broken.message})
    return Listing(STEPS, [*_columns(report), *own.values()], rows)


def unplanned(report: AnyReport) -> Listing:
    """Each job's reason and remedy, and what is needed to phone the customer."""
    own, rows = own_columns(report), []
    addresses = {spot.job: spot.address for spot in report.spot_named.values()}
    for left in report.plan.unserved:
        details = report.details(left.job)
        rows.append(
            {report.job: left.job, "Reason": left.reason, "Remedy": left.remedy, "Window": details.window}
            | {"Address": addresses.get(left.job, ""), **renamed(details.extras, own)}
        )
    return Listing(UNPLANNED, [report.job, "Reason", "Remedy", "Window", "Address", *own.values()], rows)


def broken_rules(report: AnyReport) -> Listing:
    columns = report.worker, report.job, "Rule", "What"
    rows = [(it.who, it.job, it.rule.capitalize(), it.message) for it in report.plan.violations]
    return Listing(BROKEN, columns, [dict(zip(columns, row, strict=True)) for row in rows])


def item_row(report: AnyReport, item: ScheduleItem, own: Mapping[str, str]) -> Row:
    entry = item.entry
    days = round(entry.start) // DAY if report.many_days else 0
    return {
        **({"Day": days + 1} if report.many_days else {}),
        "Start": Time(entry.start - days * DAY),
        "End": Time(entry.end - days * DAY),
        "Activity": str(entry.act),
        report.job: entry.job,
        "Place": entry.place,
        "What": entry.text,
        "With": ", ".join(entry.company),
        "Km": round(float(entry.km), 3) or None,
        "Window": item.window,
        "Address": item.address,
        "Navigation": Link(item.link) if item.link else None,
        **renamed(item.extras, own),
    }


def own_columns(report: AnyReport, taken: Iterable[str] | None = None) -> dict[str, str]:
    """The header under which each of the user's columns is exported: its own, unless that is taken."""
    ours = *_columns(report), "Reason", "Remedy", *([report.date_header] if report.plan.date else [])
    used, names = {header.casefold() for header in taken or ours}, {}
    for header in dict.fromkeys(header for job in report.jobs() for header, _ in report.details(job).extras):
        name = header
        while name.casefold() in used:
            name += " (yours)"
        used.add(name.casefold())
        names[header] = name
    return names


def renamed(extras: Extras, own: Mapping[str, str]) -> dict[str, str]:
    return {own.get(header, header): text for header, text in extras}


def headers(rows: Iterable[Iterable[str]]) -> list[str]:
    """Each once, in the order in which they first appear."""
    return list(dict.fromkeys(header for row in rows for header in row))


def in_use(columns: Sequence[str], rows: Sequence[Row]) -> list[str]:
    return [column for column in columns if any(row.get(column) not in (None, "") for row in rows)]


def _columns(report: AnyReport) -> list[str]:
    who, when = [report.worker, "Vehicle"], [*["Day"] * report.many_days, "Start", "End"]
    doing = ["Activity", report.job, "Place", "What", "With", "Km"]
    return [*who, *when, *doing, "Window", "Address", "Navigation"]
