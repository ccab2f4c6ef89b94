"""Look-ups, and the log of violations."""

from typing import NamedTuple

import numpy as np

from engine.jit.functions import kernel, leaf
from engine.planners.day.core.model import DROP, FAR, ROUNDING, VIOLATION_KINDS, Day, Node, StoredLeg, Times


class Leg(NamedTuple):
    km: float
    minutes: float


@leaf
def _widened(leg: StoredLeg) -> Leg:
    return Leg(np.float64(leg.km), np.float64(leg.minutes))


@leaf
def road(day: Day, origin: int, destination: int) -> Leg:
    return _widened(day.roads[origin * day.rules.places + destination])


@leaf
def road_to(day: Day, destination: int, origin: int) -> Leg:
    return _widened(day.roads_back[destination * day.rules.places + origin])


@leaf
def path(day: Day, origin: int, destination: int) -> Leg:
    return _widened(day.paths[origin * day.rules.places + destination])


@leaf
def flight_minutes(day: Day, origin: int, destination: int) -> float:
    return float(day.air[origin * day.rules.places + destination])


@leaf
def may_serve(day: Day, service: int, route: int) -> bool:
    return day.may_serve[service * day.rules.routes + route]


@leaf
def is_meeting(node: Node) -> bool:
    return node.kind >= DROP


@leaf
def times_of(node: Node, windowless: bool) -> Times:
    return node.windowless if windowless else node.real


@kernel
def next_opening(day: Day, service: int, time: float) -> float:
    """The first moment from `time` in one of the service's windows; `time` itself if they have all closed."""
    first = day.services[service].first_window
    for index in range(first, first + day.services[service].windows):
        if time <= day.openings[index].closes + ROUNDING:
            return max(time, day.openings[index].opens)
    return time


@kernel
def last_opening(day: Day, service: int, time: float) -> float:
    """The last moment up to `time` in one of the service's windows; `time` itself if none has opened."""
    first = day.services[service].first_window
    for index in range(first + day.services[service].windows - 1, first - 1, -1):
        if time >= day.openings[index].opens - ROUNDING:
            return min(time, day.openings[index].closes)
    return time


@kernel
def flag(day: Day, rule: int, node: Node, amount: float) -> bool:
    """Records a broken rule, unless it is tolerated. Each sweep meets it again, and must not fill the log."""
    if node.waived & (1 << rule):
        return False
    key = node.id * VIOLATION_KINDS + rule
    known = day.violations[day.violation_position[key]]
    if day.violation_position[key] >= day.violation_count or known.node != node.id or known.rule != rule:
        day.violation_position[key] = day.violation_count
        day.violation_count += 1
    violation = day.violations[day.violation_position[key]]
    violation.rule, violation.node, violation.route, violation.amount = (
        rule,
        node.id,
        node.route,
        min(amount, FAR),
    )
    return True
