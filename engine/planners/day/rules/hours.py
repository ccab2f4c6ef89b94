"""A worker is back by the end of their shift, and is out for no more than their maximum hours."""

from engine.jit.functions import leaf
from engine.model import plan
from engine.model.words import duration
from engine.planners.day.core.model import END, FAR, IDLE, JOB, NONE, OPEN_END, ROUNDING, Core, Node, Route
from engine.planners.day.core.violations import LATE_HOME, TOO_MANY_HOURS, flag, keep_within
from engine.planners.day.numbering import Numbering
from engine.planners.day.rules.rule import Kind, Known, Logged, Rule


def _end_later(day: Core, logged: Logged) -> None:
    nodes = day.nodes.rows
    nodes["closes"][logged.node] += logged.amount
    if nodes["kind"][logged.node] == END:
        nodes["closes"][day.routes[logged.route].start] += logged.amount


class Hours(Rule):
    name, known = "working hours", Known.ALL
    kinds = (
        Kind(
            LATE_HOME,
            plan.Rule.SHIFT,
            lambda it: f"{it.who} would be back {duration(it.amount)} after the end of their shift",
            _end_later,
        ),
        Kind(
            TOO_MANY_HOURS,
            plan.Rule.MAX_HOURS,
            lambda it: f"{it.who} would be out {duration(it.amount)} beyond their maximum hours",
        ),
    )

    def fill(self, day: Core, names: Numbering) -> None:
        nodes, routes, workers = day.nodes.rows, day.routes.rows, names.worker_of_route
        closes = [min(each.shift.closes, OPEN_END) for each in workers]
        nodes["opens"][routes["start"]] = [each.shift.opens for each in workers]
        nodes["closes"][routes["start"]] = nodes["closes"][routes["end"]] = closes
        routes["max_away"] = [min(each.max_minutes, FAR) for each in workers]
        day.setup.spans |= bool((routes["max_away"] < FAR).any())


@leaf
def check_times(day: Core, node: Node, start: float, finish: float) -> None:
    late = (finish if node.kind == END else start) - node.closes
    if late > ROUNDING and node.kind != JOB and day.routes[node.route].role != IDLE:
        flag(day, LATE_HOME, node, late)


@leaf
def keep_to_max_hours(day: Core, route: Route) -> None:
    keep_within(day, route.start, day.nodes[route.end], route.max_away, TOO_MANY_HOURS)


@leaf
def minutes_away(day: Core, route: Route) -> float:
    """Leaving as late as helps: the time that the work takes, or what the windows stretch it to."""
    start, end = day.nodes[route.start], day.nodes[route.end]
    takes = end.windowless.start - (day.nodes[start.pick].windowless.finish if start.pick != NONE else 0.0)
    if route.size and day.nodes[start.next].fixed and day.setup.now > start.real.start:
        return end.real.start - start.real.start
    return min(max(takes, end.real.start - start.real.latest_start), end.real.start - start.real.start)
