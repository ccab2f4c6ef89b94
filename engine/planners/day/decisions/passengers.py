"""A passenger's timeline as a route, with a pick-up and a drop-off in the driver's stops for each ride."""

import math

from engine.model.plan import Do, Step, Timeline
from engine.planners.day.core.model import PASSENGER
from engine.planners.day.decisions.calls import Call, Decisions, Stop
from engine.planners.day.decisions.reading import Reading, note_break
from engine.planners.day.problem import Mode

Trip = list[Step]  # the travel since the last call


def read_passenger(reading: Reading, timeline: Timeline) -> None:
    who, steps, now = timeline.who, timeline.steps, reading.now
    decided = reading.open_route(who, PASSENGER)
    end, trip, calls, lost_job = decided.calls.pop(), Trip(), dict[int, Call](), False
    for position, step in enumerate(steps):
        is_travel, is_settled = step.do in (Do.DRIVE, Do.RIDE, Do.WALK), _settled_at(trip) < now
        is_stopover = is_travel and ((is_settled and now <= step.start) or not _is_one_trip([*trip, step]))
        is_rest = step.do is Do.BREAK and position < len(steps) - 1
        is_rest = is_rest and reading.needs_waypoint(steps, position, who, calls)
        if trip and (is_stopover or is_rest) and (is_settled or not lost_job):
            call = reading.waypoint(step.origin, trip[-1].end, under_way=is_settled)
            if call and _is_whole(reading, decided, trip, call):
                _travel(reading, decided, trip, call)
                trip, lost_job = [], False
                if is_rest:
                    calls[position] = call
        if is_travel:
            trip.append(step)
        elif step.do is Do.SERVE:
            if call := reading.service(step, who, _settled_at(trip)):
                _travel(reading, decided, trip, call)
                calls[position], trip = call, []
            lost_job = call is None
    _travel(reading, decided, trip, end)
    end.under_way = not end.stranded and trip[-1].end <= now
    end.start = trip[-1].end if trip else 0.0
    note_break(decided, steps, calls)


def _travel(reading: Reading, decided: Decisions, trip: Trip, goal: Call) -> None:
    """Adds the goal to the route, with as much of the trip to it as still holds."""
    origin, names, is_whole = decided.calls[-1], reading.names, _is_whole(reading, decided, trip, goal)
    if trip:
        origin.moves_on = trip[0].start
    if ride := _ride_in(trip):
        pick, drop = _stops_of(reading, decided, ride)
        if pick and (is_whole or ride.start < reading.now):
            pick.meetings.append(reading.meeting(ride.driver, pick, names.pick(origin.node), ride.start))
        if drop and is_whole:
            drop.alighting.append(reading.meeting(ride.driver, drop, names.drop(goal.node), ride.end))
            decided.last_met[ride.driver] = drop.number
    goal.stranded = not is_whole
    decided.calls.append(goal)


def _is_whole(reading: Reading, decided: Decisions, trip: Trip, goal: Call) -> bool:
    """Whether the trip still leads from the route's last call to the goal."""
    places, ride = reading.names.place_names, _ride_in(trip)
    ends = places[decided.calls[-1].place], places[goal.place]
    if not _is_one_trip(trip) or (trip[0].origin, trip[-1].destination) != ends:
        return False
    if not (Mode.WALK in reading.modes or goal.under_way or trip == [ride]):
        return False
    return ride is None or all(_stops_of(reading, decided, ride))


def _stops_of(reading: Reading, decided: Decisions, ride: Step) -> tuple[Stop | None, Stop | None]:
    """Where the passenger gets in and out: after their last ride in this car, and the fewest stops apart.

    The kernels rely on that order to find their way along the car's route.
    """
    picks = reading.stops_at(ride.driver, ride.origin, lambda stop: abs(stop.leaves - ride.start))
    drops = reading.stops_at(ride.driver, ride.destination, lambda stop: abs(stop.arrives - ride.end))
    picks = [stop for stop in picks if stop.number >= decided.last_met.get(ride.driver, 0)]
    for drop in drops:
        if earlier := [stop for stop in picks if stop.number < drop.number]:
            return earlier[-1], drop
    return next(iter(picks), None), None


def _ride_in(trip: Trip) -> Step | None:
    return next((step for step in trip if step.do is not Do.WALK), None)


def _settled_at(trip: Trip) -> float:
    """When its destination is past changing: a passenger in a car can still be dropped elsewhere."""
    if not trip:
        return math.inf
    return trip[-1].start if trip[-1].do is Do.WALK else trip[-1].end


def _is_one_trip(trip: Trip) -> bool:
    """A walk, or a ride with perhaps a walk at either end."""
    return "".join("w" if step.do is Do.WALK else "r" for step in trip) in ("w", "r", "wr", "rw", "wrw")
