"""Where everything lies on the map at one zoom, in pixels."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from engine.model.plan import Step
from gui import theme
from gui.charts import strokes
from gui.charts.projection import Values
from gui.charts.route_map.ground import Ground, Leg
from gui.charts.route_map.spacing import Space, fan, make_room
from gui.charts.scene import Mark, Row, marks, site_of

STOP = 18  # across a numbered stop
DOT = 8  # across one that has no room for its number

_ROOM_A_STOP = 1100  # square pixels; with less, numbers would bury the routes
_MOST_STOPS = 500
_REACH = 7
_DIMMING = 0.68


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

    @cached_property
    def chosen(self) -> list[str]:
        """The selected job's sites."""
        return self.ground.scene.places_of(self.job)

    @cached_property
    def _kept(self) -> NDArray[np.bool_]:
        """For each site, whether it is drawn at all."""
        scene, kept = self.ground.scene, np.ones(len(self.ground.names), bool)
        for name, visits in scene.visits_at.items() if scene.hides_past else ():
            if name in self.ground.index and scene.sites[name].selects:
                kept[self.ground.index[name]] = any(self.draws(row, step) for row, step, _ in visits)
        if scene.hides_past:
            ahead = [step for row in scene.rows for step in row.steps if self.draws(row, step)]
            in_use = {self.who, *(step.origin for step in ahead), *(step.destination for step in ahead)}
            for name, number in self.ground.index.items():
                kept[number] &= name in in_use or not scene.sites[name].is_depot
        return kept

    def draws(self, row: Row, step: Step) -> bool:
        return row.who in self.focus or not self.ground.scene.is_past(step)

    def pixels(self, points: Values) -> Values:
        return (points - self.corner) * (self.scale, -self.scale)

    def point(self, on_ground: Values) -> QPointF:
        return QPointF(*self.pixels(on_ground).tolist())

    def on_ground(self, point: QPointF) -> tuple[float, float]:
        return self.corner[0] + point.x() / self.scale, self.corner[1] - point.y() / self.scale

    @cached_property
    def track(self) -> Values:
        return self.pixels(self.ground.track)

    @property
    def sites(self) -> Values:
        return self._spaced[0]

    @cached_property
    def _spaced(self) -> tuple[Values, set[str]]:
        """Also the sites that stand clear, unless they are so few that their numbers would look random."""
        pixels = self._fanned()
        numbers = np.flatnonzero(self._shows(pixels))
        if self._numbered:
            moved, clear = make_room(pixels[numbers], STOP)
            if 2 * clear.sum() >= len(numbers):
                pixels[numbers] = moved
                return pixels, {self.ground.names[number] for number in numbers[clear]}
        return pixels, set()

    def _fanned(self) -> Values:
        """Jobs at one address fan out around it, so that each can be seen and dragged."""
        pixels, scene = self.pixels(self.ground.sites), self.ground.scene
        for everything in self.ground.shared_places:
            if len(group := [site for site in everything if self._kept[site]]) < 2:
                continue
            around_depot = not scene.sites[self.ground.names[group[0]]].selects
            jobs = group[around_depot:]
            pixels[jobs] += fan(len(jobs), around_depot) * (STOP + 2 if self._numbered else DOT + 2)
        return pixels

    @cached_property
    def roomy(self) -> bool:
        count = int(self._shows(self.pixels(self.ground.sites)).sum())
        return count * _ROOM_A_STOP <= self.width * self.height

    @cached_property
    def _numbered(self) -> bool:
        """Whether the part of the map that the sites take up has room for their numbers."""
        pixels = self.pixels(self.ground.sites)
        pixels = pixels[self._shows(pixels)]
        if not (self.roomy and 0 < len(pixels) <= _MOST_STOPS):
            return False
        return bool(len(pixels) * _ROOM_A_STOP <= np.prod(np.ptp(pixels, axis=0) + 3 * STOP))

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
        for name, point in self.shown.items():
            rank = self._rank(name)
            wanted = rank <= 3 or (name in self._spaced[1] and name not in self.dimmed)
            size = 0.6 * STOP if name in self._spaced[1] else STOP - 3
            if (wanted and space.claim(strokes.around(point, size))) or rank <= 1:
                large.add(name)
        return large

    @cached_property
    def dimmed(self) -> set[str]:
        """The jobs of those who are not in focus."""
        if not self.focus:
            return set()
        scene = self.ground.scene
        lit = {site_of(stop) for row in scene.rows if row.who in self.focus for stop in row.stops}
        return {name for name, site in scene.sites.items() if site.selects and name in scene.visits_at} - lit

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
        near = [(off[n], self.ground.names[n]) for n in np.flatnonzero((off <= STOP / 2 + 1) & self._kept)]
        hits = [(pixels, name) for pixels, name in near if name in self.large or pixels <= DOT / 2 + 1]
        return min(hits, default=(0, ""))[1]

    def leg_at(self, point: QPointF, reach: float = _REACH) -> Leg | None:
        """A ride lies on its driver's leg, and gives way to it."""
        numbers = self.ground.leg_numbers
        if not len(numbers):
            return None
        starts, runs = self.track[:-1] - (point.x(), point.y()), np.diff(self.track, axis=0)
        shares = np.clip(-(starts * runs).sum(1) / np.maximum((runs * runs).sum(1), 1e-9), 0, 1)
        off = np.hypot(*(starts + shares[:, None] * runs).T) + self.ground.aboard[numbers[1:]]
        off[numbers[1:] != numbers[:-1]] = math.inf
        if self.ground.scene.hides_past:
            drawn = np.array([self.draws(leg.row, leg.step) for leg in self.ground.legs])
            off[~drawn[numbers[1:]]] = math.inf
        return self.ground.legs[numbers[off.argmin()]] if off.min() <= reach else None

    def _shows(self, pixels: Values) -> NDArray[np.bool_]:
        inside = (pixels > -STOP) & (pixels < (self.width + STOP, self.height + STOP))
        return np.asarray(inside.all(axis=1) & self._kept)

    def _rank(self, name: str) -> int:
        scene = self.ground.scene
        site = scene.sites[name]
        ranks = (
            name in self.chosen,
            not site.selects,
            bool(self.focus) and name in scene.visits_at and name not in self.dimmed,
            not self.focus and Mark.BROKEN in marks(site.notes),
            name not in scene.visits_at,
            True,
        )
        return ranks.index(True)
