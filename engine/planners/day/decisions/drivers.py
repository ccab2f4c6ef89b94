"""A driver's timeline as stops, and those, once the riders have added their meetings, as a route."""

import math
from collections.abc import Iterator

from engine.model.plan import Do, Role, Timeline
from engine.planners.day.core.model import DRIVER, NONE
from engine.planners.day.decisions.calls import Call, Stop
from engine.planners.day.decisions.reading import SAME_TIME, Reading, note_break
from engine.planners.day.problem import Mode


def read_driver(reading: Reading, timeline: Timeline) -> None:
    who, steps = timeline.who, timeline.steps
    decided, worker = reading.open_route(who, DRIVER), reading.problem.worker_named[who]
    stops = reading.stops[who] = [Stop(worker.depot, -math.inf, -math.inf)]
    last, set_off, calls = decided.calls[0], math.inf, dict[int, Call]()
    for position, step in enumerate(steps):
        if step.do in (Do.DRIVE, Do.WALK):
            last.moves_on, set_off = min(last.moves_on, step.start), step.start
        call = None
        if step.do is Do.DRIVE:
            stops[-1].leaves = step.start
            stops.append(Stop(step.destination, step.start, step.end))
        elif step.do is Do.PARK:
            stops[-1].parks_at = step.start
        elif step.do is Do.SERVE:
            call = reading.service(step, who, set_off)
            if call and (len(stops) == 1 or timeline.role != Role.DRIVER):
                stops.append(Stop(step.job, set_off, step.start))
        elif reading.needs_waypoint(steps, position, who, calls):
            call = reading.waypoint(step.destination, step.start if step.do is Do.BREAK else step.end)
        if call:
            stops[-1].visits.append(last := call)
            if step.do is not Do.WALK:
                calls[position] = call
    if stops[-1].name not in reading.names.return_place or len(stops) == 1:
        stops.append(Stop(worker.end_depot, math.inf, math.inf))
    for number, stop in enumerate(stops):
        stop.number = number
    note_break(decided, steps, calls)


def close_route(reading: Reading, who: str) -> None:
    calls = [call for stop in reading.stops[who] for call in _calls_at(reading, stop)]
    reading.decisions[reading.names.route_of[who]].calls[1:1] = calls


def _calls_at(reading: Reading, stop: Stop) -> Iterator[Call]:
    place = reading.names.place_of.get(stop.name, NONE)
    is_past = -math.inf < stop.sets_off < reading.now
    is_needless = not any(call.under_way for call in stop.visits)
    if is_past and is_needless and (waypoint := reading.waypoint(stop.name, stop.arrives)):
        stop.visits.insert(0, waypoint)
    if stop.visits:
        stop.visits[0].parks = stop.parks_at < reading.now
    is_anchored = place != NONE and (is_past or any(call.place == place for call in stop.visits))
    meetings = [*stop.alighting, *sorted(stop.meetings, key=lambda call: call.start)]
    # The way in to a depot is a place of its own. A stay there must not hold up those who were already home.
    stays_from = next((call.start + SAME_TIME for call in stop.visits if call.rest), reading.now)
    while meetings and meetings[0].place != place and meetings[0].start < stays_from:
        yield meetings.pop(0)
    for call in stop.visits:
        on_foot = Mode.WALK in reading.modes or call.under_way
        call.car = (place if is_anchored else stop.visits[0].place) if on_foot else call.place
        yield call
    if stop.visits and stop.leaves < reading.now:
        stop.visits[-1].moves_on = min(stop.visits[-1].moves_on, stop.leaves)
    yield from meetings
