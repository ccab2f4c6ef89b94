"""The kinds of violation, and the log in which the rules record them."""

from itertools import count

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.dirty import outdate_forward
from engine.planners.day.core.journal import edit
from engine.planners.day.core.model import FAR, ROUNDING, Core, Node, Route

# The most telling first, and from DEADLOCK on those about time. Each has a bit in a node's `waived`.
_kinds = count()
INELIGIBLE = next(_kinds)
NO_ROAD = next(_kinds)
NO_CAR_ACCESS = next(_kinds)
NO_LIFT = next(_kinds)
NO_SEAT = next(_kinds)
OVERLOADED = next(_kinds)
OVERFILLED = next(_kinds)
TOO_FAR = next(_kinds)
LONG_WALK = next(_kinds)
TOO_MUCH_WALKING = next(_kinds)
BAD_LAUNCH_SITE = next(_kinds)
TOO_MANY_ROUND_TRIPS = next(_kinds)
FLAT_BATTERY = next(_kinds)
DEADLOCK = next(_kinds)
LATE = next(_kinds)
LATE_HOME = next(_kinds)
TOO_MANY_HOURS = next(_kinds)
LATE_BREAK = next(_kinds)
KINDS = next(_kinds)

MAX_HOLDS = 6  # a span that is still too long after this many only pushes its own end along


@kernel
def flag(day: Core, kind: int, node: Node, amount: float) -> bool:
    """Records a violation, unless it is waived. Each sweep meets it again, and must not fill the log."""
    if node.waived & (1 << kind):
        return False
    key = node.id * KINDS + kind
    known = day.violations[day.violation_position[key]]
    if day.violation_position[key] >= day.violation_count or known.node != node.id or known.rule != kind:
        day.violation_position[key] = day.violation_count
        day.violation_count += 1
    violation = day.violations[day.violation_position[key]]
    violation.rule, violation.node, violation.route = kind, node.id, node.route
    violation.amount = min(amount, FAR)
    return True


@leaf
def new_excess(day: Core, kind: int, route: int, excess: float) -> float:
    """A route's excess over a limit, less what is tolerated as it was already there."""
    return excess - day.tolerated[route * KINDS + kind]


@leaf
def flag_excess(day: Core, kind: int, route: Route, excess: float) -> None:
    amount = new_excess(day, kind, route.id, excess)
    if amount > ROUNDING:
        flag(day, kind, day.nodes[route.start], amount)


@kernel
def keep_within(day: Core, first: int, last: Node, limit: float, kind: int) -> None:
    """Holds a launch or a departure back until no more than `limit` lies between it and `last`."""
    begins = max(day.nodes[first].real.start, day.nodes[first].opens, day.nodes[first].hold)
    over = last.real.start - begins - limit
    if over <= last.allowance + ROUNDING:
        return
    node = edit(day, first)
    if node.held_in != day.retimings:
        node.held_in, node.holds = day.retimings, 0
    hold = min(begins + over - last.allowance, node.real.latest_start)
    if node.started or not day.setup.may_hold or node.holds == MAX_HOLDS or hold <= begins + ROUNDING:
        flag(day, kind, last, over)
    else:
        node.hold = hold
        node.holds += 1
        outdate_forward(day, node)
        if hold == node.real.latest_start:  # perhaps too little, and a wait may hide it from `last`
            outdate_forward(day, last)
