"""Paints the plan in the Gantt chart's rows."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from engine.model.plan import WORK, Do
from gui import theme
from gui.charts import strokes
from gui.charts.gantt import headers, shapes
from gui.charts.gantt.jobs import JobPainter
from gui.charts.gantt.layout import Layout, waits
from gui.charts.scene import Mark, Meeting, Row, marks, site_of


class RowPainter:
    """All that stands still while the time cursor or a held job moves."""

    def __init__(
        self, painter: QPainter, layout: Layout, job: str = "", who: str = "", grip: str = ""
    ) -> None:
        self.painter, self.layout, self.job, self.grip = painter, layout, job, grip
        self.scene, self.look = layout.scene, theme.colours()
        self.chosen = {visit.row.who for visit in self.scene.visits.get(job, ())} | {who}

    def paint(self) -> None:
        painter, layout = self.painter, self.layout
        painter.fillRect(0, 0, layout.width, layout.height, QColor(self.look.surface))
        for row in layout.visible_rows:
            self._ground(row)
        painter.save()
        painter.setClipRect(layout.plot, Qt.ClipOperation.IntersectClip)
        headers.grid(painter, layout)
        self._windows()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for meeting in layout.visible_meetings:
            self._link(meeting)
        jobs = JobPainter(painter, layout, self.job)
        for row in layout.visible_rows:
            self._steps(row)
            jobs.paint(row)
            self._batteries(row)
        self._slack()
        self._meeting_risks()
        painter.restore()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        headers.names(painter, layout)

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
        plot = self.layout.plot
        for opens, closes in (window for site in self.scene.sites_of(self.job) for window in site.windows):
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
        layout, scene = self.layout, self.scene
        first, last = layout.start, layout.time(layout.width)
        for span in waits(row):
            shapes.wait(self.painter, layout.box(row, span, 1).translated(0, 0.5))
        for start, end, text in row.rests:
            if box := layout.box(row, (start, end), layout.bar_height) & layout.plot:
                shapes.rest(self.painter, box, text)
        for step in row.steps:
            if step.do in WORK or step.end <= max(first, step.start) or step.start > last:
                continue
            box = layout.box(row, (step.start, step.end), layout.bar_height - 2)
            colour = theme.worker_colour(scene.colour_of(row, step))
            if scene.grip and step.do is Do.DRIVE:
                chosen = scene.grip(row, step) == self.grip if self.grip else step.job == self.job != ""
                marked = marks(scene.step_notes(row, step))
                colour = QColor(self.look.bad) if Mark.BROKEN in marked else colour
                shapes.drive(self.painter, box, colour, bool(step.job), chosen)
                if marked:
                    strokes.badge(self.painter, box.center() - QPointF(0, 8), marked[0], 12)
            else:
                stranded = step.do is Do.RIDE and not step.driver
                shapes.step(self.painter, box, step.do, QColor(self.look.bad) if stranded else colour)

    def _batteries(self, row: Row) -> None:
        """Beneath each landing, where there is room since the one before."""
        face, edge = strokes.font(0.76), float(self.layout.left)
        y = self.layout.y(row) + self.layout.bar_height / 2
        for flight in row.flights:
            share = row.battery_left(flight) / row.endurance if 0 < row.endurance < math.inf else 1
            share, x = round(share, 3), self.layout.x(flight[1].end)
            clear = max([edge, *(bar.box.right() for bar in self.layout.bars(row) if bar.box.left() < x)])
            text = f"{share:.0%}" if share >= 0 else "flat"
            if x - 8 < clear or x + 8 > self.layout.width:
                continue
            shapes.battery(self.painter, strokes.around(QPointF(x, y), 16, 8), share)
            edge, width = x + 8, strokes.text_width(text, face)
            later = [bar.box.left() for bar in self.layout.bars(row) if bar.box.left() >= x]
            later += [link for link in self.layout.links_across(y) if link > x + 8]
            if edge + width + 3 <= min([*later, self.layout.width]):
                colour = self.look.muted if share >= 0 else self.look.bad
                strokes.write(self.painter, QRectF(edge + 1, y - 6, width, 11), text, face, colour)
                edge += width + 2

    def _slack(self) -> None:
        for row, step, _ in self.scene.visits.get(self.job, ()):
            if (site := self.scene.sites.get(site_of(step))) and site.slack is not None and site.slack > 0:
                box = self.layout.box(row, (step.start, step.start + site.slack), 0)
                shapes.slack(self.painter, box.translated(0, self.layout.bar_height / 2 + 5.5))

    def _meeting_risks(self) -> None:
        for meeting in self.scene.risks:
            y = self.layout.y(meeting.rider)
            y += math.copysign(self.layout.row_height / 2, self.layout.y(meeting.driver) - y)
            strokes.badge(self.painter, QPointF(self.layout.x(meeting.time) + 9, y), Mark.RISK, 13)
