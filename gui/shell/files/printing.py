"""A page for each worker, with their itinerary and a sketch of their route; or else the plan's lists."""

from collections.abc import Iterator
from html import escape
from itertools import groupby
from math import cos, radians
from pathlib import Path
from typing import NamedTuple

from PySide6 import QtGui
from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt, QUrl
from PySide6.QtGui import QColor, QFont, QImage, QPainter, QPen, QPolygonF, QTransform
from PySide6.QtPrintSupport import QPrinter

from engine.model.plan import WORK, Do, Plan
from engine.model.problem import Problem
from engine.model.words import counted
from engine.search.watcher import Watcher
from exporters import ExportError, report_of
from exporters.formats.values import shown
from exporters.parts import Duty, Listing
from exporters.report import AnyReport
from exporters.schedule import ScheduleItem
from gui.charts.scene import site_of
from gui.theme import LIGHT

_SKETCH = QRectF(0, 0, 1200, 560)
_LINES = {
    Do.WALK: Qt.PenStyle.DotLine,
    Do.DRIVE: Qt.PenStyle.SolidLine,
    Do.RIDE: Qt.PenStyle.SolidLine,
    Do.SHUTTLE: Qt.PenStyle.DashLine,
}


def print_plan(printer: QPrinter, problem: Problem, plan: Plan, watcher: Watcher) -> str:
    """Returns what to tell the dispatcher. It uses no widgets, so it can run on any thread."""
    report, pages, sections = report_of(problem, plan), QtGui.QTextDocument(), []
    drones = {drone for duty in report.duties for drone in duty.drones}
    duties = [duty for duty in report.duties if duty.who not in drones]
    for number, duty in enumerate(duties):
        if watcher.stop.is_set():
            return "Stopped. Nothing was printed."
        watcher.report(number / len(duties), "Printing")
        sketch = _sketch(report, duty.who)
        pages.addResource(pages.ResourceType.ImageResource, QUrl(f"route:{number}"), sketch)
        sections.append(_page(report, duty, number))
    if not report.has_timelines:
        sections = [page for listing in report.listings() for page in _listing_pages(listing)]
    pages.setDefaultFont(QFont(pages.defaultFont().family(), 9))
    body = "".join(
        f"<table width='100%' style='{'page-break-before:always' * bool(number)}'>{head}</table>"
        f"<table width='100%' cellspacing='0' cellpadding='2'>{rows}</table>"
        for number, (head, rows) in enumerate(sections)
    )
    pages.setHtml(f"<body style='color:{LIGHT.text}'>{body}</body>")
    printer.setPageMargins(QMarginsF(), QtGui.QPageLayout.Unit.Millimeter)  # the document adds its own
    pages.print_(printer)
    if printer.printerState() == QPrinter.PrinterState.Error:
        raise ExportError(Path(printer.outputFileName() or printer.printerName()), "the printer refused it")
    return f"Printed {counted(len(sections), 'schedule' if duties else 'list')}."


class _Section(NamedTuple):
    """The rows of two tables, which start on a new page."""

    head: str
    rows: str


def _page(report: AnyReport, duty: Duty, number: int) -> _Section:
    return _Section(
        f"<tr><td><h1>{escape(report.dated(duty.who))}</h1><p>{escape(duty.about)}</p><small>{escape(report.note)}</small>"
        f"</td><td align='right'><img src='route:{number}' width='360' height='168'></td></tr>",
        "".join(_row(report, item) for item in report.schedules[duty.who]),
    )


def _row(report: AnyReport, item: ScheduleItem) -> str:
    text, facts = escape(item.entry.text), " · ".join(filter(None, [item.address, *item.notes]))
    if item.number:
        text = f"<b>{item.number}. {text}</b>"
    ground = f" bgcolor='{LIGHT.window}'" if item.number else ""
    return (
        f"<tr{ground}><td style='white-space:nowrap'>{escape(report.when(item.entry))} &nbsp;</td>"
        f"<td width='100%'>{text} &nbsp; {escape(facts)}</td></tr>"
    )


def _listing_pages(listing: Listing) -> Iterator[_Section]:
    columns = [column for column in listing.columns if column != listing.page_by]
    titles = "".join(f"<th align='left' bgcolor='{LIGHT.window}'>{escape(column)}</th>" for column in columns)
    for value, rows in groupby(listing.rows, key=lambda row: row.get(listing.page_by)):
        title = listing.name + f": {listing.page_by} {shown(value)}" * bool(listing.page_by)
        lines = ("".join(f"<td>{escape(shown(row.get(column)))}</td>" for column in columns) for row in rows)
        body = "".join(f"<tr>{line}</tr>" for line in lines)
        heading = f"<tr><td><h1>{escape(title)}</h1></td></tr>"
        yield _Section(heading, f"<thead><tr>{titles}</tr></thead>{body}")


def _sketch(report: AnyReport, who: str) -> QImage:
    steps = report.lines[who].steps
    legs = [(step, report.path(who, step)) for step in steps if step.do in _LINES]
    points = [QPointF(*point) for _, path in legs for point in path]
    squeeze = cos(radians(points[0].y())) if report.geographic and points else 1.0
    fit = _fitting(QPolygonF(points).boundingRect(), squeeze)
    image = QImage(_SKETCH.size().toSize(), QImage.Format.Format_Grayscale8)
    image.fill(QColor(LIGHT.stripe))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for step, path in legs:
            painter.setPen(QPen(QColor(LIGHT.muted), 4, _LINES[step.do]))
            painter.drawPolyline(fit.map(QPolygonF([QPointF(*point) for point in path])))
        stops = [site_of(step) for step in steps if step.do in WORK]
        for mark, name in enumerate([steps[0].origin, *stops]):
            if point := report.point(name):
                _mark(painter, fit.map(QPointF(*point)), mark)
    return image


def _fitting(bounds: QRectF, squeeze: float) -> QTransform:
    room = _SKETCH.adjusted(40, 40, -40, -40)
    scale = 1 / max(squeeze * bounds.width() / room.width(), bounds.height() / room.height(), 1e-9)
    fit = QTransform.fromTranslate(room.center().x(), room.center().y()).scale(squeeze * scale, -scale)
    return fit.translate(-bounds.center().x(), -bounds.center().y())


def _mark(painter: QPainter, centre: QPointF, number: int) -> None:
    """Number 0 is the depot."""
    disc = QRectF(centre.x() - 22, centre.y() - 22, 44, 44)
    font = painter.font()
    font.setPixelSize(24)
    painter.setFont(font)
    painter.setPen(QPen(QColor(LIGHT.text), 3))
    painter.setBrush(QColor(LIGHT.surface))
    if number:
        painter.drawEllipse(disc)
        painter.drawText(disc, Qt.AlignmentFlag.AlignCenter, str(number))
    else:
        painter.fillRect(disc.adjusted(6, 6, -6, -6), QColor(LIGHT.text))
