"""The map as the window uses it: the canvas, the mouse and keys on it, and the strip beneath."""

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QImage, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from engine.model.travel import Place
from gui.charts import tips
from gui.charts.drag import JobDrag
from gui.charts.route_map import shapes
from gui.charts.route_map.canvas import Canvas
from gui.charts.scene import Scene
from gui.charts.view import ChartView
from gui.selection import Selection

_PICTURE = QSize(1400, 1000)
_PANS: dict[int, QPointF] = {
    Qt.Key.Key_Left: QPointF(-60, 0),
    Qt.Key.Key_Right: QPointF(60, 0),
    Qt.Key.Key_Up: QPointF(0, -60),
    Qt.Key.Key_Down: QPointF(0, 60),
}


class MapView(ChartView):
    title = "Map"
    pin_moved = Signal(object)  # its Place

    def __init__(self, selection: Selection, drag: JobDrag) -> None:
        area = Canvas(selection, drag)
        super().__init__(selection, drag, area)
        self._area = area
        self.view_box = self._area.view_box
        self._pinned = ""
        self._grip: QPointF | None = None  # where the mouse holds the map or the pin
        self._moved = self._holds_pin = False
        drag.add_source(self.canvas, lambda point: self._job_at(QPointF(point)))
        drag.add_target(self.canvas, lambda point: self._area.markers.at(QPointF(point)))
        self.restyled.connect(self._area.refresh)
        selection.changed.connect(self._show_selection)

    def set_scene(self, scene: Scene) -> None:
        self.drag.cancel()
        self._area.set_scene(scene)
        self.legend.set_keys(shapes.legend_keys(scene))

    def retrace(self) -> None:
        """Ask again for the ways between places, which may have arrived since."""
        self._area.set_scene(self._area.ground.scene)

    def set_backdrop(self, attribution: str) -> None:
        """Say whose base map lies in the view box. Without one, a grid is drawn."""
        self._area.attribution = attribution
        self._area.refresh()

    def show_pin(self, name: str, place: Place | None = None) -> None:
        """Offer a pin to drag to where the job or depot really is."""
        area, site = self._area, self._area.ground.scene.sites.get(name)
        place = place or (site.place if site else None)
        middle = area.where.on_ground(area.where.frame.center())
        self._pinned = name
        area.pin = area.ground.projection.to_scene((place.x, place.y))[0] if place else np.array(middle)
        area.reveal(area.pin)
        self.canvas.update()

    def hide_pin(self) -> None:
        self._area.pin = None
        self.canvas.update()

    def fit(self) -> None:
        self._area.fit()

    def zoom(self, factor: float) -> None:
        """About the selected job if it is in view."""
        where = self._area.where
        points = (where.shown[name] for name in where.chosen if name in where.shown)
        self._area.zoom(factor, next(points, where.frame.center()))

    def picture(self) -> QImage:
        """Away from the window, its legend must also say whose colour is whose."""
        workers = shapes.worker_keys(self._area.ground.scene)
        return self._picture(_PICTURE, lambda painter: self._area.paint_whole(painter, _PICTURE), workers)

    def job_point(self, job: str) -> QPoint:
        """On the canvas."""
        return self._area.where.site_point(self._area.ground.scene.places_of(job)[0]).toPoint()

    def _key(self, event: QKeyEvent) -> bool:
        if event.key() in _PANS:
            self._area.pan(_PANS[event.key()])
        else:
            self.keyPressEvent(event)
        return event.isAccepted()

    def _prepare_menu(self, event: QContextMenuEvent) -> QPoint:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            self._select_at(QPointF(self.canvas.mapFromGlobal(event.globalPos())))
        return event.globalPos()

    def _mouse(self, event: QMouseEvent) -> None:
        point = event.position()
        if event.type() == QEvent.Type.MouseButtonRelease:
            self._release(point)
        elif event.buttons() != Qt.MouseButton.LeftButton:
            grabs = self._job_at(point) or self._area.pin_box().contains(point)
            self.canvas.setCursor(Qt.CursorShape.OpenHandCursor if grabs else Qt.CursorShape.ArrowCursor)
        elif event.type() == QEvent.Type.MouseButtonDblClick and (self.selection.job or self.selection.who):
            self.activated.emit()
        elif event.type() != QEvent.Type.MouseMove:
            self._moved, self._holds_pin = False, self._area.pin_box().contains(point)
            if job := self._job_at(point):
                self.selection.select_job(job)
            self._grip = None if job else point
        elif self._grip is not None:
            self._pull(self._grip, point)

    def _pull(self, grip: QPointF, point: QPointF) -> None:
        if not self._moved and (point - grip).manhattanLength() < QApplication.startDragDistance() / 2:
            return
        area, self._grip, self._moved = self._area, point, True
        if self._holds_pin and area.pin is not None:
            area.pin = np.array(area.where.on_ground(area.where.point(area.pin) + point - grip))
            self.canvas.update()
        else:
            area.pan(grip - point)

    def _release(self, point: QPointF) -> None:
        gripped, self._grip, pin = self._grip is not None, None, self._area.pin
        if gripped and self._moved and self._holds_pin and pin is not None:
            self.pin_moved.emit(self._area.ground.projection.to_place(*pin.tolist()))
        elif gripped and not self._moved:
            self._select_at(point)

    def _job_at(self, point: QPointF) -> str:
        name = self._area.where.site_at(point)
        free = name and not self._area.pin_box().contains(point)
        return self._area.ground.scene.sites[name].selects if free else ""

    def _select_at(self, point: QPointF) -> None:
        if job := self._job_at(point):
            self.selection.select_job(job)
        else:
            leg = None if self._area.where.site_at(point) else self._area.where.leg_at(point)
            self.selection.select_worker(leg.row.who if leg else "")

    def _tip(self, point: QPointF) -> str:
        where, scene = self._area.where, self._area.ground.scene
        if self._area.pin_box().contains(point):
            return tips.card(self._pinned, ["Drag the pin to the right place"])
        if name := where.site_at(point):
            return tips.site(scene, name)
        leg = where.leg_at(point)
        return tips.step(scene, leg.row, leg.step) if leg else ""

    def _show_selection(self) -> None:
        ground = self._area.ground
        places = ground.scene.places_of(self.selection.job)
        if places and self._area.where.shown.keys().isdisjoint(places):
            self._area.reveal(ground.sites[ground.index[places[0]]])
