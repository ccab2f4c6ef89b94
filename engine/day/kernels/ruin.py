"""Chooses what a round of the search takes out: strings of jobs from the lines near one job.

This is slack induction by string removals (Christiaens and Vanden Berghe, 2020).
"""

from engine.compiled import kernel, leaf
from engine.compiled.chance import below, uniform
from engine.day.kernels.basics import is_meeting
from engine.day.kernels.breaks import lift_break
from engine.day.kernels.fleet import is_new_sight
from engine.day.kernels.model import JOB, NONE, PASSENGER, Day, Line, Node
from engine.day.kernels.removal import cancel_lift, doom

SPLIT_CHANCE = 0.5  # of leaving some jobs in the middle of a string
RELIFT_CHANCE = 0.25  # of arranging a lift within a string anew
WHOLE_LINE_CHANCE = 0.01  # which lets a worker change role or vehicle


@leaf
def _is_lift(day: Day, node: Node) -> bool:
    return is_meeting(node) and day.lines[day.nodes[node.rider].line].role == PASSENGER


@kernel
def _ruin_string(day: Day, line: Line, around: Node, length: int) -> None:
    kept = 0
    if 1 < length < line.jobs and uniform(day.chance) < SPLIT_CHANCE:
        kept = 1
        while length + kept < line.jobs and uniform(day.chance) > day.tactics.split_end:
            kept += 1
    node, to_skip = around, below(day.chance, length + kept)
    while to_skip and node.prev != line.start and not day.nodes[node.prev].fixed:
        node = day.nodes[node.prev]
        to_skip -= node.kind == JOB
    keep_from, position = 1 + below(day.chance, length - 1), 0
    while position < length + kept and node.id != line.end:
        if node.kind == JOB:
            if not keep_from <= position < keep_from + kept and not node.fixed:
                doom(day, node.id)
            position += 1
        elif _is_lift(day, node) and uniform(day.chance) < RELIFT_CHANCE:
            cancel_lift(day, node)
        node = day.nodes[node.next]


@kernel
def ruin_line(day: Day, line: Line) -> None:
    node = day.nodes[day.nodes[line.start].next]
    while node.id != line.end:
        if _is_lift(day, node):
            cancel_lift(day, node)
        elif not node.fixed:
            doom(day, node.rider if is_meeting(node) else node.id)
        node = day.nodes[node.next]


@kernel
def ruin(day: Day, seed: int) -> None:
    tactics = day.tactics
    mean_line = (day.rules.tasks - day.absent.size) / max(day.totals.workers, 1)
    max_string = max(1.0, min(tactics.max_string, mean_line))
    strings = 1 + int(uniform(day.chance) * max(1.0, 4 * tactics.mean_removed / (1 + max_string) - 1))
    day.sighting += 1
    for rank in range(day.rules.neighbours):
        node = day.nodes[day.neighbours[seed * day.rules.neighbours + rank]]
        if node.line == NONE or node.fixed or not is_new_sight(day, node.line):
            continue
        line = day.lines[node.line]
        if line.jobs <= 3 * tactics.mean_removed and uniform(day.chance) < WHOLE_LINE_CHANCE:
            ruin_line(day, line)
        else:
            _ruin_string(day, line, node, 1 + int(uniform(day.chance) * min(line.jobs, max_string)))
        if day.rules.breaks:
            lift_break(day, line)
        strings -= 1
        if not strings:
            return
