"""The pens, icons and labels that both views and their legends draw with."""

import qtawesome
from PySide6 import QtGui
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPainter, QPen, QPolygonF

from engine.model.plan import Do, Role
from gui import theme
from gui.charts.scene import Mark, Row

CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine

_ROLE_ICONS = {
    Role.DRIVER: "car",
    Role.PASSENGER: "account",
    Role.DRONE: "quadcopter",
    Role.COURIER: "moped",
    Role.TRUCK: "truck",
    None: "account-outline",
}
_MARKS = {
    Mark.BROKEN: ("alert-circle", "bad"),
    Mark.LATE: ("clock", "warning"),
    Mark.RISK: ("alert", "warning"),
    Mark.PINNED: ("pin", "text"),
    Mark.LOCKED: ("lock", "text"),
    Mark.DONE: ("check-circle", "good"),
    Mark.OFF: ("cancel", "muted"),
}
_DASHES = {Do.WALK: [0.01, 1.9], Do.FLY: [3.0, 3.0], Do.SHUTTLE: [3.0, 3.0]}


def pen(colour: QColor | str, width: float = 1.0, dashes: list[float] | None = None) -> QPen:
    made = QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    if dashes:
        made.setDashPattern(dashes)
    return made


def travel_pen(do: Do, colour: QColor, width: float) -> QPen:
    """Driving is solid, walking dotted and flights and shuttles dashed."""
    return pen(colour, width * {Do.RIDE: 1.6, Do.WALK: 1.3, Do.FLY: 0.8}.get(do, 1), _DASHES.get(do))


def row_icon(row: Row) -> str:
    """A driver who is on the map only through their truck has no car."""
    return "account" if row.role is Role.DRIVER and not row.on_map else _ROLE_ICONS[row.role]


def faded(colour: QColor | str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


def font(size: float = 1.0, bold: bool = False) -> QFont:
    """Relative to the application's."""
    made = QGuiApplication.font()
    made.setPointSizeF(max(made.pointSizeF(), 9) * size)
    made.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return made


def text_width(text: str, face: QFont) -> float:
    return QFontMetricsF(face).horizontalAdvance(text)


def write(
    painter: QPainter, box: QRectF, text: str, face: QFont, colour: QColor | str, align: int = CENTRED
) -> None:
    painter.setFont(face)
    painter.setPen(QColor(colour))
    painter.drawText(box, align | Qt.TextFlag.TextDontClip, text)


def around(centre: QPointF, width: float, height: float | None = None) -> QRectF:
    height = width if height is None else height
    return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height)


def rounded(
    painter: QPainter, box: QRectF, radius: float, fill: QColor | str, edge: QPen | None = None
) -> None:
    painter.setPen(edge or Qt.PenStyle.NoPen)
    painter.setBrush(QColor(fill))
    painter.drawRoundedRect(box, radius, radius)


def disc(painter: QPainter, box: QRectF, fill: QColor | str, edge: QPen | None = None) -> None:
    painter.setPen(edge or Qt.PenStyle.NoPen)
    painter.setBrush(QColor(fill))
    painter.drawEllipse(box)


def pill_box(centre: QPointF, text: str) -> QRectF:
    metrics = QFontMetricsF(font(0.88, bold=True))
    return around(centre, metrics.horizontalAdvance(text) + 10, metrics.height() + 1)


def pill(painter: QPainter, box: QRectF, text: str, fill: QColor | str, ink: str = "") -> None:
    """Filled, or with `ink` outlined in that colour."""
    rounded(painter, box, box.height() / 2, fill, pen(ink or theme.colours().surface))
    write(painter, box, text, font(0.88, bold=True), ink or theme.ink_on(QColor(fill)))


def diamond(box: QRectF) -> QPolygonF:
    x, y = box.center().x(), box.center().y()
    return QPolygonF(
        [QPointF(x, box.top()), QPointF(box.right(), y), QPointF(x, box.bottom()), QPointF(box.left(), y)]
    )


def draw_icon(painter: QPainter, box: QRectF, name: str, colour: QColor | str) -> None:
    """From a cache, since drawing a glyph anew is most of the cost of a frame during Play."""
    box, ink = QRectF(box.toRect()), QColor(colour).name()
    pixels = round(box.width() * painter.deviceTransform().m11())
    key, pixmap = f"chart {name} {ink} {pixels}", QtGui.QPixmap()
    if not QtGui.QPixmapCache.find(key, pixmap):
        pixmap = qtawesome.icon(f"mdi6.{name}", color=ink).pixmap(QSize(pixels, pixels), 1.0)
        QtGui.QPixmapCache.insert(key, pixmap)
    painter.drawPixmap(box, pixmap, QRectF(pixmap.rect()))


def badge(painter: QPainter, centre: QPointF, mark: Mark, size: float = 14) -> None:
    look, (name, tone) = theme.colours(), _MARKS[mark]
    box = QRectF(around(centre, size).toRect())
    disc(painter, box, look.surface)
    draw_icon(painter, box, name, getattr(look, tone))
