"""Whether each ride is in a car that goes that way, with a seat."""

from collections import defaultdict
from collections.abc import Iterator

from engine.model.plan import Do, Rule, Step, Timeline, Violation
from engine.model.words import clock, counted, listed
from engine.planners.day.check.replay import ROUNDING, Replay, Violations, steps_of


def rides_with_a_driver(day: Replay) -> Violations:
    for line in day.people:
        for ride in steps_of(line, Do.RIDE):
            trip = f"from {ride.origin} at {clock(ride.start)} to {ride.destination} at {clock(ride.end)}"
            if not ride.driver:
                message = f"{line.who} has no lift from {ride.origin} to {ride.destination}."
            elif ride.driver not in day.drivers:
                message = f"{line.who} rides with {ride.driver}, who is not driving."
            elif not _matches(day, ride):
                message = f"{line.who} rides {trip}, but {ride.driver} makes no such trip."
            else:
                continue
            yield Violation(Rule.LIFT, message, line.who)


def has_a_seat(day: Replay) -> Violations:
    aboard = defaultdict(list)
    for line in day.people:
        for who, leg in _legs(day, line):
            aboard[who, leg].append(line.who)
    for (who, leg), riders in aboard.items():
        vehicle = day.problem.vehicle_named.get(day.drivers[who].vehicle)
        if vehicle and (over := 1 + len(riders) - vehicle.seats) > 0:
            drive = steps_of(day.drivers[who], Do.DRIVE)[leg]
            takes = f"takes {listed([who, *riders])} from {drive.origin} to {drive.destination}"
            message = f"{vehicle.name} has {counted(vehicle.seats, 'seat')}, but {takes}."
            yield Violation(Rule.SEATS, message, who, amount=over)


def _legs(day: Replay, line: Timeline) -> Iterator[tuple[str, int]]:
    """The drives that someone is aboard for, by driver and number. Rides in one car follow each other."""
    reached: dict[str, int] = defaultdict(int)
    for ride in steps_of(line, Do.RIDE):
        if matches := _matches(day, ride):
            legs = next((each for each in matches if each.start >= reached[ride.driver]), matches[0])
            reached[ride.driver] = legs.stop
            yield from ((ride.driver, leg) for leg in legs)


def _matches(day: Replay, ride: Step) -> list[range]:
    """The runs of its driver's drives that could make up the ride: the soonest over first, then the shortest.

    There are several where a car goes to and fro within one address, which takes no time.
    """
    driver = day.drivers.get(ride.driver)
    drives = list(enumerate(steps_of(driver, Do.DRIVE))) if driver else []
    firsts = [n for n, leg in drives if leg.origin == ride.origin and abs(leg.start - ride.start) <= ROUNDING]
    lasts = [
        n for n, leg in drives if leg.destination == ride.destination and abs(leg.end - ride.end) <= ROUNDING
    ]
    return [range(first, last + 1) for last in lasts for first in reversed(firsts) if first <= last]


RULES = (rides_with_a_driver, has_a_seat)
