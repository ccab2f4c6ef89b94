"""How slots compete for a job. Each is screened in constant time, against the earliest and latest times."""

import math
from typing import NamedTuple

from engine.jit.functions import kernel, leaf
from engine.jit.rng import uniform
from engine.planners.day.core.basics import road, times_of
from engine.planners.day.core.model import FAR, JOB, NONE, ROUNDING, Node, Route
from engine.planners.day.kernels.evaluation import REORDERING_SHARE, imbalance
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules import hooks
from engine.planners.day.rules.windows import next_opening

# What a broken rule costs where a slot must be found regardless: in itself, and by the minute or km.
BREACH_PRICE, EXCESS_PRICE = 1e4, 10.0


@leaf
def earliest_start(day: Day, ready: float) -> float:
    start = max(ready, day.wanted.opens)
    if day.nodes[day.wanted.service].waits:
        return next_opening(day.rules.windows, day.wanted.service, start)
    return start


@kernel
def _reordering_price(day: Day, previous: Node) -> float:
    """In a replan, of putting a job back with its worker but out of its old order."""
    service, following, turns = day.services[day.wanted.service], day.nodes[previous.next], 0
    if previous.kind == JOB and day.services[previous.id].home == previous.route:
        turns += day.services[previous.id].home_start > service.home_start
    if following.kind == JOB and day.services[following.id].home == previous.route:
        turns += day.services[following.id].home_start < service.home_start
    return REORDERING_SHARE * day.prices.move * turns * (service.home == previous.route)


@leaf
def price_of(day: Day, previous: Node, km: float, work: float, walked: float, delay: float) -> float:
    """What a slot adds, with this round's random prices on walking and on delaying the car."""
    terms, route = day.terms, day.routes[previous.route]
    cost = terms.base + day.prices.km * km + terms.walk_price * walked + terms.time_price * delay
    if day.prices.imbalance:
        cost += imbalance(day, route.work + work) - imbalance(day, route.work if route.role else 0.0)
    if day.prices.move:
        cost += _reordering_price(day, previous)
    return cost


@leaf
def visit_excess(day: Day, driver: Route, after: int, km: float) -> float:
    """What the rules' screens say to the wanted job after that node, or flown where that is NONE."""
    if not day.setup.screens:
        return 0.0
    it, vehicle = day.insertion, driver.vehicle if day.terms.vehicle == NONE else day.terms.vehicle
    it.route, it.vehicle, it.service, it.after, it.km = driver.id, vehicle, day.wanted.service, after, km
    return hooks.screen(day.rules, day, it)


@leaf
def detour_excess(day: Day, node: int, km: float) -> float:
    """What they say to a detour for a passenger, by the car that has that node, if any."""
    if not day.setup.screens or node == NONE:
        return 0.0
    it, driver = day.insertion, day.routes[day.nodes[node].route]
    it.route, it.vehicle, it.service, it.after, it.km = driver.id, driver.vehicle, NONE, NONE, km
    return hooks.screen(day.rules, day, it)


@kernel
def propose(day: Day, cost: float, excess: float, route: int, after: int) -> bool:
    """Makes this the best slot if it is, for the caller to fill in. `excess` is its worst overshoot."""
    terms, slot = day.terms, day.slot
    if excess > terms.tolerance:
        return False
    if excess > ROUNDING:
        cost += BREACH_PRICE + EXCESS_PRICE * min(excess, FAR)
    if not terms.floor < cost < slot.cost:
        return False
    if terms.blink_rate:
        terms.blink_in -= 1
        if terms.blink_in < 0:
            terms.blink_in = int(-math.log(1 - uniform(day.rng)) / terms.blink_rate)
            return False
    slot.cost, slot.route, slot.after = cost, route, after
    slot.car, slot.moves_car = day.wanted.place, False
    slot.drop_after = slot.pick_after = NONE
    slot.host, slot.vehicle = terms.host, terms.vehicle
    return True


@leaf
def away_with(day: Day, route: Route, slack: float, windowless_slack: float, leave_by: float) -> float:
    """A driver's minutes away after a change.

    The slacks are what is left at the change before the windowless day ends, by real and windowless times.
    `leave_by` is the latest departure that the new job allows.
    """
    start, end = day.nodes[route.start], day.nodes[route.end]
    home = max(end.real.start, -slack)
    return max(end.windowless.start, -windowless_slack, home - min(start.real.latest_start, leave_by))


@leaf
def latest_leave(day: Day, place: int, following: Node, windowless: bool) -> float:
    """When the car must leave a place to get to a node of its route."""
    after = times_of(following, windowless)
    if place == following.car:
        return after.latest_ready - following.approach
    return after.latest_parked - road(day, place, following.car).minutes


class Call(NamedTuple):
    """A car's call at a meeting place, between two nodes of its route."""

    km: float
    parked: float
    free: float  # the car could leave again
    on_time: float  # leaving then delays nothing
    latest: float


@leaf
def may_call(day: Day, previous: Node, following: Node, place: int) -> bool:
    """Meetings come after the driver's own work at a stop, and a stop is never split."""
    if following.fixed or (place == following.car and following.kind == JOB):
        return False
    return place == previous.car or (previous.car != following.car and day.sites[place].car_access)


@kernel
def call_at(day: Day, previous: Node, following: Node, place: int) -> Call:
    free, latest = previous.real.finish + previous.back, latest_leave(day, place, following, False)
    onward = road(day, place, following.car)
    on_time = following.real.ready if following.car == previous.car else following.real.parked
    on_time -= onward.minutes
    if place == previous.car:
        return Call(0.0, max(previous.real.parked, day.setup.now), free, on_time, latest)
    out, direct = road(day, previous.car, place), road(day, previous.car, following.car)
    parked = free + out.minutes
    return Call(out.km + onward.km - direct.km, parked, parked, on_time, latest)


@leaf
def delay_after(previous: Node, node: Node, delay: float) -> float:
    """What is left of a delay once the waiting at a node has absorbed some."""
    return max(0.0, delay - max(0.0, node.real.finish - previous.real.finish - node.work))
