"""One thread's search, in steps that each run until a given share of the budget is used."""

import math
import time
from collections.abc import Callable

import numpy as np

from engine.compiled import copy_into, copy_of
from engine.haul.attempts import MOVES_AN_ATTEMPT, Attempts
from engine.haul.draft import Draft, Snapshot
from engine.haul.kernels.crewing import drop_idle_mates, improve_crews
from engine.haul.kernels.rosters import rescore
from engine.haul.kernels.routes import retime_routes
from engine.haul.kernels.routing import fill_routes, improve_routes
from engine.haul.kernels.tasks import lay_tasks
from engine.haul.prices import Prices, between
from engine.meter import Meter

MOVES_A_ROUND = 100  # so that a round takes about as long in either stage
_WAIT_FOR_A_FARE = 300  # minutes that a truck waits for a driver, sooner than one is fetched by shuttle


class Search:
    def __init__(self, draft: Draft, meter: Meter, random: np.random.Generator) -> None:
        self.draft, self.haul, self.meter = draft, draft.haul, meter
        self.prices, self.random = Prices.of(draft.arrays), random
        self.best: Snapshot | None = None  # always legal
        self.haul.chance.state = np.int64(self.random.integers(2**48))
        self.haul.tactics.set(
            unserved_price=self.prices.unserved,
            pin_price=10 * self.prices.unserved,
            mate_price=self.prices.fare / 20_000,
        )

    def cost(self, plan: Snapshot | None = None) -> float:
        """Of that plan, or else of the draft."""
        score = plan or self.haul.score
        return float(score.routes + score.crews + self.prices.unserved * score.unserved)

    def keep_if_best(self) -> bool:
        if self.haul.score.faults or (self.best and self.cost() > self.cost(self.best) - 1e-6):
            return False
        self.best = self.draft.snapshot()
        return True

    def route(self, until: float) -> None:
        """Stage one. It leaves its best routes in the draft, cut into tasks."""
        haul, trips = self.haul, self.draft.trips
        haul.tactics.set(noise=0.0, blink=0.02, most_removed=10)
        fill_routes(haul)
        best, least = copy_of(trips), self.cost()

        def play(rounds: int, progress: float) -> None:
            nonlocal best, least
            haul.tactics.temperature = self.prices.leg * between(0.2, 0.01, progress)
            improve_routes(haul, rounds)
            if self.cost() < least:
                best, least = copy_of(trips), self.cost()

        self._run(until, play)
        copy_into(trips, best)
        retime_routes(haul)
        lay_tasks(haul)

    def crew(self, until: float, stop_when_legal: bool = False) -> None:
        """Stage two, for the draft's routes. Rules may be broken, at a price that keeps rising."""
        haul, tactics = self.haul, self.haul.tactics
        tactics.set(fault_price=self.prices.fault_price(0.0), roaming=0.5, cooling=1.0)
        self.draft.cover_all()

        def play(rounds: int, progress: float) -> bool:
            tactics.temperature = self.prices.fare * between(0.15, 0.005, progress)
            tactics.fault_price = self.prices.fault_price(progress)
            improve_crews(haul, rounds * MOVES_A_ROUND)
            self.keep_if_best()
            return stop_when_legal and not haul.score.faults

        self._run(until, play)

    def mend(self, until: float) -> None:
        """Changes routes, and in the end gives up loads, until no rule is broken."""
        if self.haul.score.faults:
            self._rework(until, self.prices.shedding_price, lambda idle: not self.haul.score.faults)
        self.make_legal()

    def polish(self, until: float, patience: float = math.inf) -> None:
        """Changes the best plan's routes where loads are left out or crews cost much."""
        assert self.best
        self.draft.restore(self.best)
        self._rework(until, lambda _: 100 * self.prices.unserved, lambda idle: idle > patience)

    def tidy(self, until: float) -> None:
        """The last step: joins the best plan's work into fewer shifts with fewer changes, at no cost."""
        assert self.best
        haul, fuss = self.haul, self.prices.fuss
        self.draft.restore(self.best)
        haul.tactics.set(fuss_price=fuss, fault_price=100 * self.prices.unserved, roaming=1.0, cooling=1.0)
        rescore(haul)

        def play(rounds: int, progress: float) -> None:
            haul.tactics.temperature = fuss * between(0.5, 0.1, progress)
            improve_crews(haul, rounds * MOVES_A_ROUND)

        self._run(until, play)
        drop_idle_mates(haul)
        self.best = self.draft.snapshot()

    def make_legal(self) -> None:
        if self.haul.score.faults:
            self.draft.make_legal(wait_price=self.prices.fare / _WAIT_FOR_A_FARE)
        self.keep_if_best()

    def keep_a_legal_copy(self) -> None:
        """So that there is a plan to show, whenever the search is stopped."""
        before = self.draft.snapshot()
        self.make_legal()
        self.draft.restore(before)

    def _rework(
        self, until: float, fault_price: Callable[[float], float], is_done: Callable[[int], bool]
    ) -> None:
        """`is_done` is told how many attempts have gone by without a better plan."""
        draft, score, attempts = self.draft, self.haul.score, Attempts(self.draft, self.prices, self.random)
        kept, moves_owed, idle = draft.snapshot(), 0, 0

        def is_accepted(progress: float) -> bool:
            faults = fault_price(progress) * (score.faults - kept.faults)
            allowance = self.prices.fare * between(0.05, 0.005, progress) * self.random.exponential()
            return self.cost() - self.cost(kept) + faults <= allowance

        def play(rounds: int, progress: float) -> bool:
            nonlocal kept, moves_owed, idle
            moves_owed += rounds * MOVES_A_ROUND
            while moves_owed > 0 and not is_done(idle):
                moves_owed, idle = moves_owed - MOVES_AN_ATTEMPT, idle + 1
                if not attempts.make(urgency=progress):
                    continue
                if is_accepted(progress):
                    kept = draft.snapshot()
                    idle = 0 if self.keep_if_best() else idle
                else:
                    draft.restore(kept)
            return is_done(idle)

        self._run(until, play)

    def _run(self, until: float, play: Callable[[int, float], bool | None]) -> None:
        """`play` gets a number of rounds and the progress so far, and says whether to end early."""
        meter, began = self.meter, self.meter.used()
        while (used := meter.used()) < min(until, 1.0):
            rounds, started = meter.batch(until), time.perf_counter()
            is_done = play(rounds, (used - began) / (until - began))
            meter.count(rounds, time.perf_counter() - started)
            if is_done:
                return
