"""A drone's timeline as a route, with a launch and a landing in its truck's stops for each flight."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.day.decisions.reading import Reading
from engine.day.decisions.route import Route, Stop
from engine.day.kernels.model import DRONE
from engine.day.problem import Mode
from engine.plan import Step, Timeline


def read_drones(reading: Reading, driver: str, timelines: Sequence[Timeline]) -> None:
    """A drone that the truck does not carry hands its flights to one that it does, if one is free."""
    names = reading.names
    first = names.first_drone(names.line_of[driver])
    carried = names.line_names[first : first + names.vehicles[reading.vehicles[driver]].drones]
    spare = [name for name in carried if name not in {timeline.who for timeline in timelines}]
    for timeline in timelines:
        name = timeline.who if timeline.who in carried else spare.pop(0) if spare else ""
        if name and names.line_of[name] not in reading.routes:
            _read_flights(reading, reading.open_route(name, DRONE), driver, timeline.steps)


def _read_flights(reading: Reading, route: Route, driver: str, steps: Sequence[Step]) -> None:
    last_landing = -math.inf  # when the truck got there
    for out, visit, back in zip(steps[::3], steps[1::3], steps[2::3], strict=False):
        launch = reading.stop_of(driver, out.origin, out.start)
        landing = reading.stop_of(driver, back.destination, back.end)
        if launch is None or landing is None or not last_landing <= launch.arrives <= landing.arrives:
            continue
        is_aloft = out.start < reading.now
        may_fly = Mode.DRONE in reading.modes and _is_site(reading, launch) and _is_site(reading, landing)
        begun = replace(visit, start=out.start) if is_aloft else visit
        if (is_aloft or may_fly) and (call := reading.task(begun, driver, out.start)):
            call.start, call.duration, call.moves_on = visit.start, visit.end - visit.start, back.start
            route.calls.insert(-1, call)
            last_landing = landing.arrives
            reading.meet(driver, launch, reading.names.drop(call.node), out.start)
            reading.meet(driver, landing, reading.names.pick(call.node), back.end)


def _is_site(reading: Reading, stop: Stop) -> bool:
    place = reading.names.place_of[stop.name]
    return stop.name in reading.names.return_place or any(call.place == place for call in stop.visits)
