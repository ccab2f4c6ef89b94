"""Lets the forecast bear on a live day's decisions. Nobody ever drives to a forecast request."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np

from engine.planners.couriers.arrays import Rows
from engine.planners.couriers.kernels.model import NONE, SOUND
from engine.planners.couriers.solution import Solution

HORIZON = 10.0  # minutes within which a forecast request gets a place in a route
PRICE = 0.5  # in typical efforts: the longest detour that one is worth
DEMAND_BEFORE, DEMAND_AFTER = 30.0, 90.0  # minutes around a stop whose forecast pickups count
NEAR_SHARE = 0.3  # a stop's way to the next request is taken to pass this share of those pickups
REMOTENESS_WEIGHT = 0.3


class LookAhead:
    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        numbers = np.flatnonzero(solution.requests["is_forecast"])
        released = solution.stops["released"][2 * numbers]
        order = np.argsort(released, kind="stable")
        self._numbers, self._released = numbers[order], released[order]

    def weigh(self, stops: Iterable[int]) -> None:
        """Prices ending a route at each of the stops, by how far it is from where demand is expected."""
        solution = self._solution
        for stop in stops if len(self._numbers) else ():
            time = max(solution.stops["opens"][stop], solution.stops["released"][stop])
            if len(expected := self._between(time - DEMAND_BEFORE, time + DEMAND_AFTER)):
                efforts = np.sort(solution.efforts(np.array([stop]), 2 * expected))
                near = efforts[int(NEAR_SHARE * len(expected))]
                solution.stops["remoteness"][stop] = REMOTENESS_WEIGHT * near if np.isfinite(near) else 0.0

    @contextmanager
    def holding_places(self) -> Iterator[None]:
        """The paper's look-ahead: while decisions are made, the routes hold the next forecast requests."""
        solution, now = self._solution, self._solution.fleet.rules.now
        if not len(due := self._between(now, now + HORIZON)):
            yield
            return
        before = solution.snapshot()
        wanted = np.flatnonzero(solution.requests["is_wanted"])
        solution.requests["price"][due] = PRICE * solution.typical_effort(wanted)
        solution.requests["is_wanted"][due] = True
        for request in due.tolist():
            solution.answer(request)
        yield
        self.release()
        if ((solution.couriers["violation"] != SOUND) & ~before.couriers["is_closed"]).any():
            solution.restore(before)  # the way by a forecast's place was quicker than the direct one

    def release(self) -> bool:
        """Takes every forecast request out, and says whether there was one."""
        requests = self._solution.requests
        placed = self._numbers[requests["courier"][self._numbers] != NONE].tolist()
        self._solution.remove(placed)
        requests["is_wanted"][self._numbers] = False
        return bool(placed)

    def _between(self, first: float, last: float) -> Rows:
        return self._numbers[slice(*np.searchsorted(self._released, [first, last], side="right"))]
