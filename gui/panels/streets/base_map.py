"""The street map under the routes. Panning only moves a picture; a thread draws the next one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import pyqtgraph as pg
from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QGuiApplication, QImage, QPainter
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from engine.model.travel import Place
from engine.streets.extract import Extract
from gui import theme
from gui.background import WorkThread
from gui.panels.streets.layer import Layer, draw_image
from gui.panels.streets.scenery import PROJECTION, Frame, Scenery, land_colour

_MARGIN = 300  # pixels drawn beyond the view


class BaseMap(Layer):
    def __init__(self, view_box: pg.ViewBox) -> None:
        super().__init__(view_box, delay=60)
        self._extract: Extract | None = None
        self._places: Sequence[Place] = ()
        self._scenery = lru_cache(maxsize=1)(Scenery)
        self._drawn: tuple[Frame, QImage] | None = None
        self._outdated = False
        self._thread = WorkThread(lambda _: self._draw(), self)
        self._thread.finished.connect(self._take_picture)
        self._request: tuple[Extract, Frame] | None = None

    @property
    def is_current(self) -> bool:
        """Whether the picture is sharp, and reaches well beyond the view."""
        if not self._drawn or self._outdated:
            return False
        frame, (area, scale, ratio) = self._drawn[0], self.view()
        same = math.isclose(frame.scale, scale, rel_tol=1e-4) and frame.pixel_ratio == ratio
        needed = _grown(area, _MARGIN / 2 / scale)
        return same and frame.look is theme.colours() and frame.area.contains(needed)

    def show_map(self, extract: Extract | None, places: Sequence[Place]) -> None:
        """No street name is put on the places."""
        self._outdated |= extract is not self._extract or places != self._places
        self._extract, self._places = extract, places
        if not extract:
            self._drawn = None
        self.setVisible(extract is not None)
        self.catch_up_soon()

    def close(self) -> None:
        self.show_map(None, ())
        self._thread.wait()

    def catch_up(self) -> None:
        if not self._extract or self._request or self.is_current:
            return
        self._request, self._outdated = (self._extract, self._frame()), False
        self._thread.start()

    def paint(
        self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None
    ) -> None:
        painter.fillRect(self.view()[0], land_colour(theme.colours()))
        if widget is None and self._extract:  # a picture is being saved, which cannot wait and may be finer
            frame = self._frame()
            frame = replace(frame, pixel_ratio=painter.deviceTransform().m11() / frame.scale)
            draw_image(painter, frame.area, self._scenery(self._extract).picture(frame))
        elif self._drawn:
            draw_image(painter, self._drawn[0].area, self._drawn[1])

    def _frame(self) -> Frame:
        area, scale, ratio = self.view()
        font = QGuiApplication.font()
        font.setPixelSize(10)
        jobs = PROJECTION.to_scene([(place.x, place.y) for place in self._places])
        return Frame(_grown(area, _MARGIN / scale), scale, ratio, theme.colours(), font, jobs)

    def _draw(self) -> tuple[Frame, QImage]:
        assert self._request
        extract, frame = self._request
        return frame, self._scenery(extract).picture(frame)

    def _take_picture(self) -> None:
        self._thread.wait()
        self._request = None
        if error := self._thread.error:
            self._thread.error = None
            raise error
        if self._extract:
            self._drawn = self._thread.result
            self.update()
            self.catch_up_soon()


def _grown(area: QRectF, margin: float) -> QRectF:
    return area.marginsAdded(QMarginsF(margin, margin, margin, margin))
