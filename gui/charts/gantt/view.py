"""The Gantt chart as the window uses it: the canvas, the mouse on it, Play, and the strip beneath."""

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QContextMenuEvent, QImage, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from engine.model.plan import WORK
from gui import theme
from gui.charts import strokes, tips
from gui.charts.drag import JobDrag
from gui.charts.gantt import headers, shapes
from gui.charts.gantt.canvas import Canvas
from gui.charts.gantt.keys import Keys
from gui.charts.gantt.layout import Layout, axis_height, fitted_span, names_width, row_height, waits
from gui.charts.gantt.rows import RowPainter
from gui.charts.player import Player
from gui.charts.scene import Rest, Scene
from gui.charts.view import ChartView, footer_button
from gui.selection import Selection

_PICTURE_WIDTH = 1600


class GanttView(ChartView):
    title = "Gantt chart"

    def __init__(self, selection: Selection, drag: JobDrag) -> None:
        area = Canvas(selection, drag)
        player = Player(selection, area)
        play = footer_button(player.action, with_text=True)
        super().__init__(selection, drag, area, play, 8)
        play.setFixedWidth(play.fontMetrics().horizontalAdvance("Pause") + 44)
        self._area, self._player, self.play_action = area, player, player.action
        self._keys = Keys(area)
        self._grip: QPoint | None = None  # where the mouse holds the chart, to pan it
        self._scrubbing = False
        self.bin = Bin(drag, self.footer)
        self.canvas.setMouseTracking(True)
        self.canvas.installEventFilter(drag)  # again, so that it hears the mouse first
        self.restyled.connect(self._area.refresh)
        selection.changed.connect(self._show_selection)
        selection.time_changed.connect(self._show_cursor)
        drag.changed.connect(self._offer_bin)

    def set_scene(self, scene: Scene) -> None:
        self.drag.cancel()
        self._area.set_scene(scene)
        self._player.set_span(scene.busy)
        self.legend.set_keys(shapes.legend_keys(scene))

    def fit(self) -> None:
        self._area.show_span(None)

    def zoom(self, factor: float) -> None:
        """About the selected job if it is in view."""
        start, end = self._area.span
        times = [visit.step.start for visit in self._area.scene.visits.get(self.selection.job, ())]
        self._area.zoom(factor, next((time for time in times if start < time < end), (start + end) / 2))

    def move_by_keyboard(self) -> None:
        self._area.setFocus()
        self._keys.lift(self.selection.grip or self.selection.job)

    def picture(self) -> QImage:
        scene = self._area.scene
        (start, end), left = fitted_span(scene), names_width(scene)
        size = QSize(_PICTURE_WIDTH, axis_height() + len(scene.rows) * row_height() + 2)
        scale = (size.width() - left) / (end - start)
        layout = Layout(scene, size.width(), size.height(), left, start, scale)

        def draw(painter: QPainter) -> None:
            RowPainter(painter, layout).paint()
            headers.axis(painter, layout, None)

        return self._picture(size, draw)

    def job_point(self, job: str) -> QPoint:
        """Like a row's point, on the canvas and scrolled into view."""
        row, step, number = self._area.scene.visits[job][0]
        self._area.reveal(row, (step.start, step.end))
        where = self._area.where
        return (where.bars(row)[number - 1].box & where.plot).center().toPoint()

    def row_point(self, who: str) -> QPoint:
        """The row's name, where a dropped job takes the row's best slot."""
        row = self._area.scene.rows[self._area.scene.row_number[who]]
        self._area.reveal(row)
        return QPoint(self._area.where.left // 2, round(self._area.where.y(row)))

    def _key(self, event: QKeyEvent) -> bool:
        if event.key() == Qt.Key.Key_Space:
            self.play_action.trigger()
        elif event.key() == Qt.Key.Key_M:
            self.move_by_keyboard()
        else:
            return self._keys.press(event)
        return True

    def _mouse(self, event: QMouseEvent) -> None:
        point, where = event.position(), self._area.where
        on_axis = point.y() < where.top and point.x() >= where.left
        if event.buttons() != Qt.MouseButton.LeftButton:
            self._grip, self._scrubbing = None, False
            shape = Qt.CursorShape.OpenHandCursor if where.held_at(point) else Qt.CursorShape.ArrowCursor
            self.canvas.setCursor(Qt.CursorShape.SplitHCursor if on_axis else shape)
        elif event.type() != QEvent.Type.MouseMove:
            self._scrubbing = on_axis
            self._grip = None if on_axis or where.held_at(point) else point.toPoint()
            if not on_axis:
                self._select_at(point)
            if event.type() == QEvent.Type.MouseButtonDblClick and where.row_at(point):
                self.activated.emit()
        elif self._grip is not None:
            self._area.scroll_by(self._grip - point.toPoint())
            self._grip = point.toPoint()
        if self._scrubbing:
            self.selection.set_time(where.time(max(where.left, min(point.x(), where.width - 1))))

    def _select_at(self, point: QPointF) -> None:
        where = self._area.where
        self._keys.select(*where.hit(point) or (where.row_at(point), None))

    def _prepare_menu(self, event: QContextMenuEvent) -> QPoint:
        at, where = event.globalPos(), self._area.where
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            point = QPointF(self.canvas.mapFromGlobal(at))
            self._select_at(point)
            # What can be done to a leg is in the menu of the job that it leads to.
            row = where.row_at(point)
            leg = where.step_at(row, point.x()) if row and point.x() >= where.left else None
            if self.selection.who and row and leg and any(leg.destination == stop.job for stop in row.stops):
                self.selection.select_job(leg.destination)
        elif self.selection.job in where.scene.visits:
            at = self.canvas.mapToGlobal(self.job_point(self.selection.job))
        elif self.selection.who in where.scene.row_number:
            at = self.canvas.mapToGlobal(self.row_point(self.selection.who))
        return at

    def _tip(self, point: QPointF) -> str:
        where = self._area.where
        row, time = where.row_at(point), where.time(point.x())
        if row is None:
            return "Click or drag here to see where everyone is" if point.y() < where.top else ""
        if point.x() < where.left:
            return tips.row(where.scene, row)
        if meeting := where.meeting_at(point):
            return tips.meeting(where.scene, meeting)
        if (hit := where.hit(point)) and hit[1].do in WORK:
            return tips.job(where.scene, hit[1].job, where.scene.step_notes(*hit))
        if step := where.step_at(row, point.x()):
            return tips.step(where.scene, row, step)
        pauses = [*row.rests, *(Rest(*span, "") for span in waits(row))]
        pause = next((each for each in pauses if each.start <= time <= each.end), None)
        return tips.pause(where.scene, row, (pause.start, pause.end), pause.text) if pause else ""

    def _show_selection(self) -> None:
        self._area.refresh()
        if row := self._keys.current_row():
            step = self._keys.current_step(row)
            self._area.reveal(row, (step.start, step.end) if step else None)

    def _show_cursor(self) -> None:
        if self.selection.time is not None:
            self._area.reveal(None, (self.selection.time, self.selection.time))

    def _offer_bin(self) -> None:
        self.bin.setGeometry(self.footer.rect())
        self.bin.setVisible(self.drag.job in self._area.scene.visits)
        self.bin.raise_()


class Bin(QWidget):
    """Covers the legend while a planned job is held."""

    def __init__(self, drag: JobDrag, parent: QWidget) -> None:
        super().__init__(parent)
        self.hide()
        self._drag = drag
        drag.add_bin(self)
        drag.hovered.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, box, over = theme.colours(), QRectF(self.rect()), self._drag.bin is self
        words = "Drop here to take it off the plan"
        if self._drag.pointer is None:
            words = "Arrow keys choose a slot, Enter moves it there, Esc cancels"
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(box.adjusted(0, 1, 0, 0), QColor(look.surface))
            edge = strokes.pen(look.warning) if over else strokes.pen(look.muted, 1, [4, 4])
            fill = strokes.faded(look.warning, 0.18) if over else look.stripe
            strokes.rounded(painter, box.adjusted(4.5, 3.5, -4.5, -2.5), 4, fill, edge)
            strokes.write(painter, box, words, strokes.font(), look.text if over else look.muted)
