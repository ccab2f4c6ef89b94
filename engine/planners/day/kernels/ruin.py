"""Chooses what a round of the search takes out: strings of jobs from the routes near one job.

This is slack induction by string removals (Christiaens and Vanden Berghe, 2020).
"""

from engine.jit.functions import kernel, leaf
from engine.jit.rng import below, uniform
from engine.planners.day.core.basics import is_meeting
from engine.planners.day.core.model import JOB, NONE, PASSENGER, Node, Route
from engine.planners.day.kernels.breaks import lift_break
from engine.planners.day.kernels.fleet import is_new_sight
from engine.planners.day.kernels.model import Day
from engine.planners.day.kernels.removal import cancel_lift, list_for_removal

SPLIT_CHANCE = 0.5  # of leaving some jobs in the middle of a string
RELIFT_CHANCE = 0.25  # of arranging a lift within a string anew
WHOLE_ROUTE_CHANCE = 0.01  # which lets a worker change role or vehicle


@leaf
def _is_lift(day: Day, node: Node) -> bool:
    return is_meeting(node) and day.routes[day.nodes[node.rider].route].role == PASSENGER


@kernel
def _ruin_string(day: Day, route: Route, around: Node, length: int) -> None:
    kept = 0
    if 1 < length < route.jobs and uniform(day.rng) < SPLIT_CHANCE:
        kept = 1
        while length + kept < route.jobs and uniform(day.rng) > day.params.split_end:
            kept += 1
    node, to_skip = around, below(day.rng, length + kept)
    while to_skip and node.prev != route.start and not day.nodes[node.prev].fixed:
        node = day.nodes[node.prev]
        to_skip -= node.kind == JOB
    keep_from, position = 1 + below(day.rng, length - 1), 0
    while position < length + kept and node.id != route.end:
        if node.kind == JOB:
            if not keep_from <= position < keep_from + kept and not node.fixed:
                list_for_removal(day, node.id)
            position += 1
        elif _is_lift(day, node) and uniform(day.rng) < RELIFT_CHANCE:
            cancel_lift(day, node)
        node = day.nodes[node.next]


@kernel
def ruin_route(day: Day, route: Route) -> None:
    node = day.nodes[day.nodes[route.start].next]
    while node.id != route.end:
        if _is_lift(day, node):
            cancel_lift(day, node)
        elif not node.fixed:
            list_for_removal(day, node.rider if is_meeting(node) else node.id)
        node = day.nodes[node.next]


@kernel
def ruin(day: Day, seed: int) -> None:
    params = day.params
    mean_route = (day.setup.services - day.unserved.size) / max(day.totals.workers, 1)
    max_string = max(1.0, min(params.max_string, mean_route))
    strings = 1 + int(uniform(day.rng) * max(1.0, 4 * params.mean_removed / (1 + max_string) - 1))
    day.sighting += 1
    for rank in range(day.setup.neighbours):
        node = day.nodes[day.neighbours[seed * day.setup.neighbours + rank]]
        if node.route == NONE or node.fixed or not is_new_sight(day, node.route):
            continue
        route = day.routes[node.route]
        if route.jobs <= 3 * params.mean_removed and uniform(day.rng) < WHOLE_ROUTE_CHANCE:
            ruin_route(day, route)
        else:
            _ruin_string(day, route, node, 1 + int(uniform(day.rng) * min(route.jobs, max_string)))
        if day.rules.breaks.is_on:
            lift_break(day, route)
        strings -= 1
        if not strings:
            return
