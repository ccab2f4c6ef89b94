"""Paints the jobs in the Gantt chart's rows, with their names and marks."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from engine.plan import Do, Step
from gui import theme
from gui.charts import strokes
from gui.charts.gantt import shapes
from gui.charts.gantt.layout import Bar, Layout
from gui.charts.scene import Mark, Row, Span, marks

_LOW = 10  # the height of a bar that makes way for its name
_NARROW = 20
_SHORTEST_NAME = 6  # letters; fewer would not tell one shortened name from another
_BADGE = 13


class Jobs:
    """A name goes in its bar or else above it. Failing both it is shortened, and hovering shows it whole."""

    def __init__(self, painter: QPainter, layout: Layout, selected: str) -> None:
        self.painter, self.layout, self.selected = painter, layout, selected
        self.look = theme.colours()
        self.faces = [(face, QFontMetricsF(face)) for face in map(strokes.font, (0.92, 0.8))]

    def paint(self, row: Row) -> None:
        bars = [bar for bar in self.layout.bars(row) if bar.box.intersects(self.layout.plot)]
        inside = {bar.step: self._face_inside(bar) for bar in bars}
        taken = self._obstacles(row) + [(box.left(), box.right()) for step, box in bars if inside[step]]
        colour, drawn = theme.worker_colour(row.colour), []
        for step, box in bars:
            low = strokes.around(box.center(), box.width(), _LOW)
            above = not inside[step] and self._name_above(step.job, low, taken)
            if above or box.width() < _NARROW:
                self._bar(step, low, colour)
                drawn.append((step, low, low.bottom() + 3))
            else:
                self._name_inside(step.job, box, inside[step], self._bar(step, box, colour))
                taken.append((box.left(), box.right()))
                drawn.append((step, box, box.top() - 1))
        for step, box, y in drawn:
            marked = marks(self.layout.scene.notes(step.job))[: max(1, int(box.width() // _BADGE))]
            for count, mark in enumerate(marked):
                strokes.badge(self.painter, QPointF(box.right() - 4 - _BADGE * count, y), mark, _BADGE)

    def _face_inside(self, bar: Bar) -> QFont | None:
        room = (bar.box & self.layout.plot).width() - 3 if bar.box.width() >= _NARROW else 0
        fitting = (face for face, metrics in self.faces if metrics.horizontalAdvance(bar.step.job) <= room)
        return next(fitting, None)

    def _obstacles(self, row: Row) -> list[Span]:
        """The stretches of the row's upper half that breaks and links take up."""
        layout, number = self.layout, self.layout.scene.row_number
        taken = [(layout.x(step.start), layout.x(step.end)) for step in row.steps if step.do is Do.BREAK]
        for rider, driver, time, _, _ in layout.visible_meetings:
            first, last = sorted((number[rider.who], number[driver.who]))
            if first < number[row.who] <= last:
                taken.append((layout.x(time), layout.x(time) + 1))
        return taken

    def _name_above(self, name: str, bar: QRectF, taken: list[Span]) -> bool:
        (face, metrics), middle = self.faces[-1], bar.center().x()
        width = metrics.horizontalAdvance(name) + 3
        left = max([self.layout.left, *(end for start, end in taken if start < middle)])
        right = min([self.layout.width, *(start for start, _ in taken if start >= middle)])
        start = max(left, min(middle - width / 2, right - width))
        if start + width > right or start >= middle or width > max(bar.width() + 12, 3 * _NARROW):
            return False
        strokes.write(self.painter, QRectF(start, bar.top() - 11, width, 10), name, face, self.look.text)
        taken.append((start, start + width))
        return True

    def _name_inside(self, name: str, bar: QRectF, face: QFont | None, ink: QColor) -> None:
        bar = bar & self.layout.plot
        if face is None:
            face, metrics = self.faces[-1]
            name = metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, bar.width() - 4)
            name = name if len(name) >= _SHORTEST_NAME else ""
        strokes.write(self.painter, bar, name, face, ink)

    def _bar(self, step: Step, box: QRectF, colour: QColor) -> QColor:
        """Returns the ink that reads on it."""
        look, marked = self.look, marks(self.layout.scene.notes(step.job))
        fill, edge, ink = shapes.tint(colour), strokes.pen(colour), QColor(look.text)
        if Mark.BROKEN in marked:
            fill, edge, ink = QColor(look.bad), strokes.pen(look.bad), QColor(look.on_accent)
        elif Mark.DONE in marked:
            fill, edge, ink = QColor(look.window), strokes.pen(fill), QColor(look.muted)
        elif step.job == self.selected:
            fill, ink = colour, theme.ink_on(colour)
        self.painter.setPen(strokes.pen(look.text, 2) if step.job == self.selected else edge)
        self.painter.setBrush(fill)
        if step.end > step.start:
            self.painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3)
        else:
            self.painter.drawPolygon(strokes.diamond(box.adjusted(0, -1, 0, 1)))
        return ink
