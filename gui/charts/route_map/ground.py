"""A scene laid on the flat map: where its places, legs and people are, whatever the zoom."""

from bisect import bisect_right
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.plan import Do, Role, Step
from engine.planners.editor import Slot
from gui.charts.grouping import grouped
from gui.charts.projection import Projection, Values
from gui.charts.scene import MOVES, Row, Scene


class Leg(NamedTuple):
    row: Row
    step: Step
    points: slice  # of the ground's track


class Ground:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.projection = Projection(scene.geographic)
        places = {name: site.place for name, site in scene.sites.items() if site.place}
        self.names = list(places)
        self.index = {name: number for number, name in enumerate(places)}
        self.sites = self.projection.to_scene([(place.x, place.y) for place in places.values()])
        self.legs: list[Leg] = []
        points: list[tuple[float, float]] = []
        for row in scene.rows:
            for step in chain.from_iterable(map(scene.ways, row.steps)):
                ends = step.origin in places and step.destination in places
                if step.do in MOVES and ends and len(path := scene.path(step)) > 1:
                    self.legs.append(Leg(row, step, slice(len(points), len(points) + len(path))))
                    points += path
        self.roads = [self.projection.to_scene(road) for road in scene.roads]
        self.track = self.projection.to_scene(points)  # every leg's points, end to end
        self._covered = lengths_along(self.track)

    @cached_property
    def legs_of(self) -> dict[Row, list[Leg]]:
        legs: dict[Row, list[Leg]] = {row: [] for row in self.scene.rows}
        for leg in self.legs:
            legs[leg.row].append(leg)
        return legs

    @cached_property
    def leg_numbers(self) -> NDArray[np.intp]:
        """For each point of the track."""
        return np.repeat(np.arange(len(self.legs)), [leg.points.stop - leg.points.start for leg in self.legs])

    @cached_property
    def aboard(self) -> NDArray[np.bool_]:
        """For each leg, whether it lies on another's."""
        return np.array([leg.step.do is Do.RIDE or not leg.row.on_map for leg in self.legs], bool)

    @cached_property
    def shared_places(self) -> list[list[int]]:
        """The sites at each address that has several, a depot first."""
        addresses = self.sites.round(4).tolist()
        together = grouped(range(len(addresses)), lambda number: tuple(addresses[number]))
        groups = (group for group in together.values() if len(group) > 1)
        sites = self.scene.sites
        return [sorted(group, key=lambda n: bool(sites[self.names[n]].selects)) for group in groups]

    def along(self, leg: Leg, share: float) -> Values:
        covered, points = self._covered[leg.points], self.track[leg.points]
        goal = covered[0] + min(max(share, 0), 1) * (covered[-1] - covered[0])
        return np.array([np.interp(goal, covered, points[:, 0]), np.interp(goal, covered, points[:, 1])])

    def position(self, row: Row, time: float) -> tuple[Values, Step | None] | None:
        """Where someone is, and on which leg. None while they are off duty."""
        legs = self.legs_of[row]
        if not legs or not legs[0].step.start <= time <= row.steps[-1].end:
            return self._standing_by(row, time)
        if row.role is Role.DRONE and not any(out.start <= time <= back.end for out, back in row.flights):
            return None
        leg = legs[bisect_right(legs, time, key=lambda leg: leg.step.start) - 1]
        if time >= leg.step.end:
            return self.track[leg.points.stop - 1], None
        return self.along(leg, (time - leg.step.start) / (leg.step.end - leg.step.start)), leg.step

    def _standing_by(self, row: Row, time: float) -> tuple[Values, None] | None:
        """On shift with nothing to do: where the last leg ended, or at the site of their own name."""
        if not (self.scene.hides_past and row.shift and row.shift[0] <= time <= row.shift[1]):
            return None
        legs = self.legs_of[row]
        if legs and time >= legs[0].step.start:
            return self.track[legs[-1].points.stop - 1], None
        return (self.sites[self.index[row.who]], None) if row.who in self.index else None

    def legs_in(self, slot: Slot) -> list[Leg]:
        """Those that the job would interrupt."""
        row = self.scene.row(slot.who)
        if row is None:
            return []
        opens, closes = row.gap(slot)
        legs = self.legs_of[row]
        return [leg for leg in legs if opens - 0.01 <= leg.step.start and leg.step.end <= closes + 0.01]


def lengths_along(line: Values) -> Values:
    """From its start to each of its points."""
    return np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
