"""Nested checkpoints. A node or route is saved when it first changes, so undoing costs no more."""

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.model import NONE, Core, Node, Route

MAX_DEPTH = 5


@kernel
def checkpoint(day: Core) -> None:
    journal = day.journal
    journal.serial += 1
    point = journal.checkpoints[journal.depth]
    point.stamp, point.nodes, point.routes = journal.serial, 0, 0
    point.totals.cost = day.totals.cost
    point.totals.workers, point.totals.cars = day.totals.workers, day.totals.cars
    journal.stamp = journal.serial
    journal.depth += 1


@kernel
def commit(day: Core) -> None:
    journal = day.journal
    journal.depth -= 1
    journal.stamp = journal.checkpoints[journal.depth - 1].stamp if journal.depth else 0


@kernel
def roll_back(day: Core) -> None:
    journal = day.journal
    level = journal.depth - 1
    point = journal.checkpoints[level]
    for index in range(point.nodes):
        node = journal.nodes[level * 3 * day.setup.visits + index]
        node.stamp = point.stamp  # the outer checkpoints have it already
        day.nodes[node.id] = node
    for index in range(point.routes):
        route = journal.routes[level * day.setup.routes + index]
        route.stamp = point.stamp
        if route.role != day.routes[route.id].role:
            day.spares_known = False
        day.routes[route.id] = route
        if route.vehicle != NONE:
            day.cars[route.vehicle].driver = route.id
    day.totals.cost = point.totals.cost
    day.totals.workers, day.totals.cars = point.totals.workers, point.totals.cars
    day.dirty_forward.size = day.dirty_backward.size = day.dirty.size = 0
    commit(day)


@kernel
def _save_node(day: Core, node: Node) -> None:
    journal = day.journal
    for level in range(journal.depth):
        point = journal.checkpoints[level]
        if node.stamp < point.stamp:
            journal.nodes[level * 3 * day.setup.visits + point.nodes] = node
            point.nodes += 1
    node.stamp = journal.stamp


@kernel
def _save_route(day: Core, route: Route) -> None:
    journal = day.journal
    for level in range(journal.depth):
        point = journal.checkpoints[level]
        if route.stamp < point.stamp:
            journal.routes[level * day.setup.routes + point.routes] = route
            point.routes += 1
    route.stamp = journal.stamp


@leaf
def edit(day: Core, index: int) -> Node:
    """The node, for writing to."""
    node = day.nodes[index]
    if node.stamp < day.journal.stamp:
        _save_node(day, node)
    return node


@leaf
def edit_route(day: Core, index: int) -> Route:
    route = day.routes[index]
    if route.stamp < day.journal.stamp:
        _save_route(day, route)
    return route
