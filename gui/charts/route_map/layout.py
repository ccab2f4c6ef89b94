"""Where everything lies on the map at one zoom, in pixels."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from gui import theme
from gui.charts import strokes
from gui.charts.projection import Values
from gui.charts.route_map.ground import Ground, Leg
from gui.charts.scene import Mark, marks

STOP = 18  # across a numbered stop
DOT = 8  # across one that has no room for its number

_ROOM_A_STOP = 1100  # square pixels; with less, numbers would bury the routes
_REACH = 7
_DIMMING = 0.68


class Space:
    """Hands out boxes that do not overlap."""

    _CELL = 48

    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[QRectF]] = defaultdict(list)

    def claim(self, box: QRectF) -> bool:
        if any(box.intersects(other) for cell in self._under(box) for other in self._cells[cell]):
            return False
        self.take(box)
        return True

    def take(self, box: QRectF) -> None:
        for cell in self._under(box):
            self._cells[cell].append(box)

    def _under(self, box: QRectF) -> Iterator[tuple[int, int]]:
        for column in range(int(box.left() // self._CELL), int(box.right() // self._CELL) + 1):
            for row in range(int(box.top() // self._CELL), int(box.bottom() // self._CELL) + 1):
                yield column, row


@dataclass(frozen=True, eq=False)
class Layout:
    ground: Ground
    width: float
    height: float
    corner: tuple[float, float]  # the top left one, on the ground
    scale: float  # pixels to a unit of the ground
    job: str = ""
    who: str = ""

    @property
    def frame(self) -> QRectF:
        return QRectF(0, 0, self.width, self.height)

    @cached_property
    def focus(self) -> set[str]:
        """Whose routes stand out. Empty when all are drawn alike."""
        return self.ground.scene.concerned(self.job, self.who)

    def pixels(self, points: Values) -> Values:
        return (points - self.corner) * (self.scale, -self.scale)

    def point(self, on_ground: Values) -> QPointF:
        return QPointF(*self.pixels(on_ground).tolist())

    def on_ground(self, point: QPointF) -> tuple[float, float]:
        return self.corner[0] + point.x() / self.scale, self.corner[1] - point.y() / self.scale

    @cached_property
    def track(self) -> Values:
        return self.pixels(self.ground.track)

    @cached_property
    def sites(self) -> Values:
        """Jobs at one address fan out around it, so that each can be seen and dragged."""
        pixels, scene = self.pixels(self.ground.sites), self.ground.scene
        for group in self.ground.shared_places:
            around_depot = scene.sites[self.ground.names[group[0]]].is_depot
            jobs = group[around_depot:]
            pixels[jobs] += _fan(len(jobs), around_depot) * (STOP + 2 if self.roomy else DOT + 2)
        return pixels

    @cached_property
    def roomy(self) -> bool:
        return (
            int(self._shows(self.pixels(self.ground.sites)).sum()) * _ROOM_A_STOP <= self.width * self.height
        )

    @cached_property
    def shown(self) -> dict[str, QPointF]:
        """The sites in view, those that matter most first."""
        numbers = np.flatnonzero(self._shows(self.sites))
        points = {self.ground.names[n]: QPointF(*self.sites[n].tolist()) for n in numbers.tolist()}
        return {name: points[name] for name in sorted(points, key=self._rank)}

    @cached_property
    def large(self) -> set[str]:
        """The sites that have room for a full marker."""
        space, large = Space(), set()
        alone = self._alone() if self.roomy else set()
        for name, point in self.shown.items():
            rank = self._rank(name)
            wanted = rank <= 3 or (name in alone and name not in self.dimmed)
            if (wanted and space.claim(strokes.around(point, STOP - 4))) or rank <= 1:
                large.add(name)
        return large

    @cached_property
    def dimmed(self) -> set[str]:
        """The jobs of those who are not in focus."""
        scene = self.ground.scene
        lit = {stop.job for row in scene.rows if row.who in self.focus for stop in row.stops}
        return scene.visits.keys() - lit if self.focus else set()

    @cached_property
    def colours(self) -> dict[str, QColor]:
        """Everyone's, paler for those who are not in focus."""
        ground, colours = theme.colours().surface, {}
        for row in self.ground.scene.rows:
            dim = self.focus and row.who not in self.focus
            colours[row.who] = theme.mix(theme.worker_colour(row.colour), ground, _DIMMING if dim else 0)
        return colours

    def site_point(self, name: str) -> QPointF:
        return QPointF(*self.sites[self.ground.index[name]].tolist())

    def site_at(self, point: QPointF) -> str:
        off = np.hypot(*(self.sites - (point.x(), point.y())).T)
        near = [(off[n], self.ground.names[n]) for n in np.flatnonzero(off <= STOP / 2 + 1)]
        hits = [(pixels, name) for pixels, name in near if name in self.large or pixels <= DOT / 2 + 1]
        return min(hits, default=(0, ""))[1]

    def leg_at(self, point: QPointF, reach: float = _REACH) -> Leg | None:
        """A ride lies on its driver's leg, and gives way to it."""
        numbers = self.ground.leg_numbers
        if not len(numbers):
            return None
        starts, runs = self.track[:-1] - (point.x(), point.y()), np.diff(self.track, axis=0)
        shares = np.clip(-(starts * runs).sum(1) / np.maximum((runs * runs).sum(1), 1e-9), 0, 1)
        off = np.hypot(*(starts + shares[:, None] * runs).T) + self.ground.rides[numbers[1:]]
        off[numbers[1:] != numbers[:-1]] = math.inf
        return self.ground.legs[numbers[off.argmin()]] if off.min() <= reach else None

    def _shows(self, pixels: Values) -> np.typing.NDArray[np.bool_]:
        inside = (pixels > -STOP) & (pixels < (self.width + STOP, self.height + STOP))
        return np.asarray(inside.all(axis=1))

    def _alone(self) -> set[str]:
        """The sites with no close neighbour, unless they are so few that their numbers would look random."""
        points = self.sites[[self.ground.index[name] for name in self.shown]]
        near = np.linalg.norm(points[:, None] - points, axis=2) < STOP - 3
        alone = set(compress(self.shown, near.sum(axis=1) == 1))
        return alone if 3 * len(alone) >= len(points) else set()

    def _rank(self, name: str) -> int:
        scene = self.ground.scene
        site = scene.sites[name]
        ranks = (
            name == self.job,
            site.is_depot,
            bool(self.focus) and name in scene.visits and name not in self.dimmed,
            not self.focus and Mark.BROKEN in marks(site.notes),
            name not in scene.visits,
            True,
        )
        return ranks.index(True)


def _fan(count: int, hollow: bool) -> Values:
    """Offsets about one apart: a ring, or for many a sunflower."""
    turns = np.arange(count)
    if count <= 7:
        radius = np.full(count, max(0.5 / math.sin(math.pi / max(count, 2)), 1.15 * hollow))
        angles = math.pi + 2 * math.pi * turns / count
    else:
        radius, angles = 0.64 * np.sqrt(turns + 0.6 + 3 * hollow), turns * math.pi * (3 - math.sqrt(5))
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])
