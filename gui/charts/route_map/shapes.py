"""The map's symbols, and the legend that explains them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from engine.model.plan import Do
from gui import theme
from gui.charts import strokes
from gui.charts.legend import Key, mark_keys
from gui.charts.scene import Mark, Scene

MAP_MARKS = (Mark.BROKEN, Mark.LATE, Mark.DONE, Mark.OFF)  # the others are about time, and crowd the map

_WORDS = {Do.DRIVE: "Drive", Do.RIDE: "Ride", Do.WALK: "Walk", Do.FLY: "Fly", Do.SHUTTLE: "Shuttle"}


def way(painter: QPainter, line: QPolygonF, do: Do, pen: QPen) -> None:
    painter.setPen(pen)
    painter.drawPolyline(line)
    if do is Do.RIDE:  # hollow, as on the Gantt chart
        painter.setPen(strokes.pen(theme.colours().surface, pen.widthF() - 2.2))
        painter.drawPolyline(line)


def stop(painter: QPainter, box: QRectF, colour: QColor, number: str = "") -> None:
    strokes.disc(painter, box, colour, strokes.pen(theme.colours().surface, 1.5 if number else 1))
    if number:
        face = strokes.font(0.85 if len(number) < 3 else 0.66, bold=True)
        strokes.write(painter, box, number, face, theme.ink_on(colour))


def hollow_stop(painter: QPainter, box: QRectF, colour: QColor, number: str = "") -> None:
    """A pickup, or the stop of a drone, which has its truck's colour but numbers of its own."""
    look = theme.colours()
    strokes.disc(painter, box.adjusted(1.5, 1.5, -1.5, -1.5), look.surface, strokes.pen(colour, 1.5))
    if number:
        strokes.write(painter, box, number, strokes.font(0.78), look.text)


def unplanned(painter: QPainter, box: QRectF) -> None:
    look = theme.colours()
    strokes.disc(painter, box.adjusted(1, 1, -1, -1), look.surface, strokes.pen(look.text, 1.4))
    if box.width() > 11:
        strokes.write(painter, box, "?", strokes.font(box.width() / 20, bold=True), look.text)


def depot(painter: QPainter, box: QRectF) -> None:
    look = theme.colours()
    strokes.rounded(painter, box, 4, look.text, strokes.pen(look.surface, 1.5))
    strokes.draw_icon(painter, box.adjusted(2, 2, -2, -2), "home", look.surface)


def town(painter: QPainter, box: QRectF) -> None:
    look = theme.colours()
    strokes.disc(painter, box.adjusted(1, 1, -1, -1), look.surface, strokes.pen(look.text, 2))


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
    strokes.rounded(painter, box, 3, strokes.faded(look.surface, 0.82))
    strokes.write(painter, box, text, strokes.font(0.85, bold), look.text)


def label_box(text: str, bold: bool = False) -> QRectF:
    face = strokes.font(0.85, bold)
    return QRectF(0, 0, strokes.text_width(text, face) + 6, 1.7 * face.pointSizeF())


def legend_keys(scene: Scene) -> list[Key]:
    """Only what the map shows."""
    keys = [Key(word, partial(_sample_way, do)) for do, word in _WORDS.items() if do in scene.step_kinds]
    placed = [site for site in scene.sites.values() if site.place]
    jobs, paired = [site for site in placed if site.selects], Do.PICKUP in scene.step_kinds
    if jobs and paired:
        keys.append(Key("Pickup", _sample_hollow_stop, 14))
    if jobs:
        word = "Delivery" if paired else "Stop" if scene.visits else scene.job_word
        keys.append(Key(word, partial(_sample_stop, bool(scene.visits)), 14))
    if scene.roads:
        keys.append(Key("Road", _sample_road))
    if any(site.is_town for site in placed):
        keys.append(Key("Place", partial(_sample, town, 11), 11))
    if Do.FLY in scene.step_kinds:
        keys.append(Key("By drone", _sample_hollow_stop, 14))
    if any(site.is_depot for site in placed):
        keys.append(Key(scene.depot_word, partial(_sample, depot, 16), 14))
    if Do.RIDE in scene.step_kinds:
        keys.append(Key("Meeting", _sample_meeting, 14))
    if scene.visits and any(job.name not in scene.visits_at for job in jobs):
        keys.append(Key("Unplanned", partial(_sample, unplanned, 15), 14))
    return keys + mark_keys({note.mark for job in jobs for note in job.notes} & set(MAP_MARKS))


def worker_keys(scene: Scene) -> list[Key]:
    def draw(colour: int, painter: QPainter, box: QRectF) -> None:
        stop(painter, strokes.around(box.center(), 12), theme.worker_colour(colour))

    drawn = (row for row in scene.rows if row.steps and row.on_map and row.crew == row.who)
    return [Key(row.who, partial(draw, row.colour), 12) for row in drawn]


def road_pen() -> QPen:
    return strokes.pen(theme.mix(theme.colours().line, theme.colours().surface, 0.15), 5)


def _sample(draw: Callable[[QPainter, QRectF], None], size: float, painter: QPainter, box: QRectF) -> None:
    draw(painter, strokes.around(box.center(), size))


def _sample_road(painter: QPainter, box: QRectF) -> None:
    painter.setPen(road_pen())
    painter.drawLine(QPointF(box.left() + 2, box.center().y()), QPointF(box.right() - 2, box.center().y()))


def _sample_way(do: Do, painter: QPainter, box: QRectF) -> None:
    middle, pen = QPointF(0, box.height() / 2), strokes.travel_pen(do, QColor(theme.colours().muted), 2.2)
    way(painter, QPolygonF([box.topLeft() + middle, box.topRight() + middle]), do, pen)


def _sample_stop(numbered: bool, painter: QPainter, box: QRectF) -> None:
    colour = QColor(theme.colours().muted)
    stop(painter, strokes.around(box.center(), 16 if numbered else 11), colour, "1" * numbered)


def _sample_hollow_stop(painter: QPainter, box: QRectF) -> None:
    hollow_stop(painter, strokes.around(box.center(), 16), QColor(theme.colours().muted), "1")


def _sample_meeting(painter: QPainter, box: QRectF) -> None:
    meeting(painter, strokes.around(box.center(), 13), QColor(theme.colours().muted))
