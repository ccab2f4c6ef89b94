"""Finds a stranded passenger a way from one job to their next: on foot, or in any car."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.basics import path, road
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import FAR, NONE, Node, Route
from engine.planners.day.kernels.candidates import (
    call_at,
    delay_after,
    detour_excess,
    latest_leave,
    may_call,
    propose,
)
from engine.planners.day.kernels.chains import add_meeting, drop_of, pick_of
from engine.planners.day.kernels.legs import remeasure_rider
from engine.planners.day.kernels.model import Day
from engine.planners.day.kernels.riding import walk_km
from engine.planners.day.rules.walking import walk_excess

OFF_DUTY_KM = 1000.0  # what a lift from someone who should be going home counts as


@kernel
def _propose_lift(
    day: Day, goal: Node, after: int, place: int, km: float, parked: float, late: float
) -> None:
    route, terms, on = day.routes[goal.route], day.terms, day.boarding
    walked = on.walked + walk_km(day, place, goal.place)
    reached = parked + path(day, place, goal.place).minutes
    excess = max(on.excess, late, reached - goal.real.latest_ready, walk_excess(route, walked))
    excess = max(excess, detour_excess(day, on.after, km + on.km))
    km += on.km + OFF_DUTY_KM * day.routes[day.nodes[on.after].route].off_duty
    cost = day.prices.km * km + terms.walk_price * walked + terms.time_price * on.delay
    # Of equal lifts the longest is best: it leaves room to put jobs in.
    cost -= 1e-6 * (parked - on.leave)
    if walked < FAR and propose(day, cost, excess, goal.route, goal.prev):
        slot = day.slot
        slot.pick_after, slot.pick_place, slot.drop_after, slot.drop_place = on.after, on.place, after, place


@kernel
def _scan_drops(day: Day, goal: Node, previous: Node, until: int, delay: float) -> None:
    """Drops after this node of the car's route, or a later one, for as long as there is a seat."""
    on, crowding = day.boarding, 0.0
    seats = day.routes[previous.route].seats + (
        day.nodes[goal.prev].pick != NONE
    )  # theirs is counted already
    while previous.id != until and previous.real.parked <= goal.real.latest_ready + day.terms.tolerance:
        following = day.nodes[previous.next]
        for on_foot in range(2):
            meet = previous.car if on_foot else goal.place
            is_new = (meet != goal.place) == on_foot and (meet != on.place or previous.real.parked > on.leave)
            if is_new and walk_km(day, meet, goal.place) < FAR and may_call(day, previous, following, meet):
                call = call_at(day, previous, following, meet)
                late = max(call.free + delay - call.latest, crowding)
                if meet != previous.car:
                    late = max(late, previous.aboard + 2.0 - seats)
                _propose_lift(day, goal, previous.id, meet, call.km, call.parked + delay, late)
        if following.car != previous.car:
            crowding = max(crowding, previous.aboard + 2.0 - seats)
            if crowding > day.terms.tolerance:
                return
        delay = delay_after(previous, following, delay)
        previous = following


@kernel
def _scan_boarding(day: Day, goal: Node, previous: Node, meet: int, until: int) -> None:
    origin, following = day.nodes[goal.prev], day.nodes[previous.next]
    call = call_at(day, previous, following, meet)
    leave = max(call.free, origin.real.finish + path(day, origin.place, meet).minutes)
    moves_on = following.car != meet
    crowding = previous.aboard + 2.0 - day.routes[previous.route].seats if moves_on else 0.0
    excess = max(leave - call.latest, crowding)
    if excess > day.terms.tolerance:
        return
    on = day.boarding
    on.after, on.place, on.leave, on.km = previous.id, meet, leave, call.km
    on.walked, on.delay, on.excess = walk_km(day, origin.place, meet), max(0.0, leave - call.on_time), excess
    if moves_on and meet != goal.place and may_call(day, previous, following, goal.place):
        there, onward = road(day, meet, goal.place), road(day, goal.place, following.car)
        km = there.km + onward.km - road(day, meet, following.car).km
        parked = leave + there.minutes
        late = parked - latest_leave(day, goal.place, following, False)
        _propose_lift(day, goal, pick_of(day, origin.id), goal.place, km, parked, late)
    if following.id != until:
        _scan_drops(day, goal, following, until, delay_after(previous, following, on.delay))


@leaf
def _next_meeting_with(day: Day, car: Route, node: Node, onward: bool) -> int:
    """The passenger's nearest meeting with a car, later or earlier; else that end of the car's route."""
    while True:
        meeting = node.pick if onward else node.drop
        if meeting != NONE and day.nodes[meeting].route == car.id:
            return meeting
        index = node.next if onward else node.prev
        if index == NONE:
            return car.end if onward else car.start
        node = day.nodes[index]


@kernel
def scan_lifts(day: Day, goal: Node, car: Route) -> None:
    origin, until = day.nodes[goal.prev], _next_meeting_with(day, car, goal, True)
    if origin.pick != NONE:  # they are in the car, and only the drop is open
        pick, on = day.nodes[origin.pick], day.boarding
        on.after, on.place, on.leave = pick.id, pick.place, pick.real.finish
        on.km = on.walked = on.delay = on.excess = 0.0
        if pick.route == car.id:
            _scan_drops(day, goal, pick, until, 0.0)
        return
    previous = day.nodes[_next_meeting_with(day, car, origin, False)]
    while previous.id != until and previous.real.parked <= goal.real.latest_ready + day.terms.tolerance:
        following = day.nodes[previous.next]
        if following.real.latest_ready >= origin.real.finish - day.terms.tolerance:
            for on_foot in range(2):
                meet = previous.car if on_foot else origin.place
                is_near = (meet != origin.place) == on_foot and walk_km(day, origin.place, meet) < FAR
                if is_near and may_call(day, previous, following, meet):
                    _scan_boarding(day, goal, previous, meet, until)
        previous = following


@kernel
def scan_walk_instead(day: Day, goal: Node) -> None:
    origin, route = day.nodes[goal.prev], day.routes[goal.route]
    walked = walk_km(day, origin.place, goal.place)
    if walked < FAR and origin.pick == NONE:
        reached = origin.real.finish + path(day, origin.place, goal.place).minutes
        excess = max(reached - goal.real.latest_ready, walk_excess(route, walked))
        cost = day.terms.walk_price * walked + 0.5 * day.terms.time_price * (reached - origin.real.finish)
        propose(day, cost, excess, goal.route, goal.prev)


@kernel
def take_lift(day: Day, index: int) -> None:
    """Arranges the best slot as the way to this node."""
    goal, slot = edit(day, index), day.slot
    goal.stranded = False
    if slot.drop_after != NONE:
        if day.nodes[goal.prev].pick == NONE:
            add_meeting(day, pick_of(day, goal.prev), slot.pick_after, slot.pick_place)
        add_meeting(day, drop_of(day, index), slot.drop_after, slot.drop_place)
    remeasure_rider(day, goal.prev)
    remeasure_rider(day, index)
