"""A search on each core, all starting from one draft and leaving the best result in it."""

from collections.abc import Callable
from functools import partial

import numpy as np

from engine.control import Budget, Watcher
from engine.couriers.draft import Draft
from engine.couriers.searcher import Outcome, Searcher
from engine.meter import Meter
from engine.threads import cores, together


class Team:
    def __init__(self, draft: Draft, budget: Budget, watcher: Watcher) -> None:
        self.draft, self._watcher = draft, watcher
        seeds = np.random.SeedSequence(budget.seed % 2**63).spawn(budget.threads or cores())
        self.searchers = [Searcher(draft.twin(), seed) for seed in seeds]
        self.meters: list[Meter] = []

    def allow(self, seconds: float, rounds: int | None) -> None:
        self.meters = [Meter(seconds, rounds, self._watcher.stop) for _ in self.searchers]

    def used(self) -> float:
        return max(meter.used() for meter in self.meters)

    def run(
        self, work: Callable[[Searcher, Meter], Outcome], tick: Callable[[], None] = lambda: None
    ) -> Outcome:
        start = self.draft.snapshot()
        for searcher in self.searchers:
            searcher.draft.restore(start)
        works = [partial(work, *pair) for pair in zip(self.searchers, self.meters, strict=True)]
        best = min(together(works, self._watcher, tick), key=lambda outcome: outcome.rank)
        used = self.used()
        for meter in self.meters:
            meter.skip_to(used)
        self.draft.restore(best.snapshot)
        return best
