"""Slots in a driver's route: a new stop, or a walk from one."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.basics import is_meeting, path, road, road_to
from engine.planners.day.core.model import FAR, JOB, Node, Route
from engine.planners.day.kernels.candidates import away_with, earliest_start, price_of, propose, visit_excess
from engine.planners.day.kernels.model import Day, allows_violations
from engine.planners.day.rules.walking import walk_excess


@kernel
def _propose_visit(
    day: Day, previous: Node, car: int, km: float, walked: float, lead: float, trail: float
) -> bool:
    """`lead` and `trail` are the minutes from the previous node to the job, and from it to the next."""
    route, following = day.routes[previous.route], day.nodes[previous.next]
    duration = day.services[day.wanted.service].duration
    start = earliest_start(day, previous.real.finish + lead)
    reached = start + duration + trail
    drives_on = car != following.car
    deadline = following.real.latest_parked if drives_on else following.real.latest_ready
    excess = max(start - day.wanted.closes, reached - deadline, walk_excess(route, walked))
    if excess > day.terms.tolerance:
        return False
    was = following.work - following.duration - (following.approach if drives_on else 0.0)
    added = lead + duration + trail - was
    delay = reached - (following.real.parked if drives_on else following.real.ready)
    cost = price_of(day, previous, km, added, walked, delay)
    if day.setup.spans:
        home_by = following.windowless.latest_parked if drives_on else following.windowless.latest_ready
        windowless_start = previous.windowless.finish + lead
        leave_by = min(day.wanted.closes, deadline - trail - duration) - windowless_start
        away = away_with(
            day, route, home_by - reached, home_by - windowless_start - duration - trail, leave_by
        )
        cost += day.prices.minute * max(0.0, away - route.away)
        excess = max(excess, away - route.max_away - day.nodes[route.end].allowance)
        if drives_on:
            excess = max(excess, added - following.spare_battery)
    if not propose(day, cost, max(excess, visit_excess(day, route, previous.id, km)), route.id, previous.id):
        return False
    day.slot.car = car
    return True


@leaf
def _lead_by_car(day: Day, previous: Node) -> float:
    leg = road_to(day, day.wanted.place, previous.car)
    paid = previous.parking_paid and leg.km == 0
    return previous.back + leg.minutes + (0.0 if paid else day.sites[day.wanted.place].parking)


@leaf
def _is_within_reach(day: Day, node: Node, walked: float) -> bool:
    route = day.routes[node.route]
    return route.walked + walked <= route.max_walk + day.terms.tolerance


@kernel
def _scan_walk(day: Day, previous: Node, following: Node) -> None:
    """A walk from the job before, with the car where it is."""
    place = day.wanted.place
    there = path(day, previous.place, place)
    if following.car == previous.car:
        onward = path(day, place, following.place)
        walked, trail = there.km + onward.km - following.walk_in, onward.minutes
    else:
        onward = path(day, place, previous.car)
        walked = there.km + onward.km - previous.walk_out
        trail = onward.minutes + following.drive
    is_near = max(there.km, onward.km) <= day.rules.walking.max_leg + day.terms.tolerance
    if is_near and _is_within_reach(day, previous, walked):
        _propose_visit(day, previous, previous.car, 0.0, walked, there.minutes, trail)


@kernel
def _scan_first_of_stop(day: Day, previous: Node, first: Node) -> None:
    """The job comes before a stop's others: on foot from its car, or with the car moved to the job."""
    place = day.wanted.place
    there, onward = path(day, first.car, place), path(day, place, first.place)
    walked, trail = onward.km - first.walk_in, onward.minutes
    if there.km <= day.rules.walking.max_leg and _is_within_reach(day, previous, walked + there.km):
        lead = previous.back + first.drive + first.parking + there.minutes
        # Walking first gains only where a window asks for it, so it loses a tie with walking afterwards.
        _propose_visit(day, previous, first.car, 1e-6, walked + there.km, lead, trail)
    last = first
    while day.nodes[last.next].car == first.car:
        last = day.nodes[last.next]
        if is_meeting(last) or last.fixed:
            return
    beyond, back = day.nodes[last.next], path(day, last.place, place)
    if not day.sites[place].car_access or back.km > day.rules.walking.max_leg or beyond.fixed:
        return
    leaving = road(day, place, beyond.car)
    km = road_to(day, place, previous.car).km + leaving.km - first.km - beyond.km
    trail += back.minutes + leaving.minutes - last.back - beyond.drive
    walked += back.km - last.walk_out
    if _is_within_reach(day, previous, walked) and _propose_visit(
        day, previous, first.car, km, walked, _lead_by_car(day, previous), trail
    ):
        day.slot.car, day.slot.moves_car = place, True


