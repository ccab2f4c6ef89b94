"""Whether the plan is about this day at all: its names, its list of unplanned jobs and its totals."""

from engine.model.bookkeeping import false_totals, repeated_timelines, unaccounted_for
from engine.model.plan import Do, Role, Rule, Violation
from engine.model.words import listed
from engine.planners.day.check.replay import MOVES, Replay, Violations, has_times

_FIGURES = ("unserved", "workers", "vehicles", "drones", "driven_km", "walked_km", "cost")


def is_a_day_plan(day: Replay) -> Violations:
    if day.plan.kind != "day":
        yield Violation(Rule.RECORD, f"This is a {day.plan.kind} plan, but the tables describe a day plan.")


def names_known_people(day: Replay) -> Violations:
    for line in day.lines:
        if line.role != Role.DRONE and line.who not in day.problem.worker_named:
            yield Violation(Rule.RECORD, f"There is no worker called {line.who}.", line.who)
        if line.role == Role.DRONE and line.driver not in day.drivers:
            cause = f"belongs to {line.driver}, who is not driving" if line.driver else "has no driver"
            yield Violation(Rule.RECORD, f"{line.who} {cause}.", line.who)
    yield from repeated_timelines(day.plan)


def names_known_vehicles(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        takers = [other.who for other in day.drivers.values() if other.vehicle == line.vehicle]
        if not line.vehicle:
            yield Violation(Rule.RECORD, f"{who} drives, but has no vehicle.", who)
        elif line.vehicle not in day.problem.vehicle_named:
            yield Violation(Rule.RECORD, f"There is no vehicle called {line.vehicle}.", who)
        elif len(takers) > 1:
            yield Violation(Rule.RECORD, f"{line.vehicle} is driven by {listed(takers)}.", takers[-1])


def names_known_places(day: Replay) -> Violations:
    for line in day.lines:
        for step in line.steps:
            if step.do == Do.SERVE and step.job not in day.problem.job_named:
                message = f"{line.who} serves “{step.job}”, but there is no such job."
                yield Violation(Rule.RECORD, message, line.who, step.job)
            for place in (step.origin, step.destination) if step.do in MOVES else ():
                if place not in day.problem.place_index:
                    message = f"{line.who} goes by “{place}”, but there is no such job or depot."
                    yield Violation(Rule.RECORD, message, line.who)


def has_usable_times(day: Replay) -> Violations:
    for line in day.plan.timelines:
        for number, step in enumerate(line.steps, 1):
            if not has_times(step):
                yield Violation(Rule.RECORD, f"Step {number} of {line.who} has no usable times.", line.who)


def accounts_for_every_job(day: Replay) -> Violations:
    planned = {name: bool(day.visits(name)) for name in day.problem.job_named}  # a team visits once each
    return unaccounted_for(day.plan, planned, "job")


def states_true_totals(day: Replay) -> Violations:
    return false_totals(day.plan, day.totals(), _FIGURES)


RULES = (
    is_a_day_plan,
    names_known_people,
    names_known_vehicles,
    names_known_places,
    has_usable_times,
    accounts_for_every_job,
    states_true_totals,
)
