"""Several dated days at a glance, for the first page of an export and the end of the summary."""

from collections.abc import Sequence

from exporters.formats.flat import BROKEN, headers
from exporters.parts import Decimal, Listing, Row
from exporters.report import AnyReport


def title(reports: Sequence[AnyReport]) -> str:
    return f"{reports[0].title}s, {reports[0].plan.date} to {reports[-1].plan.date}"


def days_table(reports: Sequence[AnyReport]) -> Listing:
    """A row for each day, with its figures."""
    any_broken = any(report.plan.violations for report in reports)
    rows: list[Row] = [
        {report.date_header: report.plan.date}
        | {figure.label: Decimal(figure.value, figure.decimals) for figure in report.figures()}
        | ({BROKEN: len(report.plan.violations)} if any_broken else {})
        for report in reports
    ]
    return Listing("Days", headers(rows), rows)
