"""The forward pass: the earliest time of every node, and the rules that it breaks."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.basics import flag, is_meeting, next_opening, times_of
from engine.planners.day.core.dirty import mark_dirty, outdate_forward, outdate_partners
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import (
    BREAK_AFTER,
    BREAK_BEFORE,
    DRONE,
    DROP,
    END,
    FLAT_BATTERY,
    IDLE,
    JOB,
    LATE,
    LATE_BREAK,
    LATE_HOME,
    NO_BREAK,
    NO_SEAT,
    NONE,
    PASSENGER,
    PREDECESSOR,
    ROUNDING,
    TEAMMATE,
    TOO_MANY_HOURS,
    Day,
    Node,
    Route,
)

# A span that is still too long after this many holds only pushes its own end along.
MAX_HOLDS = 6


@kernel
def _after_break(day: Day, node: Node, free: float) -> float:
    route = day.routes[node.route]
    if free > route.break_closes + ROUNDING:
        flag(day, LATE_BREAK, node, free - route.break_closes)
    return max(free, route.break_opens) + route.break_minutes


@kernel
def _await_partners(day: Day, node: Node, start: float) -> float:
    service, together = day.services[node.id], start
    for index in range(service.first_link, service.first_link + service.links * (not node.ignores_links)):
        partner = day.nodes[day.links[index].service]
        if partner.route != NONE and day.links[index].kind == PREDECESSOR:
            start = max(start, partner.real.start + partner.duration)
        elif partner.route != NONE and day.links[index].kind == TEAMMATE:
            together = max(together, partner.own_start)
    together = start if node.started else next_opening(day, node.id, max(start, together))
    if start != node.own_start or together != node.real.start:
        node.own_start = start
        outdate_partners(day, node.id, True)
    return together


@leaf
def _time_visit(day: Day, node: Node, ready: float) -> None:
    start = _after_break(day, node, ready) if node.rest == BREAK_BEFORE else ready
    start = max(start, node.opens, node.hold)
    if node.waits:
        start = _await_partners(day, node, start)
    finish = start + node.duration
    if node.rest == BREAK_AFTER:
        finish = _after_break(day, node, finish)
    late = (finish if node.kind == END else start) - node.closes
    if late > ROUNDING and day.routes[node.route].role != IDLE:
        flag(day, LATE if node.kind == JOB else LATE_HOME, node, late)
    node.real.ready, node.real.start, node.real.finish = ready, start, max(finish, node.release)


@leaf
def _time_windowless_visit(day: Day, node: Node, ready: float) -> None:
    pause = day.routes[node.route].break_minutes if node.rest != NO_BREAK and node.kind == JOB else 0.0
    node.windowless.ready = node.windowless.start = ready
    node.windowless.finish = ready + node.duration + pause


@kernel
def _keep_within(day: Day, first: int, last: Node, limit: float, rule: int) -> None:
    """Holds a launch or a departure back until no more than `limit` lies between it and `last`."""
    begins = max(day.nodes[first].real.start, day.nodes[first].opens, day.nodes[first].hold)
    over = last.real.start - begins - limit
    if over <= last.allowance + ROUNDING:
        return
    node = edit(day, first)
    if node.held_in != day.retimings:
        node.held_in, node.holds = day.retimings, 0
    hold = min(begins + over - last.allowance, node.real.latest_start)
    if node.started or not day.rules.may_hold or node.holds == MAX_HOLDS or hold <= begins + ROUNDING:
        flag(day, rule, last, over)
    else:
        node.hold = hold
        node.holds += 1
        outdate_forward(day, node)
        if hold == node.real.latest_start:  # perhaps too little, and a wait may hide it from `last`
            outdate_forward(day, last)


@kernel
def _time_excursion(day: Day, index: int, sweeping: int) -> None:
    """Times a rider from a drop, or from the start of their day, up to their next drop."""
    while True:
        node = edit(day, index)
        route, finish, windowless_finish = day.routes[node.route], node.real.finish, node.windowless.finish
        ready, windowless_ready = node.opens, 0.0
        if node.drop != NONE:
            ready, windowless_ready = day.nodes[node.drop].real.start, day.nodes[node.drop].windowless.start
        elif node.prev != NONE:
            ready, windowless_ready = day.nodes[node.prev].real.finish, day.nodes[node.prev].windowless.finish
        _time_visit(day, node, ready + node.approach)
        if day.rules.spans:
            _time_windowless_visit(day, node, windowless_ready + node.approach)
        changed = node.real.finish != finish or node.windowless.finish != windowless_finish
        if changed and node.pick != NONE and day.nodes[node.pick].route != sweeping:
            outdate_forward(day, day.nodes[node.pick])
        if node.kind == END and day.rules.spans:
            _keep_within(day, route.start, node, mark_dirty(day, node.route).max_away, TOO_MANY_HOURS)
        if node.kind == END or route.role == DRONE or day.nodes[node.next].drop != NONE:
            return
        index = node.next


@leaf
def _rider_is_there(day: Day, meeting: Node, windowless: bool) -> float:
    rider = day.nodes[meeting.rider]
    if meeting.kind != DROP:
        return times_of(rider, windowless).finish + rider.back
    boarded = day.nodes[rider.prev].pick
    return times_of(day.nodes[boarded], windowless).start if boarded != NONE else 0.0


@kernel
def _time_meeting(day: Day, node: Node, ready: float, windowless_ready: float) -> None:
    """A meeting needs the car but not its driver, so it may fall during the driver's work."""
    not_before = node.hold if node.started else max(node.hold, day.rules.now)
    node.real.ready = ready
    node.real.start = max(node.real.parked, not_before, _rider_is_there(day, node, False))
    node.real.finish = max(ready, node.real.start, node.release)
    if day.rules.spans:
        node.windowless.ready = windowless_ready
        node.windowless.start = max(node.windowless.parked, _rider_is_there(day, node, True))
        node.windowless.finish = max(windowless_ready, node.windowless.start)
    rider = day.nodes[node.rider]
    if day.routes[rider.route].role == PASSENGER:
        node.aboard += -1 if node.kind == DROP else 1
    elif node.kind != DROP:
        _keep_within(day, rider.drop, node, day.rules.endurance, FLAT_BATTERY)
    if node.aboard >= day.routes[node.route].seats and day.nodes[node.next].car != node.car:
        flag(day, NO_SEAT, node, node.aboard + 1.0 - day.routes[node.route].seats)
    if node.kind == DROP:
        _time_excursion(day, node.rider, node.route)


