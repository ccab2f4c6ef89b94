"""What the base map and the tiles share: they lie under the routes, and catch up once the view has moved."""

import math

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QGraphicsObject

from engine.model.travel import EARTH_RADIUS_KM

WORLD = 2 * math.pi * EARTH_RADIUS_KM  # the side of the projected world


class Layer(QGraphicsObject):
    def __init__(self, view_box: pg.ViewBox, delay: int) -> None:
        super().__init__()
        self._view_box = view_box
        self._timer = QTimer(self, singleShot=True, interval=delay)
        self._timer.timeout.connect(self.catch_up)
        self.setZValue(-10)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.hide()
        view_box.addItem(self, ignoreBounds=True)
        view_box.sigTransformChanged.connect(self.catch_up_soon)

    def boundingRect(self) -> QRectF:
        return QRectF(-WORLD, -WORLD, 2 * WORLD, 2 * WORLD)

    def catch_up(self) -> None:
        raise NotImplementedError

    def catch_up_soon(self) -> None:
        if self.isVisible() and not self._timer.isActive():
            self._timer.start()

    def view(self) -> tuple[QRectF, float, float]:
        """What is in view, pixels to a unit of the chart, and the screen's pixel ratio."""
        area = self._view_box.viewRect()
        scale = max(self._view_box.width(), 1) / area.width()
        return area, scale, self.scene().views()[0].devicePixelRatioF()


def draw_image(painter: QPainter, area: QRectF, image: QImage) -> None:
    """On whole pixels, so that a picture at its own scale is copied rather than resampled."""
    target = painter.worldTransform().mapRect(area)
    painter.save()
    painter.resetTransform()
    if abs(target.width() - image.deviceIndependentSize().width()) < 1:
        painter.drawImage(target.topLeft().toPoint(), image)
    else:
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # no seams between tiles
        painter.drawImage(target, image)
    painter.restore()
