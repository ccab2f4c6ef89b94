"""Nested checkpoints. A node or line is saved when it first changes, so undoing costs what the change did."""

from engine.compiled import kernel, leaf
from engine.day.kernels.model import NONE, Day, Line, Node

MAX_DEPTH = 5


@kernel
def checkpoint(day: Day) -> None:
    journal = day.journal
    journal.serial += 1
    point = journal.checkpoints[journal.depth]
    point.stamp, point.nodes, point.lines = journal.serial, 0, 0
    point.totals.cost = day.totals.cost
    point.totals.workers, point.totals.cars = day.totals.workers, day.totals.cars
    journal.stamp = journal.serial
    journal.depth += 1


@kernel
def commit(day: Day) -> None:
    journal = day.journal
    journal.depth -= 1
    journal.stamp = journal.checkpoints[journal.depth - 1].stamp if journal.depth else 0


@kernel
def roll_back(day: Day) -> None:
    journal = day.journal
    level = journal.depth - 1
    point = journal.checkpoints[level]
    for index in range(point.nodes):
        node = journal.nodes[level * 3 * day.rules.visits + index]
        node.stamp = point.stamp  # the outer checkpoints have it already
        day.nodes[node.id] = node
    for index in range(point.lines):
        line = journal.lines[level * day.rules.lines + index]
        line.stamp = point.stamp
        if line.role != day.lines[line.id].role:
            day.spares_known = False
        day.lines[line.id] = line
        if line.vehicle != NONE:
            day.cars[line.vehicle].driver = line.id
    day.totals.cost = point.totals.cost
    day.totals.workers, day.totals.cars = point.totals.workers, point.totals.cars
    day.stale_forward.size = day.stale_backward.size = day.unsettled.size = 0
    commit(day)


@kernel
def _save_node(day: Day, node: Node) -> None:
    journal = day.journal
    for level in range(journal.depth):
        point = journal.checkpoints[level]
        if node.stamp < point.stamp:
            journal.nodes[level * 3 * day.rules.visits + point.nodes] = node
            point.nodes += 1
    node.stamp = journal.stamp


@kernel
def _save_line(day: Day, line: Line) -> None:
    journal = day.journal
    for level in range(journal.depth):
        point = journal.checkpoints[level]
        if line.stamp < point.stamp:
            journal.lines[level * day.rules.lines + point.lines] = line
            point.lines += 1
    line.stamp = journal.stamp


@leaf
def edit(day: Day, index: int) -> Node:
    """The node, for writing to."""
    node = day.nodes[index]
    if node.stamp < day.journal.stamp:
        _save_node(day, node)
    return node


@leaf
def edit_line(day: Day, index: int) -> Line:
    line = day.lines[index]
    if line.stamp < day.journal.stamp:
        _save_line(day, line)
    return line
