"""What the methods share: the best week so far, its bound, and subproblems solved side by side."""

import math
import random
import time
from collections.abc import Callable, Sequence
from queue import SimpleQueue
from statistics import fmean
from threading import Event
from typing import NamedTuple

from engine.mip.program import Effort, Terms
from engine.model.plan import Plan
from engine.planners.dock.carrying import with_bound
from engine.planners.dock.model import Model, Scope
from engine.planners.dock.packing_list import plan_of
from engine.planners.dock.problem import DockProblem
from engine.planners.dock.rules import broken_rules
from engine.planners.dock.solution import TIE, Week, profile_of
from engine.search.budget import Budget
from engine.search.parallel import ParallelSearch
from engine.search.watcher import Watcher

_MOST_THREADS = 4  # their programs are built in Python, which more would only queue for
_GRACE_SECONDS = 0.5  # HiGHS does not always look at the clock, and is not waited for any longer


class Subproblem(NamedTuple):
    scope: Scope
    objective: Callable[[Model], Terms]
    gap: float = TIE
    enough: float = -math.inf


class Answer(NamedTuple):
    part: Week | None = None  # the loads in the scope
    bound: float = -math.inf
    work: float = math.inf  # simplex iterations; infinite where time ran out


class Search(ParallelSearch[Week]):
    """Its rounds are programs for HiGHS, which may have to be abandoned when time is up."""

    def __init__(
        self, problem: DockProblem, freedom: Scope, week: Week, budget: Budget, watcher: Watcher
    ) -> None:
        super().__init__(budget, watcher, usual_seconds=min(10 + len(problem.containers) / 6, 100.0))
        self.problem, self.freedom, self.goal = problem, freedom, problem.settings.goal
        self.week, self.profile = week, profile_of(problem, week)
        self.bound = 0.0  # no plan has less of the goal's figure
        self.threads, self.tracker = min(len(self.trackers), _MOST_THREADS), self.trackers[0]
        self.container_volume = fmean(map(problem.volume, problem.containers.values()))
        self.rng = random.Random(budget.seed)
        self.may_stall, self._is_timed = budget.seconds is None, budget.iterations is None
        if budget.iterations == 0:
            self.tracker.skip_to(1.0)
        super().adopt(week)

    @property
    def is_optimal(self) -> bool:
        return self.profile.figure(self.goal) <= self.bound + 2 * TIE

    def has_time(self, until: float = 1.0) -> bool:
        """`until` is a share of the budget."""
        return self.tracker.used() < until

    def time_until(self, share: float) -> float:
        return max(0.0, share - self.tracker.used())

    def is_better(self, solution: Week, than: Week) -> bool:
        new, old = profile_of(self.problem, solution), profile_of(self.problem, than)
        gains = (old.figure(goal) - new.figure(goal) for goal in (self.goal, self.goal.other))
        return next((gain > 0 for gain in gains if abs(gain) > TIE), False)

    def plan_of(self, solution: Week) -> Plan:
        bound = min(self.bound, self.profile.figure(self.goal))
        return with_bound(self.problem, plan_of(self.problem, solution), bound)

    def adopt(self, solution: Week) -> None:
        """HiGHS works to a tolerance, which large counts can turn into a missing unit; so all is checked."""
        if not any(broken_rules(self.problem, solution)):
            self.week, self.profile = solution, profile_of(self.problem, solution)
            super().adopt(solution)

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
        seconds = self.seconds * min(share, self.time_until(1)) if self._is_timed else math.inf
        if seconds <= 0 or self.is_stopped:
            return [Answer() for _ in subproblems]
        deadline, found, abandoned = time.monotonic() + seconds, SimpleQueue[Week](), Event()

        def go_on() -> bool:
            return not self.is_stopped and not abandoned.is_set()

        def solve(seeded: tuple[Subproblem, int]) -> Answer:
            subproblem, seed = seeded
            model = Model(self.problem, week, subproblem.scope)
            objective = subproblem.objective(model)
            seconds_left = deadline - time.monotonic()
            effort = Effort(seconds_left, nodes, subproblem.gap, subproblem.enough, seed, go_on)
            on_better = (lambda values: found.put(model.read(values))) if offering else None
            values, _, bound, finished, work, _ = model.program.minimise(objective, effort, on_better)
            is_late = not finished and time.monotonic() >= deadline
            return Answer(model.read(values) if values else None, bound, math.inf if is_late else work)

        def gives_up() -> bool:
            nonlocal deadline
            while not found.empty():
                self.offer(week.updated(found.get()))
            deadline = min(deadline, time.monotonic()) if self.is_stopped else deadline
            return time.monotonic() > deadline + _GRACE_SECONDS

        threads = self.run_until(gives_up, solve, [(each, self.rng.randrange(2**30)) for each in subproblems])
        answers = [thread.result() if thread.done() else Answer() for thread in threads]
        abandoned.set()
        return answers
