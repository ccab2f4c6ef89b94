"""A mixed-integer program for HiGHS, built as a sparse matrix: a week has too many terms to add singly."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import highspy
import numpy as np
from scipy import sparse

Sum = list[tuple[int, float]]  # variables with their factors
ONE = 0  # a variable that is always 1, which carries the constants

# With a plan to start from and few nodes to spend, these extras of HiGHS only delay it.
_FOR_FEW_NODES = {
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_pscost_minreliable": 0,
}


class Effort(NamedTuple):
    seconds: float = math.inf
    nodes: int | None = None  # unlike seconds, these repeat exactly
    gap: float = 1e-3  # an answer that is better by less is no better
    enough: float = -math.inf  # an objective that ends the search
    seed: int = 0
    go_on: Callable[[], bool] = lambda: True


class Outcome(NamedTuple):
    values: list[float] | None
    bound: float
    finished: bool
    work: int  # simplex iterations


def times(factor: float, terms: Iterable[tuple[int, float]]) -> Sum:
    return [(variable, factor * each) for variable, each in terms]


class Program:
    """Every variable is at least 0, and has a value to start from."""

    def __init__(self) -> None:
        self._most, self._start, self._whole = [1.0], [1.0], [False]
        self._terms: Sum = []
        self._row_ends = [0]
        self._limits: list[tuple[float, float]] = []

    def variable(self, start: float, most: float = math.inf, *, whole: bool = True) -> int:
        self._most.append(most)
        self._start.append(start)
        self._whole.append(whole)
        return len(self._most) - 1

    def require(self, terms: Sum, least: float = -math.inf, most: float = math.inf) -> None:
        self._terms += terms
        self._row_ends.append(len(self._terms))
        self._limits.append((least, most))

    def at_start(self, terms: Sum) -> float:
        return sum(self._start[variable] * factor for variable, factor in terms)

    def at_most(self, terms: Sum) -> float:
        """For factors that are not negative."""
        return sum(self._most[variable] * factor for variable, factor in terms)

    def largest(self, sums: list[Sum]) -> Sum:
        """A sum that is at least each of these, none of which is ever negative."""
        ceiling = self.variable(max(map(self.at_start, sums)), whole=False)
        for terms in sums:
            self.require([*terms, (ceiling, -1)], most=0)
        return [(ceiling, 1)]

    def smallest(self, sums: list[Sum]) -> Sum:
        floor = self.variable(max(0, min(map(self.at_start, sums))), whole=False)
        for terms in sums:
            self.require([*terms, (floor, -1)], least=0)
        return [(floor, 1)]

    def minimise(
        self, objective: Sum, effort: Effort, on_better: Callable[[list[float]], None] | None = None
    ) -> Outcome:
        highs = self._loaded(objective)
        options = {
            "parallel": "off",
            "mip_rel_gap": 0.0,
            "time_limit": max(effort.seconds, 0.0),
            "mip_max_nodes": effort.nodes or highspy.kHighsIInf,
            "mip_abs_gap": effort.gap,
            "objective_target": effort.enough,
            "random_seed": effort.seed,
        }
        for name, value in (options | (_FOR_FEW_NODES if effort.nodes else {})).items():
            highs.setOptionValue(name, value)
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(not effort.go_on()))
        if on_better:
            highs.cbMipImprovingSolution.subscribe(lambda event: on_better(list(event.data_out.mip_solution)))
        highs.run()
        info, status, statuses = highs.getInfo(), highs.getModelStatus(), highspy.HighsModelStatus
        found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
        has_bound = status in (
            statuses.kOptimal,
            statuses.kTimeLimit,
            statuses.kInterrupt,
            statuses.kSolutionLimit,
            statuses.kObjectiveTarget,
        )
        return Outcome(
            list(highs.getSolution().col_value) if found else None,
            info.mip_dual_bound if has_bound else -math.inf,
            status in (statuses.kOptimal, statuses.kInfeasible),
            info.simplex_iteration_count,
        )

    def _loaded(self, objective: Sum) -> Any:
        highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.silent()
        count = len(self._most)
        costs, least = np.zeros(count), np.zeros(count)
        for variable, factor in objective:
            costs[variable] += factor
        least[ONE] = 1
        highs.addCols(count, costs, least, np.array(self._most, float), 0, [], [], [])
        terms, limits = (
            np.array(self._terms, float).reshape(-1, 2),
            np.array(self._limits, float).reshape(-1, 2),
        )
        rows = sparse.csr_array((terms[:, 1], terms[:, 0].astype(int), self._row_ends), (len(limits), count))
        rows.sum_duplicates()
        highs.addRows(len(limits), *limits.T.copy(), rows.nnz, rows.indptr, rows.indices, rows.data)
        self._whole[ONE] = True  # so that HiGHS reports a bound even where there is nothing to choose
        highs.changeColsIntegrality(count, np.arange(count), np.array(self._whole, np.uint8))
        highs.setSolution(count, np.arange(count), np.array(self._start, float))
        return highs
