"""Separate coolings each get some parts of the day right. Set partitioning, in HiGHS, joins those parts."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from engine.planners.day.core import model
from engine.planners.day.decisions import Call, Decisions
from engine.planners.day.search.pool import KnownRoute, Pool
from engine.planners.day.solution.solution import Snapshot, Solution

MAX_CANDIDATES = 500  # routes that go into the integer programme
_OPTIONS: dict[str, Any] = {  # the programme is nearly integral, so all preparation costs more than it saves
    "output_flag": False,
    "presolve": "off",
    "mip_max_nodes": 50,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_detect_symmetry": False,
    "mip_allow_restart": False,
}


@dataclass(frozen=True)
class Terms:
    route_price: float
    max_routes: int
    seconds: float  # for each of the two programmes


def recombine(solution: Solution, pools: Iterable[Pool], best: Snapshot, terms: Terms) -> bool:
    """Puts the cheapest plan of known routes that serves the same jobs into the solution, if it finds one."""
    known, own = _merged(pools), Pool()
    own.remember(best, model.Prices())
    served = frozenset[int]().union(*own)
    incumbent = [known[services] for services in own if services in known]
    others = [route for services, route in known.items() if services <= served and services not in own]
    candidates = _promising(incumbent, others, served, terms)
    if not candidates:
        return False
    routes = incumbent + candidates
    highs, columns = _partitioning(routes, served, terms), np.arange(len(routes))
    highs.changeColsIntegrality(len(routes), columns, np.ones(len(routes), np.uint8))
    highs.setSolution(len(routes), columns, (columns < len(incumbent)).astype(float))
    if not _solved(highs):
        return False
    shares = highs.getSolution().col_value
    _staff(solution, [route for route, share in zip(routes, shares, strict=True) if share > 0.5])
    return True


def _merged(pools: Iterable[Pool]) -> Pool:
    merged = Pool()
    for pool in pools:
        merged.update({services: min(route, merged.get(services, route)) for services, route in pool.items()})
    return merged


def _promising(
    incumbent: list[KnownRoute], others: list[KnownRoute], served: frozenset[int], terms: Terms
) -> list[KnownRoute]:
    """A route whose reduced cost in the relaxation exceeds the gap is in no better plan."""
    highs = _partitioning(incumbent + others, served, terms)
    if not _solved(highs):
        return []
    gap = sum(route.cost + terms.route_price for route in incumbent) - highs.getObjectiveValue()
    reduced = np.array(highs.getSolution().col_dual)[len(incumbent) :]
    cheapest = np.argsort(reduced, kind="stable")[:MAX_CANDIDATES]
    return [others[index] for index in cheapest if max(reduced[index], 1e-6) < gap]


def _partitioning(routes: list[KnownRoute], served: frozenset[int], terms: Terms) -> highspy.Highs:
    """A row for each service, and a last one that counts the routes."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    count, fleet = len(routes), max(served) + 1
    for option, value in (_OPTIONS | {"time_limit": terms.seconds}).items():
        highs.setOptionValue(option, value)
    needed = np.isin(np.arange(fleet + 1), list(served)).astype(float)
    nothing = np.empty(0, np.int32)
    highs.addRows(fleet + 1, needed, np.r_[needed[:-1], terms.max_routes], 0, nothing, nothing, np.empty(0))
    rows = [[service for service, _ in route.calls] + [fleet] for route in routes]
    starts, entries = np.cumsum([0] + [len(each) for each in rows[:-1]]), np.concatenate(rows)
    costs = np.array([route.cost + terms.route_price for route in routes])
    bounds = np.zeros(count), np.ones(count)
    highs.addCols(count, costs, *bounds, len(entries), starts, entries, np.ones(len(entries)))
    return highs


def _solved(highs: highspy.Highs) -> bool:
    highs.run()
    return bool(highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible)


def _staff(solution: Solution, chosen: list[KnownRoute]) -> None:
    names, places = solution.names, solution.nodes["place"]
    workers, cars, free = names.problem.workers, names.vehicles, list(range(len(names.vehicles)))
    decisions = {}
    for route, known in enumerate(chosen):
        if (vehicle := next((car for car in free if cars[car].suits(workers[route])), None)) is not None:
            free.remove(vehicle)
            stops = [(names.start(route), model.NONE), *known.calls, (names.end(route), model.NONE)]
            calls = [Call(node, places[node], car) for node, car in stops]
            decisions[route] = Decisions(model.DRIVER, calls, vehicle)
    solution.load_decisions(decisions)
