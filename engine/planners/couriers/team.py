"""A search on each core, all starting from one solution and leaving the best result in it."""

from collections.abc import Callable
from functools import partial

import numpy as np

from engine.planners.couriers.search import Incumbent, Searcher
from engine.planners.couriers.solution import Solution
from engine.search.budget import Budget, BudgetTracker
from engine.search.threads import cores, together
from engine.search.watcher import Watcher


class Team:
    def __init__(self, solution: Solution, budget: Budget, watcher: Watcher) -> None:
        self.solution, self._watcher = solution, watcher
        seeds = np.random.SeedSequence(budget.seed % 2**63).spawn(budget.threads or cores())
        self.searchers = [Searcher(solution.clone(), seed) for seed in seeds]
        self.trackers: list[BudgetTracker] = []

    def allow(self, seconds: float, rounds: int | None) -> None:
        self.trackers = [BudgetTracker(seconds, rounds, self._watcher.stop) for _ in self.searchers]

    def used(self) -> float:
        return max(tracker.used() for tracker in self.trackers)

    def run(
        self, work: Callable[[Searcher, BudgetTracker], Incumbent], tick: Callable[[], None] = lambda: None
    ) -> Incumbent:
        start = self.solution.snapshot()
        for searcher in self.searchers:
            searcher.solution.restore(start)
        works = [partial(work, *pair) for pair in zip(self.searchers, self.trackers, strict=True)]
        best = min(together(works, self._watcher, tick), key=lambda incumbent: incumbent.rank)
        used = self.used()
        for tracker in self.trackers:
            tracker.skip_to(used)
        self.solution.restore(best.snapshot)
        return best
