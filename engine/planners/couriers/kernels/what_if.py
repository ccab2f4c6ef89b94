"""What a request that is left out could hope for, were the couriers less tied."""

from engine.jit.functions import entry, kernel
from engine.planners.couriers.kernels.basics import delivery_of, may_carry, pickup_of
from engine.planners.couriers.kernels.model import NEVER, NONE, ROUNDING, Courier, Fleet, Request, Stop
from engine.planners.couriers.kernels.traffic import earliest_start


@kernel
def _straight_there(fleet: Fleet, request: Request, courier: Courier, origin: Stop, free: float) -> float:
    """When the delivery would start; never, if the courier may not carry it."""
    pickup, is_free = pickup_of(fleet, request), courier.takes_work and not courier.is_locked
    is_anothers = request.pinned_to != NONE and request.pinned_to != courier.id
    fits = may_carry(fleet, request, courier) and pickup.load_change <= courier.capacity
    if is_anothers or not is_free or not fits:
        return NEVER
    start = earliest_start(fleet, courier, origin, pickup, max(free, fleet.rules.now))
    return earliest_start(fleet, courier, pickup, delivery_of(fleet, request), start + pickup.duration)


@entry
def quote_overtime(fleet: Fleet, number: int) -> bool:
    """Leaves in `fleet.candidate` who could deliver it first after all their other work, and when."""
    candidate = fleet.candidate
    candidate.score, candidate.courier = NEVER, NONE
    for index in range(fleet.rules.couriers):
        courier = fleet.couriers[index]
        last = fleet.stops[courier.end if courier.head == courier.end else fleet.stops[courier.end].prev]
        start = _straight_there(fleet, fleet.requests[number], courier, last, last.free)
        if start < candidate.score:
            candidate.score, candidate.courier = start, index
    return candidate.courier != NONE


@entry
def is_in_time_alone(fleet: Fleet, number: int) -> bool:
    """For a courier with nothing else to do, who starts at their base or, on a live day, at the pickup."""
    request = fleet.requests[number]
    delivery = delivery_of(fleet, request)
    for index in range(fleet.rules.couriers):
        courier = fleet.couriers[index]
        origin = pickup_of(fleet, request) if fleet.rules.is_live else fleet.stops[courier.end - 1]
        start = _straight_there(fleet, request, courier, origin, courier.shift_start)
        if start < NEVER and start <= min(delivery.closes, courier.shift_end - delivery.duration) + ROUNDING:
            return True
    return False
