"""Whether the steps can follow each other, and where cars and walkers may go."""

import math
from itertools import pairwise

from engine.model.plan import Do, Role, Rule, Step, Violation
from engine.model.words import clock, duration
from engine.planners.day.check.replay import MOVES, ROUNDING, Replay, Violations, own_jobs, steps_of
from engine.planners.day.problem import Mode

_MODE = {Do.DRIVE: Mode.DRIVE, Do.WALK: Mode.WALK, Do.RIDE: Mode.CARPOOL, Do.FLY: Mode.DRONE}
_STEPS = {
    Role.DRIVER: {Do.DRIVE, Do.WALK, Do.SERVE, Do.BREAK, Do.PARK},
    Role.PASSENGER: {Do.RIDE, Do.WALK, Do.SERVE, Do.BREAK},
    Role.DRONE: {Do.FLY, Do.SERVE},
}
_NOUN = {Do.FLY: "flight", Do.PARK: "parking"}


def _named(step: Step) -> str:
    if step.do == Do.SERVE:
        return f"work at {step.job}"
    noun = _NOUN.get(step.do, str(step.do))
    return f"{noun} from {step.origin} to {step.destination}" if step.do in MOVES else noun


def uses_allowed_modes(day: Replay) -> Violations:
    for line in day.lines:
        for do, mode in _MODE.items():
            if mode not in day.settings.modes and steps_of(line, do):
                yield Violation(Rule.MODE, f"{line.who} uses the mode {mode}, which is turned off.", line.who)


def steps_suit_the_role(day: Replay) -> Violations:
    for line in day.lines:
        for step in line.steps:
            if step.do not in _STEPS.get(line.role, ()):
                message = f"{line.who} is a {line.role}, and so cannot {step.do} at {clock(step.start)}."
                yield Violation(Rule.MODE, message, line.who)


def runs_forward(day: Replay) -> Violations:
    for line in day.lines:
        for step in line.steps:
            if step.start - step.end > ROUNDING:
                message = f"{line.who}'s {_named(step)} ends before it starts."
                yield Violation(Rule.ROUTE, message, line.who, step.job)
        for before, step in pairwise(line.steps):
            if (overlap := before.end - step.start) > ROUNDING:
                early = f"{duration(overlap)} before the {_named(before)} ends"
                message = f"{line.who}'s {_named(step)} starts {early}."
                yield Violation(Rule.ROUTE, message, line.who, step.job)


def travel_gets_its_time(day: Replay) -> Violations:
    for line in day.lines:
        for step in line.steps:
            km, needed = day.way(step)
            if not math.isfinite(km + needed):
                yield Violation(Rule.ROUTE, f"There is no way for {line.who}'s {_named(step)}.", line.who)
            elif needed and (short := needed - (step.end - step.start)) > ROUNDING:
                trip = f"{line.who}'s {_named(step)}"
                message = f"{trip} takes {duration(needed)}, but has {duration(short)} less."
                yield Violation(Rule.ROUTE, message, line.who)


def never_jumps(day: Replay) -> Violations:
    for line in day.people:
        for step, at, _ in day.moments(line):
            place = step.job if step.do == Do.SERVE else step.origin if step.do in MOVES else at
            if place != at:
                where = f"{line.who} is at {at} at {clock(step.start)}"
                message = f"{where}, and so cannot start the {_named(step)}."
                yield Violation(Rule.ROUTE, message, line.who, step.job)


def comes_home(day: Replay) -> Violations:
    for line in day.people:
        worker = day.worker(line)
        *_, end = worker.depot, *(step.destination for step in line.steps if step.do in MOVES)
        if end != worker.end_depot:
            message = f"{line.who} ends the day at {end}, not {worker.end_depot}."
            yield Violation(Rule.ROUTE, message, line.who)


def comes_back_to_the_car(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        for step, at, car in day.moments(line):
            if step.do in (Do.DRIVE, Do.PARK) and at != car:
                message = f"{who} needs the car at {at} at {clock(step.start)}, but it stands at {car}."
                yield Violation(Rule.ROUTE, message, who)


def walks_from_own_job(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        own = own_jobs(line)
        for step, _, car in day.moments(line):
            if step.do == Do.WALK and car not in own:
                yield Violation(Rule.ROUTE, f"{who} leaves the car at {car}, which is not their job.", who)


def never_walks_at_a_depot(day: Replay) -> Violations:
    for line in day.people:
        for step in steps_of(line, Do.WALK):
            if {step.origin, step.destination} & day.depots:
                message = f"{line.who} has a {_named(step)}, but nobody walks to or from a depot."
                yield Violation(Rule.MODE, message, line.who)


def parks_once_a_stop(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        spent, settled = 0.0, False
        for step, _, car in day.moments(line):
            if step.do == Do.DRIVE and step.km > 0:
                spent, settled = 0.0, False
            elif step.do == Do.PARK:
                spent += step.end - step.start
            elif step.do == Do.SERVE and not settled:
                settled, job = True, day.problem.job_named.get(car)
                if job and (short := job.parking - spent) > ROUNDING:
                    message = f"Parking at {car} takes {duration(short)} more than {who} has for it."
                    yield Violation(Rule.ROUTE, message, who, car)


def keeps_out_of_car_free_places(day: Replay) -> Violations:
    for who, line in day.drivers.items():
        for step in steps_of(line, Do.DRIVE):
            job = day.problem.job_named.get(step.destination)
            if job and not job.car_access:
                message = f"{who} drives to {job.name}, which cannot be reached by car."
                yield Violation(Rule.CAR_ACCESS, message, who, job.name)


def avoids_unusable_places(day: Replay) -> Violations:
    for line in day.lines:
        for step in line.steps:
            job = day.problem.job_named.get(step.job or step.destination)
            if job and job.place_fault:
                message = f"{line.who} goes to {job.name}, whose place cannot be used. {job.place_fault}"
                yield Violation(Rule.ROUTE, message, line.who, job.name)


RULES = (
    uses_allowed_modes,
    steps_suit_the_role,
    runs_forward,
    travel_gets_its_time,
    never_jumps,
    comes_home,
    comes_back_to_the_car,
    walks_from_own_job,
    never_walks_at_a_depot,
    parks_once_a_stop,
    keeps_out_of_car_free_places,
    avoids_unusable_places,
)
