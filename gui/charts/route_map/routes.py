"""Paints the plan on the map: routes, stops and their names."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

import numpy as np
from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from engine.model.plan import Do, Role
from gui import theme
from gui.charts import strokes
from gui.charts.projection import Values
from gui.charts.route_map import shapes
from gui.charts.route_map.ground import Leg, lengths_along
from gui.charts.route_map.layout import DOT, STOP, Layout
from gui.charts.route_map.spacing import Space
from gui.charts.scene import Mark, marks

_ROOM_A_NAME = 9000  # square pixels a job, below which only depots and the selection are named
_MOST_DEPOT_NAMES = 8
_DOT_CELL = 5  # pixels
_MOST_LANES = 5
_ARROW_AT = 0.42  # of the way, so that those there and back stay apart


class RoutePainter:
    """All that stands still while the time cursor or a held job moves."""

    def __init__(self, painter: QPainter, layout: Layout, keep_clear: list[QRectF]) -> None:
        self.painter, self.layout, self.keep_clear = painter, layout, keep_clear
        self.scene, self.look = layout.ground.scene, theme.colours()
        self.space = Space()
        self.lines: list[Values] = []  # the routes that stand out, which names should not cover

    def paint(self) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for box in self.keep_clear:
            self.space.take(box)
        self._roads()
        if self.scene.roads and not self.layout.focus:
            self._lanes()
        self._routes()
        self._meetings()
        for name in sorted(self._uncovered(), key=lambda name: name not in self.layout.large)[::-1]:
            self._site(name)
        self._names()

    def _uncovered(self) -> Iterator[str]:
        """In a crowd, a dot that would lie beneath another is not worth painting."""
        layout, cells = self.layout, set()
        for name, point in layout.shown.items():
            cell = point.x() // _DOT_CELL, point.y() // _DOT_CELL
            if layout.roomy or name in layout.large or cell not in cells:
                cells.add(cell)
                yield name

    def _roads(self) -> None:
        self.painter.setPen(shapes.road_pen())
        for road in self.layout.ground.roads:
            self.painter.drawPolyline(_polyline(self.layout.pixels(road)))

    def _lanes(self) -> None:
        """Routes that share a road run side by side on it, as far as there is room."""
        layout = self.layout
        roads: defaultdict[frozenset[str], dict[str, Values]] = defaultdict(dict)
        for row, step, points in layout.ground.legs:
            if row.on_map:
                line = layout.track[points]
                way = line if step.origin < step.destination else line[::-1]
                roads[frozenset((step.origin, step.destination))][row.who] = way
        for users in roads.values():
            count = min(len(users), _MOST_LANES)
            for lane, (who, line) in enumerate(islice(users.items(), count)):
                across, down = line[-1] - line[0]
                sideways = np.array([-down, across]) / max(np.hypot(across, down), 1e-9)
                self.painter.setPen(strokes.pen(layout.colours[who], 1.6))
                self.painter.drawPolyline(_polyline(line + 2 * (lane - (count - 1) / 2) * sideways))
            self.lines.append(line)

    def _routes(self) -> None:
        focus, width = self.layout.focus, 2.0 if self.layout.roomy else 1.0
        drawn = (line for line in self._lines() if line[0].row.who in focus or not self.scene.roads)
        lines = sorted(drawn, key=lambda line: (line[0].row.who in focus, line[0].step.do is Do.WALK))
        pens: dict[tuple[str, Do], QPen] = {}
        for (row, step, _), points in lines:
            is_carried = step.do is Do.RIDE or not row.on_map
            if is_carried and (row.who not in focus or {step.driver, step.truck} & focus):
                continue
            if (row.who, step.do) not in pens:
                colour = self.layout.colours[row.who]
                thickness = 2.6 if row.who in focus else width
                pens[row.who, step.do] = strokes.travel_pen(step.do, colour, thickness)
            pen = pens[row.who, step.do]
            # Always in one direction, or the dashes there and back would add up to a solid line.
            line = _polyline(points if step.origin < step.destination else points[::-1])
            shapes.way(self.painter, line, step.do, pen)
            if not focus or row.who in focus:
                self.lines.append(points)
            if step.do in (Do.DRIVE, Do.RIDE) and (row.who in focus or (not focus and self.layout.roomy)):
                self._arrow(points, pen.color())

    def _lines(self) -> Iterator[tuple[Leg, Values]]:
        """The legs in view, without the points that fall on one pixel."""
        ground, track = self.layout.ground, self.layout.track
        if not ground.legs:
            return
        starts = np.array([leg.points.start for leg in ground.legs])
        low, high = np.minimum.reduceat(track, starts), np.maximum.reduceat(track, starts)
        shows = (high > 0).all(1) & (low < (self.layout.width, self.layout.height)).all(1)
        kept = np.concatenate([[True], np.diff(track // 2, axis=0).any(1)])
        kept[starts] = kept[starts - 1] = True
        for number in np.flatnonzero(shows & (high - low > 1).any(1)).tolist():
            leg = ground.legs[number]
            if self.layout.draws(leg.row, leg.step):
                yield leg, track[leg.points][kept[leg.points]]

    def _arrow(self, points: Values, colour: QColor) -> None:
        covered = lengths_along(points)[1:]
        if covered[-1] < 3 * STOP:
            return
        number = int(np.searchsorted(covered, _ARROW_AT * covered[-1]))
        run = QLineF(*points[number + 1].tolist(), *points[number].tolist())
        run.setLength(covered[number] - _ARROW_AT * covered[-1] + 0.01)
        self.painter.save()
        self.painter.translate(run.p2())
        self.painter.rotate(-run.angle())
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawPolygon([QPointF(-5, 0), QPointF(5, -4.5), QPointF(3, 0), QPointF(5, 4.5)])
        self.painter.restore()

    def _meetings(self) -> None:
        layout, riders = self.layout, defaultdict(list)
        for rider, driver, _, site, _ in self.scene.meetings:
            wanted = {rider.who, driver.who} & layout.focus if layout.focus else layout.roomy
            is_of_interest = wanted and rider.role is not Role.DRONE
            if is_of_interest and site in layout.shown and not self.scene.sites[site].is_depot:
                riders[site].append(rider)
        for site, (rider, *_) in riders.items():
            box = strokes.around(layout.shown[site], 1.65 * STOP if site in layout.large else 2.1 * DOT)
            shapes.meeting(self.painter, box, theme.worker_colour(rider.colour))
            self.space.take(box.adjusted(2, 2, -2, -2))

    def _site(self, name: str) -> None:
        painter, site, visits = self.painter, self.scene.sites[name], self.scene.visits_at.get(name)
        full = strokes.around(self.layout.shown[name], STOP - 4)
        large = name in self.layout.large and (
            not site.selects or not any(map(full.intersects, self.keep_clear))
        )
        size = STOP if large else DOT if self.layout.roomy else DOT - 1.5
        if site.is_depot:
            size += 2
        elif site.is_town or (large and not self.scene.visits):
            size = 11
        box = strokes.around(self.layout.shown[name], size)
        if name in self.layout.chosen:
            ring = box.adjusted(-2.5, -2.5, 2.5, 2.5)
            strokes.disc(painter, ring, self.look.surface, strokes.pen(self.look.text, 2))
        if site.is_depot:
            shapes.depot(painter, box)
        elif site.is_town:
            shapes.town(painter, box)
        elif visits:
            visit = next((visit for visit in visits if visit.row.who in self.layout.focus), visits[0])
            colour = self.layout.colours[visit.row.who]
            broken = Mark.BROKEN in marks(site.notes)
            hollow = visit.row.role is Role.DRONE or visit.step.do is Do.PICKUP
            draw = shapes.hollow_stop if hollow else shapes.stop
            draw(painter, box, QColor(self.look.bad) if broken else colour, str(visit.number) * large)
        elif self.scene.visits:
            shapes.unplanned(painter, box)
        else:
            shapes.stop(painter, box, QColor(self.look.muted))
        if large and (marked := [mark for mark in marks(site.notes) if mark in shapes.MAP_MARKS]):
            strokes.badge(painter, box.topRight() + QPointF(0, 1), marked[0], 12)
        if name not in self.layout.dimmed and (large or self.layout.roomy):
            self.space.take(box)

    def _names(self) -> None:
        layout = self.layout
        named = [name for name in layout.shown if name in layout.large and name not in layout.dimmed]
        if self.scene.hides_past:  # a base is named after its courier, who then carries the name
            named = [name for name in named if name not in self.scene.row_number]
        everyone = len(named) * _ROOM_A_NAME <= layout.width * layout.height
        few_depots = sum(self.scene.sites[name].is_depot for name in named) <= _MOST_DEPOT_NAMES
        ink = _dotted(self.lines, layout) if layout.roomy else np.empty((0, 2))
        for name in named:
            site = self.scene.sites[name]
            bold = name in layout.chosen or (site.is_depot and few_depots)
            if not (bold or everyone or site.is_town):
                continue
            boxes = filter(layout.frame.contains, _beside(layout.shown[name], shapes.label_box(name, bold)))
            best_first = sorted(boxes, key=lambda box: _covered(ink, box))
            if box := next(filter(self.space.claim, best_first), None):
                shapes.label(self.painter, box, name, bold)


def _dotted(lines: list[Values], layout: Layout) -> Values:
    """Points every few pixels along the lines."""
    dots = [np.empty((0, 2))]
    for line in lines:
        covered = lengths_along(line)
        steps = np.linspace(0, covered[-1], int(min(covered[-1], layout.width) / 6) + 2)
        dots.append(np.column_stack([np.interp(steps, covered, axis) for axis in line.T]))
    return np.concatenate(dots)


def _covered(dots: Values, box: QRectF) -> int:
    xs, ys = dots.T
    inside = (xs > box.left()) & (xs < box.right()) & (ys > box.top()) & (ys < box.bottom())
    return int(np.count_nonzero(inside))


def _beside(point: QPointF, box: QRectF) -> Iterator[QRectF]:
    """Right, left, above and below; then the same, clear of a meeting's mark."""
    for gap in (STOP / 2 + 3, STOP / 2 + 6):
        across, down = gap + box.width() / 2, gap + box.height() / 2
        for offset in (QPointF(across, 0), QPointF(-across, 0), QPointF(0, -down), QPointF(0, down)):
            yield strokes.around(point + offset, box.width(), box.height())


def _polyline(points: Values) -> QPolygonF:
    line: QPolygonF = create_qpolygonf(len(points))
    ndarray_from_qpolygonf(line)[:] = points
    return line
