"""A plan's figures, from its steps alone."""

import math
from collections.abc import Iterable

from engine.model.plan import Do, Role, Step, Timeline, Totals
from engine.planners.haul.network import network_of
from engine.planners.haul.problem import SHUTTLE_FEE, HaulProblem


def totals_of(problem: HaulProblem, timelines: Iterable[Timeline]) -> Totals:
    """Steps that name no known road, place or load count for nothing."""
    lines = [line for line in timelines if line.steps]
    hauled = [step for line in lines if line.role is Role.TRUCK for step in line.steps]
    shuttles = [step for line in lines for step in line.steps if step.do is Do.SHUTTLE]
    roads = (problem.road_between.get((it.origin, it.destination)) for it in hauled if it.do is Do.DRIVE)
    delivered = {it.job: it for it in hauled if it.do is Do.DELIVER and it.job in problem.load_named}
    return Totals(
        unserved=len(problem.loads) - len(delivered),
        workers=sum(line.role is Role.DRIVER for line in lines),
        vehicles=sum(line.role is Role.TRUCK for line in lines),
        driven_km=math.fsum(road.km for road in roads if road),
        late_cost=math.fsum(late_cost(problem, step) for step in delivered.values()),
        shuttle_cost=math.fsum(fare(problem, step) for step in shuttles),
    )


def late_cost(problem: HaulProblem, delivery: Step) -> float:
    load = problem.load_named[delivery.job]
    return load.late_cost * load.delivery.days_late(delivery.start)


def fare(problem: HaulProblem, shuttle: Step) -> float:
    hours = network_of(problem).quickest_hours(shuttle.origin, shuttle.destination)
    return hours + SHUTTLE_FEE if math.isfinite(hours) else 0.0
