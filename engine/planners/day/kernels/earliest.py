"""The forward pass: the earliest time of every node, and the rules that it breaks."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core import model
from engine.planners.day.core.basics import is_meeting, times_of
from engine.planners.day.core.dirty import mark_dirty, outdate_forward
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import DRONE, DROP, END, IDLE, NONE, PASSENGER, Node, Route
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules import breaks, hooks, hours, links


@leaf
def _time_visit(day: Day, node: Node, ready: float) -> None:
    start = breaks.after_break(day, node, ready) if node.rest == model.BREAK_BEFORE else ready
    start = max(start, node.opens, node.hold)
    if node.waits:
        start = links.earliest_start(day.rules.links, day.rules.windows, day, node, start)
    finish = start + node.duration
    if node.rest == model.BREAK_AFTER:
        finish = breaks.after_break(day, node, finish)
    hooks.check_times(day.rules, day, node, start, finish)
    node.real.ready, node.real.start, node.real.finish = ready, start, max(finish, node.release)


@leaf
def _time_windowless_visit(day: Day, node: Node, ready: float) -> None:
    node.windowless.ready = node.windowless.start = ready
    node.windowless.finish = ready + node.duration + breaks.break_minutes(day, node)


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
        if day.setup.spans:
            _time_windowless_visit(day, node, windowless_ready + node.approach)
        changed = node.real.finish != finish or node.windowless.finish != windowless_finish
        if changed and node.pick != NONE and day.nodes[node.pick].route != sweeping:
            outdate_forward(day, day.nodes[node.pick])
        if node.kind == END and day.setup.spans:
            hours.keep_to_max_hours(day, mark_dirty(day, node.route))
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
    not_before = node.hold if node.started else max(node.hold, day.setup.now)
    node.real.ready = ready
    node.real.start = max(node.real.parked, not_before, _rider_is_there(day, node, False))
    node.real.finish = max(ready, node.real.start, node.release)
    if day.setup.spans:
        node.windowless.ready = windowless_ready
        node.windowless.start = max(node.windowless.parked, _rider_is_there(day, node, True))
        node.windowless.finish = max(windowless_ready, node.windowless.start)
    hooks.check_meeting(day.rules, day, node)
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
    spans, may_stop_early = day.setup.spans, index != route.start and not route.meetings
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
        hours.keep_to_max_hours(day, route)
