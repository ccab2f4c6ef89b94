"""A worker's day: a path that leaves a car at one call, hops from job to job, and joins a car at a call."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

from engine.mip.scheduling import LEEWAY, WALK_LEEWAY, Schedule, Sum, Time
from engine.model.plan import Do, Role, Step, Timeline
from engine.planners.day.exact.cars import Call, Car
from engine.planners.day.exact.ground import Ground, Walk
from engine.planners.day.problem import Worker


@dataclass(eq=False)
class Spot:
    """Where a worker is without a car: at a job, or at a depot before or after the day."""

    place: int
    start: Time
    minutes: float = 0.0


class Hop(NamedTuple):
    origin: Spot | Call
    destination: Spot | Call
    walk: Walk
    minutes: float  # with the parking or the work that comes before the walk
    taken: Sum


class Person:
    """What drivers and passengers share."""

    leaves: Time
    returns: Time

    def __init__(self, program: Schedule, ground: Ground, worker: Worker, jobs: Sequence[Spot]) -> None:
        self.program, self.ground, self.worker, self.jobs = program, ground, worker, jobs
        self.hops: list[Hop] = []
        self.hops_from: dict[Spot | Call, list[Hop]] = defaultdict(list)
        self.hops_to: dict[Spot | Call, list[Hop]] = defaultdict(list)
        self.serves = {job.place: program.binary() for job in jobs}

    @property
    def away(self) -> Sum:
        return self.returns.value - self.leaves.value

    def _add_hops(self, origin: Spot | Call, destination: Spot | Call, parking: float = 0.0) -> None:
        first, before = (
            (origin.arrival, parking) if isinstance(origin, Call) else (origin.start, origin.minutes)
        )
        then = destination.departure if isinstance(destination, Call) else destination.start
        for walk in self.ground.walks[origin.place, destination.place]:
            if origin is destination or walk.km > self.worker.max_walk_km + WALK_LEEWAY:
                continue
            if (taken := self.program.link(first, then, before + walk.minutes)) is not None:
                hop = Hop(origin, destination, walk, before + walk.minutes, taken)
                self.hops.append(hop)
                self.hops_from[origin].append(hop)
                self.hops_to[destination].append(hop)
                for end in origin, destination:
                    if isinstance(end, Call):
                        end.purposes.append(taken)

    def leaving(self, node: Spot | Call) -> Sum:
        return self.program.total(hop.taken for hop in self.hops_from[node])

    def reaching(self, node: Spot | Call) -> Sum:
        return self.program.total(hop.taken for hop in self.hops_to[node])

    def _keep_limits(self, minutes_in_cars: Sum) -> None:
        program, worker = self.program, self.worker
        for job in self.jobs:
            program.require(self.reaching(job) == self.serves[job.place])
            program.require(self.leaving(job) == self.serves[job.place])
        program.require(program.total(hop.walk.km * hop.taken for hop in self.hops) <= worker.max_walk_km)
        program.require(self.away <= worker.max_minutes + LEEWAY)
        minutes_on_foot = program.total(hop.minutes * hop.taken for hop in self.hops)
        program.require(self.away >= minutes_in_cars + minutes_on_foot)

    def _next_hop(self, node: Spot | Call) -> Hop | None:
        return next((hop for hop in self.hops_from[node] if self.program.chose(hop.taken)), None)

    def _on_foot(self, hop: Hop | None, now: float, steps: list[Step]) -> Call | None:
        """Follows the hops up to the next call, or to the end of the day."""
        names = self.ground.names
        while hop:
            for origin, destination in pairwise(hop.walk.places):
                km, minutes = self.ground.walk(origin, destination)
                steps.append(
                    Step(Do.WALK, now, now := now + minutes, names[origin], names[destination], km=km)
                )
            spot = hop.destination
            if isinstance(spot, Call):
                return spot
            if spot in self.jobs:
                start, name = self.program.when(spot.start), names[spot.place]
                steps.append(Step(Do.SERVE, start, now := start + spot.minutes, name, name, name))
            hop = self._next_hop(spot)
        return None


class Driver(Person):
    """Comes back to the call that they left: a hop to any other would run against the car's times."""

    def __init__(self, car: Car, jobs: Sequence[Spot]) -> None:
        super().__init__(car.program, car.ground, car.driver, jobs)
        self.car, self.leaves, self.returns = car, car.start.arrival, car.end.departure
        program, stops = self.program, [call for call in car.between if call.place in self.serves]
        for call, job in product(stops, jobs):
            self._add_hops(call, job, self.ground.problem.jobs[call.place].parking)
            self._add_hops(job, call)
        for first, second in product(jobs, jobs):
            self._add_hops(first, second)
        for call in stops:
            program.require(self.leaving(call) == self.reaching(call))
            program.require(self.leaving(call) <= call.made)
            program.require(self.leaving(call) <= self.serves[call.place])
        self._keep_limits(program.total(leg.minutes * leg.driven for leg in car.legs))

    def timeline(self) -> Timeline:
        car, call, steps = self.car, self.car.start, []
        while call is not car.end:
            leg = car.next_leg(call)
            steps.append(car.drive(leg))
            call, now = leg.destination, steps[-1].end
            if hop := self._next_hop(call):
                job = self.ground.problem.jobs[call.place]
                if job.parking:
                    steps.append(Step(Do.PARK, now, now := now + job.parking, job.name, job.name))
                self._on_foot(hop, now, steps)
        return Timeline(self.worker.name, Role.DRIVER, tuple(steps), car.vehicle.name)


