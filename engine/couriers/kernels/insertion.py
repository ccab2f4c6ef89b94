"""Finds the best pair of gaps for a request, after Kontogiannis, Paraskevopoulos and Zaroliagis.

Their slack is kept here as each stop's latest start, traced back through the traffic. That makes it exact,
so a pair of gaps that passes needs no second look at the rest of the route.
"""

import math

from engine.compiled import kernel, leaf
from engine.compiled.chance import uniform
from engine.couriers.kernels.basics import delivery_of, may_carry, pickup_of
from engine.couriers.kernels.model import (
    BY_DELIVERY_TIME,
    BY_ESTIMATE,
    BY_TRIAL,
    NEVER,
    NONE,
    ROUNDING,
    Courier,
    Fleet,
    Request,
    Stop,
)
from engine.couriers.kernels.routes import put_in, save, take_out
from engine.couriers.kernels.schedule import cost_of, retime, timetable
from engine.couriers.kernels.traffic import earliest_start, effort, effort_to


@kernel
def try_out(fleet: Fleet, request: Request, courier: Courier, pickup_after: int, delivery_after: int) -> None:
    """Fills in `fleet.trial`, and leaves the route as it was."""
    trial, spent, cost, harm = fleet.trial, courier.spent, courier.cost, courier.harm
    put_in(fleet, request, courier, pickup_after, delivery_after)
    retime(fleet, courier)
    timetable(fleet, courier)
    trial.courier, trial.pickup_after, trial.delivery_after = courier.id, pickup_after, delivery_after
    trial.pickup_start = pickup_of(fleet, request).start
    trial.delivery_start = delivery_of(fleet, request).start
    trial.extra_spent, trial.extra_cost = courier.spent - spent, courier.cost - cost
    trial.extra_harm, km = courier.harm - harm, courier.km
    trial.fault, trial.fault_stop, trial.fault_amount = (
        courier.fault,
        courier.fault_stop,
        courier.fault_amount,
    )
    take_out(fleet, request)
    retime(fleet, courier)
    timetable(fleet, courier)
    trial.extra_km = km - courier.km


@leaf
def _may_win(fleet: Fleet, estimate: float) -> bool:
    return estimate < (fleet.bid.limit if fleet.bid.judge == BY_ESTIMATE else NEVER)


@kernel
def _scan_deliveries(
    fleet: Fleet, request: Request, courier: Courier, before: Stop, free: float, detour: float
) -> None:
    """The pickup follows `before` and is done by `free`; or it is on board, and `before` is the head."""
    bid, pickup, delivery = fleet.bid, pickup_of(fleet, request), delivery_of(fleet, request)
    at, after = before if pickup.is_fixed else pickup, fleet.stops[before.next]
    room = NEVER if pickup.is_fixed else courier.capacity + ROUNDING - pickup.load_change
    bridged = effort(fleet, courier, at, after)
    while free <= delivery.closes + ROUNDING:
        added = (
            detour
            + effort_to(fleet, courier, at, delivery)
            + effort(fleet, courier, delivery, after)
            - bridged
        )
        if _may_win(fleet, added) and after.latest + ROUNDING >= delivery.opens:
            start = earliest_start(fleet, courier, at, delivery, free)
            onward = earliest_start(fleet, courier, delivery, after, start + delivery.duration)
            is_in_time = start <= delivery.closes + ROUNDING and onward <= after.latest + ROUNDING
            if is_in_time and not (bid.blink and uniform(fleet.chance) < bid.blink):
                if bid.judge == BY_TRIAL:
                    try_out(fleet, request, courier, before.id, at.id)
                    added = fleet.trial.extra_spent
                elif bid.judge == BY_DELIVERY_TIME:
                    added = start
                if added < bid.limit:
                    bid.limit, bid.route_pickup_after, bid.route_delivery_after = added, before.id, at.id
        if after.id == courier.end or after.load > room:
            return
        start = earliest_start(fleet, courier, at, after, free)
        if start > after.latest + ROUNDING:
            return
        at, after, free = after, fleet.stops[after.next], start + after.duration
        bridged = after.effort


@leaf
def scan_gap(fleet: Fleet, request: Request, courier: Courier, before: Stop) -> None:
    """For the pickup in the gap after `before`, lowers the bid's limit to the best legal delivery's."""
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
    return (
        courier.takes_work
        and (courier.requests > 0 or fleet.used < fleet.rules.max_couriers)
        and may_carry(fleet, request, courier)
    )


@kernel
def _bid_route(fleet: Fleet, request: Request, courier: Courier) -> None:
    """Within a route the least addition scores best, whatever the norm or the surcharge."""
    bid, spent = fleet.bid, courier.spent
    requests = courier.requests + (not pickup_of(fleet, request).is_fixed)
    weight = 1.0 + bid.surcharge * (courier.km > bid.heavy_km)
    bid.limit, bid.route_delivery_after = bid.score, NONE
    if bid.judge != BY_DELIVERY_TIME:
        bid.limit = bid.score / weight - (cost_of(fleet, courier, spent, requests) - courier.cost)
        if fleet.rules.squared:
            bid.limit = math.sqrt(max(0.0, spent * spent + bid.limit)) - spent
    _scan_route(fleet, request, courier)
    if bid.route_delivery_after != NONE:
        bid.courier = courier.id
        bid.pickup_after, bid.delivery_after = bid.route_pickup_after, bid.route_delivery_after
        score = weight * (cost_of(fleet, courier, spent + bid.limit, requests) - courier.cost)
        bid.score = bid.limit if bid.judge == BY_DELIVERY_TIME else score


@kernel
def find_place(fleet: Fleet, request: Request) -> bool:
    """Leaves the best place in `fleet.bid`. A forecast is only worth its price."""
    bid, pickup, delivery = fleet.bid, pickup_of(fleet, request), delivery_of(fleet, request)
    bid.score, bid.courier = request.price if request.is_forecast else NEVER, NONE
    for position in range(fleet.on_duty.size):
        courier = fleet.couriers[fleet.on_duty.items[position]]
        overlaps = courier.shift_start <= pickup.closes and courier.shift_end >= delivery.opens
        if overlaps and _may_take(fleet, request, courier):
            _bid_route(fleet, request, courier)
    return bid.courier != NONE


@kernel
def insert(fleet: Fleet, request: Request) -> bool:
    if not find_place(fleet, request):
        return False
    courier = fleet.couriers[fleet.bid.courier]
    save(fleet, courier)
    put_in(fleet, request, courier, fleet.bid.pickup_after, fleet.bid.delivery_after)
    retime(fleet, courier)
    return True
