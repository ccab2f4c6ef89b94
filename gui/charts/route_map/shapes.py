"""The map's symbols, and the legend that explains them."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from engine.plan import Do
from gui import theme
from gui.charts import strokes
from gui.charts.legend import Key, mark_keys
from gui.charts.scene import Mark, Scene

MAP_MARKS = (Mark.BROKEN, Mark.LATE, Mark.DONE, Mark.OFF)  # the others are about time, and crowd the map

_WORDS = {Do.DRIVE: "Drive", Do.RIDE: "Ride", Do.WALK: "Walk", Do.FLY: "Fly"}


def way(painter: QPainter, line: QPolygonF, do: Do, pen: QPen) -> None:
    painter.setPen(pen)
    painter.drawPolyline(line)
    if do is Do.RIDE:  # hollow, as on the Gantt chart
        painter.setPen(strokes.pen(theme.colours().surface, pen.widthF() - 2.2))
        painter.drawPolyline(line)


def stop(painter: QPainter, box: QRectF, colour: QColor, number: str = "") -> None:
    painter.setPen(strokes.pen(theme.colours().surface, 1.5 if number else 1))
    painter.setBrush(colour)
    painter.drawEllipse(box)
    if number:
        face = strokes.font(0.85 if len(number) < 3 else 0.66, bold=True)
        strokes.write(painter, box, number, face, theme.ink_on(colour))


def flown_stop(painter: QPainter, box: QRectF, colour: QColor, number: str = "") -> None:
    """Hollow, since a drone has its truck's colour but numbers of its own."""
    look = theme.colours()
    painter.setPen(strokes.pen(colour, 1.5))
    painter.setBrush(QColor(look.surface))
    painter.drawEllipse(box.adjusted(1.5, 1.5, -1.5, -1.5))
    strokes.write(painter, box, number, strokes.font(0.78), look.text)


def unplanned(painter: QPainter, box: QRectF) -> None:
    look = theme.colours()
    painter.setPen(strokes.pen(look.text, 1.4))
    painter.setBrush(QColor(look.surface))
    painter.drawEllipse(box.adjusted(1, 1, -1, -1))
    if box.width() > 11:
        strokes.write(painter, box, "?", strokes.font(box.width() / 20, bold=True), look.text)


def depot(painter: QPainter, box: QRectF) -> None:
    look = theme.colours()
    painter.setPen(strokes.pen(look.surface, 1.5))
    painter.setBrush(QColor(look.text))
    painter.drawRoundedRect(box, 4, 4)
    strokes.draw_icon(painter, box.adjusted(2, 2, -2, -2), "home", look.surface)


def meeting(painter: QPainter, box: QRectF, colour: QColor) -> None:
    """Drawn around the stop where it happens."""
    painter.setPen(strokes.pen(colour, 1.6))
    painter.setBrush(QColor(theme.colours().surface))
    painter.drawPolygon(strokes.diamond(box))


def person(painter: QPainter, box: QRectF, colour: QColor, icon: str, foot: QPointF) -> None:
    """A flag above the spot, so that it hides no stop."""
    painter.setPen(strokes.pen(theme.colours().text, 1.2))
    painter.drawLine(foot, QPointF(box.center().x(), box.bottom()))
    painter.setBrush(colour)
    painter.drawRoundedRect(box, 5, 5)
    strokes.draw_icon(painter, box.adjusted(2, 2, -2, -2), icon, theme.ink_on(colour))


def label(painter: QPainter, box: QRectF, text: str, bold: bool = False) -> None:
    look = theme.colours()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(strokes.faded(look.surface, 0.82))
    painter.drawRoundedRect(box, 3, 3)
    strokes.write(painter, box, text, strokes.font(0.85, bold), look.text)


def label_box(text: str, bold: bool = False) -> QRectF:
    face = strokes.font(0.85, bold)
    return QRectF(0, 0, strokes.text_width(text, face) + 6, 1.7 * face.pointSizeF())


def legend_keys(scene: Scene) -> list[Key]:
    """Only what the map shows."""
    keys = [Key(word, partial(_sample_way, do)) for do, word in _WORDS.items() if do in scene.doings]
    placed = [site for site in scene.sites.values() if site.place]
    jobs = [site for site in placed if not site.is_depot]
    if jobs:
        keys.append(Key("Stop" if scene.visits else "Job", partial(_sample_stop, bool(scene.visits)), 14))
    if Do.FLY in scene.doings:
        keys.append(Key("By drone", _sample_flown_stop, 14))
    if len(jobs) < len(placed):
        keys.append(Key("Depot", lambda painter, box: depot(painter, strokes.around(box.center(), 16)), 14))
    if Do.RIDE in scene.doings:
        keys.append(Key("Meeting", _sample_meeting, 14))
    if scene.visits and any(job.name not in scene.visits for job in jobs):
        keys.append(
            Key("Unplanned", lambda painter, box: unplanned(painter, strokes.around(box.center(), 15)), 14)
        )
    return keys + mark_keys({note.mark for job in jobs for note in job.notes} & set(MAP_MARKS))


def worker_keys(scene: Scene) -> list[Key]:
    def draw(colour: int, painter: QPainter, box: QRectF) -> None:
        stop(painter, strokes.around(box.center(), 12), theme.worker_colour(colour))

    return [
        Key(row.who, partial(draw, row.colour), 12) for row in scene.rows if row.steps and row.crew == row.who
    ]


def _sample_way(do: Do, painter: QPainter, box: QRectF) -> None:
    middle, pen = QPointF(0, box.height() / 2), strokes.travel_pen(do, QColor(theme.colours().muted), 2.2)
    way(painter, QPolygonF([box.topLeft() + middle, box.topRight() + middle]), do, pen)


def _sample_stop(numbered: bool, painter: QPainter, box: QRectF) -> None:
    colour = QColor(theme.colours().muted)
    stop(painter, strokes.around(box.center(), 16 if numbered else 11), colour, "1" * numbered)


def _sample_flown_stop(painter: QPainter, box: QRectF) -> None:
    flown_stop(painter, strokes.around(box.center(), 16), QColor(theme.colours().muted), "1")


def _sample_meeting(painter: QPainter, box: QRectF) -> None:
    meeting(painter, strokes.around(box.center(), 13), QColor(theme.colours().muted))
