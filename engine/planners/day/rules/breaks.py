"""A worker's break starts within its window. `kernels/breaks.py` finds it a place."""

from engine.jit.functions import kernel, leaf
from engine.model import plan
from engine.model.words import duration
from engine.planners.day.core.model import JOB, NO_BREAK, NONE, OPEN_END, ROUNDING, Core, Node
from engine.planners.day.core.violations import LATE_BREAK, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem
from engine.planners.day.rules.rule import Kind, Known, Rule, raise_limit


class Breaks(Rule):
    name, known = "breaks", Known.BUILT_IN
    kinds = (
        Kind(
            LATE_BREAK,
            plan.Rule.BREAK,
            lambda it: f"{it.who}'s break would start {duration(it.amount)} late",
            raise_limit("break_closes"),
        ),
    )

    @staticmethod
    def is_used(problem: DayProblem) -> bool:
        return any(worker.break_minutes for worker in problem.workers)

    def fill(self, day: Core, names: Numbering) -> None:
        routes, workers = day.routes.rows, names.worker_of_route
        routes["break_minutes"][: names.workers] = [each.break_minutes for each in names.problem.workers]
        routes["break_opens"] = [each.break_window.opens for each in workers]
        routes["break_closes"] = [min(each.break_window.closes, OPEN_END) for each in workers]
        routes["break_holder"] = NONE


@kernel
def after_break(day: Core, node: Node, free: float) -> float:
    route = day.routes[node.route]
    if free > route.break_closes + ROUNDING:
        flag(day, LATE_BREAK, node, free - route.break_closes)
    return max(free, route.break_opens) + route.break_minutes


@leaf
def before_break(day: Core, node: Node, back_by: float) -> float:
    route = day.routes[node.route]
    return min(back_by - route.break_minutes, route.break_closes)


@leaf
def break_minutes(day: Core, node: Node) -> float:
    """Those that count as time away: a break at the depot does not."""
    return day.routes[node.route].break_minutes if node.rest != NO_BREAK and node.kind == JOB else 0.0
