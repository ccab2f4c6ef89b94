"""Separate coolings each get some parts of the day right. Set partitioning, in HiGHS, joins those parts."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from engine.mip.program import Effort, Program, Result
from engine.planners.day.core import model
from engine.planners.day.decisions import Call, Decisions
from engine.planners.day.search.pool import KnownRoute, Pool
from engine.planners.day.solution.solution import Snapshot, Solution

MAX_CANDIDATES = 500  # routes that go into the integer program
_NODES = 50
_OPTIONS = {
    "presolve": "off",  # the program is nearly integral, so this costs more than it saves
    "mip_rel_gap": 1e-4,
    "mip_allow_cut_separation_at_nodes": True,
    "mip_pscost_minreliable": 8,
}


@dataclass(frozen=True)
class Terms:
    route_price: float
    max_routes: int
    seconds: float  # for each of the two programs


def recombine(solution: Solution, pools: Iterable[Pool], best: Snapshot, terms: Terms) -> bool:
    """Puts the cheapest known routes that serve the same jobs into the solution. True if that is legal."""
    known, own = _merged(pools), Pool()
    own.remember(best, model.Prices())
    served = frozenset[int]().union(*own)
    incumbent = [known[services] for services in own if services in known]
    others = [route for services, route in known.items() if services <= served and services not in own]
    candidates = _promising(incumbent, others, served, terms)
    if not candidates:
        return False
    routes = incumbent + candidates
    shares = _partition(routes, served, terms, start=len(incumbent)).values
    if not shares:
        return False
    _staff(solution, [route for route, share in zip(routes, shares, strict=True) if share > 0.5])
    return not solution.retime()


def _merged(pools: Iterable[Pool]) -> Pool:
    merged = Pool()
    for pool in pools:
        merged.update({services: min(route, merged.get(services, route)) for services, route in pool.items()})
    return merged


def _promising(
    incumbent: list[KnownRoute], others: list[KnownRoute], served: frozenset[int], terms: Terms
) -> list[KnownRoute]:
    """A route whose reduced cost in the relaxation exceeds the gap is in no better plan."""
    relaxed = _partition(incumbent + others, served, terms)
    if not relaxed.values:
        return []
    gap = sum(route.cost + terms.route_price for route in incumbent) - relaxed.objective
    reduced = np.array(relaxed.reduced_costs)[len(incumbent) :]
    cheapest = np.argsort(reduced, kind="stable")[:MAX_CANDIDATES]
    return [others[index] for index in cheapest if max(reduced[index], 1e-6) < gap]


def _partition(routes: list[KnownRoute], served: frozenset[int], terms: Terms, start: int = 0) -> Result:
    """In whole routes, starting from so many of the first; with no start, the relaxation."""
    program, fleet = Program(_OPTIONS), max(served) + 1
    for service in range(fleet):
        program.require([], service in served, service in served)
    program.require([], 0, terms.max_routes)
    rows = [[service for service, _ in route.calls] + [fleet] for route in routes]
    starts = [number < start if start else math.nan for number in range(len(routes))]
    program.add_sets(rows, starts, whole=start > 0)
    costs = [route.cost + terms.route_price for route in routes]
    return program.minimise(list(enumerate(costs)), Effort(terms.seconds, _NODES, gap=1e-6))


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
