"""The travel matrices as the kernels read them, and each job's neighbours."""

from functools import cached_property
from typing import Any, ClassVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from engine.jit.records import Table, zeros
from engine.model.travel import Matrix, Travel, Ways
from engine.planners.day.core.model import FAR, StoredLeg
from engine.planners.day.problem import DayProblem

NEIGHBOURS = 120


class Matrices:
    """They depend on the travel alone, so editing a cell that moves no place does not rebuild them."""

    _known: ClassVar["WeakKeyDictionary[Travel, Matrices]"] = WeakKeyDictionary()

    def __init__(self, travel: Travel, jobs: int) -> None:
        self._jobs, self._walking = jobs, travel.walking
        self._rows = np.r_[: len(travel.places), jobs : len(travel.places)]
        self.roads = self._legs(travel.driving)
        symmetric = all(np.array_equal(each, each.T) for each in (travel.driving.km, travel.driving.minutes))
        self.roads_back = (
            self.roads if symmetric else self._legs(Ways(travel.driving.km.T, travel.driving.minutes.T))
        )

    @classmethod
    def of(cls, problem: DayProblem) -> "Matrices":
        known = cls._known.get(problem.travel)
        if known is None or known._jobs != len(problem.jobs):
            known = cls._known[problem.travel] = cls(problem.travel, len(problem.jobs))
        return known

    @cached_property
    def paths(self) -> Table[StoredLeg]:
        legs = self._legs(self._walking)
        square = legs.rows.reshape(len(self._rows), -1)
        square[self._jobs :, :] = square[:, self._jobs :] = (FAR, FAR)  # nobody walks to or from a depot
        legs.rows[:: len(self._rows) + 1] = (0, 0)
        return legs

    def expanded(self, matrix: Matrix) -> Matrix:
        return np.asarray(matrix.take(self._rows, 0).take(self._rows, 1))

    def _legs(self, ways: Ways) -> Table[StoredLeg]:
        legs = zeros(StoredLeg, len(self._rows) ** 2)
        square = legs.rows.reshape(len(self._rows), -1)
        for place, row in enumerate(self._rows):
            km, minutes = ways.km[row, self._rows], ways.minutes[row, self._rows]
            closed = ~np.isfinite(km + minutes)
            square["km"][place] = np.where(closed, FAR, km)
            square["minutes"][place] = np.where(closed, FAR, minutes)
        return legs


def nearest_services(problem: DayProblem, places: NDArray[Any]) -> NDArray[np.int32]:
    """For each service, itself and then the nearest others."""
    count = min(NEIGHBOURS, len(places))
    nearest = np.empty((len(places), count), np.int32)
    for first in range(0, len(places), 256):  # in blocks, to spare memory
        block = np.arange(first, min(first + 256, len(places)))
        km = np.minimum(
            *(ways.km[places[block]][:, places] for ways in (problem.travel.driving, problem.travel.walking))
        )
        km[np.arange(len(block)), block] = -1
        near = np.argpartition(km, count - 1, axis=1)[:, :count]
        nearest[block] = np.take_along_axis(
            near, np.take_along_axis(km, near, 1).argsort(1, kind="stable"), 1
        )
    return nearest
