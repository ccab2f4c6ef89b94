"""All that a vehicle and its drones deliver is aboard when it leaves the depot, and must fit."""

from engine.jit.functions import leaf
from engine.model import plan
from engine.planners.day.core.model import DRIVER, ROUNDING, Core, Route
from engine.planners.day.core.violations import OVERLOADED, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.rules.rule import Kind, Known, Rule, raise_limit


class Capacity(Rule):
    name, known = "Capacity", Known.ALL
    kinds = (
        Kind(
            OVERLOADED,
            plan.Rule.CAPACITY,
            lambda it: f"{it.vehicle} would be overloaded by {it.amount:g}",
            raise_limit("capacity"),
            blames=lambda day, node: node < day.setup.services and day.services[node].load > 0,
        ),
    )

    def fill(self, day: Core, names: Numbering) -> None:
        day.cars.rows["capacity"] = [car.capacity for car in names.vehicles]
        for job in names.problem.jobs:
            service = day.services.rows[names.carrier_of[job.name]]
            service["load"], service["has_cargo"] = job.load, job.has_cargo


@leaf
def check_route(day: Core, route: Route) -> None:
    if route.role == DRIVER and route.load > route.capacity + ROUNDING:
        flag(day, OVERLOADED, day.nodes[route.start], route.load - route.capacity)