@kernel
def _scan_stops(day: Day, index: int, until: int) -> None:
    """The hottest loop of the search. It turns away nearly every gap, as too tight or too far."""
    wanted, nodes, tolerance = day.wanted, day.nodes, day.terms.tolerance
    place, opens, closes = wanted.place, wanted.opens, wanted.closes + tolerance
    busy, km_price = day.services[wanted.service].duration - tolerance, day.prices.km
    # With Balance, a slot may cost less than its km do.
    base = -FAR if day.prices.imbalance else day.terms.base
    previous = nodes[index]
    while index != until and previous.real.finish <= closes:
        following = nodes[previous.next]
        if max(previous.real.finish, opens) + busy <= following.real.latest_ready:
            there, onward = road_to(day, place, previous.car), road(day, place, following.car)
            km, arrives = there.km + onward.km - following.km, previous.real.finish + there.minutes
            earliest_next = max(arrives, opens) + busy + onward.minutes
            is_in_time = (arrives <= closes) & (earliest_next <= following.real.latest_ready)
            is_cheaper = base + km_price * km < day.slot.cost
            if is_in_time & is_cheaper and previous.car != following.car and not following.fixed:
                _propose_visit(day, previous, place, km, 0.0, _lead_by_car(day, previous), onward.minutes)
        index, previous = previous.next, following


@kernel
def _scan_walks(day: Day, route: Route, index: int, until: int) -> None:
    wanted, nodes, tolerance = day.wanted, day.nodes, day.terms.tolerance
    busy = day.services[wanted.service].duration - tolerance
    km_left = route.max_walk - route.walked + tolerance
    previous = nodes[index]
    while index != until and previous.real.finish <= wanted.closes + tolerance:
        following = nodes[previous.next]
        # A new walk must fit into the gap, and into the day's km, along with the walk that it replaces.
        minutes = following.real.latest_ready - previous.real.finish - busy
        km = km_left + following.walk_in + previous.walk_out
        if minutes >= 0 and wanted.opens + busy <= following.real.latest_ready and not following.fixed:
            way = path(day, wanted.place, previous.place)
            if way.km <= km and way.minutes <= minutes and previous.kind == JOB:
                _scan_walk(day, previous, following)
            way = path(day, wanted.place, following.place)
            is_first = following.kind == JOB and following.car != previous.car
            if way.km <= km and way.minutes <= minutes and is_first and day.terms.may_ride:
                _scan_first_of_stop(day, previous, following)
        index, previous = previous.next, following


@leaf
def scan_driver(day: Day, route: Route, index: int, until: int) -> None:
    """Scans the gaps after the nodes from `index` up to, and without, `until`."""
    terms = day.terms
    shift = day.nodes[route.end].closes - day.nodes[route.start].opens
    if route.work + day.services[day.wanted.service].duration > shift + terms.tolerance and not route.walked:
        return
    if terms.may_ride and (day.sites[day.wanted.place].car_access or allows_violations(day)):
        _scan_stops(day, index, until)
    if terms.may_walk:
        _scan_walks(day, route, index, until)
