"""A drone's flights. Each leaves at any time during one of its truck's calls, and lands during one."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from engine.mip.scheduling import LEEWAY, Sum, Time
from engine.model.plan import Do, Role, Step, Timeline
from engine.planners.day.exact.cars import Call
from engine.planners.day.exact.people import Driver, Spot
from engine.planners.day.problem import drone_name


class Flight(NamedTuple):
    job: Spot
    flown: Sum
    launch: Time
    landing: Time
    launches: Mapping[Call, Sum]
    landings: Mapping[Call, Sum]


class Drone:
    def __init__(self, driver: Driver, number: int, jobs: Sequence[Spot]) -> None:
        self.driver, self.number, self.settings = driver, number, driver.ground.problem.settings
        self.program, self.ground = driver.program, driver.ground
        program, depots = self.program, len(self.ground.problem.jobs)
        self._calls = [
            call
            for call in driver.car.calls
            if call.place in driver.serves or (call.place >= depots and self.settings.drones_from_depot)
        ]
        self.used = program.binary()
        self.flights = [self._flight(job) for job in jobs]
        self.serves = {flight.job.place: flight.flown for flight in self.flights}
        self.airborne = program.total(flight.landing.value - flight.launch.value for flight in self.flights)
        program.require(driver.away >= self.airborne)
        self._fly_one_at_a_time()
        self._limit_round_trips()

    def timeline(self) -> Timeline:
        flown = [flight for flight in self.flights if self.program.chose(flight.flown)]
        flown.sort(key=lambda flight: self.program.value(flight.launch.value + flight.landing.value))
        steps = tuple(step for flight in flown for step in self._steps(flight))
        driver = self.driver.worker.name
        return Timeline(drone_name(driver, self.number), Role.DRONE, steps, driver=driver)

    def _flight(self, job: Spot) -> Flight:
        program, shift = self.program, self.driver.worker.shift
        flown, launch, landing = program.binary(), program.time(*shift), program.time(*shift)
        work = self.ground.problem.jobs[job.place].drone_duration
        reach = {call: self.ground.flight(call.place, job.place)[1] for call in self._calls}
        reach = {
            call: minutes
            for call, minutes in reach.items()
            if call.place != job.place and minutes + work <= self.settings.drone_endurance + LEEWAY
        }
        launches, landings = self._meet(launch, flown, list(reach)), self._meet(landing, flown, list(reach))
        for call, minutes in reach.items():
            program.not_before(launch, job.start, minutes, launches[call])
            program.not_before(job.start, landing, work + minutes, landings[call])
        legs = program.total(minutes * (launches[call] + landings[call]) for call, minutes in reach.items())
        program.require(landing.value - launch.value >= legs + work * flown)
        battery = min(self.settings.drone_endurance, shift.closes - shift.opens) + LEEWAY
        program.require(landing.value - launch.value <= battery * flown)
        program.require(flown <= self.used)
        return Flight(job, flown, launch, landing, launches, landings)

    def _meet(self, time: Time, flown: Sum, calls: Sequence[Call]) -> dict[Call, Sum]:
        program, choices = self.program, {call: self.program.binary() for call in calls}
        program.require(program.total(choices.values()) == flown)
        for call, chosen in choices.items():
            program.not_before(call.arrival, time, 0, chosen)
            program.not_before(time, call.departure, 0, chosen)
            program.require(chosen <= call.made)
            call.purposes.append(chosen)
        for place, served in self.driver.serves.items():
            program.require(self._at(place, choices) <= served)
        return choices

    def _at(self, place: int, choices: Mapping[Call, Sum]) -> Sum:
        return self.program.total(chosen for call, chosen in choices.items() if call.place == place)

    def _fly_one_at_a_time(self) -> None:
        program = self.program
        for one, other in combinations(self.flights, 2):
            before, after = program.binary(), program.binary()
            program.require(before + after >= one.flown + other.flown - 1)
            program.not_before(one.landing, other.launch, 0, before)
            program.not_before(other.landing, one.launch, 0, after)

    def _limit_round_trips(self) -> None:
        program = self.program
        for place in self.driver.serves:
            trips = [program.amount() for _ in self.flights]
            for trip, flight in zip(trips, self.flights, strict=True):
                ends_here = self._at(place, flight.launches) + self._at(place, flight.landings)
                program.require(trip >= ends_here - flight.flown)
            program.require(program.total(trips) <= self.settings.round_trips_per_stop)

    def _steps(self, flight: Flight) -> tuple[Step, Step, Step]:
        program, names, place = self.program, self.ground.names, flight.job.place
        origin, destination = (
            next(call.place for call, chosen in choices.items() if program.chose(chosen))
            for choices in (flight.launches, flight.landings)
        )
        km_out, out = self.ground.flight(origin, place)
        km_back, back = self.ground.flight(place, destination)
        launch, start, landing = map(program.when, (flight.launch, flight.job.start, flight.landing))
        job = self.ground.problem.jobs[place]
        return (
            Step(Do.FLY, launch, launch + out, names[origin], job.name, km=km_out),
            Step(Do.SERVE, start, start + job.drone_duration, job.name, job.name, job.name),
            Step(Do.FLY, landing - back, landing, job.name, names[destination], km=km_back),
        )
