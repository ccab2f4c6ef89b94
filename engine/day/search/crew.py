"""Runs one search on each core, and shows the watcher the best that any of them has."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from engine.control import Budget, Watcher
from engine.day.draft.draft import Draft
from engine.day.draft.finishing import finish
from engine.day.problem import DayProblem
from engine.day.search.goals import Aim
from engine.day.search.outcome import Outcome
from engine.day.search.searcher import Searcher
from engine.meter import Meter
from engine.orders import Orders
from engine.plan import Plan, Totals
from engine.threads import cores, together


def sensible_seconds(jobs: int) -> float:
    return min(2 + jobs / 12, 60 + jobs / 100)


class Crew:
    def __init__(self, problem: DayProblem, orders: Orders, budget: Budget, watcher: Watcher) -> None:
        self.watcher, self.desk = watcher, Draft(problem, orders)  # the desk's draft is the calling thread's
        self.may_stall = budget.seconds is None and budget.iterations is None
        self.driving_only: Totals | None = None
        seconds = sensible_seconds(len(problem.jobs)) if budget.seconds is None else budget.seconds
        threads = budget.threads or cores()
        drafts = [self.desk.twin() for _ in range(threads)]
        seeds = np.random.SeedSequence(budget.seed % 2**63).spawn(threads)
        self.searchers = [
            Searcher(draft, Meter(seconds, budget.iterations, watcher.stop), seed)
            for draft, seed in zip(drafts, seeds, strict=True)
        ]
        self._lock = threading.Lock()
        self._leading: Outcome | None = None
        self._shown: Outcome | None = None
        self._show_at = 0.0

    def used(self) -> float:
        return max(searcher.meter.used() for searcher in self.searchers)

    def together(self, aim: Aim, activity: str, work: Callable[[Searcher], Outcome]) -> Outcome:
        """Runs the work on every thread, and returns the best result."""
        for searcher in self.searchers:
            searcher.on_better = lambda found: self._offer(aim, found)

        def tick() -> None:
            self.watcher.report(self.used(), activity)
            self._show()

        found = together([partial(work, searcher) for searcher in self.searchers], self.watcher, tick)
        used = self.used()
        for searcher in self.searchers:
            searcher.meter.skip_to(used)
        return aim.better(*found)

    def plan_of(self, outcome: Outcome) -> Plan:
        """Timed afresh under the day's real limits, whatever the search had let be."""
        self.desk.restore(outcome.snapshot)
        if self.desk.day.rules.now or self.desk.orders.locked or self.desk.orders.done:
            self.desk.load(finish(self.desk))
        return replace(finish(self.desk), driving_only=self.driving_only)

    def forget_leader(self) -> None:
        """For when the aim changes."""
        self._leading = None

    def _offer(self, aim: Aim, found: Outcome) -> None:
        with self._lock:
            if self._leading is None or aim.rank(found) < aim.rank(self._leading):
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
