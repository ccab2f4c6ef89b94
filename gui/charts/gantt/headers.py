"""Paints the Gantt chart's time axis, its lines and its column of names."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from engine.model.words import DAY, clock
from gui import theme
from gui.charts import strokes
from gui.charts.gantt.layout import BADGE, GAUGE, INDENT, NAME_LEFT, Layout, short_name
from gui.charts.scene import Row, marks

_TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, DAY, 2 * DAY, 7 * DAY)


def ticks(layout: Layout) -> range:
    end = layout.time(layout.width)
    widest = _tick_label(layout, DAY * math.ceil(end / DAY)) if layout.scene.spans_days else clock(end)
    room = strokes.text_width(widest, strokes.font(0.9)) + 34
    step = next((step for step in _TICK_MINUTES if step * layout.scale >= room), None)
    step = step or DAY * math.ceil(room / layout.scale / DAY)
    return range(step * math.ceil(layout.start / step), math.floor(end) + 1, step)


def _tick_label(layout: Layout, time: int) -> str:
    if not layout.scene.spans_days:
        return clock(time)
    return clock(time % DAY) if time % DAY else layout.scene.day_name(time // DAY + 1)


def grid(painter: QPainter, layout: Layout) -> None:
    look = theme.colours()
    for time in ticks(layout):
        colour = strokes.faded(look.muted, 0.45) if time % DAY == 0 else strokes.faded(look.line, 0.6)
        painter.fillRect(round(layout.x(time)), layout.top, 1, layout.height, colour)


def axis(painter: QPainter, layout: Layout, cursor: float | None) -> None:
    """With the lines for now and for the time cursor, whose labels push the hours aside."""
    look, face = theme.colours(), strokes.font(0.9)
    painter.fillRect(0, 0, layout.width, layout.top, QColor(look.stripe))
    painter.fillRect(0, layout.top, layout.width, 1, QColor(look.line))
    painter.fillRect(layout.left - 1, 0, 1, layout.height, QColor(look.line))
    taken: list[QRectF] = []
    for time, prefix, colour in ((cursor, "", look.accent), (layout.scene.now, "Now ", look.text)):
        if time is not None and layout.left <= (x := round(layout.x(time))) <= layout.width:
            painter.setPen(strokes.pen(colour, 1.5, [3, 3] if prefix else None))
            painter.drawLine(QLineF(x, layout.top, x, layout.height))
            box = strokes.pill_box(QPointF(x, layout.top / 2 + 1), prefix + layout.scene.clock(time))
            box.moveRight(min(box.right(), layout.width - 1))
            if not any(box.intersects(other) for other in taken):
                strokes.pill(painter, box, prefix + layout.scene.clock(time), colour)
                taken.append(box.adjusted(-3, 0, 3, 0))
    for time in ticks(layout):
        text, x = _tick_label(layout, time), round(layout.x(time))
        box = strokes.around(QPointF(x, layout.top / 2), strokes.text_width(text, face), layout.top)
        if layout.scene.spans_days and time % DAY == 0:
            box.moveLeft(x + 4)  # a day's name stands in its day
        if box.right() < layout.width and not any(box.intersects(other) for other in taken):
            strokes.write(painter, box, text, face, look.text if time % DAY == 0 else look.muted)
            painter.fillRect(x, layout.top - 3, 1, 3, QColor(look.line))


def names(painter: QPainter, layout: Layout) -> None:
    for row in layout.visible_rows:
        if driver := layout.scene.row(row.under):
            painter.setPen(strokes.pen(theme.mix(theme.colours().line, theme.colours().muted, 0.4)))
            y = layout.y(row) + 0.5
            painter.drawLine(QLineF(16.5, layout.y(driver) + 12, 16.5, y))
            painter.drawLine(QLineF(16.5, y, 21, y))
        _name(painter, layout, row)


def _name(painter: QPainter, layout: Layout, row: Row) -> None:
    look, y, colour = theme.colours(), layout.y(row), theme.worker_colour(row.colour)
    indent = INDENT * bool(row.under)
    chip = strokes.around(QPointF(17 + indent, y), 20)
    strokes.disc(painter, chip, colour if row.steps else strokes.faded(colour, 0.16))
    ink = theme.ink_on(colour) if row.steps else colour
    strokes.draw_icon(painter, chip.adjusted(3, 3, -3, -3), strokes.row_icon(row), ink)
    box = QRectF(NAME_LEFT + indent, y - 10, layout.left - NAME_LEFT - indent - 6, 20)
    if row.gauge is not None:
        _gauge(painter, QRectF(box.right() - GAUGE, y - 3, GAUGE, 6), row.gauge)
        box.setRight(box.right() - GAUGE - 4)
    for mark in marks(row.notes):
        strokes.badge(painter, QPointF(box.right() - 7, y), mark)
        box.setRight(box.right() - BADGE)
    face = strokes.font(bold=bool(row.steps))
    _write_within(painter, box, short_name(row), face, look.text)
    box.setLeft(box.left() + strokes.text_width(short_name(row), face) + 7)
    if box.width() > 20:
        _write_within(painter, box, row.caption, strokes.font(0.9), look.muted)


def _gauge(painter: QPainter, box: QRectF, share: float) -> None:
    look = theme.colours()
    for part, colour in ((1, look.line), (min(share, 1), look.bad if share > 1 else look.muted)):
        strokes.rounded(painter, QRectF(box.x(), box.y(), part * box.width(), box.height()), 2, colour)


def _write_within(painter: QPainter, box: QRectF, text: str, face: QFont, colour: str) -> None:
    """Only a name too long for the widest column is shortened; its tooltip has it whole."""
    text = QFontMetricsF(face).elidedText(text, Qt.TextElideMode.ElideMiddle, box.width() + 1)
    strokes.write(painter, box, text, face, colour, strokes.LEFT)
