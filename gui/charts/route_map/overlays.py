"""Paints the map's grid, scale bar and attribution."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from gui import theme
from gui.charts import strokes
from gui.charts.route_map import shapes
from gui.charts.route_map.layout import Layout

_LONGEST_BAR = 110


def scale_bar(layout: Layout) -> tuple[float, float]:
    """A round number of km, and its pixels."""
    middle = layout.on_ground(layout.frame.center())[1]
    km_a_pixel = layout.ground.projection.km_per_unit(middle) / layout.scale
    most = _LONGEST_BAR * km_a_pixel
    power = 10.0 ** math.floor(math.log10(most))
    km = max((step * power for step in (2, 5) if step * power <= most), default=power)
    return km, km / km_a_pixel


def grid(painter: QPainter, layout: Layout) -> None:
    """Each square is one scale bar across."""
    pixels, colour = scale_bar(layout)[1], strokes.faded(theme.colours().line, 0.4)
    origin = layout.point(layout.ground.sites[0])
    for count in range(int(max(layout.width, layout.height) / pixels) + 1):
        painter.fillRect(QRectF(round(origin.x() % pixels + count * pixels), 0, 1, layout.height), colour)
        painter.fillRect(QRectF(0, round(origin.y() % pixels + count * pixels), layout.width, 1), colour)


def corners(layout: Layout, attribution: str) -> list[QRectF]:
    """The boxes of the scale bar and of the attribution, which goes a line up where they would meet."""
    km, pixels = scale_bar(layout)
    bar, credit = shapes.label_box(_length(km)), shapes.label_box(attribution)
    bar.setWidth(bar.width() + pixels + 8)
    bar.moveBottomLeft(QPointF(6, layout.height - 4))
    credit.moveBottomRight(QPointF(layout.width - 3, layout.height - 4))
    if credit.intersects(bar):
        bar.moveBottom(credit.top() - 1)
    return [bar, credit]


def paint_corners(painter: QPainter, layout: Layout, attribution: str) -> None:
    look, (km, pixels), (bar, credit) = theme.colours(), scale_bar(layout), corners(layout, attribution)
    shapes.label(painter, bar, "")
    left, y = bar.left() + 3.5, round(bar.center().y()) + 2.5
    painter.setPen(strokes.pen(look.muted, 1.2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    ends = [(left, y - 5), (left, y), (left + pixels, y), (left + pixels, y - 5)]
    painter.drawPolyline([QPointF(*end) for end in ends])
    strokes.write(painter, bar.adjusted(pixels + 8, 0, 0, 0), _length(km), strokes.font(0.85), look.muted)
    if attribution:
        shapes.label(painter, credit, attribution)


def _length(km: float) -> str:
    return f"{km:g} km" if km >= 1 else f"{1000 * km:g} m"
