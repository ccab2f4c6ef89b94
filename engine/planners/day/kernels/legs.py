"""Measures the way to each node, and keeps its route's sums of km, walking and work."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.basics import flight_minutes, path, road
from engine.planners.day.core.dirty import mark_dirty, outdate_backward, outdate_forward
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import DRIVER, DRONE, FAR, JOB, NONE, Node, Route
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules import hooks


@leaf
def count(route: Route, node: Node, sign: int) -> None:
    route.km += sign * node.km
    route.walked += sign * (node.walk_in + node.walk_out)
    route.work += sign * node.work
    route.violators += sign * node.violates


@leaf
def clear_legs(node: Node) -> None:
    node.km = node.drive = node.approach = node.back = node.parking = 0.0
    node.walk_in = node.walk_out = node.work = 0.0
    node.violates = False


@leaf
def _measure_driver(day: Day, node: Node, previous: Node) -> None:
    on_foot_from = previous.place
    node.anchored, node.parking_paid = previous.anchored, previous.parking_paid
    if previous.car != node.car:
        leg = road(day, previous.car, node.car)
        node.km, node.drive = leg.km, leg.minutes
        node.anchored, node.parking_paid = False, previous.parking_paid and node.km == 0
        node.work = previous.back + node.drive
        on_foot_from = node.car
    if node.kind == JOB:
        node.anchored = node.anchored or node.place == node.car
    if (node.kind == JOB or node.parks) and not node.parking_paid:
        node.approach = node.parking = day.sites[node.car].parking
        node.parking_paid = node.parking > 0
    if on_foot_from != node.place:
        node.walk_in = path(day, on_foot_from, node.place).km
        node.approach += path(day, on_foot_from, node.place).minutes
    if node.place != node.car:
        node.back = path(day, node.place, node.car).minutes
        if day.nodes[node.next].car != node.car:
            node.walk_out = path(day, node.place, node.car).km


@leaf
def _measure_passenger(day: Day, node: Node) -> None:
    if node.stranded:  # no lift can be quicker than this
        node.approach = road(day, day.nodes[node.prev].place, node.place).minutes % FAR
    elif node.prev != NONE:
        way = path(day, day.nodes[node.prev if node.drop == NONE else node.drop].place, node.place)
        node.walk_in, node.approach = way.km, way.minutes
    if node.pick != NONE:
        way = path(day, node.place, day.nodes[node.pick].place)
        node.walk_out, node.work = way.km, way.minutes
        node.back = node.work


@kernel
def _ignore_missing_ways(node: Node) -> None:
    """They count as nothing, so that the rest of the day keeps times that make sense."""
    node.km, node.walk_in, node.walk_out = node.km % FAR, node.walk_in % FAR, node.walk_out % FAR
    node.drive = node.drive % FAR
    node.approach = node.approach % FAR
    node.back = node.back % FAR
    node.work = node.work % FAR


@kernel
def measure(day: Day, index: int) -> None:
    node = edit(day, index)
    route = mark_dirty(day, node.route)
    count(route, node, -1)
    clear_legs(node)
    if route.role <= DRIVER:
        if node.prev != NONE:
            _measure_driver(day, node, day.nodes[node.prev])
    elif route.role != DRONE:
        _measure_passenger(day, node)
    elif node.kind == JOB:
        node.approach = flight_minutes(day, day.nodes[node.drop].place, node.place)
        node.back = node.work = flight_minutes(day, node.place, day.nodes[node.pick].place)
    node.work += node.approach + node.duration
    node.relinked, node.cut_off = True, max(node.km, node.walk_in, node.walk_out) >= FAR
    if node.cut_off:
        _ignore_missing_ways(node)
    logged = day.violation_count  # evaluating the route reports them, if they last
    node.violates = hooks.check_node(day.rules, day, node)
    day.violation_count = logged
    count(route, node, 1)


@kernel
def remeasure_route(day: Day, first: int, last: int) -> None:
    """Measures a driver's nodes from first to last, and their neighbours whose walk or parking may change."""
    previous = day.nodes[first].prev
    if previous != NONE and day.nodes[previous].place != day.nodes[previous].car:
        first = previous
    index, past_last = first, False
    while True:
        measure(day, index)
        past_last = past_last or index == last
        following = day.nodes[index].next
        if following == NONE or (past_last and day.nodes[following].km > 0):
            break
        index = following
    outdate_forward(day, day.nodes[first])
    outdate_backward(day, day.nodes[index])


@kernel
def remeasure_rider(day: Day, index: int) -> None:
    measure(day, index)
    outdate_forward(day, day.nodes[index])
    outdate_backward(day, day.nodes[index])
