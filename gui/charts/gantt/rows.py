"""Paints the plan in the Gantt chart's rows."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from engine.plan import Do
from gui import theme
from gui.charts import strokes
from gui.charts.gantt import edges, shapes
from gui.charts.gantt.layout import Bar, Layout, waits
from gui.charts.scene import Mark, Meeting, Row, marks


class Chart:
    """All that stands still while the time cursor or a held job moves."""

    def __init__(self, painter: QPainter, layout: Layout, job: str = "", who: str = "") -> None:
        self.painter, self.layout, self.job = painter, layout, job
        self.scene, self.look = layout.scene, theme.colours()
        self.chosen = {visit.row.who for visit in self.scene.visits.get(job, ())} | {who}
        self.faces = [(face, QFontMetricsF(face)) for face in (strokes.font(0.95), strokes.font(0.8))]

    def paint(self) -> None:
        painter, layout = self.painter, self.layout
        painter.fillRect(0, 0, layout.width, layout.height, QColor(self.look.surface))
        for row in layout.visible_rows:
            self._ground(row)
        painter.save()
        painter.setClipRect(layout.plot, Qt.ClipOperation.IntersectClip)
        edges.grid(painter, layout)
        self._windows()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for meeting in layout.visible_meetings:
            self._link(meeting)
        for row in layout.visible_rows:
            self._steps(row)
            self._bars(row)
            self._batteries(row)
        self._slack()
        self._meeting_risks()
        painter.restore()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        edges.names(painter, layout)

    def _ground(self, row: Row) -> None:
        band = self.layout.band(row)
        if row.who in self.chosen:
            self.painter.fillRect(band, strokes.faded(self.look.chosen, 0.6))
        if not row.under:
            self.painter.fillRect(QRectF(0, band.top(), band.width(), 1), QColor(self.look.line))
        for span in ((-math.inf, row.shift[0]), (row.shift[1], math.inf)) if row.shift else ():
            if box := self.layout.box(row, span, band.height()) & self.layout.plot:
                shapes.off_shift(self.painter, box)

    def _windows(self) -> None:
        """Down all rows, since any of them might take the job."""
        site, plot = self.scene.sites.get(self.job), self.layout.plot
        for opens, closes in site.windows if site else ():
            left, right = max(self.layout.x(opens), 0), min(self.layout.x(closes), plot.right() + 2)
            if left <= right:
                shapes.window(self.painter, QRectF(left, plot.top(), max(right - left, 2), plot.height()))

    def _link(self, meeting: Meeting) -> None:
        start, end = self.layout.y(meeting.driver), self.layout.y(meeting.rider)
        if meeting.joins:
            start, end = end, start
        tip = end - math.copysign(self.layout.bar_height / 2, end - start)
        colour = theme.worker_colour(meeting.rider.colour)
        shapes.link(self.painter, round(self.layout.x(meeting.time)) + 0.5, start, end, tip, colour)

    def _steps(self, row: Row) -> None:
        layout, colour = self.layout, theme.worker_colour(row.colour)
        for span in waits(row):
            shapes.wait(self.painter, layout.box(row, span, 1).translated(0, 0.5))
        for step in row.steps:
            box = layout.box(row, (step.start, step.end), layout.bar_height - 2)
            if step.do is not Do.SERVE and box.width() > 0:
                stranded = step.do is Do.RIDE and not step.driver
                shapes.step(self.painter, box, step.do, QColor(self.look.bad) if stranded else colour)

    def _bars(self, row: Row) -> None:
        bars, plot = self.layout.bars(row), self.layout.plot
        pauses = [self.layout.x(step.start) for step in row.steps if step.do in (Do.BREAK, Do.PARK)]
        obstacles = sorted([*pauses, *(bar.box.left() for bar in bars), plot.right()])
        shown = [(number, bar) for number, bar in enumerate(bars, 1) if bar.box.intersects(plot)]
        for number, bar in shown:
            ink = self._bar(bar, theme.worker_colour(row.colour))
            free = next((x for x in obstacles if x >= bar.box.right()), 0) - bar.box.right()
            self._label(bar, number, ink, free)
        for _, (step, box) in shown:
            for count, mark in enumerate(marks(self.scene.notes(step.job))[: max(1, int(box.width() // 13))]):
                strokes.badge(self.painter, QPointF(box.right() - 5 - 13 * count, box.top() - 1), mark, 13)

    def _bar(self, bar: Bar, colour: QColor) -> QColor:
        """Returns the ink that reads on it."""
        painter, look, (step, box) = self.painter, self.look, bar
        marked = marks(self.scene.notes(step.job))
        if Mark.BROKEN in marked:
            colour = QColor(look.bad)
        elif Mark.DONE in marked:
            colour = theme.mix(colour, look.surface, 0.6)
        if step.job == self.job:
            painter.setPen(strokes.pen(look.text, 2))
            painter.setBrush(QColor(look.surface))
            painter.drawRoundedRect(box.adjusted(-2, -2, 2, 2), 4.5, 4.5)
        if step.end > step.start:
            shapes.step(painter, box, Do.SERVE, colour)
        else:
            painter.setPen(strokes.pen(look.surface))
            painter.setBrush(colour)
            painter.drawPolygon(strokes.diamond(box.adjusted(-0.5, 0, 0.5, 0)))
        return theme.ink_on(colour)

    def _label(self, bar: Bar, number: int, ink: QColor, free: float) -> None:
        """The job's name in the bar or else beside it; failing both, its number on the map."""
        name, box = bar.step.job, bar.box & self.layout.plot
        inside = box.width() if bar.step.end > bar.step.start else 0
        for face, metrics in self.faces:
            if metrics.horizontalAdvance(name) + 4 <= inside:
                strokes.write(self.painter, box, name, face, ink)
                return
        face, metrics = self.faces[-1]
        if box.width() < 24 and metrics.horizontalAdvance(name) + 7 <= free:
            beside = QRectF(box.right() + 4, box.top() - 4, free, box.height() / 2 + 1)
            strokes.write(self.painter, beside, name, face, self.look.text, strokes.LEFT)
        elif not name.isdigit() and metrics.horizontalAdvance(str(number)) + 3 <= inside:
            strokes.write(self.painter, box, str(number), face, ink)

    def _batteries(self, row: Row) -> None:
        """Beneath each landing, where there is room since the one before."""
        (face, metrics), edge = self.faces[-1], float(self.layout.left)
        y = self.layout.y(row) + self.layout.bar_height / 2
        for flight in row.flights:
            share = row.battery_left(flight) / row.endurance if 0 < row.endurance < math.inf else 1
            share, x = round(share, 3), self.layout.x(flight[1].end)
            clear = max([edge, *(bar.box.right() for bar in self.layout.bars(row) if bar.box.left() < x)])
            text = f"{share:.0%}" if share >= 0 else "flat"
            if x - 8 < clear or x + 8 > self.layout.width:
                continue
            shapes.battery(self.painter, strokes.around(QPointF(x, y), 16, 8), share)
            edge, width = x + 8, metrics.horizontalAdvance(text)
            later = [bar.box.left() for bar in self.layout.bars(row) if bar.box.left() >= x]
            if edge + width + 3 <= min([*later, self.layout.width]):
                colour = self.look.muted if share >= 0 else self.look.bad
                strokes.write(self.painter, QRectF(edge + 1, y - 6, width, 11), text, face, colour)
                edge += width + 2

    def _slack(self) -> None:
        site = self.scene.sites.get(self.job)
        if site and site.slack is not None and site.slack > 0:
            for row, step, _ in self.scene.visits.get(self.job, ()):
                box = self.layout.box(row, (step.start, step.start + site.slack), 0)
                shapes.slack(self.painter, box.translated(0, self.layout.bar_height / 2 + 5.5))

    def _meeting_risks(self) -> None:
        for meeting in filter(self.scene.risks, self.layout.visible_meetings):
            y = self.layout.y(meeting.rider)
            y += math.copysign(self.layout.row_height / 2, self.layout.y(meeting.driver) - y)
            strokes.badge(self.painter, QPointF(self.layout.x(meeting.time) + 9, y), Mark.RISK, 13)
