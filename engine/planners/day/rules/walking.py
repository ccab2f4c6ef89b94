"""How far someone may walk, at once and in a day."""

from engine.jit.functions import leaf
from engine.model import plan
from engine.model.words import distance
from engine.planners.day.core.model import FAR, Core, Node, Route
from engine.planners.day.core.violations import LONG_WALK, TOO_MUCH_WALKING, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.rules.rule import Kind, Known, Rule, raise_limit

_KM_ROUNDING = 5e-7  # of single-precision matrices


class Walking(Rule):
    max_leg: float
    name, known = "walking limits", Known.ALL
    kinds = (
        Kind(
            LONG_WALK,
            plan.Rule.WALK_PER_LEG,
            lambda it: f"{it.who}'s walk at {it.where} would be {distance(it.amount)} too long",
        ),
        Kind(
            TOO_MUCH_WALKING,
            plan.Rule.WALK_PER_DAY,
            lambda it: f"{it.who} would walk {distance(it.amount)} more than a day's limit",
            raise_limit("max_walk"),
            blames=lambda day, node: day.nodes[node].walk_in + day.nodes[node].walk_out > 0,
        ),
    )

    def fill(self, day: Core, names: Numbering) -> None:
        self.max_leg = min(names.problem.settings.max_walk_leg_km + _KM_ROUNDING, FAR - 1)
        day.routes.rows["max_walk"] = [each.max_walk_km + _KM_ROUNDING for each in names.worker_of_route]


@leaf
def check_node(rule: Walking, day: Core, node: Node) -> bool:
    over = max(node.walk_in, node.walk_out) - rule.max_leg
    return over > 0 and not node.cut_off and flag(day, LONG_WALK, node, over)


@leaf
def check_route(day: Core, route: Route) -> None:
    if route.walked > route.max_walk:
        flag(day, TOO_MUCH_WALKING, day.nodes[route.start], route.walked - route.max_walk)


@leaf
def walk_excess(route: Route, more_km: float) -> float:
    """In metres, as the screens' tolerance is too coarse for km."""
    return (route.walked + more_km - route.max_walk) * 1e3
