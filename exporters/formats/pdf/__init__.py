"""The PDF export: a page for the dispatcher, and then one for each worker, with a map and the itinerary."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
    Spacer,
)

from exporters.formats import overview
from exporters.formats.flat import headers, in_use
from exporters.formats.pdf import text
from exporters.formats.pdf.layout import FOOTER, HEIGHT, MARGIN, WIDTH, fitted_table, table
from exporters.formats.pdf.text import paragraph
from exporters.formats.pdf.worker_page import worker_page
from exporters.formats.routes import trips
from exporters.formats.values import shown, shown_rows
from exporters.parts import Decimal, Listing, Row, amounts
from exporters.report import AnyReport, rules_broken

_AMOUNTS = (int, float, Decimal)
_NARROW_HEADER = 9  # characters a line, so that all of a day's figures fit side by side


def write(reports: Sequence[AnyReport], path: Path) -> None:
    text.load_fonts()
    sections = [(*section, report.note) for report in reports for section in _sections(report)]
    if len(reports) > 1:
        sections.insert(0, (overview.title(reports), list(_days(reports)), reports[0].note))
    story: list[Flowable] = []
    pages: list[PageTemplate] = []
    for title, parts, note in sections:
        story += [NextPageTemplate(len(pages)), PageBreak(), *parts] if pages else parts
        pages.append(_page(title, note))
    with path.open("wb") as file:
        document = BaseDocTemplate(
            file, pagesize=A4, pageTemplates=pages, title=sections[0][0], author="Ridealong"
        )
        document.build(story)


def _days(reports: Sequence[AnyReport]) -> Iterator[Flowable]:
    days = overview.days_table(reports)
    yield from (paragraph(overview.title(reports), text.TITLE), Spacer(0, 4 * mm))
    narrow = ["\n".join(textwrap.wrap(name, _NARROW_HEADER)) for name in days.columns]
    yield fitted_table(narrow, shown_rows(days), range(1, len(narrow)))


def _sections(report: AnyReport) -> Iterator[tuple[str, list[Flowable]]]:
    """Each starts a page, and comes with the title for its footer."""

    def footer(title: str) -> str:
        return report.dated(text.shortened(title, 30))

    yield footer(report.title), list(_overview(report))
    for listing in report.listings():
        for title, parts in _pages_of(listing):
            yield footer(title), [paragraph(report.dated(title), text.TITLE), Spacer(0, 2 * mm), *parts]
    routes = trips(report)
    for duty in report.duties:
        own_trips = [trip for who in (duty.who, *duty.drones) for trip in routes[who]]
        yield footer(duty.who), worker_page(report, duty, own_trips)


def _pages_of(listing: Listing) -> Iterator[tuple[str, list[Flowable]]]:
    for value, rows in groupby(listing.rows, lambda row: row.get(listing.page_by)):
        title = f"{listing.name}, {listing.page_by.lower()} {shown(value)}" if value else listing.name
        yield title, list(_listed(listing, list(rows)))


def _page(title: str, note: str) -> PageTemplate:
    """The footer says whose page it is, since a long day runs on to a second one."""

    def footer(canvas: Canvas, _: BaseDocTemplate) -> None:
        label = f"{title} · page {canvas.getPageNumber()}"
        room = WIDTH - canvas.stringWidth(label, text.REGULAR, text.SMALL.fontSize) - 5 * mm
        small = paragraph(note, text.SMALL)
        _, height = small.wrap(room, MARGIN)
        small.drawOn(canvas, MARGIN, MARGIN + 2 - height)
        canvas.setFont(text.REGULAR, text.SMALL.fontSize)
        canvas.setFillColor(text.MUTED)
        canvas.drawRightString(MARGIN + WIDTH, MARGIN - 5, label)

    return PageTemplate(frames=[Frame(MARGIN, MARGIN + FOOTER, WIDTH, HEIGHT, 0, 0, 0, 0)], onPage=footer)


def _overview(report: AnyReport) -> Iterator[Flowable]:
    plan, totals = report.plan, overview.figures_table(report)
    yield paragraph(report.dated(report.title), text.TITLE)
    yield from (paragraph(remark, text.NOTE) for remark in report.remarks())
    if plan.violations:
        yield paragraph(f"This plan has {rules_broken(len(plan.violations))}", text.HEADING)
        yield from (paragraph(broken.message, text.WARNING) for broken in plan.violations)
    yield Spacer(0, 4 * mm)
    columns = dict(zip(["", *totals.columns[1:]], (0.3, 0.13, 0.16), strict=False))
    yield table(columns, shown_rows(totals), numbers=range(1, len(columns)))
    if crew := _crew(report):
        yield paragraph(report.everyone, text.HEADING)
        yield from _listed(Listing("", headers(crew), crew), crew)
    if plan.unserved:
        yield paragraph("Unplanned", text.HEADING)
        rows = [[left.job, f"{left.reason} {left.remedy}"] for left in plan.unserved]
        yield table({report.job: 0.2, "Reason": 0.8}, rows)


def _crew(report: AnyReport) -> list[Row]:
    return [
        {report.worker: duty.who, "Role": duty.role}
        | {"Starts": report.moment(duty.start), "Ends": report.moment(duty.end)}
        | amounts(duty.figures)
        for duty in report.duties
    ]


def _listed(listing: Listing, rows: list[Row]) -> Iterator[Flowable]:
    columns = [name for name in in_use(listing.columns, rows) if name != listing.page_by]
    numbers = [
        at for at, name in enumerate(columns) if any(isinstance(row.get(name), _AMOUNTS) for row in rows)
    ]
    if columns:
        yield fitted_table(columns, [[shown(row.get(name)) for name in columns] for row in rows], numbers)
