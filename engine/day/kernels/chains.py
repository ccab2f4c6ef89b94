"""Links nodes into lines and out of them, and gives workers their roles."""

from engine.compiled import kernel, leaf
from engine.day.kernels.basics import is_meeting
from engine.day.kernels.journal import edit, edit_line
from engine.day.kernels.legs import clear_legs, count, remeasure_rider, remeasure_route
from engine.day.kernels.model import (
    DRIVER,
    DRONE,
    DROP,
    FAR,
    IDLE,
    JOB,
    NO_BREAK,
    NONE,
    PASSENGER,
    Day,
    Line,
    Node,
    Times,
)
from engine.day.kernels.stale import outdate_partners, unsettle


@leaf
def _forget(times: Times) -> None:
    times.parked = times.ready = times.start = times.finish = -FAR
    times.latest_parked = times.latest_ready = times.latest_start = times.latest_finish = FAR


@kernel
def forget_times(node: Node) -> None:
    """Times that bind nobody, so that retiming only tightens them."""
    _forget(node.real)
    _forget(node.bare)
    node.own_start, node.own_latest, node.spare_battery = -FAR, FAR, FAR


@kernel
def enrol(day: Day, line: Line, node: Node, sign: int) -> None:
    """Counts a node in or out of its line."""
    line.size += sign
    line.meetings += sign * is_meeting(node)
    if node.kind != JOB:
        return
    task = day.tasks[node.id]
    line.jobs += sign
    line.moved += sign * (task.home != NONE and task.home != line.id)
    if task.load:
        unsettle(day, line.truck if line.role == DRONE else line.id).load += sign * task.load
    if not node.started:
        node.duration = task.drone_duration if line.role == DRONE else task.duration


@kernel
def link(day: Day, index: int, after: int) -> None:
    """The caller measures the new legs."""
    node, previous = edit(day, index), edit(day, after)
    node.line, node.prev, node.next = previous.line, after, previous.next
    edit(day, previous.next).prev = index
    previous.next = index
    node.hold = 0.0
    forget_times(node)
    enrol(day, unsettle(day, node.line), node, 1)


@kernel
def unlink(day: Day, index: int) -> None:
    node = edit(day, index)
    line = unsettle(day, node.line)
    edit(day, node.prev).next = node.next
    edit(day, node.next).prev = node.prev
    count(line, node, -1)
    clear_legs(node)
    enrol(day, line, node, -1)
    if node.rest != NO_BREAK:
        node.rest, line.break_holder = NO_BREAK, NONE
    node.line, node.stranded = NONE, False
    if node.waits:
        outdate_partners(day, index, True)
        outdate_partners(day, index, False)
    if line.role == DRIVER:
        remeasure_route(day, node.next, node.next)


@leaf
def drop_of(day: Day, visit: int) -> int:
    return day.rules.visits + visit


@leaf
def pick_of(day: Day, visit: int) -> int:
    return 2 * day.rules.visits + visit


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
def assign_vehicle(day: Day, line: Line, vehicle: int) -> None:
    line.vehicle, line.seats, line.drones, line.capacity = vehicle, 0, 0, 0.0
    if vehicle != NONE:
        car = day.cars[vehicle]
        car.driver = line.id
        line.seats, line.drones, line.capacity = car.seats, car.drones, car.capacity


@kernel
def set_role(day: Day, index: int, role: int, vehicle: int) -> None:
    """Puts an idle worker to work, or stands down one whose line is empty."""
    line = edit_line(day, index)
    day.totals.workers += int(role != IDLE) - int(line.role != IDLE)
    day.totals.cars += int(role == DRIVER) - int(line.role == DRIVER)
    day.spares_known = False
    line.role = role
    assign_vehicle(day, line, vehicle)
    start, end = edit(day, line.start), edit(day, line.end)
    start.rest = end.rest = NO_BREAK
    line.break_holder = NONE
    start.hold, end.stranded = 0.0, role == PASSENGER
    if role == PASSENGER:
        remeasure_rider(day, line.end)
    else:
        remeasure_route(day, line.start, line.end)
