"""The backward pass: the latest time of every node that keeps all that follows it on time."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core import model
from engine.planners.day.core.basics import is_meeting, times_of
from engine.planners.day.core.dirty import outdate_backward
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import DRONE, DROP, FAR, NONE, PASSENGER, START, Node, Route
from engine.planners.day.kernels.model import Day
from engine.planners.day.rules import breaks, links


@leaf
def _time_visit(day: Day, node: Node, finish: float) -> None:
    done = breaks.before_break(day, node, finish) if node.rest == model.BREAK_AFTER else finish
    start = min(done - node.duration, node.closes)
    if node.waits:
        start = links.latest_start(day.rules.links, day.rules.windows, day, node, start)
    node.real.latest_finish, node.real.latest_start = finish, start
    rests_first = node.rest == model.BREAK_BEFORE
    node.real.latest_ready = breaks.before_break(day, node, start) if rests_first else start


@leaf
def _time_windowless_visit(day: Day, node: Node, finish: float) -> None:
    pause = breaks.break_minutes(day, node)
    node.windowless.latest_finish = finish
    node.windowless.latest_ready = node.windowless.latest_start = finish - node.duration - pause


@leaf
def _rider_deadline(day: Day, node: Node, windowless: bool) -> float:
    if node.pick != NONE:
        return times_of(day.nodes[node.pick], windowless).latest_start - node.back
    if node.next != NONE:
        return times_of(day.nodes[node.next], windowless).latest_ready - day.nodes[node.next].approach
    return 0.0 if windowless else node.closes


@kernel
def _time_excursion(day: Day, index: int, sweeping: int) -> None:
    """Times a rider from a pick-up, or from the end of their day, back to their last pick-up."""
    while True:
        node = edit(day, index)
        ready, windowless_ready = node.real.latest_ready, node.windowless.latest_ready
        _time_visit(day, node, _rider_deadline(day, node, False))
        if day.setup.spans:
            _time_windowless_visit(day, node, _rider_deadline(day, node, True))
        changed = node.real.latest_ready != ready or node.windowless.latest_ready != windowless_ready
        if changed and node.drop != NONE and day.nodes[node.drop].route != sweeping:
            outdate_backward(day, day.nodes[node.drop])
        if node.kind == START or day.routes[node.route].role == DRONE or day.nodes[node.prev].pick != NONE:
            return
        index = node.prev


@leaf
def _time_meeting(day: Day, node: Node, finish: float, windowless: bool) -> None:
    rider, times = day.nodes[node.rider], times_of(node, windowless)
    times.latest_ready = times.latest_start = times.latest_finish = finish
    if node.kind == DROP:
        times.latest_start = min(finish, times_of(rider, windowless).latest_ready - rider.approach)
        return
    next_drop = day.nodes[rider.next].drop
    if next_drop != NONE:
        times.latest_start = min(finish, times_of(day.nodes[next_drop], windowless).latest_start)
    if not windowless and day.routes[rider.route].role == DRONE:  # its job's window bounds the launch
        flat = rider.closes - rider.approach + day.rules.flights.endurance + node.allowance
        times.latest_start = min(times.latest_start, flat)


@leaf
def _time_route_node(day: Day, node: Node, windowless: bool) -> None:
    finish, parked = 0.0 if windowless else node.closes, FAR
    if node.next != NONE:
        following = day.nodes[node.next]
        after = times_of(following, windowless)
        if following.car == node.car:
            finish, parked = after.latest_ready - following.approach, after.latest_parked
        else:
            finish = after.latest_parked - following.drive - node.back
    times = times_of(node, windowless)
    if is_meeting(node):
        _time_meeting(day, node, finish, windowless)
        parked = min(parked, times.latest_start)
    else:
        finish = min(finish, parked) if node.kind == START else finish
        if windowless:
            _time_windowless_visit(day, node, finish)
        else:
            _time_visit(day, node, finish)
    if node.prev == NONE or day.nodes[node.prev].car != node.car:
        parked = min(parked, times.latest_ready - node.approach)
    times.latest_parked = parked


@kernel
def sweep_backward(day: Day, route: Route, index: int) -> None:
    if route.role == PASSENGER:
        _time_excursion(day, route.end, NONE)
        return
    may_stop_early = index != route.end and not route.meetings and not day.setup.spans
    while index != NONE:
        node = edit(day, index)
        ready, parked = node.real.latest_ready, node.real.latest_parked
        _time_route_node(day, node, False)
        if day.setup.spans:
            _time_route_node(day, node, True)
        if is_meeting(node) and node.kind != DROP:
            _time_excursion(day, node.rider, route.id)
        unchanged = ready == node.real.latest_ready and parked == node.real.latest_parked
        if may_stop_early and unchanged and not node.relinked:
            return
        index = node.prev
