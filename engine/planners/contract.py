"""What every planner offers. `registry` lists them, and each one's `planner.py` leads to its search."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import Generic, TypeVar

from engine.jit import cache
from engine.model.overrides import Override, Overrides
from engine.model.plan import Do, Plan, Role, Violation
from engine.model.problem import CannotPlan, Problem
from engine.planners.editor import Editor
from engine.search.budget import Budget
from engine.search.final_check import FinalCheck
from engine.search.watcher import Watcher

P = TypeVar("P", bound=Problem)


class Planner(ABC, Generic[P]):
    """Methods import what they need, as numba and HiGHS are slow to load."""

    kind: str
    title: str
    jobs: str  # the main table, by which a workbook is known
    workers: str  # the table of those who do the work
    samples: tuple[str, ...]
    totals: tuple[str, ...]  # the keys of its plan file's totals
    roles: tuple[Role, ...] = ()  # none for a planner whose plans are packing lists
    steps: tuple[Do, ...] = ()
    entries: Path | None = None  # the file that lists its compiled kernels
    can_replay = False
    honours = frozenset(Override)
    refusal = ""  # of the kinds of override that it does not honour

    def solve(
        self,
        problem: P,
        budget: Budget,
        watcher: Watcher | None = None,
        *,
        start: Plan | None = None,
        overrides: Overrides = Overrides(),
    ) -> Plan:
        """The best plan found. With `overrides.now`, the rest of `start`, changed as little as it can be."""
        self._require_honoured(overrides)
        final = self._final_check(problem, watcher, overrides)
        return final.passed(self._solve(problem, budget, final.watcher, start, overrides))

    def repair(self, problem: P, plan: Plan, budget: Budget, watcher: Watcher, overrides: Overrides) -> Plan:
        """The nearest legal plan."""
        self._require_honoured(overrides)
        final = self._final_check(problem, watcher, overrides)
        return final.passed(self._repair(problem, plan, budget, final.watcher, overrides))

    def prove(self, problem: P, found: Plan, budget: Budget, watcher: Watcher) -> Plan:
        """The MILP's plan, starting from the search's. Raises CannotPlan where it does not apply."""
        final = self._final_check(problem, watcher, Overrides())
        final.note(lambda: found)
        return final.passed(self._prove(problem, found, budget, final.watcher))

    def replay(
        self, problem: P, budget: Budget, watcher: Watcher | None = None, past: Sequence[P] = ()
    ) -> Plan:
        """Plays the day live. The budget is for each request, and `past` days are learnt from."""
        final = self._final_check(problem, watcher, Overrides())
        return final.passed(self._replay(problem, budget, final.watcher, past))

    def require_replay(self) -> None:
        if not self.can_replay:
            raise CannotPlan(f"Only a courier day can be replayed, and this is a {self.title.lower()}.")

    @abstractmethod
    def check(self, problem: P, plan: Plan) -> Sequence[Violation]:
        """Judges the plan as it is written, whoever made it."""

    @abstractmethod
    def editor(self, problem: P) -> Editor[P]:
        """For changes by hand. Keep it for as long as the problem stays, and give it each plan by `on`."""

    def explain(self, problem: P, plan: Plan, overrides: Overrides) -> Plan:
        """The plan with the reasons for leaving jobs out that take a while to find."""
        return plan

    @abstractmethod
    def load(self) -> None:
        """Compiles its kernels, or fetches them from the cache, so that no budget is spent on that."""

    @property
    def is_compiled(self) -> bool:
        return self.entries is None or cache.is_complete(self.entries)

    def compile_command(self) -> list[str]:
        """Run as a child process, this fills the cache without holding the window's GIL."""
        find = f"import sys; sys.path.insert(0, {str(cache.ROOT)!r}); import {self.__module__} as module"
        return [sys.executable, "-c", f"{find}; module.{type(self).__name__}().load()"]

    @abstractmethod
    def _solve(
        self, problem: P, budget: Budget, watcher: Watcher, start: Plan | None, overrides: Overrides
    ) -> Plan: ...

    @abstractmethod
    def _prove(self, problem: P, found: Plan, budget: Budget, watcher: Watcher) -> Plan: ...

    def _repair(self, problem: P, plan: Plan, budget: Budget, watcher: Watcher, overrides: Overrides) -> Plan:
        return self._solve(problem, budget, watcher, plan, overrides)

    def _replay(self, problem: P, budget: Budget, watcher: Watcher, past: Sequence[P]) -> Plan:
        self.require_replay()
        raise NotImplementedError

    def _require_honoured(self, overrides: Overrides) -> None:
        if overrides.kinds_used() - self.honours:
            raise CannotPlan(self.refusal)

    def _final_check(self, problem: P, watcher: Watcher | None, overrides: Overrides) -> FinalCheck:
        return FinalCheck(
            check=lambda plan: self.check(problem, plan),
            explain=lambda plan: self.explain(problem, plan, overrides),
            overrides=overrides,
            watcher=watcher or Watcher(),
        )
