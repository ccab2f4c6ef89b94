"""Why a request is left out, and when it could be delivered at the earliest."""

import math
from typing import NamedTuple

from engine.couriers.draft import Draft
from engine.couriers.kernels import editing, model
from engine.couriers.problem import Courier, Request
from engine.plan import Unserved
from engine.words import clock, duration, listed


class Earliest(NamedTuple):
    delivery: float
    courier: Courier


def why_not(draft: Draft, number: int) -> Unserved:
    request, orders = draft.problem.requests[number], draft.orders
    if request.place_fault or request.name in orders.cancelled:
        return Unserved(request.name, request.place_fault or "Cancelled.")
    pinned = orders.pinned_workers.get(request.name)
    couriers = [each for each in draft.problem.couriers if each.name not in orders.absent | orders.locked]
    couriers = [each for each in couriers if each.name == pinned] or couriers
    suited = [courier for courier in couriers if request.suits(courier.vehicle_type)]
    able = [courier for courier in suited if courier.capacity >= request.load]
    if not couriers:
        return Unserved(request.name, "No courier is free to take requests.")
    if not suited:
        types = listed(sorted(request.vehicle_types)).replace(" and ", " or ")
        who = f"It is pinned to {pinned}, who has no" if couriers[0].name == pinned else "No courier has a"
        return Unserved(request.name, f"{who} vehicle of type {types}.", "Allow another vehicle type.")
    if not able:
        most = max(courier.capacity for courier in suited)
        reason = f"Its load of {request.load:g} is more than any courier can carry for it ({most:g})."
        return Unserved(request.name, reason, "Split it into smaller requests.")
    return _too_late(draft, number, able)


def _too_late(draft: Draft, number: int, able: list[Courier]) -> Unserved:
    request = draft.problem.requests[number]
    fitted = _fitted_in(draft, number)
    earliest = fitted or min(
        (_after_hours(draft, request, each) for each in able), key=lambda it: it.delivery
    )
    if math.isinf(earliest.delivery):
        return Unserved(request.name, "No road leads to it, or from its pickup to its delivery.")
    who, when = earliest.courier.name, clock(math.ceil(earliest.delivery - model.LATE))
    offer = f"The earliest possible delivery is {when}, by {who}"
    if not fitted:
        reason = f"No courier has time for it within their shift. {offer}, in overtime."
        return Unserved(request.name, reason, "Lengthen a shift, or add a courier.")
    closes = request.delivery.window.closes
    if draft.has_room_for(number):
        return Unserved(
            request.name, f"It has no courier yet. {offer}.", "Press Plan, or give it to a courier."
        )
    if earliest.delivery > closes + model.LATE:
        cause = "Every courier who could be in time is busy"
        if not any(_alone(draft, request, courier) <= closes for courier in able):
            cause = "No courier could be in time, even with nothing else to do"
        reason = f"{cause}. {offer}, {duration(earliest.delivery - closes)} late."
        return Unserved(request.name, reason, f"Offer the customer {when}.")
    reason = f"No courier can be at its pickup by {clock(request.pickup.window.closes)}. {offer}."
    return Unserved(request.name, reason, "Ask for a later pickup.")


def _fitted_in(draft: Draft, number: int) -> Earliest | None:
    """Heedless of its own deadlines, but making nothing else late."""
    bid, ends = draft.fleet.bid, draft.stops[2 * number : 2 * number + 2]
    closes, ends["closes"] = ends["closes"].copy(), math.inf
    found = editing.quote(draft.fleet, number, model.BY_DELIVERY_TIME)
    ends["closes"] = closes
    return Earliest(bid.score, draft.problem.couriers[bid.courier]) if found else None


def _after_hours(draft: Draft, request: Request, courier: Courier) -> Earliest:
    last = draft.stops[draft.stops["prev"][draft.couriers["end"][draft.courier_number[courier.name]]]]
    free = max(float(last["free"]), draft.fleet.rules.now)
    return Earliest(_straight_there(draft, request, courier, int(last["place"]), free), courier)


def _alone(draft: Draft, request: Request, courier: Courier) -> float:
    """Were the courier waiting at the pickup, on a live day; and otherwise at their base."""
    rules, index = draft.fleet.rules, draft.problem.roads.index
    place = index[request.pickup.place if rules.is_live else courier.place]
    delivery = _straight_there(draft, request, courier, place, max(courier.shift.opens, rules.now))
    return delivery if delivery + request.delivery.duration <= courier.shift.closes else math.inf


def _straight_there(draft: Draft, request: Request, courier: Courier, place: int, free: float) -> float:
    roads, start = draft.problem.roads, free
    for end in request.pickup, request.delivery:
        leave, there = max(free, request.released), roads.index[end.place]
        arrival = min(way.arrival(place, there, leave) for way in roads.ways[courier.vehicle_type])
        start = max(arrival, end.window.opens)
        place, free = there, start + end.duration
    return start
