"""Notes what a change has outdated, so that only that is retimed."""

from engine.jit.functions import kernel, leaf
from engine.jit.stack import push
from engine.planners.day.core.journal import edit_route
from engine.planners.day.core.model import DRIVER, NONE, Core, Node, Route


@leaf
def mark_dirty(day: Core, index: int) -> Route:
    """The route, for writing to, with its limits and cost due to be looked at again."""
    route = edit_route(day, index)
    if not route.dirty:
        route.dirty = True
        push(day.dirty, index)
    return route


@kernel
def outdate_forward(day: Core, node: Node) -> None:
    """The earliest times from this node on. A rider is timed by the car that drops them."""
    if day.routes[node.route].role > DRIVER:
        while node.drop == NONE and node.prev != NONE:
            node = day.nodes[node.prev]
        if node.drop != NONE:
            node = day.nodes[node.drop]
    route = mark_dirty(day, node.route)
    if route.forward_from == NONE:
        route.forward_from = node.id
        push(day.dirty_forward, route.id)
    elif route.forward_from != node.id:
        route.forward_from = route.start


@kernel
def outdate_backward(day: Core, node: Node) -> None:
    """The latest times up to this node. A rider's come from the car that picks them up."""
    if day.routes[node.route].role > DRIVER:
        while node.pick == NONE and node.next != NONE:
            node = day.nodes[node.next]
        if node.pick != NONE:
            node = day.nodes[node.pick]
    route = mark_dirty(day, node.route)
    if route.backward_from == NONE:
        route.backward_from = node.id
        push(day.dirty_backward, route.id)
    elif route.backward_from != node.id:
        route.backward_from = route.end
