"""A validated courier day. Times are minutes, distances km."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from engine.model.plan import Do, Step
from engine.model.problem import Extras, Problem, Window
from engine.model.travel import Place, Point
from engine.planners.couriers.roads import Drive, Roads

MAX_REQUESTS = 5000
ANY_TIME = Window(0.0, math.inf)


class Goal(StrEnum):
    DISTANCE = "distance"
    TIME = "time"  # minutes of driving
    WORKERS = "workers"  # then km


@dataclass(frozen=True)
class End:
    """A request's pickup or its delivery."""

    place: Place
    window: Window = ANY_TIME
    duration: float = 0.0
    address: str = ""


@dataclass(frozen=True)
class Request:
    name: str
    pickup: End
    delivery: End
    released: float = 0.0
    load: float = 0.0
    vehicle_types: frozenset[str] = frozenset()  # none means any
    extras: Extras = ()
    place_fault: str = ""  # why a place cannot be used; the request then stays unplanned, with this reason

    def end(self, do: Do) -> End:
        return self.pickup if do is Do.PICKUP else self.delivery

    def suits(self, vehicle_type: str) -> bool:
        return not self.vehicle_types or vehicle_type in self.vehicle_types


@dataclass(frozen=True)
class Courier:
    name: str
    place: Place
    shift: Window = ANY_TIME
    capacity: float = math.inf
    vehicle_type: str = ""
    returns: bool = False
    address: str = ""
    extras: Extras = ()


@dataclass(frozen=True)
class Settings:
    goal: Goal = Goal.DISTANCE
    balance: bool = False


@dataclass(frozen=True, eq=False)
class CourierProblem(Problem):
    requests: tuple[Request, ...]
    couriers: tuple[Courier, ...]
    settings: Settings
    roads: Roads
    forecast: tuple[Request, ...] = ()  # expected on a live day; nobody ever drives to these

    @cached_property
    def request_named(self) -> dict[str, Request]:
        return {request.name: request for request in self.requests}

    @cached_property
    def courier_named(self) -> dict[str, Courier]:
        return {courier.name: courier for courier in self.couriers}

    @cached_property
    def place_named(self) -> dict[str, Place]:
        """By the names that steps use."""
        ends = {site(each.name, do): each.end(do).place for each in self.requests for do in STOPS}
        return ends | {courier.name: courier.place for courier in self.couriers}

    def expecting(self, forecast: Sequence[Request]) -> "CourierProblem":
        places = [request.end(do).place for request in forecast for do in STOPS]
        return replace(self, forecast=tuple(forecast), roads=self.roads.reaching(places))

    def drive(self, who: str, step: Step) -> Drive:
        ends = self.place_named[step.origin], self.place_named[step.destination]
        return self.roads.drive(self.courier_named[who].vehicle_type, *ends, step.start, step.end)

    def path(self, who: str, step: Step) -> Sequence[Point]:
        if who not in self.courier_named or not {step.origin, step.destination} <= self.place_named.keys():
            return ()
        ends = self.place_named[step.origin], self.place_named[step.destination]
        ways = self.roads.ways[self.courier_named[who].vehicle_type]
        return self.roads.path(self.drive(who, step).way if len(ways) > 1 else ways[0], *ends)


STOPS = (Do.PICKUP, Do.DELIVER)


def site(request: str, do: Do) -> str:
    return f"{request} pickup" if do is Do.PICKUP else f"{request} delivery"
