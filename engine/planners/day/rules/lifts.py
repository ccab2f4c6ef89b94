"""A passenger needs a lift and a seat, and people cannot wait for each other in a circle."""

from engine.jit.functions import leaf
from engine.model import plan
from engine.model.words import counted
from engine.planners.day.core.model import DROP, PASSENGER, Core, Node
from engine.planners.day.core.violations import DEADLOCK, NO_LIFT, NO_SEAT, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.rules.rule import Kind, Known, Rule, raise_limit


class Lifts(Rule):
    name, known = "lifts", Known.ALL
    kinds = (
        Kind(NO_LIFT, plan.Rule.LIFT, lambda it: f"{it.who} has no lift to {it.where}"),
        Kind(
            NO_SEAT,
            plan.Rule.SEATS,
            lambda it: f"No seat in {it.vehicle}: {counted(round(it.amount), 'passenger')} too many",
            raise_limit("seats"),
        ),
        Kind(
            DEADLOCK, plan.Rule.LIFT, lambda it: f"{it.who} would wait for something that can only come later"
        ),
    )

    def fill(self, day: Core, names: Numbering) -> None:
        day.cars.rows["seats"] = [car.seats for car in names.vehicles]


@leaf
def check_meeting(day: Core, node: Node) -> None:
    if day.routes[day.nodes[node.rider].route].role == PASSENGER:
        node.aboard += -1 if node.kind == DROP else 1
    if node.aboard >= day.routes[node.route].seats and day.nodes[node.next].car != node.car:
        flag(day, NO_SEAT, node, node.aboard + 1.0 - day.routes[node.route].seats)
