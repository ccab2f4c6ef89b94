"""How a plan is doing: punctuality, workload, and the requests at risk. Read from its timelines alone."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from engine.model.plan import Do, Plan, Step, Timeline, Unserved
from engine.model.words import clock, duration
from engine.planners.couriers.problem import STOPS, CourierProblem, Request
from engine.planners.couriers.roads import TOLERANCE

AT_RISK = 3.0  # minutes to spare, or fewer


class Workload(NamedTuple):
    who: str
    requests: int
    km: float
    driving: float  # minutes
    busy: float  # minutes of driving, picking up and delivering


@dataclass(frozen=True)
class Trip:
    """A request, as it is planned."""

    request: Request
    who: str
    pickup: Step
    delivery: Step

    def spare(self, do: Do) -> float:
        """Minutes until the window closes; negative once it has."""
        return self.request.end(do).window.closes - self.step(do).start

    def step(self, do: Do) -> Step:
        return self.pickup if do is Do.PICKUP else self.delivery

    @property
    def is_on_time(self) -> bool:
        return all(self.spare(do) >= -TOLERANCE for do in STOPS)

    @property
    def door_to_door(self) -> float:
        """From when it could first be picked up."""
        ready = max(self.request.released, self.request.pickup.window.opens)
        return self.delivery.start - (ready or self.pickup.start)


class Risk(NamedTuple):
    spare: float
    job: str
    who: str
    do: Do
    message: str

    @property
    def is_late(self) -> bool:
        return self.spare < -TOLERANCE


def not_in_yet(request: Request) -> Unserved:
    return Unserved(request.name, f"It comes in at {clock(request.released)}.")


def is_to_come(problem: CourierProblem, left_out: Unserved) -> bool:
    """Whether the request is left out only because a live day has not reached its release."""
    request = problem.request_named.get(left_out.job)
    return request is not None and left_out == not_in_yet(request)


def workload(line: Timeline) -> Workload:
    drives = [step for step in line.steps if step.do is Do.DRIVE]
    return Workload(
        line.who,
        requests=sum(step.do is Do.DELIVER for step in line.steps),
        km=sum(step.km for step in drives),
        driving=sum(step.end - step.start for step in drives),
        busy=sum(step.end - step.start for step in line.steps),
    )


def trips(problem: CourierProblem, plan: Plan) -> dict[str, Trip]:
    found = {}
    for line in plan.timelines:
        pickups = {step.job: step for step in line.steps if step.do is Do.PICKUP}
        for step in line.steps:
            if step.do is Do.DELIVER and step.job in pickups and step.job in problem.request_named:
                found[step.job] = Trip(problem.request_named[step.job], line.who, pickups[step.job], step)
    return found


def risks(problem: CourierProblem, plan: Plan, now: float | None) -> list[Risk]:
    """The requests with a stop still to come that is late or nearly so, the worst first."""
    found = []
    for trip in trips(problem, plan).values():
        to_come = [do for do in STOPS if trip.step(do).start > (-math.inf if now is None else now)]
        if to_come and trip.spare(do := min(to_come, key=trip.spare)) <= AT_RISK:
            spare, act = trip.spare(do), "Pickup" if do is Do.PICKUP else "Delivery"
            margin = f"{duration(spare)} to spare" if spare > TOLERANCE else "no time to spare"
            margin = f"{duration(-spare)} late" if spare < -TOLERANCE else margin
            message = f"{act} by {trip.who} at {clock(trip.step(do).start)}, {margin}."
            found.append(Risk(spare, trip.request.name, trip.who, do, message))
    return sorted(found)
