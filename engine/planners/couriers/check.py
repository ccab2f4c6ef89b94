"""Judges any plan as it is written, step by step. Slow and plain, it shares nothing with the kernels."""

import math
from collections import Counter

from engine.model.bookkeeping import Violations, false_totals, repeated_timelines, unaccounted_for
from engine.model.plan import Do, Plan, Rule, Step, Timeline, Totals, Violation
from engine.model.words import clock, duration
from engine.planners.couriers.problem import STOPS, CourierProblem, site
from engine.planners.couriers.roads import TOLERANCE


def check(problem: CourierProblem, plan: Plan) -> tuple[Violation, ...]:
    if plan.kind != "couriers":
        message = f"This is a {plan.kind} plan, but the tables describe a courier day."
        return (Violation(Rule.RECORD, message),)
    lines = [line for line in plan.timelines if line.steps]
    if unusable := tuple(violation for line in lines for violation in _unusable(problem, line)):
        return unusable
    rounds = [_Round(problem, line) for line in lines]
    violations = [violation for each in rounds for violation in each.follow()]
    pickups = Counter(step.job for line in lines for step in line.steps if step.do is Do.PICKUP)
    measured = Totals(len(plan.unserved), workers=len(lines), driven_km=sum(each.km for each in rounds))
    return (
        *violations,
        *repeated_timelines(plan),
        *unaccounted_for(plan, {name: pickups[name] for name in problem.request_named}, "request"),
        *false_totals(plan, measured, ("unserved", "workers", "driven_km")),
    )


class _Round:
    def __init__(self, problem: CourierProblem, line: Timeline) -> None:
        self.problem, self.line, self.who = problem, line, line.who
        self.courier = problem.courier_named[line.who]
        self.at, self.km, self.on_board = line.who, 0.0, dict[str, float]()

    def follow(self) -> Violations:
        free = -math.inf
        for step in self.line.steps:
            if step.start < free - TOLERANCE or step.end < step.start - TOLERANCE:
                message = f"{self.who}'s steps overlap at {clock(step.start)}."
                yield self._violation(Rule.ROUTE, message, step.job)
            yield from self._drive(step) if step.do is Do.DRIVE else self._stop(step)
            free = step.end
        for job in self.on_board:
            yield self._violation(Rule.ORDER, f"{self.who} picks up {job}, but never delivers it.", job)
        if self.courier.returns and self.at != self.who:
            yield self._violation(Rule.ROUTE, f"{self.who} does not return to base.")
        yield from self._shift()

    def _drive(self, step: Step) -> Violations:
        if step.origin != self.at:
            yield self._violation(Rule.ROUTE, f"{self.who} sets off from {step.origin}, but is at {self.at}.")
        drive, self.at = self.problem.drive(self.who, step), step.destination
        trip = f"from {step.origin} to {step.destination}"
        if math.isinf(drive.arrival):
            yield self._violation(Rule.ROUTE, f"{self.who} has no way {trip}.")
            return
        self.km += drive.km
        if (short := drive.arrival - step.end) > TOLERANCE:
            message = f"{self.who} needs {duration(short)} more {trip} at {clock(step.start)}."
            yield self._violation(Rule.ROUTE, message, amount=short)
        is_base = step.destination in self.problem.courier_named
        request = None if is_base else self.problem.request_named[step.destination.rpartition(" ")[0]]
        if request and (early := request.released - step.start) > TOLERANCE:
            sets_off = f"{self.who} sets off for {step.destination} at {clock(step.start)}"
            message = f"{sets_off}, before it comes in at {clock(request.released)}."
            yield self._violation(Rule.RELEASE, message, request.name, early)

    def _stop(self, step: Step) -> Violations:
        request, name = self.problem.request_named[step.job], site(step.job, step.do)
        end, act = request.end(step.do), "picked up" if step.do is Do.PICKUP else "delivered"
        if self.at != name:
            yield self._violation(Rule.ROUTE, f"{self.who} is at {self.at}, not at {name}.", step.job)
        if request.place_fault:
            yield self._violation(Rule.ROUTE, f"{step.job} cannot be {act}. {request.place_fault}", step.job)
        would = f"{step.job} would be {act} at {clock(step.start)}"
        if (late := step.start - end.window.closes) > TOLERANCE:
            message = f"{would}, {duration(late)} after its window closes."
            yield self._violation(Rule.WINDOW, message, step.job, late)
        if (early := end.window.opens - step.start) > TOLERANCE:
            message = f"{would}, {duration(early)} before its window opens."
            yield self._violation(Rule.WINDOW, message, step.job, early)
        if (short := end.duration - (step.end - step.start)) > TOLERANCE:
            yield self._violation(Rule.ROUTE, f"{name} takes {duration(end.duration)}.", step.job, short)
        if step.do is Do.PICKUP:
            yield from self._load(step)
        elif self.on_board.pop(step.job, None) is None:
            yield self._violation(Rule.ORDER, f"{self.who} delivers {step.job} without having it.", step.job)

    def _load(self, step: Step) -> Violations:
        request, courier, who = self.problem.request_named[step.job], self.courier, self.who
        self.on_board[step.job] = request.load
        if (over := sum(self.on_board.values()) - courier.capacity) > 1e-3:
            message = f"With {step.job}, {who} would carry {over:g} more than their {courier.capacity:g}."
            yield self._violation(Rule.CAPACITY, message, step.job, over)
        if not request.suits(courier.vehicle_type):
            needed = " or ".join(sorted(request.vehicle_types))
            yield self._violation(Rule.ELIGIBILITY, f"{step.job} needs a {needed}; {who} has none.", step.job)

    def _shift(self) -> Violations:
        (opens, closes), start, end = self.courier.shift, self.line.steps[0].start, self.line.steps[-1].end
        if (early := opens - start) > TOLERANCE:
            message = f"{self.who} would start at {clock(start)}, {duration(early)} before their shift."
            yield self._violation(Rule.SHIFT, message, amount=early)
        if (late := end - closes) > TOLERANCE:
            message = f"{self.who} would finish at {clock(end)}, {duration(late)} after their shift."
            yield self._violation(Rule.SHIFT, message, amount=late)

    def _violation(self, rule: Rule, message: str, job: str = "", amount: float = 0.0) -> Violation:
        return Violation(rule, message, self.who, job, amount)


def _unusable(problem: CourierProblem, line: Timeline) -> Violations:
    if line.who not in problem.courier_named:
        yield Violation(Rule.RECORD, f"There is no courier called {line.who}.", line.who)
    for number, step in enumerate(line.steps, 1):
        which = f"Step {number} of {line.who}"
        if not (math.isfinite(step.start) and math.isfinite(step.end)):
            yield Violation(Rule.RECORD, f"{which} has no usable times.", line.who)
        if step.do is Do.DRIVE:
            for name in step.origin, step.destination:
                if name not in problem.place_named:
                    yield Violation(Rule.RECORD, f"{which} names “{name}”, which is no place.", line.who)
        elif step.do not in STOPS:
            yield Violation(Rule.RECORD, f"{which} is “{step.do}”, which couriers do not do.", line.who)
        elif step.job not in problem.request_named:
            yield Violation(Rule.RECORD, f"{which} names “{step.job}”, which is no request.", line.who)
