"""One crew's day as a program: its cars, people and drones, tied together by the jobs."""

from collections.abc import Callable

from engine.mip.scheduling import LEEWAY, Schedule, Sum
from engine.model.plan import Timeline
from engine.planners.day.exact.cars import Car
from engine.planners.day.exact.crews import Crew, count_cars
from engine.planners.day.exact.drones import Drone
from engine.planners.day.exact.ground import Ground
from engine.planners.day.exact.people import Driver, Passenger, Person, Spot
from engine.planners.day.problem import Costs, Job, Mode, Vehicle, Worker


class Model:
    def __init__(self, ground: Ground, crew: Crew, calls: int, go_on: Callable[[], bool]) -> None:
        self.ground, self.problem, self.crew = ground, ground.problem, crew
        self.program = program = Schedule(go_on, ground.has_timeless_travel)
        self._spots = self._open_jobs()
        self.served = {spot.place: program.binary() for spot in self._spots}
        self.drivers = [self._driver(worker, vehicle, calls) for worker, vehicle, _ in crew if vehicle]
        self.cars = [driver.car for driver in self.drivers]
        self.passengers = [self._passenger(worker) for worker, vehicle, _ in crew if not vehicle]
        self.people: list[Driver | Passenger] = [*self.drivers, *self.passengers]
        self.drones = [drone for driver in self.drivers for drone in self._drones(driver)]
        self.km = program.total(car.km for car in self.cars)
        self.away = program.total(person.away for person in self.people)
        self.airborne = program.total(drone.airborne for drone in self.drones)
        for spot in self._spots:
            self._staff(spot)
            self._pick_a_window(spot)
            self._follow_earlier_jobs(spot)
        self._carry_loads()
        self._share_seats()

    def cost(self, prices: Costs) -> Sum:
        drones = self.program.total(drone.used for drone in self.drones)
        hours, flight_hours = self.away / 60, self.airborne / 60
        used = Costs(len(self.crew), len(self.cars), drones, self.km, hours, flight_hours)
        return self.program.total(price * amount for price, amount in zip(prices, used, strict=True))

    def work_of(self, person: Person, place: int) -> Sum:
        """Whether the worker or a drone of theirs serves the job."""
        servings = [person.serves, *(drone.serves for drone in self.drones if drone.driver is person)]
        return self.program.total(serves[place] for serves in servings if place in serves)

    def lost(self, priority: float) -> Sum:
        """How many jobs of that priority are left out."""
        places = [place for place, job in enumerate(self.problem.jobs) if job.priority == priority]
        return len(places) - self.program.total(self.served.get(place, 0) for place in places)

    def flown(self, place: int) -> Sum:
        return self.program.total(drone.serves[place] for drone in self.drones if place in drone.serves)

    def timelines(self) -> tuple[Timeline, ...]:
        lines = [person.timeline() for person in self.people] + [drone.timeline() for drone in self.drones]
        return tuple(line for line in lines if line.steps)

    def _open_jobs(self) -> list[Spot]:
        opens = min(member.worker.shift.opens for member in self.crew)
        closes = max(member.worker.shift.closes for member in self.crew)
        spots = []
        for place in self.ground.usable:
            job = self.problem.jobs[place]
            earliest = max(opens, job.windows[0].opens) if job.windows else opens
            latest = min(closes, job.windows[-1].closes) if job.windows else closes
            if earliest <= latest:
                spots.append(Spot(place, self.program.time(earliest, latest), job.duration))
        return spots

    def _jobs_for(self, worker: Worker) -> list[Spot]:
        def suits(job: Job) -> bool:
            return job.skills <= worker.skills and (job.worker in ("", worker.name) or job.workers_needed > 1)

        return [spot for spot in self._spots if suits(self.problem.jobs[spot.place])]

    def _driver(self, worker: Worker, vehicle: Vehicle, calls: int) -> Driver:
        settings, index = self.problem.settings, self.problem.place_index
        gives_lifts = count_cars(self.crew) < len(self.crew) and vehicle.seats > 1
        flies = Mode.DRONE in settings.modes and vehicle.drones > 0
        copies = dict.fromkeys(self.ground.drivable, calls if gives_lifts or flies else 1)
        for other in (member.worker for member in self.crew if not member.vehicle and gives_lifts):
            if not self._may_ride_along(other, worker, vehicle):
                copies |= dict.fromkeys((index[other.depot], index[other.end_depot]), calls)
        if flies and settings.drones_from_depot:
            copies = dict.fromkeys((index[worker.depot], index[worker.end_depot]), calls - 1) | copies
        return Driver(Car(self.program, self.ground, worker, vehicle, copies), self._jobs_for(worker))

    def _may_ride_along(self, passenger: Worker, driver: Worker, vehicle: Vehicle) -> bool:
        """Whether it is free to take them all day, so that no call at a depot in between can pay."""
        costs, shift = self.problem.settings.costs, driver.shift
        return (
            (passenger.depot, passenger.end_depot) == (driver.depot, driver.end_depot)
            and passenger.shift.opens <= shift.opens <= shift.closes <= passenger.shift.closes
            and passenger.max_minutes >= shift.closes - shift.opens
            and vehicle.seats > len(self.crew) - count_cars(self.crew)
            and not (costs and costs.hour)
        )

    def _passenger(self, worker: Worker) -> Passenger:
        cars = [car for car in self.cars if car.vehicle.seats > 1]
        short = any(car.vehicle.seats <= len(self.crew) - len(self.cars) for car in cars)
        return Passenger(cars, worker, self._jobs_for(worker), short)

    def _drones(self, driver: Driver) -> list[Drone]:
        def can_fly(job: Job) -> bool:
            return job.drone and job.workers_needed == 1 and not job.worker

        jobs = [spot for spot in driver.jobs if can_fly(self.problem.jobs[spot.place])]
        count = min(driver.car.vehicle.drones, len(jobs)) if Mode.DRONE in self.problem.settings.modes else 0
        return [Drone(driver, number + 1, jobs) for number in range(count)]

    def _staff(self, spot: Spot) -> None:
        program, job, served = self.program, self.problem.jobs[spot.place], self.served[spot.place]
        team = {person.worker.name: self.work_of(person, spot.place) for person in self.people}
        program.require(program.total(team.values()) == job.workers_needed * served)
        if job.worker:
            program.require(served <= team.get(job.worker, 0))

    def _pick_a_window(self, spot: Spot) -> None:
        program, start, windows = self.program, spot.start, self.problem.jobs[spot.place].windows
        if len(windows) > 1:
            picks = {window: program.binary() for window in windows}
            program.require(program.total(picks.values()) == self.served[spot.place])
            later = (max(0, window.opens - start.earliest) * pick for window, pick in picks.items())
            sooner = (max(0, start.latest - window.closes - LEEWAY) * pick for window, pick in picks.items())
            program.require(start.value >= start.earliest + program.total(later))
            program.require(start.value <= start.latest - program.total(sooner))

    def _follow_earlier_jobs(self, spot: Spot) -> None:
        program, served = self.program, self.served[spot.place]
        for name in self.problem.jobs[spot.place].after:
            place, job = self.problem.place_index[name], self.problem.job_named[name]
            program.require(served <= self.served.get(place, 0))
            for earlier in (other for other in self._spots if other.place == place):
                program.not_before(earlier.start, spot.start, job.duration, served - self.flown(place))
                after_a_flight = served + self.flown(place) - 1
                program.not_before(earlier.start, spot.start, job.drone_duration, after_a_flight)

    def _carry_loads(self) -> None:
        program = self.program
        loads = {place: load for place in self.served if (load := self.problem.jobs[place].load)}
        carries = {(driver, place): program.binary() for driver in self.drivers for place in loads}
        for (driver, place), carried in carries.items():
            program.require(carried <= self.work_of(driver, place))
        for place in loads:
            carriers = program.total(carries[driver, place] for driver in self.drivers)
            program.require(carriers == self.served[place])
        for driver in self.drivers:
            aboard = program.total(load * carries[driver, place] for place, load in loads.items())
            program.require(aboard <= driver.car.vehicle.capacity)

    def _share_seats(self) -> None:
        for car in self.cars:
            if 1 < car.vehicle.seats <= len(self.passengers):
                for leg in car.legs:
                    riders = self.program.total(passenger.rides[leg] for passenger in self.passengers)
                    self.program.require(riders <= (car.vehicle.seats - 1) * leg.driven)
