"""Trucks' routes as chains of trips, timed as if drivers never rested."""

from engine.jit.functions import entry, kernel, leaf
from engine.jit.rng import uniform
from engine.planners.haul.kernels.basics import days_late, next_open, way_between
from engine.planners.haul.kernels.journal import commit, edit_trip, roll_back
from engine.planners.haul.kernels.model import DAY, FAR, HANDLING, NONE, QUICKEST, SHORTEST, Haul


@leaf
def _timed(haul: Haul, number: int, way: int, place: int, free: int) -> tuple[int, float]:
    """When the load is off a truck that is free at that place and time, and at what cost."""
    load = haul.loads[number]
    empty = way_between(haul, way, place, load.origin)
    loaded = way_between(haul, way, load.origin, load.destination)
    pickup = next_open(load.pickup, free + empty.minutes)
    ready = pickup + HANDLING + loaded.minutes
    delivery = next_open(load.delivery, max(ready, load.not_before))
    if delivery + HANDLING > haul.rules.days * DAY:
        return FAR, float(FAR)
    lateness = load.late_price * days_late(load.delivery, delivery)
    return delivery + HANDLING, empty.cost + loaded.cost + lateness


@kernel
def retime_after(haul: Haul, before: int) -> bool:
    """Says whether the rest of the route still ends in time."""
    while haul.trips[before].after != NONE:
        number = haul.trips[before].after
        trip = edit_trip(haul, number)
        free, cost = _timed(haul, number, trip.way, haul.loads[before].destination, haul.trips[before].free)
        if free == FAR:
            return False
        haul.score.routes += cost - trip.cost
        trip.free, trip.cost = free, cost
        before = number
    return True


@kernel
def take_out(haul: Haul, number: int) -> None:
    """The route is left to be retimed."""
    trip = edit_trip(haul, number)
    edit_trip(haul, trip.before).after = trip.after
    if trip.after != NONE:
        edit_trip(haul, trip.after).before = trip.before
    haul.score.routes -= trip.cost
    haul.score.unserved += 1
    trip.truck, trip.cost = NONE, 0.0


@kernel
def put_after(haul: Haul, number: int, before: int, way: int) -> None:
    trip, previous = edit_trip(haul, number), edit_trip(haul, before)
    trip.truck, trip.before, trip.after, trip.way = previous.truck, before, previous.after, way
    previous.after = number
    if trip.after != NONE:
        edit_trip(haul, trip.after).before = number
    haul.score.unserved -= 1
    retime_after(haul, before)


@kernel
def extra_cost(haul: Haul, number: int, before: int, way: int, limit: float) -> float:
    """Of putting the load after that trip. It gives up at the limit."""
    free, extra = _timed(haul, number, way, haul.loads[before].destination, haul.trips[before].free)
    place, following = haul.loads[number].destination, haul.trips[before].after
    while following != NONE and free != FAR:
        trip = haul.trips[following]
        free, cost = _timed(haul, following, trip.way, place, free)
        extra += cost - trip.cost
        if free == trip.free or extra >= limit:
            break
        place, following = haul.loads[following].destination, trip.after
    return float(FAR) if free == FAR else extra


@leaf
def _detour(haul: Haul, number: int, before: int) -> float:
    """The least that the km of an insertion can cost."""
    load, place, after = haul.loads[number], haul.loads[before].destination, haul.trips[before].after
    cost = way_between(haul, SHORTEST, load.origin, place).cost
    cost += way_between(haul, SHORTEST, load.origin, load.destination).cost
    if after != NONE:
        way, goal = haul.trips[after].way, haul.loads[after].origin
        cost += way_between(haul, way, load.destination, goal).cost - way_between(haul, way, place, goal).cost
    return cost


@leaf
def _minutes(haul: Haul, number: int, before: int, way: int) -> int:
    load = haul.loads[number]
    empty = way_between(haul, way, haul.loads[before].destination, load.origin)
    return empty.minutes + way_between(haul, way, load.origin, load.destination).minutes


@kernel
def insert(haul: Haul, number: int, blink: float) -> bool:
    """Puts the load where it costs least, if it fits anywhere."""
    best, best_before, best_way = FAR / 2, NONE, SHORTEST
    for before in range(haul.rules.loads + haul.rules.trucks):
        if haul.trips[before].truck == NONE or haul.loads[before].closed:
            continue
        detour = _detour(haul, number, before)
        if detour >= best or uniform(haul.rng) < blink:
            continue
        noise = haul.params.noise * uniform(haul.rng)
        saves_time = _minutes(haul, number, before, QUICKEST) < _minutes(haul, number, before, SHORTEST)
        # Now and then it hurries for no gain yet, since a load that is inserted later may need the time.
        hurries = saves_time and uniform(haul.rng) < blink
        for way in range(QUICKEST if hurries else SHORTEST, QUICKEST + 1):
            extra = extra_cost(haul, number, before, way, best)
            if extra + noise < best:
                best, best_before, best_way = extra + noise, before, way
            if extra <= detour + 1e-9 or not saves_time:
                break
    if best_before != NONE:
        put_after(haul, number, best_before, best_way)
    return best_before != NONE


@entry
def leave_out(haul: Haul, number: int) -> bool:
    if haul.trips[number].truck != NONE and not haul.loads[number].fixed:
        take_out(haul, number)
        if retime_after(haul, haul.trips[number].before):
            commit(haul)
            return True
    roll_back(haul)
    return False


@entry
def retime_routes(haul: Haul) -> None:
    """Times and scores every route afresh, and leaves out the loads that no longer fit."""
    rules = haul.rules
    for start in range(rules.loads, rules.loads + rules.trucks):
        before = start
        while haul.trips[before].after != NONE:
            number, place = haul.trips[before].after, haul.loads[before].destination
            trip = haul.trips[number]
            trip.free, trip.cost = _timed(haul, number, trip.way, place, haul.trips[before].free)
            if trip.free == FAR:
                take_out(haul, number)
            else:
                before = number
    haul.score.unserved, haul.score.routes = 0, 0.0
    for number in range(rules.loads):
        haul.score.unserved += haul.trips[number].truck == NONE
        haul.score.routes += haul.trips[number].cost
    commit(haul)
