"""A truck keeps to the roads, carries one load at a time, and loads and unloads within the windows."""

import math

from engine.model.bookkeeping import Violations
from engine.model.plan import Do, Rule, Step, Timeline, Violation
from engine.model.words import duration
from engine.planners.haul.check.steps import STOPS, check_length, check_times, named
from engine.planners.haul.problem import HANDLING, SLACK, HaulProblem, Load


def check_truck(problem: HaulProblem, line: Timeline) -> Violations:
    who, place, carried = line.who, problem.trucks[line.who], ""
    yield from check_times(problem, line)
    for step in line.steps:
        if step.do is Do.DRIVE:
            yield from _check_drive(problem, who, place, step)
            place = step.destination
        elif step.do not in STOPS:
            yield Violation(Rule.MODE, f"{who} is a truck, and cannot take a {step.do}.", who)
        elif load := problem.load_named.get(step.job):
            yield from _check_handling(problem, who, place, step, load)
            if step.do is Do.PICKUP and carried:
                message = f"{who} picks up {step.job} with {carried} aboard."
                yield Violation(Rule.CAPACITY, message, who, step.job)
            elif step.do is Do.DELIVER and carried != step.job:
                yield Violation(Rule.ORDER, f"{who} delivers {step.job} without having it.", who, step.job)
            carried = step.job if step.do is Do.PICKUP else ""
        else:
            yield Violation(Rule.RECORD, f"There is no load {step.job}.", who, step.job)
    if carried:
        yield Violation(Rule.ORDER, f"{who} never delivers {carried}.", who, carried)


def _check_drive(problem: HaulProblem, who: str, place: str, step: Step) -> Violations:
    if step.origin != place:
        yield Violation(Rule.ROUTE, f"{who} is at {place} when {named(step)} starts.", who, step.job)
    road = problem.road_between.get((step.origin, step.destination))
    yield from check_length(who, step, 60 * road.hours if road else math.inf)


def _check_handling(problem: HaulProblem, who: str, place: str, step: Step, load: Load) -> Violations:
    where, opening = (load.origin, load.pickup) if step.do is Do.PICKUP else (load.destination, load.delivery)
    if place != where:
        message = f"{who} is at {place} for {named(step)}, which is at {where}."
        yield Violation(Rule.ROUTE, message, who, step.job)
    yield from check_length(who, step, HANDLING)
    if (early := opening.earliest(step.start) - step.start) > SLACK:
        when = f"{problem.when(step.start)}, {duration(early)} before its window opens"
        yield Violation(Rule.WINDOW, f"{who} starts {named(step)} on {when}.", who, step.job, early)
