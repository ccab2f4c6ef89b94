"""The one search runtime: a budget, threads, the best so far, progress and stopping."""

import os
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from functools import partial
from typing import Generic, TypeVar

import numpy as np

from engine.model.plan import Plan
from engine.search.budget import Budget, BudgetTracker
from engine.search.watcher import Watcher

Solution = TypeVar("Solution")
Part = TypeVar("Part")
Result = TypeVar("Result")

_TICK_SECONDS = 0.05
# Writing a plan out holds the GIL, so the next waits this long, and 20 times as long as that took.
_SHOW_SECONDS, _SHOW_RATIO = 0.2, 20


class ParallelSearch(ABC, Generic[Solution]):
    """A planner says which of two solutions is better, and how one becomes a plan.

    Which thread offers first is up to the clock, so a search goes on from what `run` returns, and not from a
    `best` that several threads have offered. Then the same iterations, seed and threads give the same plan.
    """

    def __init__(self, budget: Budget, watcher: Watcher, usual_seconds: float) -> None:
        self.watcher, self.activity = watcher, ""
        self.seconds = usual_seconds if budget.seconds is None else budget.seconds
        self.may_stall = budget.seconds is None and budget.iterations is None
        self.seeds = np.random.SeedSequence(budget.seed % 2**63).spawn(budget.threads or cores())
        self.trackers = [BudgetTracker(self.seconds, budget.iterations, watcher.stop) for _ in self.seeds]
        self.best: Solution | None = None
        self._shown: Solution | None = None
        self._show_at, self._lock = 0.0, threading.Lock()

    @abstractmethod
    def is_better(self, solution: Solution, than: Solution) -> bool: ...

    @abstractmethod
    def plan_of(self, solution: Solution) -> Plan:
        """Only ever called on the thread that started the search."""

    @property
    def is_stopped(self) -> bool:
        return self.watcher.stop.is_set()

    def used(self) -> float:
        return max(tracker.used() for tracker in self.trackers)

    def offer(self, solution: Solution) -> None:
        """From any thread."""
        with self._lock:
            if self.best is None or self.is_better(solution, self.best):
                self.adopt(solution)

    def adopt(self, solution: Solution) -> None:
        """Takes it as the best so far, better or not."""
        self.best = solution
        if self.watcher.on_best:
            self.watcher.on_best(partial(self.plan_of, solution))

    def run(self, activity: str, work: Callable[[Part], Result], parts: Sequence[Part]) -> list[Result]:
        """Works on each part, such as a thread's searcher, on a thread of its own, and waits for them all."""
        self.activity = activity
        return [thread.result() for thread in self.run_until(lambda: False, work, parts)]

    def run_until(
        self, gives_up: Callable[[], bool], work: Callable[[Part], Result], parts: Sequence[Part]
    ) -> list[Future[Result]]:
        """For work that may overrun. If a thread fails, the others are stopped and its error is raised."""
        pool, is_abandoned = ThreadPoolExecutor(len(parts), "search"), False
        threads = running = [pool.submit(work, part) for part in parts]
        try:
            while running and not is_abandoned:
                done, not_done = wait(running, _TICK_SECONDS, FIRST_EXCEPTION)
                for thread in done:
                    thread.result()
                running = list(not_done)
                is_abandoned = gives_up() and bool(running)
                self.show()
        except BaseException:
            self.watcher.stop.set()
            raise
        finally:
            pool.shutdown(wait=not is_abandoned)
        used = self.used()
        for tracker in self.trackers:
            tracker.skip_to(used)
        return threads

    def show(self) -> None:
        self.watcher.report(self.used(), self.activity)
        best, began = self.best, time.perf_counter()
        if self.watcher.on_plan and best is not None and best is not self._shown and began > self._show_at:
            self._shown = best
            self.watcher.on_plan(self.plan_of(best))
            self._show_at = began + max(_SHOW_SECONDS, _SHOW_RATIO * (time.perf_counter() - began))


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
