"""Stage one as the integer program of Lucci, Severín and Zabala, in HiGHS.

Beyond theirs, a load may be left out at a price, and a trip takes either the shortest or the quickest roads.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from engine.mip.deadline import Deadline, proof_seconds
from engine.mip.scheduling import Schedule, Sum
from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.model.words import DAY
from engine.planners.haul.arrays import Arrays, weights
from engine.planners.haul.kernels.model import QUICKEST, SHORTEST
from engine.planners.haul.prices import Prices
from engine.planners.haul.problem import HANDLING, HaulProblem, Opening
from engine.planners.haul.solution import Itinerary, Solution
from engine.planners.haul.solve import crew_routes
from engine.search.budget import Budget
from engine.search.watcher import Stopped, Watcher

MAX_LOADS = 60
_PROOF_SHARE = 0.85  # the rest is for the crews
_GAP = 1e-4


class Arc(NamedTuple):
    """A truck goes on to a load, from another load or from its start."""

    before: int  # numbered as the kernels' trips
    load: int
    way: int
    cost: float
    empty: int  # minutes
    loaded: int
    days_late: int  # at the least


def prove(problem: HaulProblem, found: Plan, budget: Budget, watcher: Watcher) -> Plan:
    """The routes' optimum bounds the whole plan, which is optimal if its crews add nothing to that."""
    if len(problem.loads) > MAX_LOADS:
        raise CannotPlan(f"The exact mode takes up to {MAX_LOADS} loads, and there are {len(problem.loads)}.")
    seconds, arrays = proof_seconds(budget), Arrays(problem)
    deadline = Deadline(_PROOF_SHARE * seconds, watcher, "Proving the routes")
    unserved_price = Prices.of(arrays).unserved
    try:
        itineraries, least, bound = Model(arrays, deadline).solve()
    except Stopped:
        itineraries, least, bound = {}, math.inf, 0.0

    def cost(plan: Plan) -> float:
        return weighted_cost(problem, plan) + unserved_price * plan.totals.unserved

    if least < cost(found) - _GAP:
        solution = Solution(arrays)
        solution.set_itineraries(itineraries)
        left = budget if budget.iterations else replace(budget, seconds=min((1 - _PROOF_SHARE) * seconds, 5))
        found = min(found, crew_routes(problem, solution.routes(), left, watcher), key=cost)
    own_bound = min(max(0.0, bound - unserved_price * found.totals.unserved), weighted_cost(problem, found))
    totals = replace(found.totals, optimal=cost(found) <= bound + 10 * _GAP, bound=own_bound)
    note = f"Its weighted cost of km, lateness and shuttles is {weighted_cost(problem, found):.2f}."
    return replace(found, totals=totals, notes=(*found.notes, note))


def weighted_cost(problem: HaulProblem, plan: Plan) -> float:
    km_price, late_weight = weights(problem)
    return km_price * plan.totals.driven_km + late_weight * plan.totals.late_cost + plan.totals.shuttle_cost


class Model:
    def __init__(self, arrays: Arrays, deadline: Deadline) -> None:
        self._arrays, self._loads = arrays, arrays.problem.loads
        self._horizon, self._deadline = arrays.problem.settings.horizon, deadline
        self._program = Schedule(deadline.go_on, options={"mip_feasibility_tolerance": 1e-7})
        self._chosen = {arc: self._program.binary() for arc in self._arcs()}
        self._cost = self._sum(self._chosen, "cost")
        into, out_of, between = defaultdict(list), defaultdict(list), defaultdict(list)
        for arc in self._chosen:
            into[arc.load].append(arc)
            out_of[arc.before].append(arc)
            between[arc.before, arc.load].append(arc)
        for before, arcs in out_of.items():
            arrives = self._sum(into[before]) if before < len(self._loads) else 1
            self._program.require(self._sum(arcs) <= arrives)
        times = [self._add_load(load, into[load]) for load in range(len(self._loads))]
        for (before, load), arcs in between.items():
            if before < len(self._loads):
                is_off = self._horizon * (1 - self._sum(arcs))
                gap = times[load][0] - times[before][1] - HANDLING
                self._program.require(gap + is_off >= self._sum(arcs, "empty"))

    def solve(self) -> tuple[dict[int, Itinerary], float, float]:
        """The best routes found, their cost, and a bound on the cost of any."""
        result = self._program.minimise(self._cost, self._deadline.left(), gap=_GAP)
        following = {
            arc.before: arc for arc, it in self._chosen.items() if result.values and self._program.chose(it)
        }
        itineraries = defaultdict(list)
        for truck in range(len(self._arrays.problem.trucks)):
            before = len(self._loads) + truck
            while arc := following.get(before):
                itineraries[truck].append((arc.load, arc.way))
                before = arc.load
        return itineraries, result.objective, max(0.0, result.bound) if result.values else 0.0

    def _arcs(self) -> list[Arc]:
        """Those that could end in time. The quickest roads are offered only where they are quicker."""
        rows, places = self._arrays.loads, len(self._arrays.problem.places)
        ways, arcs = self._arrays.ways.rows.reshape(2, places, places), []
        for before, (number, load) in product(range(len(rows)), enumerate(self._loads)):
            free = 0.0
            if before < len(self._loads):
                free = self._loads[before].delivery.earliest(0) + HANDLING
            origin, destination = rows[["origin", "destination"]][number].item()
            empty, loaded = ways[:, rows["destination"][before], origin], ways[:, origin, destination]
            minutes = empty["minutes"] + loaded["minutes"]
            for way in (SHORTEST, QUICKEST) if minutes[QUICKEST] < minutes[SHORTEST] else (SHORTEST,):
                out, on = int(empty["minutes"][way]), int(loaded["minutes"][way])
                delivery = load.delivery.earliest(load.pickup.earliest(free + out) + HANDLING + on)
                if before != number and delivery + HANDLING <= self._horizon:
                    cost = float(empty["cost"][way] + loaded["cost"][way])
                    arcs.append(Arc(before, number, way, cost, out, on, load.delivery.days_late(delivery)))
        return arcs

    def _add_load(self, number: int, arcs: list[Arc]) -> tuple[Sum, Sum]:
        """Returns the starts of its pickup and its delivery, which are free if it is left out."""
        program, load = self._program, self._loads[number]
        left_out = program.binary()
        self._cost += Prices.of(self._arrays).unserved * left_out
        program.require(self._sum(arcs) + left_out == 1)
        pickup, _ = self._add_start(load.pickup, left_out)
        delivery, days_late = self._add_start(load.delivery, left_out)
        self._cost += float(self._arrays.loads["late_price"][number]) * days_late
        program.require(days_late >= self._sum(arcs, "days_late"))
        program.require(pickup >= self._sum([arc for arc in arcs if arc.before >= len(self._loads)], "empty"))
        program.require(delivery - pickup >= HANDLING * self._sum(arcs) + self._sum(arcs, "loaded"))
        return pickup, delivery

    def _add_start(self, opening: Opening, left_out: Sum) -> tuple[Sum, Sum]:
        program = self._program
        start = program.amount(self._horizon - HANDLING)
        days_late = program.amount(self._horizon // DAY, whole=True)
        opens = DAY * opening.first_day + opening.opens
        program.require(start >= DAY * days_late + opens * (1 - left_out))
        program.require(start <= DAY * (days_late + opening.first_day) + opening.closes)
        return start, days_late

    def _sum(self, arcs: Iterable[Arc], weight: str = "") -> Sum:
        terms = ((getattr(arc, weight) if weight else 1) * self._chosen[arc] for arc in arcs)
        return self._program.total(terms)
