"""The flat sheets: a table each, with a filter."""

from collections import defaultdict
from collections.abc import Sequence

from exporters.formats.excel.sheet import Sheet
from exporters.formats.flat import UNPLANNED, all_steps, broken_rules, in_use, stacked, unplanned
from exporters.parts import Listing
from exporters.report import AnyReport

SUMMARY = "Summary"


def listings_of(reports: Sequence[AnyReport]) -> list[Listing]:
    any_broken = any(report.plan.violations for report in reports)
    named: dict[str, list[tuple[AnyReport, Listing]]] = defaultdict(list)
    for report in reports:
        listings = [broken_rules(report)] if any_broken else []
        listings += [unplanned(report), all_steps(report)] if report.has_timelines else []
        for listing in listings + report.listings():
            named[listing.name].append((report, listing))
    return list(map(stacked, named.values()))


def put_listing(sheet: Sheet, report: AnyReport, listing: Listing) -> None:
    rows = listing.rows
    if rows:
        sheet.table(in_use(listing.columns, rows) or listing.columns, rows, filtered=True)
        pages = [row.get(listing.page_by) for row in rows]
        sheet.break_pages(len(rows) - at for at in range(1, len(rows)) if pages[at] != pages[at - 1])
    else:
        all_planned = f"Every {report.job.lower()} is planned."
        sheet.line(all_planned if listing.name == UNPLANNED else f"{listing.name}: none.")
    sheet.finish()
