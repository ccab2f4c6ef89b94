"""A program written as inequalities, with the one idiom that schedules need: "if chosen, then later"."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, cast

import highspy

from engine.mip.program import GAP, Effort, Options, Program, Result, Terms
from engine.search.watcher import Stopped

Sum = Any  # a variable or a linear expression, with the operators that highspy gives them

LEEWAY = 1e-4  # minutes: what single-precision travel times may add to a tie
WALK_LEEWAY = 1e-6  # km
NO_TIME = 0.01  # minutes: too little to keep a circle of steps out by time alone

# The plan to beat is usually the best already, so the time goes to the proof rather than to heuristics.
_FOR_PROOFS = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pscost_minreliable": 0,
}


@dataclass(eq=False)
class Time:
    value: Sum
    earliest: float
    latest: float


class Schedule:
    def __init__(
        self, go_on: Callable[[], bool], has_timeless_travel: bool = False, options: Options = _FOR_PROOFS
    ) -> None:
        self._go_on, self._program = go_on, Program(options)
        self._times: list[Time] = []
        self._ranks: dict[Time, Sum] | None = {} if has_timeless_travel else None
        self._values: list[float] = []

    def binary(self) -> Sum:
        return self.amount(whole=True)

    def amount(self, most: float = 1.0, *, least: float = 0.0, whole: bool = False) -> Sum:
        variable = self._program.variable(most=most, least=least, whole=whole)
        return highspy.highs_var(variable, cast(Any, self))  # its operators never ask for the solver

    def time(self, earliest: float, latest: float) -> Time:
        latest += LEEWAY
        self._times.append(Time(self.amount(latest, least=earliest), earliest, latest))
        return self._times[-1]

    def total(self, terms: Iterable[Sum]) -> Sum:
        return highspy.Highs.qsum(terms)

    def require(self, inequality: Any) -> None:
        self.stop_if_asked()
        self._program.require(_terms(inequality), *inequality.bounds)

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

    def minimise(self, objective: Sum, seconds: float, below: float = math.inf, gap: float = GAP) -> Result:
        """Only answers up to `below` count, so it is the bound where there is none."""
        if below < math.inf:
            self.require(objective <= below)
        result = self._program.minimise(_terms(objective), Effort(seconds, gap=gap, go_on=self._go_on))
        self._values, constant = result.values, objective.constant or 0.0
        bound = below if result.finished and not result.values else min(below, result.bound + constant)
        return result._replace(objective=result.objective + constant, bound=bound)

    def tidy(self, objective: Sum, waste: Sum) -> None:
        """Keeps the choices and the objective, and picks the times: the least waste, then the earliest."""
        self._program.fix_whole_variables(self._values)
        no_worse = objective <= self.value(objective) + GAP / 10
        self._program.require(_terms(no_worse), *no_worse.bounds)  # even if time is up
        lateness = 1e-3 * self.total(time.value for time in self._times)
        self._values = self._program.minimise(_terms(waste + lateness), Effort()).values or self._values

    def value(self, expression: Sum) -> float:
        return float((expression + 0).evaluate(self._values))

    def when(self, time: Time) -> float:
        return self.value(time.value)

    def chose(self, choice: Sum) -> bool:
        return self.value(choice) > 0.5


def _terms(expression: Sum) -> Terms:
    return list(zip(expression.idxs, expression.vals, strict=True))
