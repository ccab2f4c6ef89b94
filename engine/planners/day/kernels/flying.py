"""Slots in a drone's route: a launch at one of its truck's stops, and a landing there or at a later one."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.basics import flight_minutes, times_of
from engine.planners.day.core.model import END, NONE, Node
from engine.planners.day.kernels.candidates import (
    away_with,
    earliest_start,
    latest_leave,
    propose,
    visit_excess,
)
from engine.planners.day.kernels.chains import drop_of
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules.flights import is_launch_site, round_trips


@leaf
def _ends_stop(day: Day, node: Node, until: int) -> bool:
    """Whether a launch or a landing may follow this node of the truck's route."""
    following = day.nodes[node.next]
    is_last = following.car != node.car or node.next == until
    return not following.fixed and is_last and is_launch_site(day.rules.flights, day, node)


@leaf
def _earliest_launch(day: Day, after: Node, stop: Node, windowless: bool) -> float:
    parked = stop.windowless.parked if windowless else max(stop.real.parked, day.setup.now)
    return max(parked, times_of(day.nodes[after.pick], windowless).start) if after.pick != NONE else parked


@leaf
def _latest_landing(day: Day, after: Node, site: Node, place: int, windowless: bool) -> float:
    latest = latest_leave(day, place, day.nodes[site.next], windowless)
    relaunch = day.nodes[after.next].drop
    return min(latest, times_of(day.nodes[relaunch], windowless).latest_start) if relaunch != NONE else latest


@kernel
def _propose_flight(day: Day, after: Node, launch: Node, site: Node, place: int, start: float) -> None:
    """The drone lands at `place`: where the truck stands at `site`, or at the depot that comes next."""
    wanted, endurance = day.wanted, day.rules.flights.endurance
    out, back = flight_minutes(day, wanted.place, launch.car), flight_minutes(day, wanted.place, place)
    duration = day.services[wanted.service].drone_duration
    stop = site if place == site.car else day.nodes[site.next]
    landed = max(stop.real.parked, start + duration + back)
    deadline = _latest_landing(day, after, site, place, False)
    last_launch = min(latest_leave(day, launch.car, day.nodes[launch.next], False), wanted.closes - out)
    airborne = max(out + duration + back, stop.windowless.parked - launch.windowless.finish - launch.back)
    airborne = max(airborne, landed - last_launch)
    excess = max(start - wanted.closes, landed - deadline, airborne - endurance)
    if excess > day.terms.tolerance:
        return
    if place == launch.car:
        trips = round_trips(day, after.id, place, False) + round_trips(day, after.next, place, True)
        too_many = 0.0 if day.sites[place].depot else trips + 1.0 - day.rules.flights.round_trips
        excess = max(excess, too_many)
    truck = day.routes[launch.route]
    windowless_start = _earliest_launch(day, after, launch, True) + out
    home_by = _latest_landing(day, after, site, place, True)
    leave_by = min(wanted.closes, deadline - back - duration) - windowless_start
    away = away_with(day, truck, home_by - landed, home_by - windowless_start - duration - back, leave_by)
    delay = max(0.0, landed - stop.real.finish)
    cost = day.terms.base + day.prices.minute * max(0.0, away - truck.away) + day.terms.time_price * delay
    cost += (day.prices.flight_minute + day.terms.flight_price) * airborne
    excess = max(excess, away - truck.max_away - day.nodes[truck.end].allowance)
    if propose(day, cost, max(excess, visit_excess(day, truck, NONE, 0.0)), after.route, after.id):
        slot = day.slot
        slot.drop_after, slot.drop_place = launch.id, launch.car
        slot.pick_after = drop_of(day, wanted.service) if site.id == launch.id else site.id
        slot.pick_place = place


@kernel
def _scan_landings(day: Day, after: Node, launch: Node, until: int) -> None:
    out = flight_minutes(day, day.wanted.place, launch.car)
    start = earliest_start(day, _earliest_launch(day, after, launch, False) + out)
    reach = day.rules.flights.endurance + day.terms.tolerance
    if start > day.wanted.closes + day.terms.tolerance or out > reach:
        return
    site = launch
    while site.id != until and site.windowless.parked - launch.windowless.finish - launch.back <= reach:
        following = day.nodes[site.next]
        if _ends_stop(day, site, until):
            _propose_flight(day, after, launch, site, site.car, start)
        drives_home = following.kind == END and following.car != site.car
        if drives_home and day.rules.flights.from_depot and not following.fixed:
            _propose_flight(day, after, launch, site, following.car, start)
        site = following


@kernel
def scan_drone(day: Day, after: Node) -> None:
    truck, following = day.routes[day.routes[after.route].truck], day.nodes[after.next]
    index = after.pick if after.pick != NONE else truck.start
    until = following.drop if following.drop != NONE else truck.end
    if following.fixed or day.nodes[until].real.latest_start < day.wanted.opens - day.terms.tolerance:
        return
    while index != until and day.nodes[index].real.parked <= day.wanted.closes + day.terms.tolerance:
        if _ends_stop(day, day.nodes[index], until):
            _scan_landings(day, after, day.nodes[index], until)
        index = day.nodes[index].next
