"""The one scheduling kernel: decisions in; times, violations and cost out."""

from engine.jit.functions import entry, kernel, leaf
from engine.jit.stack import pop
from engine.planners.day.core.dirty import outdate_backward, outdate_forward
from engine.planners.day.core.model import DRIVER, DRONE, END, IDLE, NONE, PASSENGER, START, Route
from engine.planners.day.core.violations import DEADLOCK, MAX_HOLDS, NO_LIFT, flag
from engine.planners.day.kernels.chains import enrol, forget_times
from engine.planners.day.kernels.earliest import sweep_forward
from engine.planners.day.kernels.evaluation import evaluate
from engine.planners.day.kernels.latest import sweep_backward
from engine.planners.day.kernels.legs import clear_legs, measure
from engine.planners.day.kernels.model import Day


@leaf
def _is_deadlocked(day: Day, route: Route) -> bool:
    """Times that never come to rest go round a cycle: people who wait for each other."""
    route.sweeps += 1
    if route.sweeps <= max(4, day.setup.largest_team) * (
        route.size + MAX_HOLDS
    ):  # each teammate may shift it
        return False
    flag(day, DEADLOCK, day.nodes[route.start], 0.0)
    return True


@kernel
def retime(day: Day, give_up_early: bool) -> bool:
    """Brings all that is outdated up to date, and says whether it breaks no rule.

    After giving up early, the caller rolls back.
    """
    day.retimings += 1
    day.violation_count = 0
    while day.dirty_backward.size and not (give_up_early and day.violation_count):
        route = day.routes[pop(day.dirty_backward)]
        first, route.backward_from = route.backward_from, NONE
        if route.role != DRONE and not _is_deadlocked(day, route):
            sweep_backward(day, route, first)
            if give_up_early and route.role != IDLE and route.sweeps > 2:
                start = day.nodes[route.start]
                if start.real.latest_start < start.opens - 1:
                    flag(day, DEADLOCK, start, 0.0)
    while day.dirty_forward.size and not (give_up_early and day.violation_count):
        route = day.routes[pop(day.dirty_forward)]
        first, route.forward_from = route.forward_from, NONE
        if route.role != DRONE and not _is_deadlocked(day, route):
            sweep_forward(day, route, first)
    while day.dirty.size and not (give_up_early and day.violation_count):
        evaluate(day, day.routes[pop(day.dirty)])
    return day.violation_count == 0


@kernel
def _recount(day: Day, route: Route) -> None:
    index = route.start
    while index != NONE:
        node = day.nodes[index]
        if node.kind != START and node.kind != END:
            enrol(day, route, node, 1)
        clear_legs(node)
        measure(day, index)
        index = node.next


@entry
def recheck(day: Day, remeasure: bool) -> bool:
    """Times the whole plan afresh. Without `remeasure`, the legs and durations are taken as they stand."""
    day.totals.cost, day.totals.workers, day.totals.cars = 0.0, 0, 0
    day.spares_known = False
    for index in range(day.setup.routes):
        route = day.routes[index]
        route.cost = 0.0
        day.totals.workers += route.role == DRIVER or route.role == PASSENGER
        day.totals.cars += route.role == DRIVER
        if route.vehicle != NONE:
            day.cars[route.vehicle].driver = index
        if remeasure:
            route.jobs = route.size = route.meetings = route.violators = route.moved = 0
            route.km = route.load = route.walked = route.work = 0.0
    for index in range(day.setup.routes):
        route = day.routes[index]
        if remeasure:
            _recount(day, route)
        outdate_forward(day, day.nodes[route.start])
        outdate_backward(day, day.nodes[route.end])
    for index in range(3 * day.setup.visits):
        if day.nodes[index].route != NONE:
            forget_times(day.nodes[index])
    retime(day, False)
    for index in range(day.setup.visits):
        if day.nodes[index].stranded:
            flag(day, NO_LIFT, day.nodes[index], 0.0)
    return day.violation_count == 0
