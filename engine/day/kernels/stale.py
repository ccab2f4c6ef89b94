"""Notes what a change has outdated, so that only that is retimed."""

from engine.compiled import kernel, leaf
from engine.compiled.stack import push
from engine.day.kernels.journal import edit_line
from engine.day.kernels.model import DRIVER, NONE, PREDECESSOR, SUCCESSOR, Day, Line, Node


@leaf
def unsettle(day: Day, index: int) -> Line:
    """The line, for writing to, with its limits and cost due to be looked at again."""
    line = edit_line(day, index)
    if not line.unsettled:
        line.unsettled = True
        push(day.unsettled, index)
    return line


@kernel
def outdate_forward(day: Day, node: Node) -> None:
    """The earliest times from this node on. A rider is timed by the car that drops them."""
    if day.lines[node.line].role > DRIVER:
        while node.drop == NONE and node.prev != NONE:
            node = day.nodes[node.prev]
        if node.drop != NONE:
            node = day.nodes[node.drop]
    line = unsettle(day, node.line)
    if line.forward_from == NONE:
        line.forward_from = node.id
        push(day.stale_forward, line.id)
    elif line.forward_from != node.id:
        line.forward_from = line.start


@kernel
def outdate_backward(day: Day, node: Node) -> None:
    """The latest times up to this node. A rider's come from the car that picks them up."""
    if day.lines[node.line].role > DRIVER:
        while node.pick == NONE and node.next != NONE:
            node = day.nodes[node.next]
        if node.pick != NONE:
            node = day.nodes[node.pick]
    line = unsettle(day, node.line)
    if line.backward_from == NONE:
        line.backward_from = node.id
        push(day.stale_backward, line.id)
    elif line.backward_from != node.id:
        line.backward_from = line.end


@kernel
def outdate_partners(day: Day, task: int, forward: bool) -> None:
    """The teammates of a task, and the tasks that follow it (forward) or that it follows."""
    first = day.tasks[task].first_link
    for index in range(first, first + day.tasks[task].links):
        link = day.links[index]
        partner = day.nodes[link.task]
        if partner.line == NONE:
            continue
        if forward and link.kind != PREDECESSOR:
            outdate_forward(day, partner)
        if not forward and link.kind != SUCCESSOR:
            outdate_backward(day, partner)
