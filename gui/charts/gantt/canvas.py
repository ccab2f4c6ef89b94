"""The Gantt chart's scrolling, zooming surface."""

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from engine.model.plan import Step
from engine.planners.editor import Slot
from gui import theme
from gui.charts import strokes
from gui.charts.drag import JobDrag
from gui.charts.gantt import headers, slots
from gui.charts.gantt.layout import Layout, axis_height, fitted_span, names_width, row_height, whole_span
from gui.charts.gantt.rows import RowPainter
from gui.charts.scene import Row, Scene, Span
from gui.selection import Selection

_SHORTEST_VIEW = 10  # minutes
_EDGE = 16  # a job held this near an edge scrolls the chart
_STRAIGHT = 8  # a drag that strays no further sideways keeps its time


class Canvas(QAbstractScrollArea):
    def __init__(self, selection: Selection, drag: JobDrag) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Gantt chart")
        self.setMinimumHeight(axis_height() + 2 * row_height(0))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selection, self.drag = selection, drag
        self._zoomed: Span | None = None  # None while the chart fits itself to the plan
        self._still: QPixmap | None = None
        self._markers: dict[Row, list[slots.Marker]] = {}
        self._held: Step | None = None
        self._pressed_at: float | None = None  # the time under the last press of the mouse
        self._nudger = QTimer(self, interval=30)
        self._nudger.timeout.connect(self._scroll_at_edges)
        self.set_scene(Scene())
        self.horizontalScrollBar().actionTriggered.connect(self._follow_scroll_bar)
        selection.time_changed.connect(self.viewport().update)
        drag.hovered.connect(self.viewport().update)
        drag.changed.connect(self._hold)
        drag.add_source(self.viewport(), self._press)
        drag.add_target(self.viewport(), self._slot_at)

    def set_scene(self, scene: Scene) -> None:
        self.scene, self._left = scene, names_width(scene)
        self.drag.clock = scene.clock
        self._fitted, self._whole = fitted_span(scene), whole_span(scene)
        self.show_span(self._zoomed)

    @property
    def span(self) -> Span:
        return self._zoomed or self._fitted

    def show_span(self, span: Span | None) -> None:
        """None fits the plan."""
        first, last = self._whole
        if span:
            length = max(_SHORTEST_VIEW, min(span[1] - span[0], last - first))
            start = max(first, min(span[0], last - length))
            span = start, start + length
        self._zoomed = span
        start, end = self.span
        across, policy = self.horizontalScrollBar(), Qt.ScrollBarPolicy
        across.setRange(round(60 * first), round(60 * (last - (end - start))))  # in seconds
        across.setPageStep(round(60 * (end - start)))
        across.setSingleStep(across.pageStep() // 30)
        across.setValue(round(60 * start))
        self.setHorizontalScrollBarPolicy(policy.ScrollBarAsNeeded if span else policy.ScrollBarAlwaysOff)
        self.refresh()

    def zoom(self, factor: float, about: float) -> None:
        start, end = self.span
        factor = min(factor, (end - start) / _SHORTEST_VIEW)
        self.show_span((about - (about - start) / factor, about + (end - about) / factor))

    def scroll_by(self, pixels: QPoint) -> None:
        if pixels.x() and self._zoomed:
            minutes = pixels.x() / self.where.scale
            self.show_span((self.span[0] + minutes, self.span[1] + minutes))
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() + pixels.y())

    def reveal(self, row: Row | None, span: Span | None = None) -> None:
        if row:
            band = self.where.band(row)
            above, below = band.top() - self.where.top, band.bottom() - self.where.height
            self.scroll_by(QPoint(0, round(min(above, max(below, 0)))))
        start, end = self.span
        if span and (span[1] < start or span[0] > end):
            self.show_span((span[0] - (end - start) / 4, span[0] + (end - start) * 3 / 4))

    def refresh(self) -> None:
        size, down, (start, end) = self.viewport().size(), self.verticalScrollBar(), self.span
        room, rows = size.height() - axis_height() - 2, len(self.scene.rows)
        each = row_height(room / max(rows, 1))
        down.setRange(0, max(0, rows * each - room))
        down.setPageStep(room)
        down.setSingleStep(each)
        size = self.viewport().size()
        scale = max(size.width() - self._left, 1) / (end - start)
        width, height = size.width(), size.height()
        self.where = Layout(self.scene, width, height, self._left, start, scale, down.value(), each)
        self._still, self._markers = None, {}
        self.viewport().update()

    def markers(self, row: Row) -> list[slots.Marker]:
        if row not in self._markers:
            self._markers[row] = slots.markers(self.where, row, self.drag.slots.get(row.who, ()))
        return self._markers[row]

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        if dy:
            self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, held = event.angleDelta(), event.modifiers()
        if held & Qt.KeyboardModifier.ControlModifier or event.position().y() < self.where.top:
            self.zoom(1.25 ** (turn.y() / 120), self.where.time(max(event.position().x(), self._left)))
        else:
            pixels = -turn * 0.5 if event.pixelDelta().isNull() else -event.pixelDelta()
            sideways = held & Qt.KeyboardModifier.ShiftModifier and not pixels.x()
            self.scroll_by(pixels.transposed() if sideways else pixels)
        if self.drag.pointer is not None:
            self.drag.point_at(self.drag.pointer, self)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.drawPixmap(0, 0, self._still_picture())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.drag.job:
                self._paint_slots(painter)
            headers.axis(painter, self.where, self.selection.time)

    def _still_picture(self) -> QPixmap:
        if self._still is None or self._still.devicePixelRatio() != self.devicePixelRatio():
            self._still = QPixmap(self.viewport().size() * self.devicePixelRatio())
            self._still.setDevicePixelRatio(self.devicePixelRatio())
            with QPainter(self._still) as painter:
                job = self.drag.job if self.scene.sites_of(self.drag.job) else self.selection.job
                RowPainter(painter, self.where, job, self.selection.who, self.selection.grip).paint()
        return self._still

    def _paint_slots(self, painter: QPainter) -> None:
        look, where = theme.colours(), self.where
        painter.fillRect(where.plot, strokes.faded(look.surface, 0.5))
        if self.drag.slot and (row := self.scene.row(self.drag.slot.who)):
            verdict = look.good if self.drag.slot.legal else look.bad
            painter.fillRect(where.band(row), strokes.faded(verdict, 0.1))
        painter.setClipRect(QRectF(where.plot))
        for row in where.visible_rows:
            slots.paint(painter, self.markers(row), self.drag.slot)
        if self._held and (slot := self.drag.slot) and (row := self.scene.row(slot.who)):
            span = slot.start, slot.start + self._held.end - self._held.start
            slots.ghost(painter, where.box(row, span, where.bar_height), slot)
        painter.setClipping(False)

    def _slot_at(self, point: QPoint) -> Slot | None:
        """Over a name, the best slot in that row."""
        row = self.where.row_at(QPointF(point))
        if row and point.x() < self._left:
            return min(self.drag.slots.get(row.who, ()), key=Slot.rank, default=None)
        if row and self._held and self.drag.sets_times:
            shift = point.x() - self.where.x(self._pressed_at) if self._pressed_at is not None else 0
            if abs(shift) > _STRAIGHT:
                return self.drag.slot_at(row.who, self._held.start + shift / self.where.scale)
        return slots.nearest(self.markers(row), point.x()) if row else None

    def _press(self, point: QPoint) -> str:
        self._pressed_at = self.where.time(point.x())
        return self.where.held_at(QPointF(point))

    def _hold(self) -> None:
        self._held = self.scene.step_held(self.drag.job) if self.drag.job and self.drag.sets_times else None
        self.refresh()
        if self.drag.job:
            self._nudger.start()
        else:
            self._nudger.stop()

    def _scroll_at_edges(self) -> None:
        if self.drag.pointer is None:
            return
        at, where = self.viewport().mapFromGlobal(self.drag.pointer), self.where
        if self.viewport().rect().contains(at):
            across = (at.x() > where.width - _EDGE) - (where.left <= at.x() < where.left + _EDGE)
            down = (at.y() > where.height - _EDGE / 2) - (at.y() < where.top)
            self.scroll_by(QPoint(across, down) * 12)
            if self.where is not where:
                self.drag.point_at(self.drag.pointer, self)

    def _follow_scroll_bar(self) -> None:
        start = self.horizontalScrollBar().sliderPosition() / 60
        self.show_span((start, start + self.span[1] - self.span[0]))
