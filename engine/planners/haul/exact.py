"""Stage one as the integer programme of Lucci, Severín and Zabala, in HiGHS.

Beyond theirs, a load may be left out at a price, and a trip takes either the shortest or the quickest roads.
"""

import time
from collections import defaultdict
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import highspy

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
from engine.search.watcher import Watcher

MAX_LOADS = 60
_SECONDS = 60.0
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
    seconds, arrays = _SECONDS if budget.seconds is None else budget.seconds, Arrays(problem)
    programme, unserved_price = Programme(arrays), Prices.of(arrays).unserved
    itineraries, least, bound = programme.solve(_PROOF_SHARE * seconds, watcher)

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


class Programme:
    def __init__(self, arrays: Arrays) -> None:
        self._arrays, self._loads = arrays, arrays.problem.loads
        self._horizon = arrays.problem.settings.horizon
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.silent()
        self._chosen = {arc: self._highs.addBinary(arc.cost) for arc in self._arcs()}
        into, out_of, between = defaultdict(list), defaultdict(list), defaultdict(list)
        for arc in self._chosen:
            into[arc.load].append(arc)
            out_of[arc.before].append(arc)
            between[arc.before, arc.load].append(arc)
        for before, arcs in out_of.items():
            arrives = self._sum(into[before]) if before < len(self._loads) else 1
            self._highs.addConstr(self._sum(arcs) <= arrives)
        times = [self._add_load(load, into[load]) for load in range(len(self._loads))]
        for (before, load), arcs in between.items():
            if before < len(self._loads):
                is_off = self._horizon * (1 - self._sum(arcs))
                gap = times[load][0] - times[before][1] - HANDLING
                self._highs.addConstr(gap + is_off >= self._sum(arcs, "empty"))

    def solve(self, seconds: float, watcher: Watcher) -> tuple[dict[int, Itinerary], float, float]:
        """The best routes found, their cost, and a bound on the cost of any."""
        highs, began = self._highs, time.perf_counter()
        options = {"time_limit": float(seconds), "mip_rel_gap": 0.0, "mip_abs_gap": _GAP, "parallel": "off"}
        for name, value in (options | {"mip_feasibility_tolerance": 1e-7}).items():
            highs.setOptionValue(name, value)

        def look_up(event: Any) -> None:
            watcher.report(min(1.0, (time.perf_counter() - began) / max(seconds, 1e-9)), "Proving the routes")
            event.interrupt(watcher.stop.is_set())

        highs.cbMipInterrupt.subscribe(look_up)
        highs.run()
        info = highs.getInfo()
        if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return {}, highspy.kHighsInf, 0.0
        values = highs.getSolution().col_value
        following = {arc.before: arc for arc, chosen in self._chosen.items() if values[chosen.index] > 0.5}
        itineraries = defaultdict(list)
        for truck in range(len(self._arrays.problem.trucks)):
            before = len(self._loads) + truck
            while arc := following.get(before):
                itineraries[truck].append((arc.load, arc.way))
                before = arc.load
        return itineraries, info.objective_function_value, max(0.0, info.mip_dual_bound)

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

    def _add_load(self, number: int, arcs: list[Arc]) -> tuple[Any, Any]:
        """Returns the starts of its pickup and its delivery, which are free if it is left out."""
        highs, load = self._highs, self._loads[number]
        left_out = highs.addBinary(Prices.of(self._arrays).unserved)
        highs.addConstr(self._sum(arcs) + left_out == 1)
        pickup, _ = self._add_start(load.pickup, 0.0, left_out)
        delivery, days_late = self._add_start(
            load.delivery, self._arrays.loads["late_price"][number], left_out
        )
        highs.addConstr(days_late >= self._sum(arcs, "days_late"))
        highs.addConstr(pickup >= self._sum([arc for arc in arcs if arc.before >= len(self._loads)], "empty"))
        highs.addConstr(delivery - pickup >= HANDLING * self._sum(arcs) + self._sum(arcs, "loaded"))
        return pickup, delivery

    def _add_start(self, opening: Opening, late_price: float, left_out: Any) -> tuple[Any, Any]:
        highs = self._highs
        start = highs.addVariable(0, self._horizon - HANDLING)
        days_late = highs.addIntegral(0, self._horizon // DAY, float(late_price))
        opens = DAY * opening.first_day + opening.opens
        highs.addConstr(start >= DAY * days_late + opens * (1 - left_out))
        highs.addConstr(start <= DAY * (days_late + opening.first_day) + opening.closes)
        return start, days_late

    def _sum(self, arcs: list[Arc], weight: str = "") -> Any:
        return self._highs.qsum((getattr(arc, weight) if weight else 1) * self._chosen[arc] for arc in arcs)
