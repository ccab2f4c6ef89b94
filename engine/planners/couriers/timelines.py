"""Writes a solution out as a plan."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from engine.model.plan import Do, Plan, Role, Step, Timeline, Totals, Unserved
from engine.planners.couriers.kernels.model import NONE
from engine.planners.couriers.problem import STOPS
from engine.planners.couriers.reasons import why_not
from engine.planners.couriers.solution import Solution

_UNREACHABLE = 1e5  # minutes: where a drive with no way is drawn to end


def plan_of(solution: Solution, reasons: Mapping[str, Unserved] | None = None) -> Plan:
    """`reasons` are those already given; any other request that is left out gets one now."""
    solution.take_stock()
    problem, known, slack = solution.problem, reasons or {}, dict[str, float]()
    lines = [
        Timeline(courier.name, Role.COURIER, steps, courier.vehicle_type)
        for number, courier in enumerate(problem.couriers)
        if (steps := (*solution.past.get(number, ()), *_steps(solution, number, slack)))
    ]
    left_out = np.flatnonzero(solution.requests["courier"][: len(problem.requests)] == NONE).tolist()
    unserved = tuple(known.get(problem.requests[each].name) or why_not(solution, each) for each in left_out)
    km = sum(step.km for line in lines for step in line.steps)
    totals = Totals(unserved=len(unserved), workers=len(lines), vehicles=len(lines), driven_km=km)
    return Plan("couriers", tuple(lines), unserved, totals, slack=slack)


def _steps(solution: Solution, courier: int, slack: dict[str, float]) -> Iterator[Step]:
    problem, first = solution.problem, solution.first_stop(courier)
    person, at = problem.couriers[courier], solution.site_name(first)
    stops = solution.stops[list(solution.chain(courier, first))]
    columns = ["id", "request", "is_fixed", "leave", "arrive", "start", "duration", "latest", "km"]
    for stop, request, is_fixed, leave, arrive, start, duration, latest, km in stops[columns].tolist():
        name = solution.site_name(stop)
        if request == NONE and (not person.returns or at == name):
            return
        drive = Step(Do.DRIVE, _exact(leave), _exact(arrive), at, name, km=km if math.isfinite(km) else 0.0)
        if len(problem.roads.ways[person.vehicle_type]) > 1 and math.isfinite(km):
            drive = replace(drive, km=problem.drive(person.name, drive).km)  # as a reader of the plan sees it
        yield drive
        if request != NONE:
            job, at = problem.requests[request].name, name
            yield Step(STOPS[stop % 2], _exact(start), _exact(start + duration), name, name, job)
            if not is_fixed and math.isfinite(latest - start):
                slack[name] = max(0.0, latest - start)


def _exact(time: float) -> float:
    """Down to 0.01. Rounded up, a start just before a jam could make a drive seem too quick."""
    return math.floor(100 * min(time, _UNREACHABLE) + 1e-4) / 100
