"""A mixed-integer program in HiGHS, with the one idiom that the model needs: "if chosen, then later"."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import highspy
import numpy as np

from engine.search.watcher import Stopped

Sum = Any  # a variable of HiGHS, or a linear expression

GAP = 1e-3  # km or money: a plan that is better by less is no better
LEEWAY = 1e-4  # minutes: what single-precision travel times may add to a tie
WALK_LEEWAY = 1e-6  # km
NO_TIME = 0.01  # minutes: too little to keep a circle of steps out by time alone

# The plan to beat is usually the best already, so the time goes to the proof rather than to heuristics.
_OPTIONS: dict[str, object] = {
    "mip_rel_gap": 0.0,
    "mip_abs_gap": GAP,
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pscost_minreliable": 0,
    "parallel": "off",
}


@dataclass(eq=False)
class Time:
    value: Sum
    earliest: float
    latest: float


class Outcome(NamedTuple):
    found: bool
    finished: bool
    bound: float


class Program:
    def __init__(self, has_timeless_travel: bool, go_on: Callable[[], bool]) -> None:
        self._go_on = go_on
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.silent()
        self._binaries: list[int] = []
        self._times: list[Time] = []
        self._ranks: dict[Time, Sum] | None = {} if has_timeless_travel else None
        self._values: list[float] = []

    def binary(self) -> Sum:
        variable = self._highs.addVariable(0, 1)
        self._binaries.append(variable.index)
        return variable

    def amount(self, most: float = 1.0) -> Sum:
        return self._highs.addVariable(0, most)

    def time(self, earliest: float, latest: float) -> Time:
        latest += LEEWAY
        self._times.append(Time(self._highs.addVariable(earliest, latest), earliest, latest))
        return self._times[-1]

    def total(self, terms: Iterable[Sum]) -> Sum:
        return self._highs.qsum(terms)

    def require(self, constraint: Any) -> None:
        self.stop_if_asked()
        self._highs.addConstr(constraint)

    def stop_if_asked(self) -> None:
        """Building a large program takes seconds too."""
        if not self._go_on():
            raise Stopped

    def link(self, first: Time, then: Time, minutes: float) -> Sum | None:
        """A choice that puts `then` at least so long after `first`; None if it could never be made."""
        if first.earliest + minutes > then.latest:
            return None
        chosen = self.binary()
        self.order(first, then, minutes, chosen)
        return chosen

    def order(self, first: Time, then: Time, minutes: float, chosen: Sum = 1) -> None:
        self.not_before(first, then, minutes, chosen)
        if self._ranks is not None and minutes < NO_TIME:
            most = 200  # more than any chain of steps
            for time in {first, then} - self._ranks.keys():
                self._ranks[time] = self.amount(most)
            self.require(self._ranks[then] - self._ranks[first] + (most + 1) * (1 - chosen) >= 1)

    def not_before(self, first: Time, then: Time, minutes: float, chosen: Sum = 1) -> None:
        if (worst := first.latest + minutes - then.earliest) > 0:
            self.require(then.value - first.value + worst * (1 - chosen) >= minutes)

    def minimise(self, objective: Sum, below: float, seconds: float) -> Outcome:
        highs, statuses, count = self._highs, highspy.HighsModelStatus, len(self._binaries)
        self.require(objective <= below)
        highs.changeColsIntegrality(count, self._binaries, np.ones(count, np.uint8))
        for name, value in (_OPTIONS | {"time_limit": max(seconds, 0.0)}).items():
            highs.setOptionValue(name, value)
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(not self._go_on()))
        highs.minimize(objective)
        info, status = highs.getInfo(), highs.getModelStatus()
        if found := info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
            self._values = list(highs.getSolution().col_value)
        if status == statuses.kInfeasible:
            return Outcome(found=False, finished=True, bound=below)
        has_bound = status in (statuses.kOptimal, statuses.kTimeLimit, statuses.kInterrupt)
        bound = info.mip_dual_bound if has_bound and math.isfinite(info.mip_dual_bound) else -math.inf
        return Outcome(found, status == statuses.kOptimal, min(below, bound))

    def tidy(self, objective: Sum, waste: Sum) -> None:
        """Keeps the choices and the objective, and picks the times: the least waste, then the earliest."""
        highs, count = self._highs, len(self._binaries)
        chosen = np.round(np.take(self._values, self._binaries))
        highs.changeColsBounds(count, self._binaries, chosen, chosen)
        highs.changeColsIntegrality(count, self._binaries, np.zeros(count, np.uint8))
        highs.setOptionValue("time_limit", highspy.kHighsInf)
        highs.addConstr(objective <= self.value(objective) + GAP / 10)
        highs.minimize(waste + 1e-3 * self.total(time.value for time in self._times))
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            self._values = list(highs.getSolution().col_value)

    def value(self, expression: Sum) -> float:
        return float((expression + 0).evaluate(self._values))

    def when(self, time: Time) -> float:
        return self.value(time.value)

    def chose(self, choice: Sum) -> bool:
        return self.value(choice) > 0.5