class Passenger(Person):
    def __init__(
        self, cars: Sequence[Car], worker: Worker, jobs: Sequence[Spot], seats_are_short: bool
    ) -> None:
        super().__init__(cars[0].program, cars[0].ground, worker, jobs)
        program, index = self.program, self.ground.problem.place_index
        self.leaves, self.returns = program.time(*worker.shift), program.time(*worker.shift)
        self._home, end = Spot(index[worker.depot], self.leaves), Spot(index[worker.end_depot], self.returns)
        self.rides = {leg: program.amount() for car in cars for leg in car.legs}
        ways_out = [call for car in cars for call in car.calls[1:]]
        ways_in = [call for car in cars for call in car.calls[:-1]]
        for spot, call in product([self._home, *jobs], ways_in):
            self._add_hops(spot, call)
        for call, spot in product(ways_out, [*jobs, end]):
            self._add_hops(call, spot)
        for first, second in product(jobs, jobs):
            self._add_hops(first, second)
        for out, back in product(ways_out, ways_in):
            if out.car is not back.car or seats_are_short:  # or else they may as well stay in the car
                self._add_hops(out, back)
        program.require(self.leaving(self._home) == 1)
        program.require(self.reaching(end) == 1)
        self._ride_between_hops([call for car in cars for call in car.calls])
        self._keep_limits(program.total(leg.minutes * ride for leg, ride in self.rides.items()))

    def timeline(self) -> Timeline:
        steps: list[Step] = []
        call = self._on_foot(self._next_hop(self._home), 0.0, steps)
        while call:
            car, legs = call.car, [call.car.next_leg(call)]
            while not (hop := self._next_hop(legs[-1].destination)):
                legs.append(car.next_leg(legs[-1].destination))
            first, last, km = car.drive(legs[0]), car.drive(legs[-1]), sum(leg.km for leg in legs)
            steps.append(
                Step(Do.RIDE, first.start, last.end, first.origin, last.destination, "", car.driver.name, km)
            )
            call = self._on_foot(hop, last.end, steps)
        return Timeline(self.worker.name, Role.PASSENGER, tuple(steps))

    def _ride_between_hops(self, calls: Sequence[Call]) -> None:
        program = self.program
        for leg, ride in self.rides.items():
            program.require(ride <= leg.driven)
        for call in calls:
            stays = program.total(self.rides[leg] for leg in call.legs_in) - self.leaving(call)
            program.require(stays >= 0)
            rides_on = program.total(self.rides[leg] for leg in call.legs_out)
            program.require(stays + self.reaching(call) == rides_on)
