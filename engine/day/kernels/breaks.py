"""A worker's break is taken just before or after one of their jobs, or at the depot."""

from engine.compiled import kernel
from engine.compiled.chance import uniform
from engine.day.kernels.basics import is_meeting
from engine.day.kernels.bidding import away_with, bid
from engine.day.kernels.journal import edit, edit_line
from engine.day.kernels.model import (
    BREAK_AFTER,
    BREAK_BEFORE,
    DRIVER,
    END,
    FAR,
    JOB,
    NO_BREAK,
    NONE,
    PASSENGER,
    START,
    Day,
    Line,
    Node,
)
from engine.day.kernels.stale import outdate_backward, outdate_forward


@kernel
def _set_break(day: Day, index: int, side: int) -> None:
    node = edit(day, index)
    node.rest, node.relinked = side, True
    edit_line(day, node.line).break_holder = index if side != NO_BREAK else NONE
    outdate_forward(day, node)
    outdate_backward(day, node)


@kernel
def lift_break(day: Day, line: Line) -> None:
    """Takes the break out of a line for now, unless it is past moving."""
    if line.break_holder != NONE and not day.nodes[line.break_holder].fixed:
        _set_break(day, line.break_holder, NO_BREAK)


@kernel
def _offer_break(day: Day, line: Line, node: Node, side: int) -> None:
    before = side == BREAK_BEFORE
    free = node.real.ready if before else max(node.real.start + node.duration, node.release)
    back = max(free, line.break_opens) + line.break_minutes
    deadline = node.real.latest_start if before else node.real.latest_finish
    excess = max(free - line.break_closes, back - deadline)
    delay = max(0.0, back - (node.real.start if before else node.real.finish))
    cost = 1e-3 * delay * (0.5 + uniform(day.chance)) if day.bidding.blink_rate else 1e-3 * delay
    if node.kind != JOB:  # at the depot it costs nothing, but keeps the day from growing
        cost = 1e-3 * day.bidding.depot_break_delay
    elif day.rules.spans and line.role == DRIVER:
        home_by = node.bare.latest_start if before else node.bare.latest_finish
        bare_free = node.bare.ready if before else node.bare.finish
        leave_by = min(line.break_closes, deadline - line.break_minutes) - bare_free
        away = away_with(day, line, home_by - back, home_by - bare_free - line.break_minutes, leave_by)
        cost += day.prices.minute * max(0.0, away - line.away)
        excess = max(excess, away - line.max_away - day.nodes[line.end].allowance)
    if bid(day, cost + 1e-9 * (2 * node.id + before), excess, line.id, node.id):
        day.slot.side = side


@kernel
def needs_break(line: Line) -> bool:
    return line.break_minutes > 0 and line.break_holder == NONE and DRIVER <= line.role <= PASSENGER


@kernel
def place_break(day: Day, line: Line) -> bool:
    """Puts the break where it delays least, for the caller to retime. False if it fits nowhere."""
    day.slot.cost, day.slot.line = FAR * FAR, NONE
    index = line.start
    while index != NONE:
        node = day.nodes[index]
        is_past = node.next != NONE and day.nodes[node.next].fixed and not day.nodes[line.end].fixed
        if not is_meeting(node) and not is_past:
            if node.kind != END and not node.started:
                _offer_break(day, line, node, BREAK_BEFORE)
            if node.kind != START:
                _offer_break(day, line, node, BREAK_AFTER)
        index = node.next
    if day.slot.line == NONE:
        return False
    _set_break(day, day.slot.after, day.slot.side)
    return True
