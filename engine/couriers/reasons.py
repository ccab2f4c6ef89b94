"""Why a request is left out, and when it could be delivered at the earliest."""

import math

from engine.couriers.draft import Draft
from engine.couriers.kernels import editing, model, what_if
from engine.plan import Unserved
from engine.words import clock, duration


def why_not(draft: Draft, number: int) -> Unserved:
    request, orders = draft.problem.requests[number], draft.orders
    if request.place_fault or request.name in orders.cancelled:
        return Unserved(request.name, request.place_fault or "Cancelled.")
    pinned = orders.pinned_workers.get(request.name)
    tied = orders.absent | orders.locked
    couriers = [each for each in draft.problem.couriers if each.name not in tied]
    if pinned in orders.locked:
        return Unserved(request.name, f"It is pinned to {pinned}, whose route is locked.", "Unpin it.")
    couriers = [each for each in couriers if each.name == pinned] or couriers
    suited = [courier for courier in couriers if request.suits(courier.vehicle_type)]
    if not couriers:
        return Unserved(request.name, "No courier is free to take requests.")
    if not suited:
        types = " or ".join(sorted(request.vehicle_types))
        who = f"It is pinned to {pinned}, who has no" if couriers[0].name == pinned else "No courier has a"
        return Unserved(request.name, f"{who} vehicle of type {types}.", "Allow another vehicle type.")
    if (most := max(courier.capacity for courier in suited)) < request.load:
        reason = f"Its load of {request.load:g} is more than any courier can carry for it ({most:g})."
        return Unserved(request.name, reason, "Split it into smaller requests.")
    return _too_late(draft, number)


def _too_late(draft: Draft, number: int) -> Unserved:
    request, fleet = draft.problem.requests[number], draft.fleet
    has_room, fits_in = draft.has_room_for(number), _quote_regardless(draft, number)
    if not fits_in and not what_if.quote_overtime(fleet, number):
        return Unserved(request.name, "No road leads to it, or from its pickup to its delivery.")
    earliest, closes = fleet.bid.score, request.delivery.window.closes
    when = clock(math.ceil(earliest - model.LATE))
    offer = f"The earliest possible delivery is {when}, by {draft.problem.couriers[fleet.bid.courier].name}"
    if has_room:
        return Unserved(
            request.name, f"It has no courier yet. {offer}.", "Press Plan, or give it to a courier."
        )
    if not fits_in:
        reason = f"No courier has time for it within their shift. {offer}, in overtime."
        return Unserved(request.name, reason, "Lengthen a shift, or add a courier.")
    if earliest <= closes + model.LATE:
        reason = f"No courier can be at its pickup by {clock(request.pickup.window.closes)}. {offer}."
        return Unserved(request.name, reason, "Ask for a later pickup.")
    if closes < fleet.rules.now:
        cause = f"Its window closed at {clock(closes)}"
    elif what_if.is_in_time_alone(fleet, number):
        cause = "Every courier who could be in time is busy"
    else:
        cause = "No courier could be in time, even with nothing else to do"
    reason = f"{cause}. {offer}, {duration(earliest - closes)} late."
    return Unserved(request.name, reason, f"Offer the customer {when}.")


def _quote_regardless(draft: Draft, number: int) -> bool:
    """The earliest delivery that makes nothing else late, heedless of the request's own deadlines."""
    ends = draft.stops[2 * number : 2 * number + 2]
    closes, ends["closes"] = ends["closes"].copy(), math.inf
    found = editing.quote(draft.fleet, number, model.BY_DELIVERY_TIME)
    ends["closes"] = closes
    return found
