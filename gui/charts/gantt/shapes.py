"""The Gantt chart's symbols, and the legend that explains them."""

from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPolygonF

from engine.model.plan import WORK, Do
from gui import theme
from gui.charts import strokes
from gui.charts.gantt.layout import waits
from gui.charts.legend import Key, mark_keys
from gui.charts.scene import Mark, Scene

_WORDS = {
    Do.SERVE: "Job",
    Do.PICKUP: "Pickup",
    Do.DELIVER: "Delivery",
    Do.DRIVE: "Drive",
    Do.RIDE: "Ride",
    Do.WALK: "Walk",
    Do.FLY: "Fly",
    Do.SHUTTLE: "Shuttle",
    Do.PARK: "Park",
    Do.BREAK: "Break",
}


def fill(do: Do, colour: QColor) -> QColor:
    """A stop's. It is quiet, so that the selection and broken rules stand out. A pickup is hollow."""
    look = theme.colours()
    if do is Do.PICKUP:
        return QColor(look.surface)
    return theme.mix(colour, look.surface, 0.58 if look is theme.DARK else 0.68)


def step(painter: QPainter, box: QRectF, do: Do, colour: QColor) -> None:
    """Each kind has a shape of its own, so that none is told by colour alone."""
    look, middle = theme.colours(), box.center()
    if do is Do.DRIVE:
        painter.fillRect(strokes.around(middle, box.width(), 4), colour)
    elif do in (Do.WALK, Do.FLY, Do.SHUTTLE):
        painter.setPen(strokes.travel_pen(do, colour, 2.3))
        painter.drawLine(QLineF(box.left() + 1, middle.y(), max(box.right() - 1, box.left() + 2), middle.y()))
    elif do is Do.RIDE:
        painter.setPen(strokes.pen(colour))
        painter.setBrush(QColor(look.surface))
        painter.drawRect(strokes.around(middle, box.width(), 5))
    elif do in WORK:
        strokes.rounded(painter, box.adjusted(0.5, 0.5, -0.5, -0.5), 3, fill(do, colour), strokes.pen(colour))
    else:
        _pause(painter, strokes.around(middle, box.width(), 12 if do is Do.PARK else box.height()), do)


def _pause(painter: QPainter, box: QRectF, do: Do) -> None:
    look = theme.colours()
    grey = theme.mix(look.muted, look.surface, 0.65 if do is Do.PARK else 0.85)
    strokes.rounded(painter, box.adjusted(0, 0.5, 0, -0.5), 2, grey)
    if do is Do.PARK and box.width() >= 7:
        strokes.write(painter, box, "P", strokes.font(0.78, bold=True), look.text)
    elif do is Do.BREAK and box.width() >= 14:
        strokes.draw_icon(painter, strokes.around(box.center(), min(14, box.height())), "coffee", look.muted)


def drive(painter: QPainter, box: QRectF, colour: QColor, loaded: bool = True, chosen: bool = False) -> None:
    """A drive that can be dragged, and so is drawn thick enough to grab."""
    look = theme.colours()
    painter.setPen(strokes.pen(look.text, 2) if chosen else Qt.PenStyle.NoPen)
    painter.setBrush(colour if loaded else theme.mix(colour, look.surface, 0.55))
    painter.drawRect(strokes.around(box.center(), max(box.width() - 1, 1), 8))


def rest(painter: QPainter, box: QRectF, text: str = "") -> None:
    look, face = theme.colours(), strokes.font(0.8)
    strokes.rounded(painter, box.adjusted(1, 0, -1, 0), 3, strokes.faded(look.muted, 0.13))
    if text and strokes.text_width(text, face) + 6 <= box.width():
        strokes.write(painter, box, text, face, look.muted)


def wait(painter: QPainter, box: QRectF) -> None:
    look = theme.colours()
    painter.fillRect(strokes.around(box.center(), box.width(), 1), theme.mix(look.muted, look.surface, 0.2))


def off_shift(painter: QPainter, box: QRectF) -> None:
    painter.fillRect(box, strokes.faded(theme.colours().muted, 0.07))
    painter.fillRect(box, QBrush(strokes.faded(theme.colours().muted, 0.2), Qt.BrushStyle.BDiagPattern))