@leaf
def _reach(node: Node, previous: Node, windowless: bool) -> float:
    """Sets when the car gets to the node's stop, and returns when its driver gets to the node."""
    times, before = times_of(node, windowless), times_of(previous, windowless)
    if node.car == previous.car:
        times.parked = before.parked
        return before.finish + node.approach
    times.parked = before.finish + previous.back + node.drive
    return times.parked + node.approach


@kernel
def sweep_forward(day: Day, route: Route, index: int) -> None:
    if route.role == PASSENGER:
        _time_excursion(day, route.start, NONE)
        return
    spans, may_stop_early = day.rules.spans, index != route.start and not route.meetings
    if index == route.start:
        node = edit(day, index)
        _time_visit(day, node, node.opens)
        _time_windowless_visit(day, node, 0.0)
        node.real.parked, node.windowless.parked, node.relinked = node.real.start, 0.0, False
        index = node.next
    previous = day.nodes[day.nodes[index].prev]
    while index != NONE:
        node = edit(day, index)
        finish, parked = node.real.finish, node.real.parked
        ready = _reach(node, previous, False)
        windowless_ready = _reach(node, previous, True) if spans else 0.0
        node.aboard = previous.aboard
        if is_meeting(node):
            _time_meeting(day, node, ready, windowless_ready)
        else:
            _time_visit(day, node, ready)
            if spans:
                _time_windowless_visit(day, node, windowless_ready)
        node.relinked = False
        previous, index = node, node.next
        if may_stop_early and not spans and index != NONE and finish == node.real.finish:
            following = day.nodes[index]
            if not following.relinked and (parked == node.real.parked or following.car != node.car):
                return
    if spans and route.role != IDLE:
        _keep_within(day, route.start, previous, route.max_away, TOO_MANY_HOURS)
