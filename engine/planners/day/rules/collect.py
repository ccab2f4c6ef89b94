"""What is collected comes aboard at its job and stays until the depot, so the load must fit all the way.

What a drone delivers or collects keeps its room in the truck all day: a flight has no place in the order.
"""

import numpy as np

from engine.jit.functions import kernel, leaf
from engine.jit.records import Table
from engine.model import plan
from engine.planners.day.core.model import DRIVER, JOB, NONE, Core, Insertion, Route
from engine.planners.day.core.violations import OVERFILLED, flag_excess, new_excess
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem
from engine.planners.day.rules.rule import Kind, Known, Rule, tolerate_excess


class Collect(Rule):
    of_service: Table[float]
    name, known = "Collect", Known.SCREENS | Known.RECOMBINING
    kinds = (
        Kind(
            OVERFILLED,
            plan.Rule.CAPACITY,
            lambda it: f"{it.vehicle} would be overloaded by {it.amount:g} with what it collects",
            tolerate_excess,
            blames=lambda day, node: node < day.setup.services and day.services[node].has_cargo,
        ),
    )

    @staticmethod
    def is_used(problem: DayProblem) -> bool:
        return any(job.collect for job in problem.jobs)

    def fill(self, day: Core, names: Numbering) -> None:
        self.of_service = Table(np.zeros(names.services))
        for job in names.problem.jobs:
            self.of_service[names.carrier_of[job.name]] = job.collect


@leaf
def _gain(rule: Collect, day: Core, service: int) -> float:
    return rule.of_service[service] - day.services[service].load


@kernel
def _flown_gain(rule: Collect, day: Core, truck: Route) -> float:
    gain, drone = 0.0, truck.first_drone
    while drone != NONE and drone < day.setup.routes and day.routes[drone].truck == truck.id:
        flight = day.nodes[day.nodes[day.routes[drone].start].next]
        while flight.kind == JOB:
            gain += max(0.0, _gain(rule, day, flight.id))
            flight = day.nodes[flight.next]
        drone += 1
    return gain


@kernel
def _peak_gain(rule: Collect, day: Core, route: Route, service: int, after: int) -> float:
    """The most by which the load exceeds what left the depot, with that service after that node."""
    gain = peak = 0.0
    node = day.nodes[route.start]
    while node.id != route.end:
        if node.kind == JOB:
            gain += _gain(rule, day, node.id)
            peak = max(peak, gain)
        if node.id == after:
            gain += _gain(rule, day, service)
            peak = max(peak, gain)
        node = day.nodes[node.next]
    return peak + _flown_gain(rule, day, route)


@leaf
def check_route(rule: Collect, day: Core, route: Route) -> None:
    if route.role == DRIVER:
        room = max(0.0, route.capacity - route.load)  # less than none is for `Capacity` to say
        flag_excess(day, OVERFILLED, route, _peak_gain(rule, day, route, NONE, NONE) - room)


@leaf
def screen(rule: Collect, day: Core, insertion: Insertion) -> float:
    route, service = day.routes[insertion.route], insertion.service
    if service == NONE:
        return 0.0
    gain = _peak_gain(rule, day, route, service, insertion.after)
    if insertion.after == NONE:
        gain += max(0.0, _gain(rule, day, service))
    capacity = route.capacity if insertion.vehicle == route.vehicle else day.cars[insertion.vehicle].capacity
    room = max(0.0, capacity - route.load - day.services[service].load)
    return new_excess(day, OVERFILLED, route.id, gain - room)