def link(painter: QPainter, x: float, start: float, end: float, tip: float, colour: QColor) -> None:
    """From the row that someone leaves to the row that they join, with an arrowhead at `tip`."""
    painter.setPen(strokes.pen(colour, 1.2))
    painter.drawLine(QLineF(x, start, x, end))
    base = tip - (6 if end > start else -6)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon(QPolygonF([QPointF(x, tip), QPointF(x - 3.5, base), QPointF(x + 3.5, base)]))


def window(painter: QPainter, box: QRectF) -> None:
    accent = theme.colours().accent
    painter.fillRect(box, strokes.faded(accent, 0.09))
    for x in (box.left(), box.right() - 1):
        painter.fillRect(QRectF(round(x), box.top(), 1, box.height()), strokes.faded(accent, 0.55))


def slack(painter: QPainter, box: QRectF) -> None:
    y = box.center().y()
    painter.setPen(strokes.pen(theme.colours().text, 1.4))
    painter.drawLine(QLineF(box.left(), y, box.right(), y))
    for x in (box.left(), box.right()):
        painter.drawLine(QLineF(x, y - 2.5, x, y + 2.5))


def battery(painter: QPainter, box: QRectF, share: float = 0.6) -> None:
    look = theme.colours()
    cell = strokes.around(box.center(), 13, 7).translated(-1, 0)
    edge = look.bad if share < 0 else look.muted
    strokes.rounded(painter, cell, 1.5, look.surface, strokes.pen(edge))
    painter.fillRect(QRectF(cell.right(), cell.center().y() - 1.5, 2, 3), QColor(edge))
    charge = cell.adjusted(1.5, 1.5, -1.5, -1.5)
    charge.setWidth(charge.width() * max(0.1, min(share, 1)))
    painter.fillRect(charge, QColor(look.good if share > 0.15 else look.warning if share >= 0 else look.bad))


def legend_keys(scene: Scene) -> list[Key]:
    """Only what the chart shows."""
    keys = [Key(word, partial(_sample, do)) for do, word in _WORDS.items() if do in scene.step_kinds]
    if scene.grip and Do.DRIVE in scene.step_kinds:
        keys = [key for key in keys if key.word != _WORDS[Do.DRIVE]]
        keys += [Key("Loaded", partial(_sample_drive, True)), Key("Empty", partial(_sample_drive, False))]
    if any(row.rests for row in scene.rows):
        keys.append(Key("Rest", rest))
    if any(map(waits, scene.rows)):
        keys.append(Key("Wait", wait))
    if Do.RIDE in scene.step_kinds:
        keys.append(Key("Drop-off, pick-up", _sample_links, 16))
    if Do.FLY in scene.step_kinds:
        keys += [Key("Launch, landing", _sample_links, 16), Key("Battery left", battery, 16)]
    if any(site.windows for site in scene.sites.values()):
        keys.append(Key("Window", window, 16))
    if any(site.slack is not None for site in scene.sites.values()):
        keys.append(Key("Slack", slack, 16))
    if any(row.shift for row in scene.rows):
        keys.append(Key("Off shift", off_shift, 16))
    used = {note.mark for row in scene.rows for note in row.notes}
    used |= {note.mark for job in scene.visits for note in scene.notes(job)}
    used |= {note.mark for notes in scene.grip_notes.values() for note in notes}
    return keys + mark_keys(used | ({Mark.RISK} if scene.risks else set()))


def _sample(do: Do, painter: QPainter, box: QRectF) -> None:
    step(painter, box, do, QColor(theme.colours().muted))


def _sample_drive(loaded: bool, painter: QPainter, box: QRectF) -> None:
    drive(painter, box, QColor(theme.colours().muted), loaded)


def _sample_links(painter: QPainter, box: QRectF) -> None:
    colour = QColor(theme.colours().muted)
    link(painter, box.left() + 3.5, box.top(), box.bottom() - 1, box.bottom(), colour)
    link(painter, box.right() - 3.5, box.bottom(), box.top() + 1, box.top(), colour)
