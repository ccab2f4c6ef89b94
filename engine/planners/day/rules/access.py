"""Every trip needs a road or a path, and a car stops only where cars may."""

from engine.jit.functions import leaf
from engine.model import plan
from engine.planners.day.core.model import DRIVER, Core, Node
from engine.planners.day.core.violations import NO_CAR_ACCESS, NO_ROAD, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.rules.rule import Kind, Known, Rule


class Access(Rule):
    name, known = "car access", Known.ALL
    kinds = (
        Kind(NO_ROAD, plan.Rule.ROUTE, lambda it: f"{it.who} has no way to get to or from {it.where}"),
        Kind(NO_CAR_ACCESS, plan.Rule.CAR_ACCESS, lambda it: f"{it.where} cannot be reached by car"),
    )

    def fill(self, day: Core, names: Numbering) -> None:
        jobs = names.problem.jobs
        day.sites.rows["car_access"] = True
        day.sites.rows["car_access"][: len(jobs)] = [job.car_access and not job.place_fault for job in jobs]


@leaf
def check_node(day: Core, node: Node) -> bool:
    is_barred = day.routes[node.route].role == DRIVER and not day.sites[node.car].car_access
    has_no_way = node.cut_off and flag(day, NO_ROAD, node, 0.0)
    return (is_barred and flag(day, NO_CAR_ACCESS, node, 0.0)) or has_no_way
