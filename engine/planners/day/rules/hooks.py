"""Every rule, and the places at which the kernels ask them. A rule has a line at each hook that it needs."""

from collections.abc import Iterator

from engine.jit.functions import kernel, leaf
from engine.jit.records import Record, fields_of
from engine.planners.day.core.model import Core, Insertion, Node, Route
from engine.planners.day.rules import (
    access,
    breaks,
    capacity,
    collect,
    eligibility,
    flights,
    hours,
    lifts,
    links,
    max_km,
    walking,
    windows,
)
from engine.planners.day.rules.rule import Known, Rule


class Rules(Record):
    eligibility: eligibility.Eligibility
    access: access.Access
    windows: windows.Windows
    hours: hours.Hours
    breaks: breaks.Breaks
    links: links.Links
    walking: walking.Walking
    lifts: lifts.Lifts
    flights: flights.Flights
    capacity: capacity.Capacity
    collect: collect.Collect
    max_km: max_km.MaxKm

    def __iter__(self) -> Iterator[Rule]:
        return (getattr(self, name) for name in fields_of(Rules))

    def unknown_to(self, part: Known) -> list[Rule]:
        """Of those that are on."""
        return [rule for rule in self if rule.is_on and part not in rule.known]


KIND_OF = {kind.number: kind for rule in Rules() for kind in rule.kinds}


@kernel
def check_node(rules: Rules, day: Core, node: Node) -> bool:
    """Flags what is wrong with a node or the way to it, whatever the time. Says whether anything is."""
    violates = eligibility.check_node(rules.eligibility, day, node)
    violates |= access.check_node(day, node)
    violates |= walking.check_node(rules.walking, day, node)
    return violates


@leaf
def check_times(rules: Rules, day: Core, node: Node, start: float, finish: float) -> None:
    """For any node but a meeting, once its earliest times are known."""
    windows.check_times(day, node, start)
    hours.check_times(day, node, start, finish)


@leaf
def check_meeting(rules: Rules, day: Core, node: Node) -> None:
    """For a drop or a pick, once it is timed."""
    flights.check_meeting(rules.flights, day, node)
    lifts.check_meeting(day, node)


@leaf
def check_route(rules: Rules, day: Core, route: Route) -> None:
    """For a driver's or a passenger's route that has changed, once its times and sums stand."""
    capacity.check_route(day, route)
    walking.check_route(day, route)
    if rules.collect.is_on:
        collect.check_route(rules.collect, day, route)
    if rules.max_km.is_on:
        max_km.check_route(rules.max_km, day, route)


@kernel
def screen(rules: Rules, day: Core, insertion: Insertion) -> float:
    """By how much a slot would overshoot a limit of a driver's route; 0 or less if by nothing.

    A rule holds without it. With it, the search passes over such slots, and picks a vehicle that will do.
    """
    excess = 0.0
    if rules.collect.is_on:
        excess = max(excess, collect.screen(rules.collect, day, insertion))
    if rules.max_km.is_on:
        excess = max(excess, max_km.screen(rules.max_km, day, insertion))
    return excess
