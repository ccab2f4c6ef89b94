"""One thread's search: annealing, and fleet minimisation."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.planners.couriers.kernels import dispatch, model
from engine.planners.couriers.kernels.search import search
from engine.planners.couriers.solution import Snapshot, Solution
from engine.search.budget import BudgetTracker, geometric

BLINK = 0.01
MEAN_REMOVED = 10  # stops; their other halves come too
MAX_STRING = 10
# In typical efforts:
REINSERTION_HEAT = 1.0
FIRST_PRICE = 5.0
PRICE_GROWTH = 0.1
PATIENCE = 0.15  # the share of the budget after which a reinsertion that is still far off is given up


class Incumbent(NamedTuple):
    missed: int
    cost: float
    snapshot: Snapshot

    @property
    def rank(self) -> tuple[int, float]:
        return self.missed, round(self.cost, 6)


class Searcher:
    def __init__(
        self,
        solution: Solution,
        tracker: BudgetTracker,
        seed: np.random.SeedSequence,
        on_better: Callable[[Incumbent], None] | None,
    ) -> None:
        self.solution, self.fleet = solution, solution.fleet
        self.tracker, self.on_better = tracker, on_better
        self.fleet.rng.state = np.int64(int(seed.generate_state(1, np.uint64)[0]) % 2**48)
        self.fleet.params.set(mean_removed=MEAN_REMOVED, max_string=MAX_STRING)
        self._show_at = 0.0
        self._mirror: Solution | None = None

    def incumbent(self) -> Incumbent:
        return _incumbent_of(self.solution)

    def anneal(self, until: float, hot: float, cold: float) -> Incumbent:
        """Cools from hot to cold, which are in typical efforts, and ends at the best plan that it saw."""
        scale = self._begin(enough_missed=-1, growth=0.0)
        for rounds, progress in self.tracker.batches(until):
            temperature = geometric(hot, cold, progress)
            cooling = (cold / temperature) ** (1 / max(1.0, self.tracker.rounds_until(until)))
            self.fleet.params.set(temperature=scale * temperature, cooling=cooling)
            if not self._play(rounds):
                break
            self._show()
        return self._end()

    def reinsert(self, until: float, enough_missed: int) -> Incumbent:
        """A request that stays out gets dearer, until others make way for it."""
        rules, give_up_at = self.fleet.rules, self.tracker.used() + PATIENCE
        courier_price, rules.courier_price = rules.courier_price, 0.0
        scale = self._begin(enough_missed, PRICE_GROWTH)
        self.solution.requests["price"] = FIRST_PRICE * scale
        self.fleet.params.set(temperature=REINSERTION_HEAT * scale, cooling=1.0)
        for rounds, _ in self.tracker.batches(until):
            is_late = self.tracker.used() > give_up_at
            if not self._play(rounds) or (is_late and self.fleet.best.missed > enough_missed + 2):
                break
        rules.courier_price, self.solution.requests["price"] = courier_price, model.MUST_SERVE
        return self._end()

    def minimise_fleet(self, until: float) -> Incumbent:
        """Empties the smallest route and reinserts its requests in the others, for as long as that works."""
        solution, best = self.solution, self.incumbent()
        while self.tracker.used() < until and self.fleet.used > 1:
            couriers = solution.couriers
            is_held = np.isin(couriers["id"], solution.requests["pinned_to"]) | couriers["is_closed"]
            spare = couriers[couriers["is_used"] & ~is_held]
            if not len(spare):
                break
            leaving = solution.waiting_for(spare["id"][spare["requests"].argmin()])
            solution.remove(leaving)
            promised = solution.requests["is_promised"].copy()
            solution.requests["is_promised"], self.fleet.rules.max_couriers = False, self.fleet.used
            self.reinsert(until, best.missed)
            solution.requests["is_promised"], self.fleet.rules.max_couriers = promised, len(couriers)
            found = self.incumbent()
            if found.rank >= best.rank or (solution.requests["courier"][promised] == model.NONE).any():
                break
            best = found
            if self.on_better:
                self.on_better(best)
        solution.restore(best.snapshot)
        return best

    def _begin(self, enough_missed: int, growth: float) -> float:
        fleet = self.fleet
        self.solution.take_stock()
        scale = self.solution.typical_effort(self.solution.listed(fleet.movable))
        fleet.candidate.set(judge=model.BY_ESTIMATE, blink=BLINK, surcharge=0.0)
        fleet.params.set(enough_missed=enough_missed, price_growth=growth * scale)
        fleet.best.missed = len(self.solution.requests) + 1
        search(fleet, 0)
        return scale

    def _play(self, rounds: int) -> bool:
        """Returns whether there is more to do."""
        self.tracker.count(played := search(self.fleet, rounds))
        return played == rounds

    def _end(self) -> Incumbent:
        dispatch.go_back_to_best(self.fleet, self.fleet.best)
        self.fleet.candidate.blink = 0.0
        return self.incumbent()

    def _show(self) -> None:
        """On a copy, so that being watched does not change the search."""
        if self.on_better and (now := time.perf_counter()) > self._show_at:
            self._mirror = self._mirror or self.solution.clone()
            self._mirror.restore(self.solution.snapshot())
            dispatch.go_back_to_best(self._mirror.fleet, self.fleet.best)
            self.on_better(_incumbent_of(self._mirror))
            self._show_at = now + 0.2


def _incumbent_of(solution: Solution) -> Incumbent:
    solution.take_stock()
    absent = solution.requests[solution.listed(solution.fleet.absent)]
    cost = solution.fleet.cost + float(absent["price"][absent["is_forecast"]].sum())
    return Incumbent(int((~absent["is_forecast"]).sum()), cost, solution.snapshot())
