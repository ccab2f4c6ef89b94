"""Links nodes into routes and out of them, and gives workers their roles."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core import model
from engine.planners.day.core.basics import is_meeting
from engine.planners.day.core.dirty import mark_dirty
from engine.planners.day.core.journal import edit, edit_route
from engine.planners.day.core.model import DROP, FAR, JOB, NO_BREAK, NONE, Node, Route, Times
from engine.planners.day.kernels.legs import clear_legs, count, remeasure_rider, remeasure_route
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules.links import outdate_partners


@leaf
def _forget(times: Times) -> None:
    times.parked = times.ready = times.start = times.finish = -FAR
    times.latest_parked = times.latest_ready = times.latest_start = times.latest_finish = FAR


@kernel
def forget_times(node: Node) -> None:
    """Times that bind nobody, so that retiming only tightens them."""
    _forget(node.real)
    _forget(node.windowless)
    node.own_start, node.own_latest, node.spare_battery = -FAR, FAR, FAR


@kernel
def enrol(day: Day, route: Route, node: Node, sign: int) -> None:
    """Counts a node in or out of its route."""
    route.size += sign
    route.meetings += sign * is_meeting(node)
    if node.kind != JOB:
        return
    service = day.services[node.id]
    route.jobs += sign
    route.moved += sign * (service.home != NONE and service.home != route.id)
    if service.load:
        mark_dirty(day, route.truck if route.role == model.DRONE else route.id).load += sign * service.load
    if not node.started:
        node.duration = service.drone_duration if route.role == model.DRONE else service.duration


@kernel
def link(day: Day, index: int, after: int) -> None:
    """The caller measures the new legs."""
    node, previous = edit(day, index), edit(day, after)
    node.route, node.prev, node.next = previous.route, after, previous.next
    edit(day, previous.next).prev = index
    previous.next = index
    node.hold = 0.0
    forget_times(node)
    enrol(day, mark_dirty(day, node.route), node, 1)


@kernel
def unlink(day: Day, index: int) -> None:
    node = edit(day, index)
    route = mark_dirty(day, node.route)
    edit(day, node.prev).next = node.next
    edit(day, node.next).prev = node.prev
    count(route, node, -1)
    clear_legs(node)
    enrol(day, route, node, -1)
    if node.rest != NO_BREAK:
        node.rest, route.break_holder = NO_BREAK, NONE
    node.route, node.stranded = NONE, False
    if node.waits:
        outdate_partners(day.rules.links, day, index, True)
        outdate_partners(day.rules.links, day, index, False)
    if route.role == model.DRIVER:
        remeasure_route(day, node.next, node.next)


@leaf
def drop_of(day: Day, visit: int) -> int:
    return day.setup.visits + visit


@leaf
def pick_of(day: Day, visit: int) -> int:
    return 2 * day.setup.visits + visit


@kernel
def add_meeting(day: Day, index: int, after: int, place: int) -> None:
    node = edit(day, index)
    node.place = node.car = place
    rider = edit(day, node.rider)
    if node.kind == DROP:
        rider.drop = index
    else:
        rider.pick = index
    link(day, index, after)
    remeasure_route(day, index, node.next)


@kernel
def remove_meeting(day: Day, index: int) -> None:
    """Does nothing for NONE. The caller measures the rider."""
    if index == NONE:
        return
    rider = edit(day, day.nodes[index].rider)
    if day.nodes[index].kind == DROP:
        rider.drop = NONE
    else:
        rider.pick = NONE
    unlink(day, index)


@kernel
def assign_vehicle(day: Day, route: Route, vehicle: int) -> None:
    route.vehicle, route.seats, route.drones, route.capacity = vehicle, 0, 0, 0.0
    if vehicle != NONE:
        car = day.cars[vehicle]
        car.driver = route.id
        route.seats, route.drones, route.capacity = car.seats, car.drones, car.capacity


@kernel
def set_role(day: Day, index: int, role: int, vehicle: int) -> None:
    """Puts an idle worker to work, or stands down one whose route is empty."""
    route = edit_route(day, index)
    day.totals.workers += int(role != model.IDLE) - int(route.role != model.IDLE)
    day.totals.cars += int(role == model.DRIVER) - int(route.role == model.DRIVER)
    day.spares_known = False
    route.role = role
    assign_vehicle(day, route, vehicle)
    start, end = edit(day, route.start), edit(day, route.end)
    start.rest = end.rest = NO_BREAK
    route.break_holder = NONE
    start.hold, end.stranded = 0.0, role == model.PASSENGER
    if role == model.PASSENGER:
        remeasure_rider(day, route.end)
    else:
        remeasure_route(day, route.start, route.end)
