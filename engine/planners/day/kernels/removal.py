"""Takes jobs out with all that hangs on them, and then repairs the plan: lifts first, then who is idle."""

from engine.jit.functions import kernel
from engine.jit.rng import uniform
from engine.jit.stack import pop, push
from engine.planners.day.core import model
from engine.planners.day.core.basics import is_meeting
from engine.planners.day.core.dirty import outdate_forward
from engine.planners.day.core.journal import checkpoint, commit, edit, roll_back
from engine.planners.day.core.model import DROP, END, FAR, JOB, NONE, START, WAYPOINT, Node
from engine.planners.day.kernels.chains import remove_meeting, set_role, unlink
from engine.planners.day.kernels.fleet import gather_routes
from engine.planners.day.kernels.legs import remeasure_rider
from engine.planners.day.kernels.lifts import scan_lifts, scan_walk_instead, take_lift
from engine.planners.day.kernels.model import Day, allows_violations
from engine.planners.day.kernels.schedule import retime
from engine.planners.day.rules.links import PREDECESSOR, SUCCESSOR

LIFT_ATTEMPTS = 3
PASS_OVER_CHANCE = 0.2


@kernel
def list_for_removal(day: Day, index: int) -> None:
    """Lists a job or a waypoint for removal."""
    node = day.nodes[index]
    if node.route == NONE or node.to_remove:
        return
    if node.fixed:
        day.has_failed = True
        return
    edit(day, index).to_remove = True
    push(day.to_remove, index)


@kernel
def _strand(day: Day, index: int) -> None:
    if not day.nodes[index].stranded:
        edit(day, index).stranded = True
        push(day.stranded, index)


@kernel
def cancel_lift(day: Day, meeting: Node) -> None:
    """The lift that a passenger's meeting is part of will be arranged anew."""
    goal = day.nodes[meeting.rider if meeting.kind == DROP else day.nodes[meeting.rider].next]
    if not meeting.fixed and goal.drop != NONE and not day.nodes[goal.drop].fixed:
        edit(day, goal.id).relift = True
        _strand(day, goal.id)


@kernel
def _clear_stop(day: Day, anchor: Node) -> None:
    """The walks, flights and lifts at a stop go with the job that the car stands at."""
    node = anchor
    while day.nodes[node.prev].car == anchor.car:
        node = day.nodes[node.prev]
    while node.car == anchor.car:
        if not is_meeting(node):
            list_for_removal(day, node.id)
        elif day.routes[day.nodes[node.rider].route].role == model.DRONE:
            list_for_removal(day, node.rider)
        elif not allows_violations(day):
            cancel_lift(day, node)
        node = day.nodes[node.next]


@kernel
def _take_out(day: Day, node: Node) -> None:
    role, service = day.routes[node.route].role, day.services[node.id if node.kind == JOB else 0]
    if role == model.DRIVER and node.car == node.place:
        _clear_stop(day, node)
    if node.kind == JOB:
        links = day.rules.links.of_service[node.id]
        for position in range(links.first, links.first + links.count):
            link = day.rules.links.links[position]
            if link.kind != PREDECESSOR and (link.kind != SUCCESSOR or not allows_violations(day)):
                list_for_removal(day, link.service)
        if not day.services[service.lead].queued:
            day.services[service.lead].queued = True
            push(day.queue, service.lead)
    for meeting in (node.drop, node.pick):
        if meeting != NONE and day.nodes[meeting].fixed:
            day.has_failed = True
        remove_meeting(day, meeting)
    unlink(day, node.id)
    node.to_remove = node.relift = False
    if role == model.PASSENGER:
        _strand(day, node.next)
        for neighbour in (node.prev, node.next):
            if day.nodes[neighbour].kind == WAYPOINT and not day.nodes[neighbour].fixed:
                list_for_removal(day, neighbour)


