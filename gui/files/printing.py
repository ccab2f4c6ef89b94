"""A page for each worker, with their itinerary and a sketch of their route."""

from collections.abc import Sequence
from html import escape
from math import cos, radians
from pathlib import Path

from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QImage,
    QPageLayout,
    QPainter,
    QPen,
    QPolygonF,
    QTextDocument,
    QTransform,
)
from PySide6.QtPrintSupport import QPrinter

from engine.control import Watcher
from engine.day.problem import DayProblem
from engine.plan import Do, Plan, Role, Timeline
from engine.words import counted
from exporters import ExportError
from exporters.schedule import Line, schedules
from gui.theme import LIGHT

_SKETCH = QRectF(0, 0, 1200, 560)
_LINES = {Do.WALK: Qt.PenStyle.DotLine, Do.DRIVE: Qt.PenStyle.SolidLine, Do.RIDE: Qt.PenStyle.SolidLine}


def print_schedules(printer: QPrinter, problem: DayProblem, plan: Plan, watcher: Watcher) -> str:
    """Returns what to tell the dispatcher. It uses no widgets, so it can run on any thread."""
    days = schedules(problem, plan)
    lines = [line for line in plan.timelines if line.role is not Role.DRONE and line.who in days]
    pages, sections = QTextDocument(), []
    for number, line in enumerate(lines):
        if watcher.stop.is_set():
            return "Stopped. Nothing was printed."
        watcher.report(number / len(lines), "Printing")
        pages.addResource(pages.ResourceType.ImageResource, QUrl(f"route:{number}"), _sketch(problem, line))
        sections.append(_page(problem, line, days[line.who], number))
    pages.setDefaultFont(QFont(pages.defaultFont().family(), 9))
    pages.setHtml(f"<body style='color:{LIGHT.text}'>{''.join(sections)}</body>")
    printer.setPageMargins(QMarginsF(), QPageLayout.Unit.Millimeter)  # the document adds its own
    pages.print_(printer)
    if printer.printerState() == QPrinter.PrinterState.Error:
        raise ExportError(Path(printer.outputFileName() or printer.printerName()), "the printer refused it")
    return f"Printed {counted(len(lines), 'schedule')}."


def _page(problem: DayProblem, line: Timeline, day: Sequence[Line], number: int) -> str:
    new_page = "page-break-before:always" if number else ""
    return (
        f"<table width='100%' style='{new_page}'><tr><td><h1>{escape(line.who)}</h1>"
        f"<p>{escape(line.vehicle or 'Passenger')}</p><small>{escape(problem.travel.note)}</small></td>"
        f"<td align='right'><img src='route:{number}' width='360' height='168'></td></tr></table>"
        f"<table width='100%' cellspacing='0' cellpadding='2'>{''.join(map(_row, day))}</table>"
    )


def _row(line: Line) -> str:
    text, window = escape(line.entry.text), line.window and f"Window: {line.window}"
    facts = [line.address, window, *(f"{header}: {value}" for header, value in line.extras)]
    if line.number:
        text = f"<b>{line.number}. {text}</b>"
    ground = f" bgcolor='{LIGHT.window}'" if line.number else ""
    return (
        f"<tr{ground}><td style='white-space:nowrap'>{line.entry.when} &nbsp;</td>"
        f"<td width='100%'>{text} &nbsp; {escape(' · '.join(filter(None, facts)))}</td></tr>"
    )


def _sketch(problem: DayProblem, line: Timeline) -> QImage:
    travel, index = problem.travel, problem.place_index
    legs = [
        (step, travel.path(index[step.origin], index[step.destination], step.do is Do.WALK))
        for step in line.steps
        if step.do in _LINES and {step.origin, step.destination} <= index.keys()
    ]
    squeeze = cos(radians(travel.places[0].y)) if travel.geographic else 1.0
    fit = _fitting(QPolygonF([QPointF(*point) for _, path in legs for point in path]).boundingRect(), squeeze)
    image = QImage(_SKETCH.size().toSize(), QImage.Format.Format_Grayscale8)
    image.fill(QColor(LIGHT.stripe))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for step, path in legs:
            painter.setPen(QPen(QColor(LIGHT.muted), 4, _LINES[step.do]))
            painter.drawPolyline(fit.map(QPolygonF([QPointF(*point) for point in path])))
        jobs = [step.job for step in line.steps if step.do is Do.SERVE]
        for mark, name in enumerate([line.steps[0].origin, *jobs]):
            if name in index:
                place = travel.places[index[name]]
                _mark(painter, fit.map(QPointF(place.x, place.y)), mark)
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
