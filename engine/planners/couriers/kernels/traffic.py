"""Travel times that follow the hour.

Speed changes in mid-trip when a period ends (Ichoua, Gendreau and Potvin, 2003), so leaving later never
arrives earlier. A leg's road classes count as evenly mixed along it, which keeps that true on real streets.
"""

from engine.jit.functions import kernel, leaf
from engine.planners.couriers.kernels.model import NEVER, NONE, Courier, Fleet, Stop, Way

LAST_CALL = 30.0  # minutes before a shift's end, after which a further request is unlikely


@leaf
def pair_of(fleet: Fleet, origin: Stop, destination: Stop) -> int:
    return origin.place * fleet.rules.places + destination.place


@leaf
def _whole_leg(way: Way, pair: int, period: int) -> float:
    minutes = 0.0
    for road in range(way.classes):
        minutes += float(way.minutes[pair * way.classes + road] * way.slowness[period * way.classes + road])
    return minutes


@leaf
def _period_at(way: Way, time: float) -> int:
    period = 0
    while period < way.periods - 1 and time >= way.period_ends[period]:
        period += 1
    return period


@kernel
def arrival(way: Way, pair: int, leave: float) -> float:
    period, share = _period_at(way, leave), 1.0
    whole = _whole_leg(way, pair, period)
    while period < way.periods - 1 and leave + share * whole > way.period_ends[period]:
        share -= (way.period_ends[period] - leave) / whole
        leave = way.period_ends[period]
        period += 1
        whole = _whole_leg(way, pair, period)
    return leave + share * whole


@kernel
def departure(way: Way, pair: int, arrive: float) -> float:
    """The inverse of `arrival`."""
    period, share = _period_at(way, arrive), 1.0
    whole = _whole_leg(way, pair, period)
    while period and arrive - share * whole < way.period_ends[period - 1]:
        period -= 1
        share -= (arrive - way.period_ends[period]) / whole
        arrive = way.period_ends[period]
        whole = _whole_leg(way, pair, period)
    return arrive - share * whole


@kernel
def _first_arrival(courier: Courier, pair: int, leave: float) -> float:
    first = NEVER
    for way in range(courier.way_count):
        first = min(first, arrival(courier.ways[way], pair, leave))
    return first


@leaf
def earliest_start(fleet: Fleet, courier: Courier, origin: Stop, destination: Stop, free: float) -> float:
    if destination.place == NONE:
        return free
    leave, pair = max(free, destination.released), pair_of(fleet, origin, destination)
    if fleet.rules.is_steady:
        return max(destination.opens, leave + courier.pace * float(courier.minutes[pair]))
    return max(destination.opens, _first_arrival(courier, pair, leave))


@leaf
def latest_leave(fleet: Fleet, courier: Courier, origin: Stop, destination: Stop) -> float:
    if destination.place == NONE:
        return destination.latest
    pair = pair_of(fleet, origin, destination)
    if fleet.rules.is_steady:
        return destination.latest - courier.pace * float(courier.minutes[pair])
    last = -NEVER
    for way in range(courier.way_count):
        last = max(last, departure(courier.ways[way], pair, destination.latest))
    return last


@leaf
def effort(fleet: Fleet, courier: Courier, origin: Stop, destination: Stop) -> float:
    """A route that ends anywhere still pays for the way to the next request, if there is time for one."""
    if destination.place == NONE:
        shift_left = courier.shift_end - max(origin.opens, fleet.rules.now) - LAST_CALL
        return origin.remoteness * min(1.0, max(0.0, shift_left / LAST_CALL))
    return courier.effort_scale * float(courier.effort[pair_of(fleet, origin, destination)])


@leaf
def effort_to(fleet: Fleet, courier: Courier, origin: Stop, destination: Stop) -> float:
    """For one destination and many origins, which then lie side by side in memory."""
    return courier.effort_scale * float(courier.effort_back[pair_of(fleet, destination, origin)])
