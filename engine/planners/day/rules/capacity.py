"""All that a vehicle and its drones deliver is aboard when it leaves the depot, and must fit."""

from collections.abc import Iterator

from engine.jit.functions import leaf
from engine.model import plan
from engine.model.words import listed
from engine.planners.day.core.model import DRIVER, ROUNDING, Core, Route
from engine.planners.day.core.violations import OVERLOADED, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem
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


def loads_astray(
    problem: DayProblem, before: plan.Plan, after: plan.Plan, now: float | None
) -> Iterator[str]:
    """The rule counts what a vehicle ends up delivering. One that is out may have left with other loads."""
    for line in before.timelines:
        if line.vehicle and line.steps and now is not None and line.steps[0].start < now:
            had, has = (_deliveries(problem, each, line.who) for each in (before, after))
            if missing := listed(sorted(has - had)):
                yield f"{line.vehicle} left without the load of {missing}, and no time is planned to get it."
            if kept := listed(sorted(had - has)):
                yield f"{line.vehicle} still carries the load of {kept}, whose room the plan counts as free."


def _deliveries(problem: DayProblem, within: plan.Plan, driver: str) -> set[str]:
    served = {step.job for it in within.timelines if driver in (it.who, it.driver) for step in it.steps}
    return {job.name for job in problem.jobs if job.load and job.name in served}
