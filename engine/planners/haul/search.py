"""A searcher on each core. They go a step at a time, and meet between steps."""

import math
from collections.abc import Callable

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.searcher import Searcher
from engine.planners.haul.solution import Snapshot, Solution
from engine.planners.haul.tasks import Routes
from engine.planners.haul.timelines import TimelineWriter
from engine.search.budget import Budget
from engine.search.parallel import ParallelSearch, Result
from engine.search.watcher import Watcher


class Search(ParallelSearch[Snapshot]):
    def __init__(
        self, problem: HaulProblem, budget: Budget, watcher: Watcher, start: Routes, pins: Overrides
    ) -> None:
        loads = len(problem.loads)
        super().__init__(budget, watcher, usual_seconds=min(1 + loads / 7, 45 + loads / 25))
        self.problem, arrays = problem, Arrays(problem)
        self.patience = 200 + 10 * loads if self.may_stall else math.inf  # attempts in vain
        self._own, self.writer = Solution(arrays), TimelineWriter(arrays)  # for the calling thread
        self.searchers = [
            Searcher(Solution(arrays), tracker, np.random.default_rng(seed), self.offer)
            for tracker, seed in zip(self.trackers, self.seeds, strict=True)
        ]
        for searcher in self.searchers:
            searcher.solution.load(start, pins)

    def is_better(self, solution: Snapshot, than: Snapshot) -> bool:
        return self.searchers[0].cost(solution) < self.searchers[0].cost(than)

    def plan_of(self, solution: Snapshot) -> Plan:
        return self.writer.plan(self.routes_in(solution))

    def step(self, activity: str, work: Callable[[Searcher], Result]) -> list[Result]:
        """Once the search is stopped and has a plan, this does nothing."""
        return [] if self.is_stopped and self.searchers[0].best else self.run(activity, work, self.searchers)

    def winner(self) -> Snapshot:
        return min((each.best for each in self.searchers if each.best), key=self.searchers[0].cost)

    def share_winner(self) -> None:
        winner = self.winner()
        for searcher in self.searchers:
            searcher.best = winner

    def routes_in(self, snapshot: Snapshot) -> Routes:
        self._own.restore(snapshot)
        return self._own.routes()
