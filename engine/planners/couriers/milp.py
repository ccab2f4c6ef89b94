"""The paper's MILP (Appendix A): a choice for each courier and leg; a time and a load for each stop."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations, pairwise, permutations, product
from typing import NamedTuple

import numpy as np

from engine.mip.program import GAP
from engine.mip.scheduling import Schedule, Sum, Time
from engine.model.plan import Do, Plan
from engine.model.travel import Matrix, Place
from engine.planners.couriers.figures import workload
from engine.planners.couriers.least_times import LeastTimes
from engine.planners.couriers.problem import STOPS, Courier, CourierProblem, Goal, Request


class Stop(NamedTuple):
    request: str
    do: Do


Arc = tuple[Stop | None, Stop | None]  # None is the start of the shift, and its end


class Model:
    def __init__(self, problem: CourierProblem, go_on: Callable[[], bool]) -> None:
        self.problem, self.program = problem, Schedule(go_on, has_timeless_travel=True)
        self.requests = [request for request in problem.requests if not request.place_fault]
        self.arcs: dict[str, dict[Arc, Sum]] = {}  # by courier
        self.objective: Sum = 0
        self._least = LeastTimes(problem)
        ways = [way for each in problem.roads.ways.values() for way in each]
        longest = max(_largest(way.km) for way in ways)
        self._slowest = max(
            _largest(way.total_minutes) * way.pace / min(min(it.factors) for it in way.periods)
            for way in ways
        )
        legs = 2 * len(self.requests) + len(problem.couriers)
        most = 1 + legs * (self._slowest if problem.settings.goal is Goal.TIME else longest)
        self._courier_price = most * (problem.settings.goal is Goal.WORKERS)
        self._request_price = most + self._courier_price * len(problem.couriers)

    def price(self, plan: Plan) -> float:
        lost = self._request_price * len(plan.unserved) + self._courier_price * plan.totals.workers
        return lost + spent_by(self.problem, plan)

    def margin(self, plan: Plan) -> float:
        """What is too little to count as better. A plan's minutes are exact to 0.01 a leg."""
        legs = sum(step.do is Do.DRIVE for line in plan.timelines for step in line.steps)
        return 2 * GAP + 0.01 * legs * (self.problem.settings.goal is Goal.TIME)

    def build(self) -> None:
        program, stops = self.program, [Stop(request.name, do) for request in self.requests for do in STOPS]
        horizon = self._horizon()
        self._times = {stop: self._time(*self._window(stop, horizon)) for stop in stops}
        self._most_load = sum(request.load for request in self.requests)
        self._loads = {stop: program.amount(self._most_load) for stop in stops}
        self._serves: dict[str, list[Sum]] = defaultdict(list)
        for request in self.requests:
            pickup, delivery = (self._times[Stop(request.name, do)] for do in STOPS)
            if pickup.earliest <= delivery.latest:
                program.order(pickup, delivery, 0.0)
        costs = [cost for courier in self.problem.couriers for cost in self._add_courier(courier, horizon)]
        for serves in self._serves.values():
            program.require(program.total(serves) <= 1)
        # The times rule a leg there and back out too, but weakly.
        for one, other in combinations(stops, 2):
            either = (one, other), (other, one)
            both = [arcs[arc] for arcs in self.arcs.values() for arc in either if arc in arcs]
            if len(both) > 1:
                program.require(program.total(both) <= 1)
        served = program.total(each for serves in self._serves.values() for each in serves)
        self.objective = program.total(costs) + self._request_price * (len(self.problem.requests) - served)

    def routes(self) -> dict[str, list[Stop]]:
        routes = {}
        for who, arcs in self.arcs.items():
            following, route = dict(arc for arc, chosen in arcs.items() if self.program.chose(chosen)), []
            stop = following.get(None)
            while stop:
                route.append(stop)
                stop = following[stop]
            routes[who] = route
        return routes

    def rule_out(self, routes: dict[str, list[Stop]], late: set[str]) -> None:
        """Each late route; or else this plan as a whole, whose real price is now known."""
        chosen = {
            who: [self.arcs[who][arc] for arc in pairwise([None, *route, None])]
            for who, route in routes.items()
            if route
        }
        whole = [arc for arcs in chosen.values() for arc in arcs]
        others = sum(len(arcs) for arcs in self.arcs.values()) - len(whole)
        for arcs in [chosen[who] for who in late]:
            self.program.require(self.program.total(arcs) <= len(arcs) - 1)
        if not late and others:
            everything = self.program.total(arc for arcs in self.arcs.values() for arc in arcs.values())
            self.program.require(2 * self.program.total(whole) - everything <= len(whole) - 1)

    def _add_courier(self, courier: Courier, horizon: float) -> Iterator[Sum]:
        """Yields the terms of their cost."""
        program, arcs = self.program, self.arcs.setdefault(courier.name, {})
        mine = [it for it in self.requests if it.suits(courier.vehicle_type) and it.load <= courier.capacity]
        stops = [Stop(request.name, do) for request in mine for do in STOPS]
        opens, closes = courier.shift
        shift = self._time(opens, opens), self._time(0, min(closes, horizon))
        for origin, target in permutations([None, *stops], 2):
            if _may_follow(origin, target):
                first = self._times[origin] if origin else shift[0]
                then = self._times[target] if target else shift[1]
                yield from self._add_leg(courier, (origin, target), first, then)
        setting_off = program.total(chosen for (origin, _), chosen in arcs.items() if not origin)
        program.require(setting_off <= 1)
        yield self._courier_price * setting_off
        for request in mine:
            self._serves[request.name].append(serves := program.binary())
            for do, side in product(STOPS, (0, 1)):
                legs = program.total(it for arc, it in arcs.items() if arc[side] == Stop(request.name, do))
                program.require(legs - serves == 0)

    def _add_leg(self, courier: Courier, arc: Arc, first: Time, then: Time) -> Iterator[Sum]:
        """Yields its cost, unless it could never be driven."""
        origin, target = arc
        work = self._least.stay(self._request(origin).end(origin.do).duration) if origin else 0.0
        released = max(self._request(target).released if target else 0.0, courier.shift.opens)
        leave = max(first.earliest + work, self._least.moment(released))
        ends = self._place(courier, origin), self._place(courier, target)
        km, minutes, drive = self._least.leg(courier, *ends) if target or courier.returns else (0.0, 0.0, 0.0)
        if leave + drive > then.latest or (chosen := self.program.link(first, then, work + drive)) is None:
            return
        self.arcs[courier.name][arc] = chosen
        if target:
            self.program.require(then.value - (leave + drive) * chosen >= 0)
            self._carry(courier, origin, target, chosen)
        yield chosen * (minutes if self.problem.settings.goal is Goal.TIME else km)

    def _carry(self, courier: Courier, origin: Stop | None, target: Stop, chosen: Sum) -> None:
        if courier.capacity >= self._most_load:
            return
        load, spare = self._loads[target], 2 * self._most_load * (1 - chosen)
        change = self._request(target).load * (1 if target.do is Do.PICKUP else -1)
        self.program.require(load - (self._loads[origin] if origin else 0) + spare >= change)
        self.program.require(load - spare <= courier.capacity)

    def _time(self, earliest: float, latest: float) -> Time:
        return self.program.time(self._least.moment(earliest), self._least.moment(latest))

    def _window(self, stop: Stop, horizon: float) -> tuple[float, float]:
        """Narrowed by the release and by the request's other end. If none is left, real timing tells."""
        request = self._request(stop)
        pickup, delivery = request.pickup, request.delivery
        opens, closes = max(pickup.window.opens, request.released), min(delivery.window.closes, horizon)
        if stop.do is Do.PICKUP:
            closes = min(pickup.window.closes, closes - pickup.duration)
        else:
            opens = max(delivery.window.opens, opens + pickup.duration)
        return opens, max(opens, closes)

    def _horizon(self) -> float:
        """A time by which any route that does not idle is over."""
        ends = [request.end(do) for request in self.requests for do in STOPS]
        starts = [end.window.opens for end in ends] + [request.released for request in self.requests]
        starts += [courier.shift.opens for courier in self.problem.couriers]
        return max(starts) + sum(end.duration + self._slowest for end in ends) + self._slowest

    def _request(self, stop: Stop) -> Request:
        return self.problem.request_named[stop.request]

    def _place(self, courier: Courier, stop: Stop | None) -> Place:
        return self._request(stop).end(stop.do).place if stop else courier.place


def _may_follow(origin: Stop | None, target: Stop | None) -> bool:
    if origin and target:
        return origin.request != target.request or origin.do is Do.PICKUP
    return bool((target and target.do is Do.PICKUP) or (origin and origin.do is Do.DELIVER))


def _largest(matrix: Matrix) -> float:
    return float(matrix[np.isfinite(matrix)].max())


def spent_by(problem: CourierProblem, plan: Plan) -> float:
    if problem.settings.goal is Goal.TIME:
        return sum(workload(line).driving for line in plan.timelines)
    return plan.totals.driven_km
