"""Runs one search on each core, a step at a time, and shows the watcher the best plan that any has."""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.search import Searcher
from engine.planners.haul.solution import Snapshot, Solution
from engine.planners.haul.tasks import Routes
from engine.planners.haul.timelines import TimelineWriter
from engine.search.budget import Budget, BudgetTracker
from engine.search.threads import cores, together
from engine.search.watcher import Watcher

Result = TypeVar("Result")


def sensible_seconds(loads: int) -> float:
    return min(1 + loads / 7, 45 + loads / 25)


class Team:
    def __init__(
        self, problem: HaulProblem, budget: Budget, watcher: Watcher, start: Routes, pins: Overrides
    ) -> None:
        self.problem, self.watcher = problem, watcher
        may_stall = budget.seconds is None and budget.iterations is None
        self.patience = 200 + 10 * len(problem.loads) if may_stall else math.inf
        seconds = sensible_seconds(len(problem.loads)) if budget.seconds is None else budget.seconds
        arrays = Arrays(problem)
        self._desk, self.writer = Solution(arrays), TimelineWriter(arrays)  # for the calling thread
        self.searchers = [
            Searcher(Solution(arrays), BudgetTracker(seconds, budget.iterations, watcher.stop), random)
            for random in np.random.default_rng(budget.seed % 2**63).spawn(budget.threads or cores())
        ]
        for searcher in self.searchers:
            searcher.solution.load(start, pins)
        self._shown: Snapshot | None = None
        self._show_at = 0.0

    def run(self, activity: str, step: Callable[[Searcher], Result]) -> list[Result]:
        """Once the search is stopped and has a plan, this does nothing."""
        if self.watcher.stop.is_set() and self.searchers[0].best:
            return []
        works = [partial(step, searcher) for searcher in self.searchers]
        results = together(works, self.watcher, partial(self._show, activity))
        used = self._used()
        for searcher in self.searchers:
            searcher.tracker.skip_to(used)
        return results

    def best(self) -> Snapshot:
        return min(
            (searcher.best for searcher in self.searchers if searcher.best), key=self.searchers[0].cost
        )

    def share_best(self) -> None:
        best = self.best()
        for searcher in self.searchers:
            searcher.best = best

    def routes_in(self, snapshot: Snapshot) -> Routes:
        self._desk.restore(snapshot)
        return self._desk.routes()

    def plan(self) -> Plan:
        return self.writer.plan(self.routes_in(self.best()))

    def _used(self) -> float:
        return max(searcher.tracker.used() for searcher in self.searchers)

    def _show(self, activity: str) -> None:
        self.watcher.report(self._used(), activity)
        began = time.perf_counter()
        if (
            not self.watcher.on_plan
            or began < self._show_at
            or not any(searcher.best for searcher in self.searchers)
        ):
            return
        if (best := self.best()) is not self._shown and best.unserved < len(self.problem.loads):
            self._shown = best
            self.watcher.on_plan(self.writer.plan(self.routes_in(best)))
            self._show_at = began + max(0.3, 20 * (time.perf_counter() - began))  # it holds the GIL meanwhile
