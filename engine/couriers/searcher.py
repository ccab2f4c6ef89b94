"""One thread's search: annealing, and squeezing requests into fewer routes."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.couriers.draft import Draft, Snapshot
from engine.couriers.kernels import dispatch, model
from engine.couriers.kernels.search import search
from engine.meter import Meter

BLINK = 0.01
MEAN_REMOVED = 10  # stops; their other halves come too
MAX_STRING = 10
# In typical efforts:
SQUEEZE_HEAT = 1.0
FIRST_PRICE = 5.0
PRICE_GROWTH = 0.1
PATIENCE = 0.15  # the share of the budget after which a squeeze that is still far off is given up


class Outcome(NamedTuple):
    missed: int
    cost: float
    snapshot: Snapshot

    @property
    def rank(self) -> tuple[int, float]:
        return self.missed, round(self.cost, 6)


class Searcher:
    def __init__(self, draft: Draft, seed: np.random.SeedSequence) -> None:
        self.draft, self.fleet = draft, draft.fleet
        self.on_better: Callable[[Outcome], None] | None = None
        self.fleet.chance.state = np.int64(int(seed.generate_state(1, np.uint64)[0]) % 2**48)
        self.fleet.tactics.set(mean_removed=MEAN_REMOVED, max_string=MAX_STRING)
        self._show_at = 0.0
        self._mirror: Draft | None = None

    def outcome(self) -> Outcome:
        return _outcome_of(self.draft)

    def anneal(self, meter: Meter, until: float, hot: float, cold: float) -> Outcome:
        """Cools from hot to cold, which are in typical efforts, and ends at the best plan that it saw."""
        scale, began = self._begin(enough_missed=-1, growth=0.0), meter.used()
        while (used := meter.used()) < until:
            temperature = hot * (cold / hot) ** ((used - began) / (until - began))
            cooling = (cold / temperature) ** (1 / max(1.0, meter.rounds_until(until)))
            self.fleet.tactics.set(temperature=scale * temperature, cooling=cooling)
            if not self._play(meter, until):
                break
            self._show()
        return self._end()

    def squeeze(self, meter: Meter, until: float, enough_missed: int) -> Outcome:
        """A request that stays out gets dearer, until others make way for it."""
        rules, began = self.fleet.rules, meter.used()
        courier_price, rules.courier_price = rules.courier_price, 0.0
        scale = self._begin(enough_missed, PRICE_GROWTH)
        self.draft.requests["price"] = FIRST_PRICE * scale
        self.fleet.tactics.set(temperature=SQUEEZE_HEAT * scale, cooling=1.0)
        while (used := meter.used()) < until and self._play(meter, until):
            if used > began + PATIENCE and self.fleet.best.missed > enough_missed + 2:
                break
        rules.courier_price, self.draft.requests["price"] = courier_price, model.MUST_SERVE
        return self._end()

    def spare_couriers(self, meter: Meter, until: float) -> Outcome:
        """Empties the smallest route and squeezes its requests into the others, for as long as that works."""
        draft, best = self.draft, self.outcome()
        while meter.used() < until and self.fleet.used > 1:
            couriers = draft.couriers
            is_held = np.isin(couriers["id"], draft.requests["pinned_to"]) | couriers["is_closed"]
            spare = couriers[couriers["is_used"] & ~is_held]
            if not len(spare):
                break
            leaving = draft.waiting_for(spare["id"][spare["requests"].argmin()])
            draft.remove(leaving)
            promised = draft.requests["is_promised"].copy()
            draft.requests["is_promised"], self.fleet.rules.max_couriers = False, self.fleet.used
            self.squeeze(meter, until, best.missed)
            draft.requests["is_promised"], self.fleet.rules.max_couriers = promised, len(couriers)
            found = self.outcome()
            if found.rank >= best.rank or (draft.requests["courier"][promised] == model.NONE).any():
                break
            best = found
            if self.on_better:
                self.on_better(best)
        draft.restore(best.snapshot)
        return best

    def _begin(self, enough_missed: int, growth: float) -> float:
        fleet = self.fleet
        self.draft.take_stock()
        scale = self.draft.typical_effort(self.draft.listed(fleet.movable))
        fleet.bid.set(judge=model.BY_ESTIMATE, blink=BLINK, surcharge=0.0)
        fleet.tactics.set(enough_missed=enough_missed, price_growth=growth * scale)
        fleet.best.missed = len(self.draft.requests) + 1
        search(fleet, 0)
        return scale

    def _play(self, meter: Meter, until: float) -> bool:
        """Returns whether there is more to do."""
        rounds, began = meter.batch(until), time.perf_counter()
        played = search(self.fleet, rounds)
        meter.count(played, time.perf_counter() - began)
        return played == rounds

    def _end(self) -> Outcome:
        dispatch.go_back_to_best(self.fleet, self.fleet.best)
        self.fleet.bid.blink = 0.0
        return self.outcome()

    def _show(self) -> None:
        """On a copy, so that being watched does not change the search."""
        if self.on_better and (now := time.perf_counter()) > self._show_at:
            self._mirror = self._mirror or self.draft.twin()
            self._mirror.restore(self.draft.snapshot())
            dispatch.go_back_to_best(self._mirror.fleet, self.fleet.best)
            self.on_better(_outcome_of(self._mirror))
            self._show_at = now + 0.2


def _outcome_of(draft: Draft) -> Outcome:
    draft.take_stock()
    absent = draft.requests[draft.listed(draft.fleet.absent)]
    cost = draft.fleet.cost + float(absent["price"][absent["is_forecast"]].sum())
    return Outcome(int((~absent["is_forecast"]).sum()), cost, draft.snapshot())
