"""Times a route, legal or not. The search, the live day and a drag all go through `retime`."""

from engine.jit.functions import kernel, leaf
from engine.planners.couriers.kernels import model, traffic
from engine.planners.couriers.kernels.model import NEVER, NONE, ROUNDING, Courier, Fleet, Stop, Way

OVERLOAD_EXCESS = 1000.0  # so that a late stop is the lesser evil
HOME_EARLY = 5.0  # minutes: on a live day, a courier stays out for more work until then


@leaf
def cost_of(fleet: Fleet, courier: Courier, spent: float, requests: int) -> float:
    travel = spent * spent if fleet.rules.squared else spent
    return travel + courier.crowding * requests * requests + fleet.rules.courier_price * (requests > 0)


@kernel
def _flag(courier: Courier, violation: int, stop: Stop, amount: float) -> None:
    courier.excess += amount * (OVERLOAD_EXCESS if violation == model.TOO_HEAVY else 1.0)
    if (violation, amount) > (courier.violation, courier.violation_amount):
        courier.violation, courier.violation_stop, courier.violation_amount = violation, stop.id, amount


@kernel
def _forward(fleet: Fleet, courier: Courier) -> float:
    """Returns the effort of the legs still to come."""
    stop, total = fleet.stops[courier.head], 0.0
    stop.free = max(stop.start + stop.duration, fleet.rules.now)
    courier.excess, courier.violation = 0.0, model.SOUND
    while stop.id != courier.end:
        before, stop = stop, fleet.stops[stop.next]
        start = traffic.earliest_start(fleet, courier, before, stop, before.free)
        stop.free, stop.load = start + stop.duration, before.load + stop.load_change
        stop.effort = traffic.effort(fleet, courier, before, stop)
        total += stop.effort
        if start > stop.closes + model.LATE or start == NEVER:
            _flag(courier, model.TOO_LATE, stop, start - stop.closes if start < NEVER else NEVER)
        if stop.load > courier.capacity + ROUNDING and stop.load_change > 0:
            _flag(courier, model.TOO_HEAVY, stop, stop.load - courier.capacity)
    return total


@kernel
def _backward(fleet: Fleet, courier: Courier) -> None:
    stop = fleet.stops[courier.end]
    stop.latest = stop.closes
    while stop.id != courier.head:
        after, stop = stop, fleet.stops[stop.prev]
        stop.latest = min(stop.closes, traffic.latest_leave(fleet, courier, stop, after) - stop.duration)


@kernel
def _choose_way(fleet: Fleet, courier: Courier, pair: int, leave: float, latest: float) -> Way:
    """The shortest way that is in time. Where none is, or time is the goal, the quickest."""
    shortest, quickest, least_km, first = NONE, 0, NEVER, NEVER
    for index in range(courier.way_count):
        arrive, km = traffic.arrival(courier.ways[index], pair, leave), float(courier.ways[index].km[pair])
        if arrive < first:
            quickest, first = index, arrive
        if arrive <= latest + ROUNDING and km < least_km:
            shortest, least_km = index, km
    return courier.ways[quickest if shortest == NONE or fleet.rules.by_time else shortest]


@kernel
def _wanted_arrival(fleet: Fleet, stop: Stop) -> float:
    """Until a courier sets off, the stop can still be changed; so it pays to wait before a drive."""
    if stop.request == NONE:
        return stop.latest - HOME_EARLY if fleet.rules.is_live and stop.latest < NEVER else -NEVER
    return stop.opens if fleet.rules.just_in_time else -NEVER


@kernel
def timetable(fleet: Fleet, courier: Courier) -> float:
    """Sets when and by which way each stop is reached. Returns the day's minutes of driving."""
    stop, minutes = fleet.stops[courier.head], courier.fixed_minutes
    free, courier.km = stop.free, courier.fixed_km
    while stop.id != courier.end:
        before, stop = stop, fleet.stops[stop.next]
        stop.leave = stop.arrive = max(free, stop.released)
        stop.km = 0.0
        if stop.place != NONE:
            pair = traffic.pair_of(fleet, before, stop)
            way = _choose_way(fleet, courier, pair, stop.leave, stop.latest)
            stop.leave = max(stop.leave, traffic.departure(way, pair, _wanted_arrival(fleet, stop)))
            stop.arrive, stop.km = traffic.arrival(way, pair, stop.leave), float(way.km[pair])
        stop.start = max(stop.arrive, stop.opens)
        free = stop.start + stop.duration
        minutes += stop.arrive - stop.leave
        courier.km += stop.km
    return minutes


@kernel
def retime(fleet: Fleet, courier: Courier) -> None:
    rules, to_come = fleet.rules, _forward(fleet, courier)
    _backward(fleet, courier)
    if rules.is_additive:
        courier.spent = to_come + (courier.fixed_minutes if rules.by_time else courier.fixed_km)
    else:
        minutes = timetable(fleet, courier)
        end = fleet.stops[courier.end]
        onward = end.effort if end.place == NONE else 0.0
        courier.spent = (minutes if rules.by_time else courier.km) + onward
    cost = cost_of(fleet, courier, courier.spent, courier.requests) if courier.spent < NEVER else 0.0
    fleet.cost += cost - courier.cost
    fleet.used += int(courier.requests > 0) - int(courier.is_used)
    courier.cost, courier.is_used = cost, courier.requests > 0
