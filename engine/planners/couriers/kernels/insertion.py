"""Finds the best pair of gaps for a request, after Kontogiannis, Paraskevopoulos and Zaroliagis.

Their slack is kept here as each stop's latest start, traced back through the traffic. That makes it exact,
so a pair of gaps that passes needs no second look at the rest of the route.
"""

import math

from engine.jit.functions import kernel, leaf
from engine.jit.rng import uniform
from engine.planners.couriers.kernels import model
from engine.planners.couriers.kernels.basics import delivery_of, may_carry, pickup_of
from engine.planners.couriers.kernels.model import NEVER, NONE, ROUNDING, Courier, Fleet, Request, Stop
from engine.planners.couriers.kernels.routes import put_in, save, take_out
from engine.planners.couriers.kernels.schedule import cost_of, retime, timetable
from engine.planners.couriers.kernels.traffic import earliest_start, effort, effort_to


@kernel
def try_out(fleet: Fleet, request: Request, courier: Courier, pickup_after: int, delivery_after: int) -> None:
    """Fills in `fleet.trial`, and leaves the route as it was."""
    trial, spent, cost, excess = fleet.trial, courier.spent, courier.cost, courier.excess
    put_in(fleet, request, courier, pickup_after, delivery_after)
    retime(fleet, courier)
    timetable(fleet, courier)
    trial.courier, trial.pickup_after, trial.delivery_after = courier.id, pickup_after, delivery_after
    trial.pickup_start = pickup_of(fleet, request).start
    trial.delivery_start = delivery_of(fleet, request).start
    trial.extra_spent, trial.extra_cost = courier.spent - spent, courier.cost - cost
    trial.extra_excess, km = courier.excess - excess, courier.km
    trial.violation, trial.violation_stop = courier.violation, courier.violation_stop
    trial.violation_amount = courier.violation_amount
    take_out(fleet, request)
    retime(fleet, courier)
    timetable(fleet, courier)
    trial.extra_km = km - courier.km


@leaf
def _may_win(fleet: Fleet, estimate: float) -> bool:
    return estimate < (fleet.candidate.limit if fleet.candidate.judge == model.BY_ESTIMATE else NEVER)


@kernel
def _scan_deliveries(
    fleet: Fleet, request: Request, courier: Courier, before: Stop, free: float, detour: float
) -> None:
    """The pickup follows `before` and is done by `free`; or it is on board, and `before` is the head."""
    candidate, pickup, delivery = fleet.candidate, pickup_of(fleet, request), delivery_of(fleet, request)
    at, after = before if pickup.is_fixed else pickup, fleet.stops[before.next]
    room = NEVER if pickup.is_fixed else courier.capacity + ROUNDING - pickup.load_change
    bridged = effort(fleet, courier, at, after)
    while free <= delivery.closes + ROUNDING:
        there, on = effort_to(fleet, courier, at, delivery), effort(fleet, courier, delivery, after)
        added = detour + there + on - bridged
        if _may_win(fleet, added) and after.latest + ROUNDING >= delivery.opens:
            start = earliest_start(fleet, courier, at, delivery, free)
            onward = earliest_start(fleet, courier, delivery, after, start + delivery.duration)
            is_in_time = start <= delivery.closes + ROUNDING and onward <= after.latest + ROUNDING
            if is_in_time and not (candidate.blink and uniform(fleet.rng) < candidate.blink):
                if candidate.judge == model.BY_TRIAL:
                    try_out(fleet, request, courier, before.id, at.id)
                    added = fleet.trial.extra_spent
                elif candidate.judge == model.BY_DELIVERY_TIME:
                    added = start
                if added < candidate.limit:
                    candidate.limit = added
                    candidate.route_pickup_after, candidate.route_delivery_after = before.id, at.id
        if after.id == courier.end or after.load > room:
            return
        start = earliest_start(fleet, courier, at, after, free)
        if start > after.latest + ROUNDING:
            return
        at, after, free = after, fleet.stops[after.next], start + after.duration
        bridged = after.effort


