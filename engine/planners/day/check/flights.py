"""What a drone may carry, where it meets its truck, and for how long it stays up."""

import math
from collections import Counter
from typing import NamedTuple

from engine.model.plan import Do, Role, Rule, Step, Timeline, Violation
from engine.model.words import clock, counted, duration
from engine.planners.day.check.replay import ROUNDING, Replay, Violations, own_jobs, steps_of


class Flight(NamedTuple):
    out: Step
    visit: Step
    back: Step


def flies_whole_flights(day: Replay) -> Violations:
    for line in day.drones:
        if 3 * len(_flights(line)) != len(line.steps):
            message = f"Each flight of {line.who} must go to one job, serve it and fly on from there to land."
            yield Violation(Rule.ROUTE, message, line.who)


def serves_eligible_jobs(day: Replay) -> Violations:
    for job, visits in day.served():
        for line, _ in visits:
            if line.role == Role.DRONE and (not job.drone or job.workers_needed > 1 or job.worker):
                message = f"{job.name} cannot be served by drone."
                yield Violation(Rule.ELIGIBILITY, message, line.who, job.name)


def truck_has_the_drones(day: Replay) -> Violations:
    for who, count in Counter(line.driver for line in day.drones).items():
        vehicle = day.problem.vehicle_named.get(day.drivers[who].vehicle)
        if vehicle and count > vehicle.drones:
            carried = vehicle.drones or "none"
            message = f"{who} flies {counted(count, 'drone')}, but {vehicle.name} has {carried}."
            yield Violation(Rule.ELIGIBILITY, message, who)


def meets_its_truck(day: Replay) -> Violations:
    for line in day.drones:
        stops = own_jobs(day.drivers[line.driver]) | (day.depots if day.settings.drones_from_depot else set())
        for out, visit, back in _flights(line):
            meetings = ("leaves", out.origin, out.start), ("lands at", back.destination, back.end)
            for verb, place, time in meetings:
                if place in day.depots - stops:
                    cause = "Drones from depot is off"
                elif place not in stops:
                    cause = f"that is not one of {line.driver}'s jobs"
                elif not _stands_at(day, day.drivers[line.driver], place, time):
                    cause = f"{line.driver}'s truck is not there"
                else:
                    continue
                message = f"{line.who} {verb} {place} at {clock(time)}, but {cause}."
                yield Violation(Rule.LIFT, message, line.who, visit.job)


def battery_lasts(day: Replay) -> Violations:
    for line in day.drones:
        for out, visit, back in _flights(line):
            if (over := back.end - out.start - day.settings.drone_endurance) > ROUNDING:
                message = f"{line.who}'s flight to {visit.job} is {duration(over)} beyond the battery."
                yield Violation(Rule.BATTERY, message, line.who, visit.job, over)


def keeps_to_round_trips(day: Replay) -> Violations:
    allowed = day.settings.round_trips_per_stop
    for line in day.drones:
        trips = Counter(out.origin for out, _, back in _flights(line) if out.origin == back.destination)
        for place, count in trips.items():
            if count > allowed and place not in day.depots:
                made = counted(count, "round trip")
                message = f"{line.who} makes {made} from {place}; the limit is {allowed}."
                yield Violation(Rule.ROUND_TRIPS, message, line.who, place)


def _flights(line: Timeline) -> list[Flight]:
    """Those that are whole."""
    return [
        Flight(out, visit, back)
        for out, visit, back in zip(line.steps[::3], line.steps[1::3], line.steps[2::3], strict=False)
        if (out.do, visit.do, back.do) == (Do.FLY, Do.SERVE, Do.FLY)
        and out.destination == visit.job == back.origin
    ]


def _stands_at(day: Replay, truck: Timeline, place: str, time: float) -> bool:
    drives = steps_of(truck, Do.DRIVE)
    arrivals = [(day.worker(truck).depot, -math.inf), *((drive.destination, drive.end) for drive in drives)]
    departures = [*(drive.start for drive in drives), math.inf]
    return any(
        at == place and since - ROUNDING <= time <= until + ROUNDING
        for (at, since), until in zip(arrivals, departures, strict=True)
    )


RULES = (
    flies_whole_flights,
    serves_eligible_jobs,
    truck_has_the_drones,
    meets_its_truck,
    battery_lasts,
    keeps_to_round_trips,
)
