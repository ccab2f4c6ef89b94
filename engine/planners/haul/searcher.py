"""One thread's search, in steps that each run until a given share of the budget is used."""

import math
from collections.abc import Callable

import numpy as np

from engine.jit.records import copy_into, copy_of
from engine.planners.haul.attempts import MOVES_AN_ATTEMPT, Attempts
from engine.planners.haul.kernels.crewing import drop_idle_mates, improve_crews
from engine.planners.haul.kernels.rosters import rescore
from engine.planners.haul.kernels.routes import retime_routes
from engine.planners.haul.kernels.routing import fill_routes, improve_routes
from engine.planners.haul.kernels.tasks import lay_tasks
from engine.planners.haul.prices import Prices
from engine.planners.haul.solution import Snapshot, Solution
from engine.search.budget import BudgetTracker, geometric

MOVES_A_ROUND = 100  # so that a round takes about as long in either stage
_WAIT_FOR_A_FARE = 300  # minutes that a truck waits for a driver, sooner than one is fetched by shuttle


class Searcher:
    def __init__(
        self,
        solution: Solution,
        tracker: BudgetTracker,
        random: np.random.Generator,
        on_best: Callable[[Snapshot], None] = lambda _: None,
    ) -> None:
        self.solution, self.haul, self.tracker = solution, solution.haul, tracker
        self.prices, self.random, self._on_best = Prices.of(solution.arrays), random, on_best
        self.best: Snapshot | None = None  # always legal
        self.haul.rng.state = np.int64(self.random.integers(2**48))
        self.haul.params.set(
            unserved_price=self.prices.unserved,
            pin_price=10 * self.prices.unserved,
            mate_price=self.prices.fare / 20_000,
        )

    def cost(self, plan: Snapshot | None = None) -> float:
        """Of that plan, or else of the solution."""
        score = plan or self.haul.score
        return float(score.routes + score.crews + self.prices.unserved * score.unserved)

    def keep_if_best(self) -> bool:
        if self.haul.score.violations or (self.best and self.cost() > self.cost(self.best) - 1e-6):
            return False
        self.best = self.solution.snapshot()
        if self.best.unserved < len(self.solution.problem.loads):
            self._on_best(self.best)
        return True

    def route(self, until: float) -> None:
        """Stage one. It leaves its best routes in the solution, cut into tasks."""
        haul, trips = self.haul, self.solution.trips
        haul.params.set(noise=0.0, blink=0.02, most_removed=10)
        fill_routes(haul)
        best, least = copy_of(trips), self.cost()
        for rounds, progress in self.tracker.batches(until):
            haul.params.temperature = self.prices.leg * geometric(0.2, 0.01, progress)
            improve_routes(haul, rounds)
            self.tracker.count(rounds)
            if self.cost() < least:
                best, least = copy_of(trips), self.cost()
        copy_into(trips, best)
        retime_routes(haul)
        lay_tasks(haul)

    def crew(self, until: float, stop_when_legal: bool = False) -> None:
        """Stage two, for the solution's routes. Rules may be broken, at a price that keeps rising."""
        haul, params = self.haul, self.haul.params
        params.set(violation_price=self.prices.violation_price(0.0), roaming=0.5, cooling=1.0)
        self.solution.cover_all()
        for rounds, progress in self.tracker.batches(until):
            params.temperature = self.prices.fare * geometric(0.15, 0.005, progress)
            params.violation_price = self.prices.violation_price(progress)
            improve_crews(haul, rounds * MOVES_A_ROUND)
            self.tracker.count(rounds)
            self.keep_if_best()
            if stop_when_legal and not haul.score.violations:
                break

    def repair(self, until: float) -> None:
        """Changes routes, and in the end gives up loads, until no rule is broken."""
        if self.haul.score.violations:
            self._rework(until, self.prices.give_up_price, lambda idle: not self.haul.score.violations)
        self.make_legal()

    def polish(self, until: float, patience: float = math.inf) -> None:
        """Changes the best plan's routes where loads are left out or crews cost much."""
        assert self.best
        self.solution.restore(self.best)
        self._rework(until, lambda _: 100 * self.prices.unserved, lambda idle: idle > patience)

    def tidy(self, until: float) -> None:
        """The last step: joins the best plan's work into fewer shifts with fewer changes, at no cost."""
        assert self.best
        haul, disruption = self.haul, self.prices.disruption
        self.solution.restore(self.best)
        haul.params.set(
            disruption_price=disruption, violation_price=100 * self.prices.unserved, roaming=1.0, cooling=1.0
        )
        rescore(haul)
        for rounds, progress in self.tracker.batches(until):
            haul.params.temperature = disruption * geometric(0.5, 0.1, progress)
            improve_crews(haul, rounds * MOVES_A_ROUND)
            self.tracker.count(rounds)
        drop_idle_mates(haul)
        self.best = self.solution.snapshot()

    def make_legal(self) -> None:
        if self.haul.score.violations:
            self.solution.make_legal(wait_price=self.prices.fare / _WAIT_FOR_A_FARE)
        self.keep_if_best()

    def keep_a_legal_copy(self) -> None:
        """So that there is a plan to show, whenever the search is stopped."""
        before = self.solution.snapshot()
        self.make_legal()
        self.solution.restore(before)

    def _rework(
        self, until: float, violation_price: Callable[[float], float], is_done: Callable[[int], bool]
    ) -> None:
        """`is_done` is told how many attempts have gone by without a better plan."""
        solution = self.solution
        score = self.haul.score
        attempts = Attempts(self.solution, self.prices, self.random)
        kept, moves_owed, idle = solution.snapshot(), 0, 0

        def is_accepted(progress: float) -> bool:
            violations = violation_price(progress) * (score.violations - kept.violations)
            allowance = self.prices.fare * geometric(0.05, 0.005, progress) * self.random.exponential()
            return self.cost() - self.cost(kept) + violations <= allowance

        for rounds, progress in self.tracker.batches(until):
            moves_owed += rounds * MOVES_A_ROUND
            while moves_owed > 0 and not is_done(idle):
                moves_owed, idle = moves_owed - MOVES_AN_ATTEMPT, idle + 1
                if not attempts.make(urgency=progress):
                    continue
                if is_accepted(progress):
                    kept = solution.snapshot()
                    idle = 0 if self.keep_if_best() else idle
                else:
                    solution.restore(kept)
            self.tracker.count(rounds)
            if is_done(idle):
                break
