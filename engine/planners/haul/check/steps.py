"""The rules that hold for the steps of trucks and drivers alike."""

import math
from itertools import pairwise

from engine.model.bookkeeping import Violations
from engine.model.plan import Do, Rule, Step, Timeline, Violation
from engine.model.words import duration
from engine.planners.haul.problem import SLACK, HaulProblem

STOPS = (Do.PICKUP, Do.DELIVER)


def named(step: Step) -> str:
    """`the pickup of L7`, or `the drive from Ashby to Kirkton`."""
    if step.do in STOPS:
        return f"the {'pickup' if step.do is Do.PICKUP else 'delivery'} of {step.job}"
    return f"the {step.do} from {step.origin} to {step.destination}"


def check_times(problem: HaulProblem, line: Timeline) -> Violations:
    who, first, last = line.who, min(step.start for step in line.steps), max(step.end for step in line.steps)
    if (early := -first) > SLACK:
        message = f"{who} starts {duration(early)} before the first day."
        yield Violation(Rule.HORIZON, message, who, amount=early)
    if (over := last - problem.settings.horizon) > SLACK:
        yield Violation(Rule.HORIZON, f"{who} ends {duration(over)} after the last day.", who, amount=over)
    for before, step in pairwise(line.steps):
        if (overlap := before.end - step.start) > SLACK:
            when = f"{problem.when(step.start)}, {duration(overlap)} before {named(before)} ends"
            yield Violation(Rule.ROUTE, f"{who} starts {named(step)} on {when}.", who, step.job, overlap)


def check_length(who: str, step: Step, minutes: float) -> Violations:
    if math.isinf(minutes):
        message = f"{who} has no road from {step.origin} to {step.destination}."
        yield Violation(Rule.ROUTE, message, who, step.job)
    elif (short := minutes - (step.end - step.start)) > SLACK:
        what = f"{named(step)}, which takes {duration(minutes)}"
        message = f"{who} has {duration(short)} too little for {what}."
        yield Violation(Rule.ROUTE, message, who, step.job, short)
