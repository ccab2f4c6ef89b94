"""Whose day differs between two plans, so whom the dispatcher must phone."""

from dataclasses import dataclass

from engine.model.plan import WORK, Do, Plan, Role, Step
from engine.model.words import clock, duration, listed

NOTICEABLE_MINUTES = 5
_ENDS = {Do.PICKUP: " pickup", Do.DELIVER: " delivery"}


@dataclass(frozen=True)
class Change:
    who: str
    message: str


def changed_days(before: Plan, after: Plan) -> list[Change]:
    """A drone's flights count as its driver's."""
    old, new = _days(before), _days(after)
    told = {who: _differences(old.get(who, _Day()), new.get(who, _Day())) for who in {**old, **new}}
    return [Change(who, " ".join(sentences)) for who, sentences in told.items() if sentences]


class _Day:
    def __init__(self) -> None:
        self.vehicle = ""
        self.jobs: dict[str, Step] = {}
        self.flown: set[str] = set()
        self.rides: set[tuple[str, str, str]] = set()
        self.lifts: set[tuple[str, str, str]] = set()


def _days(plan: Plan) -> dict[str, _Day]:
    days = {line.driver or line.who: _Day() for line in plan.timelines}
    for line in plan.timelines:
        day = days[line.driver or line.who]
        day.vehicle = line.vehicle or day.vehicle
        for step in line.steps:
            if step.do in WORK:
                day.jobs[step.job if step.do is Do.SERVE else step.job + _ENDS[step.do]] = step
                day.flown |= {step.job} if line.role is Role.DRONE else set()
            elif step.do is Do.RIDE and step.driver in days:
                day.rides.add((step.driver, step.origin, step.destination))
                days[step.driver].lifts.add((line.who, step.origin, step.destination))
    return days


def _differences(old: _Day, new: _Day) -> list[str]:
    kept = [job for job in new.jobs if job in old.jobs]
    shifts = {job: new.jobs[job].start - old.jobs[job].start for job in kept}
    sentences = []
    if gained := [f"{job} at {clock(step.start)}" for job, step in new.jobs.items() if job not in old.jobs]:
        sentences.append(f"Takes on {listed(gained)}.")
    if lost := [job for job in old.jobs if job not in new.jobs]:
        sentences.append(f"No longer does {listed(lost)}.")
    if sorted(kept, key=lambda job: old.jobs[job].start) != sorted(kept, key=lambda job: new.jobs[job].start):
        sentences.append("The order of jobs changes.")
    elif moved := [job for job in kept if abs(shifts[job]) >= NOTICEABLE_MINUTES]:
        shift, others = shifts[moved[0]], ", and later jobs move too" * (len(moved) > 1)
        sentences.append(
            f"{moved[0]} starts {duration(abs(shift))} {'later' if shift > 0 else 'earlier'}{others}."
        )
    if switched := sorted((old.flown ^ new.flown).intersection(kept)):
        sentences.append(f"The drone's flights change for {listed(switched)}.")
    if new.vehicle and new.vehicle != old.vehicle:
        sentences.append(f"Drives {new.vehicle}.")
    if drivers := sorted({driver for driver, *_ in new.rides - old.rides}):
        sentences.append(f"Has a new lift with {listed(drivers)}.")
    if passengers := sorted({passenger for passenger, *_ in old.lifts ^ new.lifts}):
        sentences.append(f"The lifts for {listed(passengers)} change.")
    return sentences
