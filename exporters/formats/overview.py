"""One plan or several days at a glance, for the first page of an export and for the summary."""

from collections.abc import Sequence

from exporters.formats.flat import BROKEN, headers
from exporters.parts import Decimal, Listing, Row, amounts
from exporters.report import AnyReport


def title(reports: Sequence[AnyReport]) -> str:
    return f"{reports[0].title}s, {reports[0].plan.date} to {reports[-1].plan.date}"


def figures_table(report: AnyReport) -> Listing:
    """A row for each figure, with its baseline if the plan has one."""
    rows: list[Row] = []
    for figure in report.figures():
        values = {"This plan": figure.value, report.baseline: figure.baseline}
        cells = {name: Decimal(it, figure.decimals) for name, it in values.items() if it is not None}
        rows.append({"Figure": figure.label, **cells})
    return Listing("Figures", headers(rows), rows)


def days_table(reports: Sequence[AnyReport]) -> Listing:
    """A row for each day, with its figures."""
    any_broken = any(report.plan.violations for report in reports)
    rows: list[Row] = [
        {report.date_header: report.plan.date}
        | amounts(report.figures())
        | ({BROKEN: len(report.plan.violations)} if any_broken else {})
        for report in reports
    ]
    return Listing("Days", headers(rows), rows)
