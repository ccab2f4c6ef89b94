"""A map's streets, water and parks in the chart's coordinates, and a quiet picture of any part of them."""

from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPainter, QPainterPath, QPen, QTransform

from engine.streets.extract import Extract, Indices, Points, RoadClass
from gui import theme
from gui.charts.projection import Projection
from gui.panels.streets.street_names import draw_names, place_names

PROJECTION = Projection(geographic=True)

# A road's width in metres, its least width in pixels, and the metres a pixel up to which it is drawn.
_ROADS = {
    RoadClass.MOTORWAY: (16, 1.8, np.inf),
    RoadClass.PRIMARY: (12, 1.6, 400),
    RoadClass.SECONDARY: (10, 1.2, 120),
    RoadClass.LOCAL: (7, 1.0, 30),
    RoadClass.SERVICE: (3.5, 0.8, 7),
    RoadClass.PEDESTRIAN: (1.5, 0.8, 7),
    RoadClass.PATH: (0.8, 0.7, 3.5),
    RoadClass.STEPS: (0.8, 0.7, 3.5),
}
_MOST_SEGMENTS = 120_000  # beyond this the smaller roads are left out
_BATCH = 200  # segments drawn before the window's thread gets its turn


@dataclass(frozen=True)
class Frame:
    """What to draw: a rectangle of the chart, whose y points up."""

    area: QRectF
    scale: float  # pixels to a unit of the chart
    pixel_ratio: float
    look: theme.Colours
    font: QFont
    keep_clear: Points  # where no name may stand

    def pixels(self, points: Points) -> Points:
        return np.asarray((points - (self.area.left(), self.area.bottom())) * (self.scale, -self.scale))


def land_colour(look: theme.Colours) -> QColor:
    return QColor("#1d2128" if look is theme.DARK else "#eff0ee")


class Scenery:
    def __init__(self, extract: Extract) -> None:
        points = PROJECTION.to_scene(extract.points)
        self._segments = np.stack([points[extract.tail], points[extract.head]], axis=1)
        self._low, self._high = self._segments.min(axis=1), self._segments.max(axis=1)
        self._class, self._tunnel = (extract.roads[field][extract.road] for field in ("road_class", "tunnel"))
        numbers = {name: number for number, name in enumerate(sorted({"", *extract.names}))}
        self._names, self._name = list(numbers), np.array([numbers[n] for n in extract.names])[extract.road]
        self._water = [_outline(rings) for rings in extract.water]
        self._parks = [_outline(rings) for rings in extract.parks]

    def picture(self, frame: Frame) -> QImage:
        """May be called from any thread."""
        size = (frame.area.size() * frame.scale * frame.pixel_ratio).toSize()
        image = QImage(size, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(frame.pixel_ratio)
        land, dark = land_colour(frame.look), frame.look is theme.DARK
        image.fill(land)
        metres = 1000 * PROJECTION.km_per_unit(frame.area.center().y()) / frame.scale
        shown = self._shown(frame.area, metres)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            _fill(painter, frame, self._parks, QColor("#202c27" if dark else "#dfeadb"))
            _fill(painter, frame, self._water, QColor("#172533" if dark else "#d3e2ee"))
            self._draw_roads(painter, frame, shown, metres)
            named = shown[(self._name[shown] > 0) & ~self._tunnel[shown]]
            names = place_names(
                frame.pixels(self._segments[named]),
                self._name[named],
                self._class[named],
                self._names,
                frame.font,
                frame.pixels(frame.keep_clear),
            )
            draw_names(painter, names, frame.font, theme.mix(frame.look.muted, land, 0.15), land)
        return image

    def _shown(self, area: QRectF, metres: float) -> Indices:
        corners = (area.left(), area.top()), (area.right(), area.bottom())
        shown = np.flatnonzero((self._high >= corners[0]).all(axis=1) & (self._low <= corners[1]).all(axis=1))
        counts = np.bincount(self._class[shown], minlength=len(RoadClass))
        drawn = np.array([metres <= farthest for _, _, farthest in _ROADS.values()])
        drawn &= counts.cumsum() <= _MOST_SEGMENTS
        return np.asarray(shown[drawn[self._class[shown]]])

    def _draw_roads(self, painter: QPainter, frame: Frame, shown: Indices, metres: float) -> None:
        land, dark = land_colour(frame.look), frame.look is theme.DARK
        paving, kerb = QColor("#363d48" if dark else "#ffffff"), QColor("#363d48" if dark else "#d5d8d9")
        strokes = []  # tunnels first, then every kerb, then the paving from the smallest road up
        for road_class, (width, least, _) in reversed(_ROADS.items()):
            pixels = min(max(width / metres, least), 1.6 * width + 1)
            these = shown[self._class[shown] == road_class]
            open_air = these[~self._tunnel[these]]
            if road_class <= RoadClass.LOCAL:
                strokes.append((0, these[self._tunnel[these]], theme.mix(land, kerb, 0.4), pixels))
            if pixels < 1.5 or road_class >= RoadClass.PEDESTRIAN or dark:
                strokes.append((1, open_air, kerb, pixels))
            else:
                strokes += [(1, open_air, kerb, pixels + 1.4), (2, open_air, paving, pixels)]
        for _, segments, colour, pixels in sorted(strokes, key=lambda stroke: stroke[0]):
            painter.setPen(QPen(colour, pixels, c=Qt.PenCapStyle.RoundCap))
            lines = frame.pixels(self._segments[segments]).reshape(-1, 4)
            for first in range(0, len(lines), _BATCH):
                painter.drawLines([QLineF(*line) for line in lines[first : first + _BATCH].tolist()])


def _outline(rings: list[Points]) -> QPainterPath:
    path = QPainterPath()
    for ring in rings:
        path.addPath(pg.arrayToQPath(*PROJECTION.to_scene(ring).T))
    return path


def _fill(painter: QPainter, frame: Frame, outlines: list[QPainterPath], colour: QColor) -> None:
    origin = QPointF(*frame.pixels(np.zeros(2)))
    painter.setTransform(QTransform(frame.scale, 0, 0, -frame.scale, origin.x(), origin.y()))
    for outline in outlines:
        bounds = outline.controlPointRect()
        if bounds.intersects(frame.area) and bounds.width() * frame.scale > 3:
            painter.fillPath(outline, colour)
    painter.resetTransform()
