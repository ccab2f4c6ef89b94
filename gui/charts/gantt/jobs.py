"""Paints the jobs in the Gantt chart's rows, with their names and marks."""

import re

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from engine.model.plan import Do, Step
from gui import theme
from gui.charts import strokes
from gui.charts.gantt import shapes
from gui.charts.gantt.layout import Bar, Layout
from gui.charts.scene import Mark, Row, Span, marks

_LOW = 10  # the height of a bar that makes way for its name
_NARROW = 20
_SHORTEST_NAME = 6  # letters; fewer would not tell one shortened name from another
_PADDING = 3
_BADGE = 13


class JobPainter:
    """A name goes in its bar or else above it. Failing both it is shortened, and hovering shows it whole."""

    def __init__(self, painter: QPainter, layout: Layout, selected: str) -> None:
        self.painter, self.layout, self.selected = painter, layout, selected
        self.look = theme.colours()
        self.faces = [(face, QFontMetricsF(face)) for face in map(strokes.font, (0.92, 0.8))]

    def paint(self, row: Row) -> None:
        bars = [bar for bar in self.layout.bars(row) if bar.box.intersects(self.layout.plot)]
        tall = {bar.step for bar in bars if self._holds_name(bar)}
        taken = self._obstacles(row) + [(box.left(), box.right()) for step, box in bars if step in tall]
        drawn = []
        for step, box in bars:
            colour = theme.worker_colour(self.layout.scene.colour_of(row, step))
            if step in tall:
                self._name_inside(step.job, box & self.layout.plot, self._bar(row, step, box, colour))
                drawn.append((step, box, box.top() - 1.5))
            else:
                low = strokes.around(box.center(), box.width(), _LOW)
                self._bar(row, step, low, colour)
                self._name_above(step.job, low, taken)
                drawn.append((step, low, low.bottom() + 3))
        for step, box, y in drawn:
            marked = marks(self.layout.scene.step_notes(row, step))[: max(1, int(box.width() // _BADGE))]
            for count, mark in enumerate(marked):
                strokes.badge(self.painter, QPointF(box.right() - 4 - _BADGE * count, y), mark, _BADGE)

    def _holds_name(self, bar: Bar) -> bool:
        """Not a narrow bar, nor one whose name is just too long, and so would fit above it."""
        excess = self.faces[-1][1].horizontalAdvance(bar.step.job) + _PADDING - bar.box.width()
        return bar.box.width() >= _NARROW and not (excess > 0 and excess + bar.box.width() < 2 * _NARROW)

    def _obstacles(self, row: Row) -> list[Span]:
        """The stretches of the row's upper half that breaks and links take up."""
        layout = self.layout
        breaks = [(layout.x(step.start), layout.x(step.end)) for step in row.steps if step.do is Do.BREAK]
        return breaks + [(x, x + 1) for x in layout.links_across(layout.y(row) - _LOW)]

    def _name_above(self, name: str, bar: QRectF, taken: list[Span]) -> None:
        (face, metrics), middle = self.faces[-1], bar.center().x()
        width = metrics.horizontalAdvance(name) + _PADDING
        left = max([self.layout.left, *(end for start, end in taken if start < middle)])
        right = min([self.layout.width, *(start for start, _ in taken if start >= middle)])
        start = max(left, min(middle - width / 2, right - width))
        if start + width <= right and start < middle:
            top = max(bar.top() - 11, self.layout.top - self.layout.scrolled + 1)
            strokes.write(self.painter, QRectF(start, top, width, 10), name, face, self.look.text)
            taken.append((start, start + width))

    def _name_inside(self, name: str, bar: QRectF, ink: str) -> None:
        room = bar.width() - _PADDING
        for face, metrics in self.faces:
            if metrics.horizontalAdvance(name) <= room:
                strokes.write(self.painter, bar, name, face, ink)
                return
        face, metrics = self.faces[-1]
        pitch = metrics.ascent() - 1
        lines = [metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, room)]
        if bar.height() >= 2 * pitch + 2:
            halves = ([name[: at.start()], name[at.end() :]] for at in re.finditer(r"\s+|(?<=[-/])", name))
            lines = next((two for two in halves if max(map(metrics.horizontalAdvance, two)) <= room), lines)
        if len("".join(lines)) >= _SHORTEST_NAME:
            for count, line in enumerate(lines):
                down = (count - (len(lines) - 1) / 2) * pitch
                strokes.write(self.painter, bar.translated(0, down), line, face, ink)

    def _bar(self, row: Row, step: Step, box: QRectF, colour: QColor) -> str:
        """Returns the ink that reads on it."""
        look, marked = self.look, marks(self.layout.scene.step_notes(row, step))
        fill, edge, ink = shapes.fill(step.do, colour), strokes.pen(colour), look.text
        if Mark.BROKEN in marked:
            fill, edge, ink = QColor(look.bad), strokes.pen(look.bad), look.on_accent
        elif Mark.DONE in marked:
            fill, edge, ink = QColor(look.window), strokes.pen(shapes.fill(Do.SERVE, colour)), look.muted
        elif step.job == self.selected:
            fill, ink = colour, theme.ink_on(colour).name()
        self.painter.setPen(strokes.pen(look.text, 2) if step.job == self.selected else edge)
        self.painter.setBrush(fill)
        if step.end > step.start:
            corner = min(3, box.width() / 5)
            self.painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), corner, corner)
        else:
            self.painter.drawPolygon(strokes.diamond(box.adjusted(0, -1, 0, 1)))
        return ink
