"""A vehicle drives no more than its `Max km` in the day."""

import math

import numpy as np

from engine.jit.functions import leaf
from engine.jit.records import Table
from engine.model import plan
from engine.model.words import distance
from engine.planners.day.core.model import DRIVER, Core, Insertion, Route
from engine.planners.day.core.violations import TOO_FAR, flag_excess, new_excess
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem
from engine.planners.day.rules.rule import Kind, Known, Rule, tolerate_excess


class MaxKm(Rule):
    of_vehicle: Table[float]
    name, known = "Max km", Known.SCREENS | Known.RECOMBINING
    kinds = (
        Kind(
            TOO_FAR,
            plan.Rule.MAX_KM,
            lambda it: f"{it.vehicle} would drive {distance(it.amount)} beyond its Max km",
            tolerate_excess,
        ),
    )

    @staticmethod
    def is_used(problem: DayProblem) -> bool:
        return any(math.isfinite(vehicle.max_km) for vehicle in problem.vehicles)

    def fill(self, day: Core, names: Numbering) -> None:
        self.of_vehicle = Table(np.array([vehicle.max_km for vehicle in names.vehicles], float))


@leaf
def check_route(rule: MaxKm, day: Core, route: Route) -> None:
    if route.role == DRIVER:
        flag_excess(day, TOO_FAR, route, route.km - rule.of_vehicle[route.vehicle])


@leaf
def screen(rule: MaxKm, day: Core, insertion: Insertion) -> float:
    km = day.routes[insertion.route].km + insertion.km
    return new_excess(day, TOO_FAR, insertion.route, km - rule.of_vehicle[insertion.vehicle])