@kernel
def _tidy_gap(day: Day, goal: Node) -> None:
    """Keeps the lift to a stranded passenger's next node if one car gives both its ends; else clears it."""
    origin, route = day.nodes[goal.prev], day.routes[goal.route]
    is_aboard = origin.pick != NONE and day.nodes[origin.pick].fixed
    is_empty = origin.kind == START and goal.kind == END and not is_aboard
    has_both_ends = origin.pick != NONE and goal.drop != NONE
    is_whole = has_both_ends and day.nodes[origin.pick].route == day.nodes[goal.drop].route
    if goal.drop != NONE and day.nodes[goal.drop].fixed and not is_whole:
        day.has_failed = True
    may_stay = is_whole and not goal.relift and not is_empty
    if may_stay and day.nodes[origin.pick].place != day.nodes[goal.drop].place:
        goal.stranded = False
    else:
        remove_meeting(day, goal.drop)
        remove_meeting(day, NONE if is_aboard else origin.pick)
    goal.relift = False
    if is_empty:
        set_role(day, route.id, model.IDLE, NONE)
    else:
        remeasure_rider(day, origin.id)
        remeasure_rider(day, goal.id)


@kernel
def _scan_cars(day: Day, goal: Node, everyone: bool) -> None:
    origin, terms = day.nodes[goal.prev], day.terms
    day.slot.cost, day.slot.route = FAR * FAR, NONE
    if terms.lift_from != NONE:
        scan_lifts(day, goal, day.routes[terms.lift_from])
        return
    near = goal if goal.kind == JOB else origin
    gather_routes(day, near.id, everyone or near.kind != JOB or origin.pick != NONE)
    scan_walk_instead(day, goal)
    for position in range(day.near_routes.size):
        car = day.routes[day.near_routes.items[position]]
        # Passing a car over now and then lets the passenger change to another.
        if car.role == model.DRIVER and (everyone or uniform(day.rng) > PASS_OVER_CHANCE):
            scan_lifts(day, goal, car)


@kernel
def _arrange_lift(day: Day, index: int) -> bool:
    terms = day.terms
    terms.floor = -FAR * FAR
    for attempt in range(LIFT_ATTEMPTS):
        _scan_cars(day, day.nodes[index], attempt > 0 or not terms.blink_rate)
        if day.slot.route == NONE and attempt:
            break
        if day.slot.route != NONE:
            terms.floor = day.slot.cost
            checkpoint(day)
            take_lift(day, index)
            if retime(day, True):
                commit(day)
                return True
            roll_back(day)
    if not allows_violations(day):
        return False
    terms.floor = -FAR * FAR
    _scan_cars(day, day.nodes[index], True)
    if day.slot.route != NONE:
        take_lift(day, index)
        retime(day, False)
    return True


@kernel
def _release_holds(day: Day) -> None:
    """What was held back for a job that has gone need not wait any more."""
    for position in range(day.dirty.size):
        index = day.routes[day.dirty.items[position]].start
        while index != NONE:
            node = day.nodes[index]
            held = day.nodes[day.routes[day.nodes[node.rider].route].start] if node.kind > DROP else node
            if held.hold and not held.fixed:
                edit(day, held.id).hold = 0.0
                outdate_forward(day, held)
            index = node.next


@kernel
def _stand_down_idle_drivers(day: Day) -> None:
    journal = day.journal
    level = journal.depth - 1
    for position in range(journal.checkpoints[level].routes):
        route = day.routes[journal.routes[level * day.setup.routes + position].id]
        if route.role == model.DRIVER and not route.size:
            set_role(day, route.id, model.IDLE, NONE)


@kernel
def remove_listed(day: Day) -> None:
    """Adds the jobs that go to `queue`. A passenger for whom no lift can be found loses more."""
    while day.to_remove.size or day.stranded.size:
        while day.to_remove.size:
            _take_out(day, edit(day, pop(day.to_remove)))
        for position in range(day.stranded.size):
            if day.nodes[day.stranded.items[position]].stranded:
                _tidy_gap(day, edit(day, day.stranded.items[position]))
        if day.setup.spans:
            _release_holds(day)
        if not day.stranded.size:
            break
        day.has_failed = not retime(day, False) or day.has_failed
        if day.has_failed and not allows_violations(day):
            day.stranded.size = 0
            return
        while day.stranded.size and not day.to_remove.size:
            goal = day.nodes[pop(day.stranded)]
            if goal.stranded and not _arrange_lift(day, goal.id):
                is_stuck = goal.kind == END or goal.fixed
                if is_stuck and day.nodes[goal.prev].kind == START:
                    day.has_failed = True
                else:
                    push(day.stranded, goal.id)
                    list_for_removal(day, goal.prev if is_stuck else goal.id)
                if not day.to_remove.size:
                    day.stranded.size = 0
    _stand_down_idle_drivers(day)
