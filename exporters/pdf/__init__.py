"""The PDF export: a page for the dispatcher, and then one for each worker, with a map and the itinerary."""

from collections.abc import Iterator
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

from engine.words import clock
from exporters.flat import in_use
from exporters.parts import Decimal, Listing, Row, Time, Value
from exporters.pdf import text
from exporters.pdf.layout import FOOTER, HEIGHT, MARGIN, WIDTH, fitted_table, table
from exporters.pdf.text import paragraph
from exporters.pdf.worker_page import worker_page
from exporters.report import AnyReport, rules_broken
from exporters.routes import trips

_AMOUNTS = (int, float, Decimal)


def write(report: AnyReport, path: Path) -> None:
    text.load_fonts()
    story, pages = list(_overview(report)), [_page(report.title, report.note)]
    for title, parts in _sections(report):
        story += [NextPageTemplate(len(pages)), PageBreak(), *parts]
        pages.append(_page(title, report.note))
    with path.open("wb") as file:
        document = BaseDocTemplate(
            file, pagesize=A4, pageTemplates=pages, title=report.title, author="Ridealong"
        )
        document.build(story)


def _sections(report: AnyReport) -> Iterator[tuple[str, list[Flowable]]]:
    """Each starts a page."""
    for listing in report.listings():
        yield from _pages_of(listing)
    routes = trips(report)
    for duty in report.duties:
        own_trips = [trip for who in (duty.who, *duty.drones) for trip in routes[who]]
        yield duty.who, worker_page(report, duty, own_trips)


def _pages_of(listing: Listing) -> Iterator[tuple[str, list[Flowable]]]:
    for value, rows in groupby(listing.rows, lambda row: row.get(listing.page_by)):
        title = f"{listing.name}, {listing.page_by.lower()} {_shown(value)}" if value else listing.name
        yield title, [paragraph(title, text.TITLE), Spacer(0, 2 * mm), *_listed(listing, list(rows))]


def _page(title: str, note: str) -> PageTemplate:
    """The footer says whose page it is, since a long day runs on to a second one."""

    def footer(canvas: Canvas, _: BaseDocTemplate) -> None:
        small = paragraph(note, text.SMALL)
        _, height = small.wrap(0.7 * WIDTH, MARGIN)
        small.drawOn(canvas, MARGIN, MARGIN + 2 - height)
        canvas.setFont(text.REGULAR, text.SMALL.fontSize)
        canvas.setFillColor(text.MUTED)
        label = f"{text.shortened(title, 30)} · page {canvas.getPageNumber()}"
        canvas.drawRightString(MARGIN + WIDTH, MARGIN - 5, label)

    return PageTemplate(frames=[Frame(MARGIN, MARGIN + FOOTER, WIDTH, HEIGHT, 0, 0, 0, 0)], onPage=footer)


def _overview(report: AnyReport) -> Iterator[Flowable]:
    plan, figures = report.plan, report.figures()
    yield paragraph(report.title, text.TITLE)
    yield from (paragraph(remark, text.NOTE) for remark in report.remarks())
    if plan.violations:
        yield paragraph(f"This plan has {rules_broken(len(plan.violations))}", text.HEADING)
        yield from (paragraph(broken.message, text.WARNING) for broken in plan.violations)
    yield Spacer(0, 4 * mm)
    compared = any(each.baseline is not None for each in figures)
    columns = {"": 0.3, "This plan": 0.13} | ({report.baseline: 0.16} if compared else {})
    totals = [[each.label, each.show(each.value), each.show(each.baseline)] for each in figures]
    yield table(columns, [row[: len(columns)] for row in totals], numbers=range(1, len(columns)))
    if crew := _crew(report):
        yield paragraph(report.everyone, text.HEADING)
        yield from _listed(Listing("", list(dict.fromkeys(name for row in crew for name in row)), crew), crew)
    if plan.unserved:
        yield paragraph("Unplanned", text.HEADING)
        rows = [[left.job, f"{left.reason} {left.remedy}"] for left in plan.unserved]
        yield table({report.job: 0.2, "Reason": 0.8}, rows)


def _crew(report: AnyReport) -> list[Row]:
    return [
        {report.worker: duty.who, "Role": duty.role}
        | {"Starts": report.moment(duty.start), "Ends": report.moment(duty.end)}
        | {figure.label: Decimal(figure.value, figure.decimals) for figure in duty.figures}
        for duty in report.duties
    ]


def _listed(listing: Listing, rows: list[Row]) -> Iterator[Flowable]:
    columns = [name for name in in_use(listing.columns, rows) if name != listing.page_by]
    numbers = [
        at for at, name in enumerate(columns) if any(isinstance(row.get(name), _AMOUNTS) for row in rows)
    ]
    if columns:
        yield fitted_table(columns, [[_shown(row.get(name)) for name in columns] for row in rows], numbers)


def _shown(value: Value) -> str:
    match value:
        case Time(minutes):
            return clock(minutes)
        case Decimal(number, places):
            return f"{number:.{places}f}"
        case float():
            return f"{value:.1f}"
    return str(value) if isinstance(value, str | int) else ""
