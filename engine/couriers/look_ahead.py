"""Lets the forecast bear on a live day's decisions. Nobody ever drives to a forecast request."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np

from engine.couriers.arrays import Rows
from engine.couriers.draft import Draft
from engine.couriers.kernels.model import NONE, SOUND

HORIZON = 10.0  # minutes within which a forecast request gets a place in a route
PRICE = 0.5  # in typical efforts: the longest detour that one is worth
DEMAND_BEFORE, DEMAND_AFTER = 30.0, 90.0  # minutes around a stop whose forecast pickups count
NEAR_SHARE = 0.3  # a stop's way to the next request is taken to pass this share of those pickups
REMOTENESS_WEIGHT = 0.3


class LookAhead:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        numbers = np.flatnonzero(draft.requests["is_forecast"])
        released = draft.stops["released"][2 * numbers]
        order = np.argsort(released, kind="stable")
        self._numbers, self._released = numbers[order], released[order]

    def weigh(self, stops: Iterable[int]) -> None:
        """Prices ending a route at each of the stops, by how far it is from where demand is expected."""
        draft = self._draft
        for stop in stops if len(self._numbers) else ():
            time = max(draft.stops["opens"][stop], draft.stops["released"][stop])
            if len(expected := self._between(time - DEMAND_BEFORE, time + DEMAND_AFTER)):
                effort = np.sort(draft.efforts(np.array([stop]), 2 * expected))[
                    int(NEAR_SHARE * len(expected))
                ]
                draft.stops["remoteness"][stop] = REMOTENESS_WEIGHT * effort if np.isfinite(effort) else 0.0

    @contextmanager
    def holding_places(self) -> Iterator[None]:
        """The paper's look-ahead: while decisions are made, the routes hold the next forecast requests."""
        draft, now = self._draft, self._draft.fleet.rules.now
        if not len(due := self._between(now, now + HORIZON)):
            yield
            return
        before = draft.snapshot()
        draft.requests["price"][due] = PRICE * draft.typical_effort(
            np.flatnonzero(draft.requests["is_wanted"])
        )
        draft.requests["is_wanted"][due] = True
        for request in due.tolist():
            draft.answer(request)
        yield
        self.release()
        if ((draft.couriers["fault"] != SOUND) & ~before.couriers["is_closed"]).any():
            draft.restore(before)  # the way by a forecast's place was quicker than the direct one

    def release(self) -> bool:
        """Takes every forecast request out, and says whether there was one."""
        requests = self._draft.requests
        placed = self._numbers[requests["courier"][self._numbers] != NONE].tolist()
        self._draft.remove(placed)
        requests["is_wanted"][self._numbers] = False
        return bool(placed)

    def _between(self, first: float, last: float) -> Rows:
        return self._numbers[slice(*np.searchsorted(self._released, [first, last], side="right"))]
