"""Runs one search on each core, and shows the watcher the best that any of them has."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Totals
from engine.planners.day.problem import DayProblem
from engine.planners.day.search.incumbent import Incumbent
from engine.planners.day.search.objective import Objective
from engine.planners.day.search.searcher import Searcher
from engine.planners.day.solution.finishing import finish
from engine.planners.day.solution.solution import Solution
from engine.search.budget import Budget, BudgetTracker
from engine.search.threads import cores, together
from engine.search.watcher import Watcher


def sensible_seconds(jobs: int) -> float:
    return min(2 + jobs / 12, 60 + jobs / 100)


class Crew:
    def __init__(self, problem: DayProblem, overrides: Overrides, budget: Budget, watcher: Watcher) -> None:
        self.watcher, self.desk = (
            watcher,
            Solution(problem, overrides),
        )  # the desk's solution is the calling thread's
        self.may_stall = budget.seconds is None and budget.iterations is None
        self.driving_only: Totals | None = None
        seconds = sensible_seconds(len(problem.jobs)) if budget.seconds is None else budget.seconds
        threads = budget.threads or cores()
        solutions = [self.desk.clone() for _ in range(threads)]
        seeds = np.random.SeedSequence(budget.seed % 2**63).spawn(threads)
        self.searchers = [
            Searcher(solution, BudgetTracker(seconds, budget.iterations, watcher.stop), seed)
            for solution, seed in zip(solutions, seeds, strict=True)
        ]
        self._lock = threading.Lock()
        self._leading: Incumbent | None = None
        self._shown: Incumbent | None = None
        self._show_at = 0.0

    def used(self) -> float:
        return max(searcher.tracker.used() for searcher in self.searchers)

    def together(
        self, objective: Objective, activity: str, work: Callable[[Searcher], Incumbent]
    ) -> Incumbent:
        """Runs the work on every thread, and returns the best result."""
        for searcher in self.searchers:
            searcher.on_better = lambda found: self._scan(objective, found)

        def tick() -> None:
            self.watcher.report(self.used(), activity)
            self._show()

        found = together([partial(work, searcher) for searcher in self.searchers], self.watcher, tick)
        used = self.used()
        for searcher in self.searchers:
            searcher.tracker.skip_to(used)
        return objective.better(*found)

    def plan_of(self, outcome: Incumbent) -> Plan:
        """Timed afresh under the day's real limits, whatever the search had tolerated."""
        self.desk.restore(outcome.snapshot)
        if self.desk.day.rules.now or self.desk.overrides.locked or self.desk.overrides.done:
            self.desk.load(finish(self.desk))
        return replace(finish(self.desk), driving_only=self.driving_only)

    def forget_leader(self) -> None:
        """For when the objective changes."""
        self._leading = None

    def _scan(self, objective: Objective, found: Incumbent) -> None:
        with self._lock:
            if self._leading is None or objective.rank(found) < objective.rank(self._leading):
                self._leading = found

    def _show(self) -> None:
        leading, began = self._leading, time.perf_counter()
        if (
            self.watcher.on_plan
            and leading is not None
            and leading is not self._shown
            and began > self._show_at
        ):
            self._shown = leading
            self.watcher.on_plan(self.plan_of(leading))
            self._show_at = began + max(0.2, 20 * (time.perf_counter() - began))  # it holds the GIL meanwhile
