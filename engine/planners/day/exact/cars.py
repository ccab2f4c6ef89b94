"""A car's route: a path of calls. Each place is copied, so that the car can come back to it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from engine.mip.scheduling import Schedule, Sum, Time
from engine.model.plan import Do, Step
from engine.planners.day.exact.ground import Ground
from engine.planners.day.problem import Vehicle, Worker


@dataclass(eq=False)
class Call:
    car: "Car"
    place: int
    arrival: Time
    departure: Time
    made: Sum
    legs_in: list["Leg"] = field(default_factory=list)
    legs_out: list["Leg"] = field(default_factory=list)
    purposes: list[Sum] = field(default_factory=list)  # the choices that need this call


@dataclass(eq=False)
class Leg:
    origin: Call
    destination: Call
    km: float
    minutes: float
    driven: Sum


class Car:
    def __init__(
        self, program: Schedule, ground: Ground, driver: Worker, vehicle: Vehicle, copies: Mapping[int, int]
    ) -> None:
        self.program, self.ground, self.driver, self.vehicle = program, ground, driver, vehicle
        index = ground.problem.place_index
        self.start, self.end = self._call(index[driver.depot], 1), self._call(index[driver.end_depot], 1)
        self.calls_at = {
            place: [self._call(place, program.binary()) for _ in range(count)]
            for place, count in copies.items()
        }
        self.between = [call for calls in self.calls_at.values() for call in calls]
        self.calls = [self.start, *self.between, self.end]
        self.legs: list[Leg] = []
        for origin in self.calls[:-1]:
            for destination in self.calls[1:]:
                if origin.place != destination.place or (origin, destination) == (self.start, self.end):
                    self._add_leg(origin, destination)
        self.km = program.total(leg.km * leg.driven for leg in self.legs)
        self._form_a_path()

    def call_with_a_purpose(self) -> None:
        """Where no detour is a shortcut, an idle call never pays, and ruling it out speeds the proof."""
        for call in self.between:
            self.program.require(self.program.total(call.purposes) >= call.made)

    def next_leg(self, call: Call) -> Leg:
        return next(leg for leg in call.legs_out if self.program.chose(leg.driven))

    def drive(self, leg: Leg) -> Step:
        start, names = self.program.when(leg.origin.departure), self.ground.names
        ends = names[leg.origin.place], names[leg.destination.place]
        return Step(Do.DRIVE, start, start + leg.minutes, *ends, km=leg.km)

    def _call(self, place: int, made: Sum) -> Call:
        (opens, closes), program = self.driver.shift, self.program
        arrival, departure = program.time(opens, closes), program.time(opens, closes)
        program.order(arrival, departure, 0)
        return Call(self, place, arrival, departure, made)

    def _add_leg(self, origin: Call, destination: Call) -> None:
        km, minutes = self.ground.drive(origin.place, destination.place)
        if not math.isfinite(km):
            return
        if (driven := self.program.link(origin.departure, destination.arrival, minutes)) is not None:
            leg = Leg(origin, destination, km, minutes, driven)
            self.legs.append(leg)
            origin.legs_out.append(leg)
            destination.legs_in.append(leg)

    def _form_a_path(self) -> None:
        program = self.program
        for call in self.calls[:-1]:
            program.require(program.total(leg.driven for leg in call.legs_out) == call.made)
        for call in self.calls[1:]:
            program.require(program.total(leg.driven for leg in call.legs_in) == call.made)
        for calls in self.calls_at.values():
            for first, second in pairwise(calls):
                program.require(second.made <= first.made)
                program.not_before(first.departure, second.arrival, 0)
