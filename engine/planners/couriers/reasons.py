"""Why a request is left out, and when it could be delivered at the earliest."""

import math

from engine.model.plan import Unserved
from engine.model.words import clock, duration
from engine.planners.couriers.kernels import editing, model, what_if
from engine.planners.couriers.solution import Solution


def why_not(solution: Solution, number: int) -> Unserved:
    request, overrides = solution.problem.requests[number], solution.overrides
    if request.place_fault or request.name in overrides.cancelled:
        return Unserved(request.name, request.place_fault or "Cancelled.")
    pinned = overrides.pinned_workers.get(request.name)
    tied = overrides.absent | overrides.locked
    couriers = [each for each in solution.problem.couriers if each.name not in tied]
    if pinned in overrides.locked:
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
    return _too_late(solution, number)


def _too_late(solution: Solution, number: int) -> Unserved:
    request, fleet = solution.problem.requests[number], solution.fleet
    has_room, fits_in = solution.has_room_for(number), _quote_regardless(solution, number)
    if not fits_in and not what_if.quote_overtime(fleet, number):
        return Unserved(request.name, "No road leads to it, or from its pickup to its delivery.")
    earliest, closes = fleet.candidate.score, request.delivery.window.closes
    when = clock(math.ceil(earliest - model.LATE))
    courier = solution.problem.couriers[fleet.candidate.courier]
    offer = f"The earliest possible delivery is {when}, by {courier.name}"
    if has_room:
        remedy = "Press Plan, or give it to a courier."
        return Unserved(request.name, f"It has no courier yet. {offer}.", remedy)
    if not fits_in:
        reason = f"No courier has time for it within their shift. {offer}, in overtime."
        return Unserved(request.name, reason, "Lengthen a shift, or add a courier.")
    if earliest <= closes + model.LATE:
        by = clock(solution.stops["closes"][2 * number])  # its window's end, or the time that it is pinned to
        reason = f"No courier can be at its pickup by {by}. {offer}."
        return Unserved(request.name, reason, "Ask for a later pickup.")
    if closes < fleet.rules.now:
        cause = f"Its window closed at {clock(closes)}"
    elif what_if.is_in_time_alone(fleet, number):
        cause = "Every courier who could be in time is busy"
    else:
        cause = "No courier could be in time, even with nothing else to do"
    reason = f"{cause}. {offer}, {duration(earliest - closes)} late."
    return Unserved(request.name, reason, f"Offer the customer {when}.")


def _quote_regardless(solution: Solution, number: int) -> bool:
    """The earliest delivery that makes nothing else late, heedless of the request's own deadlines."""
    ends = solution.stops[2 * number : 2 * number + 2]
    closes, ends["closes"] = ends["closes"].copy(), math.inf
    found = editing.quote(solution.fleet, number, model.BY_DELIVERY_TIME)
    ends["closes"] = closes
    return found
