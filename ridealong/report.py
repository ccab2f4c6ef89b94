"""The summary that `plan` and `replay` print."""

from collections.abc import Sequence

from engine.model.plan import Plan
from exporters.formats import overview
from exporters.formats.values import shown_rows
from exporters.report import AnyReport, rules_broken

_LONGEST_LIST = 30


def summary(report: AnyReport, before: Plan | None) -> str:
    plan = report.plan
    unplanned = [f"{left.job}: {left.reason} {left.remedy}".strip() for left in plan.unserved]
    broken = [each.message for each in plan.violations]
    parts = [
        [report.dated(report.title)] if plan.date else [],
        _figures(report),
        report.remarks(),
        _listing(report.everyone, [f"{duty.who}: {duty.sentence}" for duty in report.duties]),
        _listing("Unplanned", unplanned),
        _listing(f"This plan has {rules_broken(len(broken))}", broken),
        _changes(report.changes(before)) if before else [],
    ]
    return "\n\n".join("\n".join(lines) for lines in parts if lines)


def days_summary(reports: Sequence[AnyReport]) -> str:
    table = overview.days_table(reports)
    rows = [list(table.columns), *shown_rows(table)]
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ["  ".join([date.ljust(first), *map(str.rjust, cells, widths)]) for date, *cells in rows]
    return "\n".join([overview.title(reports), "", *lines])


def _figures(report: AnyReport) -> list[str]:
    table = overview.figures_table(report)
    rows = shown_rows(table)
    if report.baseline in table.columns:
        rows.insert(0, ["", *table.columns[1:]])
    width, more = max(15, *(len(row[0]) for row in rows)), len(report.baseline) + 2
    return [f"{label:{width}}{ours:>10}{''.join(theirs):>{more}}".rstrip() for label, ours, *theirs in rows]


def _changes(changes: list[str] | None) -> list[str]:
    """Never shortened, since no export holds this list."""
    if changes is None:
        return []
    return (
        ["Whose day changed:", *(f"  {line}" for line in changes)] if changes else ["Nobody's day changed."]
    )


def _listing(heading: str, items: Sequence[str]) -> list[str]:
    lines = [f"  {item}" for item in items[:_LONGEST_LIST]]
    if len(items) > _LONGEST_LIST:
        lines.append(f"  and {len(items) - _LONGEST_LIST} more; -o schedule.xlsx lists them all")
    return [f"{heading}:", *lines] if lines else []
