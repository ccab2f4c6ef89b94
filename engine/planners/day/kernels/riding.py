"""Slots in a passenger's route. The new job cuts the lift between two of their jobs short, or in two."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.basics import path, road
from engine.planners.day.core.model import FAR, NONE, Node
from engine.planners.day.kernels.candidates import (
    call_at,
    delay_after,
    detour_excess,
    earliest_start,
    may_call,
    price_of,
    propose,
)
from engine.planners.day.kernels.chains import drop_of
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules.walking import walk_excess


@leaf
def walk_km(day: Day, origin: int, destination: int) -> float:
    """FAR where that walk is not allowed."""
    if origin == destination:
        return 0.0
    km = path(day, origin, destination).km
    return km if day.terms.may_walk and km <= day.rules.walking.max_leg else FAR


@leaf
def _detour(day: Day, meeting: Node) -> float:
    """The km that a meeting's car would save without it."""
    following = day.nodes[meeting.next]
    return meeting.km + following.km - road(day, day.nodes[meeting.prev].car, following.car).km


@kernel
def _propose(day: Day, km: float, walked: float, delay: float, excess: float) -> bool:
    arrival, after = day.arrival, day.nodes[day.arrival.after]
    route = day.routes[after.route]
    km, walked, delay = arrival.km + km, walked + arrival.walked, max(delay, arrival.delay)
    cost = price_of(day, after, km, day.services[day.wanted.service].duration, walked, delay)
    excess = max(excess, arrival.excess, walk_excess(route, walked), detour_excess(day, after.pick, km))
    if not propose(day, cost + 2 * day.prices.minute * delay, excess, route.id, arrival.after):
        return False
    day.slot.drop_after, day.slot.drop_place = arrival.drop_after, arrival.drop_place
    return True


@kernel
def _scan_picks(day: Day, previous: Node, following: Node, until: int, delay: float) -> None:
    """Pick-ups from this gap of the car's route on, up to the drop `until` for their next job."""
    place, arrival = day.wanted.place, day.arrival
    while True:
        for on_foot in range(2):
            meet = previous.car if on_foot else place
            walked = walk_km(day, place, meet)
            if walked < FAR and (meet != place) == on_foot and may_call(day, previous, following, meet):
                call = call_at(day, previous, following, meet)
                leave = max(call.free + delay, arrival.finish + path(day, place, meet).minutes)
                late = leave - call.latest
                if late <= day.terms.tolerance and _propose(day, call.km, walked, leave - call.on_time, late):
                    day.slot.pick_after, day.slot.pick_place = previous.id, meet
        if following.id == until:
            return
        delay = delay_after(previous, following, delay)
        previous, following = following, day.nodes[following.next]


@kernel
def _scan_walk_on(day: Day, km: float, excess: float) -> None:
    """The passenger walks on to their next job, which then needs no drop."""
    destination = day.nodes[day.nodes[day.arrival.after].next]
    way = path(day, day.wanted.place, destination.place)
    reached = day.arrival.finish + way.minutes
    excess = max(excess, reached - destination.real.latest_ready)
    delay = 0.5 * (reached - destination.real.ready)  # their next pick-up may have to wait
    _propose(day, km, way.km - destination.walk_in, delay, excess)


@kernel
def _scan_drop(day: Day, after: Node, previous: Node, meet: int, walks_on: bool) -> None:
    place, following = day.wanted.place, day.nodes[previous.next]
    call = call_at(day, previous, following, meet)
    start = earliest_start(day, call.parked + path(day, meet, place).minutes)
    finish = start + day.services[day.wanted.service].duration
    destination = day.nodes[after.next]
    excess = max(start - day.wanted.closes, finish - destination.real.latest_ready)
    if excess > day.terms.tolerance:
        return
    arrival = day.arrival
    arrival.after, arrival.drop_after, arrival.drop_place = after.id, previous.id, meet
    arrival.finish = finish
    arrival.walked = walk_km(day, meet, place)
    arrival.delay = 0.0
    arrival.excess = excess
    replaces_drop = walks_on and following.id == destination.drop
    if replaces_drop and may_call(day, previous, day.nodes[following.next], meet):
        instead = call_at(day, previous, day.nodes[following.next], meet)
        arrival.km = instead.km
        _scan_walk_on(day, -_detour(day, following), instead.free - instead.latest)
    arrival.km, arrival.delay = call.km, max(0.0, call.free - call.on_time)
    arrival.excess = max(excess, call.free - call.latest)
    if arrival.excess > day.terms.tolerance:
        return
    leave = max(call.free, finish + path(day, place, meet).minutes)
    if _propose(day, 0.0, walk_km(day, place, meet), leave - call.on_time, leave - call.latest):
        day.slot.pick_after, day.slot.pick_place = drop_of(day, day.wanted.service), meet  # the car waits
    if following.id != destination.drop:
        if walks_on:
            _scan_walk_on(day, -_detour(day, day.nodes[destination.drop]), 0.0)
        delay = delay_after(previous, following, arrival.delay)
        _scan_picks(day, following, day.nodes[following.next], destination.drop, delay)


@kernel
def _scan_walk_there(day: Day, after: Node, walks_on: bool) -> None:
    """The passenger comes on foot from their job before, which then needs no pick-up."""
    way = path(day, after.place, day.wanted.place)
    start = earliest_start(day, after.real.finish + way.minutes)
    finish, destination = start + day.services[day.wanted.service].duration, day.nodes[after.next]
    excess = max(start - day.wanted.closes, finish - destination.real.latest_ready)
    if excess > day.terms.tolerance:
        return
    arrival = day.arrival
    arrival.after, arrival.drop_after, arrival.finish = after.id, NONE, finish
    arrival.km, arrival.walked, arrival.delay, arrival.excess = 0.0, way.km - after.walk_out, 0.0, excess
    if after.pick != NONE:
        pick = day.nodes[after.pick]
        arrival.km = -_detour(day, pick)
        _scan_picks(day, day.nodes[pick.prev], day.nodes[pick.next], destination.drop, 0.0)
    if walks_on:
        _scan_walk_on(day, -_detour(day, day.nodes[destination.drop]) if after.pick != NONE else 0.0, 0.0)


@kernel
def scan_passenger(day: Day, after: Node) -> None:
    place, destination, terms = day.wanted.place, day.nodes[after.next], day.terms
    if destination.fixed or destination.stranded or after.real.finish > day.wanted.closes + terms.tolerance:
        return
    reach = min(day.routes[after.route].max_walk + terms.tolerance, FAR - 1)
    walks_on = walk_km(day, place, destination.place) <= reach
    is_aboard = after.pick != NONE and day.nodes[after.pick].fixed
    if not is_aboard and walk_km(day, after.place, place) <= reach:
        _scan_walk_there(day, after, walks_on)
    index = after.pick if terms.may_ride else NONE
    while index != NONE and index != destination.drop:
        previous = day.nodes[index]
        for on_foot in range(2):
            meet = previous.car if on_foot else place
            is_near = (meet != place) == on_foot and walk_km(day, meet, place) <= reach
            if is_near and may_call(day, previous, day.nodes[previous.next], meet):
                _scan_drop(day, after, previous, meet, walks_on)
        index = previous.next
