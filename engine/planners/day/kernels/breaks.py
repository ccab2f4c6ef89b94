"""A worker's break is taken just before or after one of their jobs, or at the depot."""

from engine.jit.functions import kernel
from engine.jit.rng import uniform
from engine.planners.day.core import model
from engine.planners.day.core.basics import is_meeting
from engine.planners.day.core.dirty import outdate_backward, outdate_forward
from engine.planners.day.core.journal import edit, edit_route
from engine.planners.day.core.model import DRIVER, END, FAR, JOB, NONE, PASSENGER, START, Node, Route
from engine.planners.day.kernels.candidates import away_with, propose
from engine.planners.day.kernels.model import Day


@kernel
def _set_break(day: Day, index: int, side: int) -> None:
    node = edit(day, index)
    node.rest, node.relinked = side, True
    edit_route(day, node.route).break_holder = index if side != model.NO_BREAK else NONE
    outdate_forward(day, node)
    outdate_backward(day, node)


@kernel
def lift_break(day: Day, route: Route) -> None:
    """Takes the break out of a route for now, unless it is past moving."""
    if route.break_holder != NONE and not day.nodes[route.break_holder].fixed:
        _set_break(day, route.break_holder, model.NO_BREAK)


@kernel
def _scan_break(day: Day, route: Route, node: Node, side: int) -> None:
    before = side == model.BREAK_BEFORE
    free = node.real.ready if before else max(node.real.start + node.duration, node.release)
    back = max(free, route.break_opens) + route.break_minutes
    deadline = node.real.latest_start if before else node.real.latest_finish
    excess = max(free - route.break_closes, back - deadline)
    delay = max(0.0, back - (node.real.start if before else node.real.finish))
    cost = 1e-3 * delay * (0.5 + uniform(day.rng)) if day.terms.blink_rate else 1e-3 * delay
    if node.kind != JOB:  # at the depot it costs nothing, but keeps the day from growing
        cost = 1e-3 * day.terms.depot_break_delay
    elif day.setup.spans and route.role == DRIVER:
        home_by = node.windowless.latest_start if before else node.windowless.latest_finish
        windowless_free = node.windowless.ready if before else node.windowless.finish
        leave_by = min(route.break_closes, deadline - route.break_minutes) - windowless_free
        away = away_with(
            day, route, home_by - back, home_by - windowless_free - route.break_minutes, leave_by
        )
        cost += day.prices.minute * max(0.0, away - route.away)
        excess = max(excess, away - route.max_away - day.nodes[route.end].allowance)
    if propose(day, cost + 1e-9 * (2 * node.id + before), excess, route.id, node.id):
        day.slot.side = side


@kernel
def needs_break(route: Route) -> bool:
    return route.break_minutes > 0 and route.break_holder == NONE and DRIVER <= route.role <= PASSENGER


@kernel
def place_break(day: Day, route: Route) -> bool:
    """Puts the break where it delays least, for the caller to retime. False if it fits nowhere."""
    day.slot.cost, day.slot.route = FAR * FAR, NONE
    index = route.start
    while index != NONE:
        node = day.nodes[index]
        is_past = node.next != NONE and day.nodes[node.next].fixed and not day.nodes[route.end].fixed
        has_left = node.pick != NONE and day.nodes[node.pick].started  # a passenger, who is now in the car
        if not (is_meeting(node) or is_past or has_left):
            if node.kind != END and not node.started:
                _scan_break(day, route, node, model.BREAK_BEFORE)
            if node.kind != START:
                _scan_break(day, route, node, model.BREAK_AFTER)
        index = node.next
    if day.slot.route == NONE:
        return False
    _set_break(day, day.slot.after, day.slot.side)
    return True
