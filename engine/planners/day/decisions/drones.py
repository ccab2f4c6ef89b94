"""A drone's timeline as a route, with a launch and a landing in its truck's stops for each flight."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.model.plan import Step, Timeline
from engine.planners.day.core.model import DRONE
from engine.planners.day.decisions.calls import Decisions, Stop
from engine.planners.day.decisions.reading import Reading
from engine.planners.day.problem import Mode


def read_drones(reading: Reading, driver: str, timelines: Sequence[Timeline]) -> None:
    """A drone that the truck does not carry hands its flights to one that it does, if one is free."""
    names = reading.names
    first = names.first_drone(names.route_of[driver])
    carried = names.route_names[first : first + names.vehicles[reading.vehicles[driver]].drones]
    spare = [name for name in carried if name not in {timeline.who for timeline in timelines}]
    for timeline in timelines:
        name = timeline.who if timeline.who in carried else spare.pop(0) if spare else ""
        if name and names.route_of[name] not in reading.decisions:
            _read_flights(reading, reading.open_route(name, DRONE), driver, timeline.steps)


def _read_flights(reading: Reading, decided: Decisions, driver: str, steps: Sequence[Step]) -> None:
    names, landed = reading.names, -math.inf
    for out, visit, back in zip(steps[::3], steps[1::3], steps[2::3], strict=False):
        launch = _stop_for(reading, driver, out.origin, out.start, decided.last_met.get(driver, 0))
        landing = launch and _stop_for(reading, driver, back.destination, back.end, launch.number)
        if launch is None or landing is None:
            continue
        is_aloft = out.start < reading.now
        may_fly = Mode.DRONE in reading.modes and _is_site(reading, launch) and _is_site(reading, landing)
        begun = replace(visit, start=out.start) if is_aloft else visit
        if (is_aloft or may_fly) and (call := reading.service(begun, driver, out.start)):
            call.start, call.duration, call.moves_on = visit.start, visit.end - visit.start, back.start
            decided.calls.insert(-1, call)
            decided.last_met[driver] = landing.number
            launched = max(landed, out.start)  # a stop's meetings go by time, which must not turn these round
            landed = max(launched, back.end)
            launch.meetings.append(reading.meeting(driver, launch, names.drop(call.node), launched))
            landing.meetings.append(reading.meeting(driver, landing, names.pick(call.node), landed))


def _stop_for(reading: Reading, driver: str, name: str, time: float, first: int) -> Stop | None:
    """Where the truck then stands, from its stop number `first` on."""
    stops = reading.stops_at(driver, name, lambda stop: max(stop.arrives - time, time - stop.leaves, 0))
    stops = [stop for stop in stops if stop.number >= first]
    return min(stops, key=lambda stop: not _is_site(reading, stop), default=None)


def _is_site(reading: Reading, stop: Stop) -> bool:
    place = reading.names.place_of[stop.name]
    return stop.name in reading.names.return_place or any(call.place == place for call in stop.visits)
