"""What the methods share: the best week so far, the budget, and the threads that run HiGHS."""

import math
import os
import random
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from queue import SimpleQueue
from statistics import fmean
from threading import Event
from typing import NamedTuple

from engine.mip.program import Effort, Terms
from engine.model.plan import Plan
from engine.planners.dock.editor import with_bound
from engine.planners.dock.model import Model, Scope
from engine.planners.dock.packing_list import plan_of
from engine.planners.dock.problem import DockProblem
from engine.planners.dock.rules import broken_rules
from engine.planners.dock.solution import TIE, Profile, Week, profile_of
from engine.search.budget import Budget, BudgetTracker
from engine.search.watcher import Watcher

_MOST_THREADS = 4  # their programs are built in Python, which more would only queue for
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5  # HiGHS does not always look at the clock, and is not waited for any longer
_SHOW_SECONDS = 0.5  # between the plans that the watcher sees


class Subproblem(NamedTuple):
    scope: Scope
    objective: Callable[[Model], Terms]
    gap: float = TIE
    enough: float = -math.inf


class Answer(NamedTuple):
    part: Week | None = None  # the loads in the scope
    bound: float = -math.inf
    work: float = math.inf  # simplex iterations; infinite where time ran out


class Search:
    def __init__(
        self, problem: DockProblem, freedom: Scope, week: Week, budget: Budget, watcher: Watcher
    ) -> None:
        self.problem, self.freedom, self.watcher = problem, freedom, watcher
        self.goal = problem.settings.goal
        self.week, self.profile = week, profile_of(problem, week)
        self.bound = 0.0  # no plan has less of the goal's figure
        self.activity = ""
        self.threads = min(budget.threads or os.cpu_count() or 1, _MOST_THREADS)
        self.container_volume = fmean(map(problem.volume, problem.containers.values()))
        self.rng = random.Random(budget.seed)
        self.may_stall = budget.seconds is None
        self._is_timed, self._seconds = budget.iterations is None, _seconds_for(problem, budget)
        self.tracker = BudgetTracker(self._seconds, budget.iterations, watcher.stop)
        if budget.iterations == 0:
            self.tracker.skip_to(1.0)
        self._shown: tuple[float, Week | None] = (-math.inf, None)

    @property
    def is_optimal(self) -> bool:
        return self.profile.figure(self.goal) <= self.bound + 2 * TIE

    def has_time(self, until: float = 1.0) -> bool:
        """`until` is a share of the budget."""
        return self.tracker.used() < until

    def time_until(self, share: float) -> float:
        return max(0.0, share - self.tracker.used())

    def plan(self) -> Plan:
        bound = min(self.bound, self.profile.figure(self.goal))
        return with_bound(self.problem, plan_of(self.problem, self.week), bound)

    def offer(self, week: Week) -> None:
        """Keeps the week if it is the best so far."""
        if self._is_better(profile_of(self.problem, week)):
            self.adopt(week)

    def adopt(self, week: Week) -> None:
        """HiGHS works to a tolerance, which large counts can turn into a missing unit; so all is checked."""
        if not any(broken_rules(self.problem, week)):
            self.week, self.profile = week, profile_of(self.problem, week)

    def attempt(
        self,
        week: Week,
        subproblems: Sequence[Subproblem],
        share: float,
        nodes: int | None,
        *,
        offering: bool = False,
    ) -> list[Answer]:
        """Solves the subproblems side by side, in that share of the time or else of `nodes` each.

        With `offering`, every solution is a candidate for the best week as soon as HiGHS finds it.
        """
        seconds = self._seconds * min(share, self.time_until(1)) if self._is_timed else math.inf
        if seconds <= 0 or self.watcher.stop.is_set():
            return [Answer() for _ in subproblems]
        deadline, found, abandoned = time.monotonic() + seconds, SimpleQueue[Week](), Event()

        def go_on() -> bool:
            return not self.watcher.stop.is_set() and not abandoned.is_set()

        def solve(subproblem: Subproblem, seed: int) -> Answer:
            model = Model(self.problem, week, subproblem.scope)
            objective = subproblem.objective(model)
            effort = Effort(
                deadline - time.monotonic(), nodes, subproblem.gap, subproblem.enough, seed, go_on
            )
            on_better = (lambda values: found.put(model.read(values))) if offering else None
            values, _, bound, finished, work, _ = model.program.minimise(objective, effort, on_better)
            is_late = not finished and time.monotonic() >= deadline
            return Answer(model.read(values) if values else None, bound, math.inf if is_late else work)

        pool = ThreadPoolExecutor(self.threads, "dock")
        futures = [pool.submit(solve, subproblem, self.rng.randrange(2**30)) for subproblem in subproblems]
        try:
            is_running = True
            while is_running and time.monotonic() < deadline + _GRACE_SECONDS:
                is_running = bool(wait(futures, _POLL_SECONDS).not_done)
                if self.watcher.stop.is_set():
                    deadline = min(deadline, time.monotonic())
                while not found.empty():
                    self.offer(week.updated(found.get()))
                self.show()
            return [future.result() if future.done() else Answer() for future in futures]
        finally:
            abandoned.set()
            pool.shutdown(wait=all(future.done() for future in futures), cancel_futures=True)

    def show(self) -> None:
        self.watcher.report(self.tracker.used(), self.activity)
        when, week = self._shown
        if self.watcher.on_plan and week is not self.week and time.monotonic() > when + _SHOW_SECONDS:
            self._shown = time.monotonic(), self.week
            self.watcher.on_plan(self.plan())

    def _is_better(self, profile: Profile) -> bool:
        for goal in (self.goal, self.goal.other):
            if abs(gain := self.profile.figure(goal) - profile.figure(goal)) > TIE:
                return gain > 0
        return False


def _seconds_for(problem: DockProblem, budget: Budget) -> float:
    return min(10 + len(problem.containers) / 6, 100.0) if budget.seconds is None else budget.seconds
