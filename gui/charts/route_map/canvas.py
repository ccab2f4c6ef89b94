"""The map's panning, zooming surface. Base maps lie in its view box, and the plan is painted over them."""

import time

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QGraphicsView

from gui import theme
from gui.charts import strokes
from gui.charts.drag import JobDrag
from gui.charts.projection import Values
from gui.charts.route_map import overlays, people
from gui.charts.route_map.ground import Ground
from gui.charts.route_map.layout import Layout
from gui.charts.route_map.routes import RoutePainter
from gui.charts.route_map.slots import SlotMarkers
from gui.charts.scene import Scene
from gui.selection import Selection

PIN = 34

_MARGIN = 28
_SMALLEST_FIT = 0.4  # km across, so that a single address is not blown up without end
_NARROWEST, _WIDEST = 0.03, 1e5  # km across
_FRAME_SECONDS = 0.02  # a plan that takes longer to paint is stretched during a pan, and painted after it


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self, selection: Selection, drag: JobDrag) -> None:
        super().__init__(background=None)
        self.selection, self.drag = selection, drag
        self.ground = Ground(Scene())
        self.attribution = ""
        self.pin: Values | None = None
        self.fitted = True  # until the user pans or zooms
        self._where: Layout | None = None
        self._markers: SlotMarkers | None = None
        self._still: tuple[Layout, QPixmap] | None = None
        self._slow = False
        self._settling = QTimer(self, singleShot=True, interval=120)
        self._settling.timeout.connect(self.viewport().update)
        self.view_box = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0)
        self.view_box.disableAutoRange()
        self.view_box.setLimits(minXRange=_NARROWEST, maxXRange=_WIDEST)
        self.view_box.sigRangeChanged.connect(self._moved)
        self.view_box.sigResized.connect(self._moved)
        self.view_box.sigRangeChangedManually.connect(self._unfit)
        self.setCentralItem(self.view_box)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)  # the ground follows the theme
        self.setAccessibleName("Route map")
        self.setMinimumSize(200, 120)
        selection.changed.connect(self.refresh)
        selection.time_changed.connect(self.viewport().update)
        drag.changed.connect(self.refresh)
        drag.hovered.connect(self.viewport().update)

    @property
    def where(self) -> Layout:
        if self._where is None:
            (left, right), (_, top) = self.view_box.viewRange()
            width, height = max(self.view_box.width(), 1), max(self.view_box.height(), 1)
            # While a job is held no route is dimmed, since any might take it.
            job, who = ("", "") if self.drag.job else (self.selection.job, self.selection.who)
            self._where = Layout(self.ground, width, height, (left, top), width / (right - left), job, who)
        return self._where

    @property
    def markers(self) -> SlotMarkers:
        if self._markers is None or self._markers.layout is not self.where:
            slots = {} if self.drag.sets_times else self.drag.slots  # a time has no place on the map
            self._markers = SlotMarkers(self.where, self.drag.job, slots)
        return self._markers

    def set_scene(self, scene: Scene) -> None:
        before, self.ground = self.ground, Ground(scene)
        self.refresh()
        lost = not np.array_equal(before.sites, self.ground.sites) and not self.where.shown
        if lost or (self.fitted and self.pin is None):
            self.fit()

    def fit(self) -> None:
        self.fitted = True
        if not len(self.ground.sites):
            return
        points = np.concatenate([self.ground.sites, self.ground.track])
        low, high = points.min(axis=0), points.max(axis=0)
        size = np.array([self.where.width, self.where.height])
        half = size / 2 * max(np.maximum(high - low, _SMALLEST_FIT) / np.maximum(size - 2 * _MARGIN, 1))
        middle = (low + high) / 2
        self.view_box.setRange(QRectF(*(middle - half).tolist(), *(2 * half).tolist()), padding=0)

    def zoom(self, factor: float, about: QPointF) -> None:
        self.fitted = False
        self.view_box.scaleBy((1 / factor, 1 / factor), self.where.on_ground(about))

    def pan(self, pixels: QPointF) -> None:
        self.fitted = False
        self.view_box.translateBy((pixels.x() / self.where.scale, -pixels.y() / self.where.scale))

    def reveal(self, on_ground: Values) -> None:
        point, frame = self.where.point(on_ground), self.where.frame
        if not frame.contains(point):
            self.pan(point - frame.center())

    def pin_box(self) -> QRectF:
        if self.pin is None:
            return QRectF()
        return strokes.around(self.where.point(self.pin) - QPointF(0, 0.42 * PIN), PIN)

    def refresh(self) -> None:
        self._where = self._still = None
        self.viewport().update()

    def paint_whole(self, painter: QPainter, size: QSize) -> None:
        """Everything, with nothing selected, whatever the view is showing."""
        shown, fitted, geometry = self.view_box.viewRect(), self.fitted, self.view_box.geometry()
        self.view_box.resize(size.width(), size.height())
        self.fit()
        where = self.where
        layout = Layout(self.ground, where.width, where.height, where.corner, where.scale)
        self.view_box.prepareForPaint()
        self.scene().render(painter, layout.frame, layout.frame)
        if len(self.ground.sites):
            self._paint_plan(painter, layout)
            overlays.paint_corners(painter, layout, self.attribution)
        self.view_box.setGeometry(geometry)
        self.view_box.setRange(shown, padding=0)
        self.fitted = fitted

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event is not None and self.fitted:  # pyqtgraph passes None while it is being set up
            self.fit()

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(rect, QColor(theme.colours().surface))

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        if not len(self.ground.sites):
            return
        self._paint_still(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        when = self.ground.scene.now if self.selection.time is None else self.selection.time
        if self.drag.job:
            self.markers.paint_detour(painter, self.drag.slot)
        elif when is not None:
            people.paint(painter, self.where, when)
        if self.pin is not None:
            outline = self.pin_box().adjusted(-2, -2, 2, 2)
            strokes.draw_icon(painter, outline, "map-marker", theme.colours().surface)
            strokes.draw_icon(painter, self.pin_box(), "map-marker", theme.colours().accent)
        overlays.paint_corners(painter, self.where, self.attribution)

    def _paint_still(self, painter: QPainter) -> None:
        where = self.where
        is_settling = self._slow and self._settling.isActive()
        if self._still is None or (self._still[0] is not where and not is_settling):
            began = time.perf_counter()
            self._still = where, self._pixmap(where)
            self._slow = time.perf_counter() - began > _FRAME_SECONDS
        painted, pixmap = self._still
        size = painted.frame.size() * (where.scale / painted.scale)
        box = QRectF(where.point(np.array(painted.corner)), size)
        painter.drawPixmap(box, pixmap, QRectF(pixmap.rect()))

    def _paint_plan(self, painter: QPainter, layout: Layout) -> None:
        if not self.attribution:
            overlays.grid(painter, layout)
        RoutePainter(painter, layout, overlays.corners(layout, self.attribution)).paint()
        if self.drag.job:
            self.markers.paint(painter)

    def _pixmap(self, layout: Layout) -> QPixmap:
        pixmap = QPixmap(self.viewport().size() * self.devicePixelRatio())
        pixmap.setDevicePixelRatio(self.devicePixelRatio())
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self._paint_plan(painter, layout)
        return pixmap

    def _moved(self) -> None:
        self._where = None
        self._settling.start()
        self.viewport().update()

    def _unfit(self) -> None:
        self.fitted = False
