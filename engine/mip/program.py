"""A mixed-integer program, which HiGHS gets as one sparse matrix: adding rows singly is far too slow."""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from typing import Any, NamedTuple

import highspy
import numpy as np

Terms = list[tuple[int, float]]  # a sum of variables, each with its factor
Options = Mapping[str, object]  # by HiGHS's own names

GAP = 1e-3  # an answer that is better by less is no better

_Status = highspy.HighsModelStatus
_CUT_SHORT = _Status.kTimeLimit, _Status.kInterrupt, _Status.kSolutionLimit, _Status.kObjectiveTarget

# With an answer to start from and few nodes to spend, these extras of HiGHS only delay it.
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
    gap: float = GAP
    enough: float = -math.inf  # an objective that ends the search
    seed: int = 0
    go_on: Callable[[], bool] = lambda: True


class Result(NamedTuple):
    values: list[float]  # none if no answer was found
    objective: float  # infinite then
    bound: float
    finished: bool  # the answer is the best, or there is none
    work: int  # simplex iterations
    reduced_costs: list[float]  # where no variable is whole


def times(factor: float, terms: Iterable[tuple[int, float]]) -> Terms:
    return [(variable, factor * each) for variable, each in terms]


class Program:
    """If every variable has a `start`, those values are the answer to beat."""

    def __init__(self, options: Options | None = None) -> None:
        self._options = options or {}
        self._least, self._most, self._start = list[float](), list[float](), list[float]()
        self._whole: list[bool] = []
        self._terms: Terms = []
        self._row_ends = [0]
        self._limits: list[tuple[float, float]] = []
        self._sets: list[list[int]] = []

    def variable(
        self, start: float = math.nan, most: float = math.inf, *, least: float = 0.0, whole: bool = True
    ) -> int:
        self._least.append(least)
        self._most.append(most)
        self._start.append(start)
        self._whole.append(whole)
        return len(self._most) - 1

    def require(self, terms: Terms, least: float = -math.inf, most: float = math.inf) -> None:
        self._terms += terms
        self._row_ends.append(len(self._terms))
        self._limits.append((least, most))

    def add_sets(self, sets: list[list[int]], starts: list[float], *, whole: bool) -> None:
        """The last variables: one for each set of rows, which adds up to 1 to each. Rows count from 0."""
        self._sets += sets
        self._start += starts
        self._least += [0.0] * len(sets)
        self._most += [1.0] * len(sets)
        self._whole += [whole] * len(sets)

    def fix_whole_variables(self, values: list[float]) -> None:
        for variable in np.flatnonzero(self._whole):
            self._least[variable] = self._most[variable] = round(values[variable])
            self._whole[variable] = False

    def at_start(self, terms: Terms) -> float:
        return sum(self._start[variable] * factor for variable, factor in terms)

    def at_most(self, terms: Terms) -> float:
        """For factors that are not negative."""
        return sum(self._most[variable] * factor for variable, factor in terms)

    def largest(self, sums: list[Terms]) -> Terms:
        """A sum that is at least each of these, none of which is ever negative."""
        ceiling = self.variable(max(map(self.at_start, sums)), whole=False)
        for terms in sums:
            self.require([*terms, (ceiling, -1)], most=0)
        return [(ceiling, 1)]

    def smallest(self, sums: list[Terms]) -> Terms:
        floor = self.variable(max(0, min(map(self.at_start, sums))), whole=False)
        for terms in sums:
            self.require([*terms, (floor, -1)], least=0)
        return [(floor, 1)]

    def minimise(
        self, objective: Terms, effort: Effort, on_better: Callable[[list[float]], None] | None = None
    ) -> Result:
        highs = self._loaded(objective)
        options = {
            "parallel": "off",
            "mip_rel_gap": 0.0,
            "time_limit": max(float(effort.seconds), 0.0),
            "mip_max_nodes": effort.nodes or highspy.kHighsIInf,
            "mip_abs_gap": effort.gap,
            "objective_target": effort.enough,
            "random_seed": effort.seed,
        }
        for name, value in {**options, **(_FOR_FEW_NODES if effort.nodes else {}), **self._options}.items():
            highs.setOptionValue(name, value)
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(not effort.go_on()))
        if on_better:
            highs.cbMipImprovingSolution.subscribe(lambda event: on_better(list(event.data_out.mip_solution)))
        highs.run()
        info, status, solution = highs.getInfo(), highs.getModelStatus(), highs.getSolution()
        is_found = info.primal_solution_status == highspy.kSolutionStatusFeasible
        has_bound = any(self._whole) and status in (_Status.kOptimal, *_CUT_SHORT)
        return Result(
            values=solution.col_value if is_found else [],
            objective=info.objective_function_value if is_found else math.inf,
            bound=info.mip_dual_bound if has_bound and math.isfinite(info.mip_dual_bound) else -math.inf,
            finished=status in (_Status.kOptimal, _Status.kInfeasible),
            work=info.simplex_iteration_count,
            reduced_costs=solution.col_dual,
        )

    def _loaded(self, objective: Terms) -> Any:
        highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.silent()
        count, (variables, factors) = len(self._most), _unzipped(objective)
        columns = np.array([np.bincount(variables.astype(int), factors, count), self._least, self._most])
        plain, sets = np.split(columns, [count - len(self._sets)], axis=1)
        highs.addCols(plain.shape[1], *plain, 0, [], [], [])
        highs.addRows(len(self._limits), *_unzipped(self._limits), *self._matrix())
        rows, firsts = np.fromiter(chain(*self._sets), np.int32), np.cumsum([0, *map(len, self._sets)])
        highs.addCols(len(self._sets), *sets, len(rows), firsts, rows, np.ones(len(rows)))
        highs.changeColsIntegrality(count, np.arange(count), np.array(self._whole, np.uint8))
        if not np.isnan(start := np.array(self._start, float)).any():
            highs.setSolution(count, np.arange(count), start)
        return highs

    def _matrix(self) -> tuple[Any, ...]:
        """By row, with a variable's factors in one row added up. SciPy would do it, but is slow to load."""
        (variables, factors), width = _unzipped(self._terms), len(self._most)
        rows = np.arange(len(self._limits)) * width
        cells = np.repeat(rows, np.diff(self._row_ends)) + variables.astype(int)
        order = np.argsort(cells, kind="stable")
        firsts = np.flatnonzero(np.diff(cells[order], prepend=-1))
        cells, factors = cells[order[firsts]], np.add.reduceat(factors[order], firsts)
        return len(cells), np.searchsorted(cells, rows), cells % width, factors


def _unzipped(pairs: Iterable[tuple[float, float]]) -> Any:
    return np.fromiter(chain.from_iterable(pairs), float).reshape(-1, 2).T.copy()