@leaf
def scan_gap(fleet: Fleet, request: Request, courier: Courier, before: Stop) -> None:
    """For the pickup in the gap after `before`, lowers the candidate's limit to the best legal delivery's."""
    pickup, after = pickup_of(fleet, request), fleet.stops[before.next]
    if after.latest + ROUNDING < max(pickup.opens, pickup.released) + pickup.duration:
        return
    if before.load + pickup.load_change > courier.capacity + ROUNDING:
        return
    detour = effort_to(fleet, courier, before, pickup) + effort(fleet, courier, pickup, after) - after.effort
    if _may_win(fleet, detour):
        start = earliest_start(fleet, courier, before, pickup, before.free)
        if start <= pickup.closes + ROUNDING:
            _scan_deliveries(fleet, request, courier, before, start + pickup.duration, detour)


@kernel
def _scan_route(fleet: Fleet, request: Request, courier: Courier) -> None:
    pickup, before = pickup_of(fleet, request), fleet.stops[courier.head]
    if pickup.is_fixed:
        _scan_deliveries(fleet, request, courier, before, before.free, 0.0)
        return
    while before.id != courier.end and before.free <= pickup.closes + ROUNDING:
        scan_gap(fleet, request, courier, before)
        before = fleet.stops[before.next]


@leaf
def _may_take(fleet: Fleet, request: Request, courier: Courier) -> bool:
    if pickup_of(fleet, request).is_fixed or request.pinned_to != NONE:
        return courier.id == request.pinned_to
    may_go_out = courier.requests > 0 or fleet.used < fleet.rules.max_couriers
    return courier.takes_work and may_go_out and may_carry(fleet, request, courier)


@kernel
def _consider_route(fleet: Fleet, request: Request, courier: Courier) -> None:
    """Within a route the least addition scores best, whatever the norm or the surcharge."""
    candidate, spent = fleet.candidate, courier.spent
    requests = courier.requests + (not pickup_of(fleet, request).is_fixed)
    weight = 1.0 + candidate.surcharge * (courier.km > candidate.heavy_km)
    candidate.limit, candidate.route_delivery_after = candidate.score, NONE
    if candidate.judge != model.BY_DELIVERY_TIME:
        candidate.limit = candidate.score / weight - (cost_of(fleet, courier, spent, requests) - courier.cost)
        if fleet.rules.squared:
            candidate.limit = math.sqrt(max(0.0, spent * spent + candidate.limit)) - spent
    _scan_route(fleet, request, courier)
    if candidate.route_delivery_after != NONE:
        candidate.courier = courier.id
        candidate.pickup_after = candidate.route_pickup_after
        candidate.delivery_after = candidate.route_delivery_after
        score = weight * (cost_of(fleet, courier, spent + candidate.limit, requests) - courier.cost)
        candidate.score = candidate.limit if candidate.judge == model.BY_DELIVERY_TIME else score


@kernel
def find_place(fleet: Fleet, request: Request) -> bool:
    """Leaves the best place in `fleet.candidate`. A forecast is only worth its price."""
    candidate, pickup, delivery = fleet.candidate, pickup_of(fleet, request), delivery_of(fleet, request)
    candidate.score, candidate.courier = request.price if request.is_forecast else NEVER, NONE
    for position in range(fleet.on_duty.size):
        courier = fleet.couriers[fleet.on_duty.items[position]]
        overlaps = courier.shift_start <= pickup.closes and courier.shift_end >= delivery.opens
        if overlaps and _may_take(fleet, request, courier):
            _consider_route(fleet, request, courier)
    return candidate.courier != NONE


@kernel
def insert(fleet: Fleet, request: Request) -> bool:
    if not find_place(fleet, request):
        return False
    courier = fleet.couriers[fleet.candidate.courier]
    save(fleet, courier)
    put_in(fleet, request, courier, fleet.candidate.pickup_after, fleet.candidate.delivery_after)
    retime(fleet, courier)
    return True
