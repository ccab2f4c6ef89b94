"""How a day's names map to the kernels' places, services, routes and nodes."""

from itertools import accumulate

from engine.model.overrides import Overrides
from engine.planners.day.problem import DayProblem, Job, drone_name


class Numbering:
    """Places are the jobs', then each depot to leave from, then each depot to come back to.

    A depot is two places so that even an empty route has a gap in which the car moves.
    Nodes are the services, each route's start and end, and spare waypoints; then a drop and a pick for each.
    """

    def __init__(self, problem: DayProblem, overrides: Overrides) -> None:
        self.problem, self.overrides = problem, overrides
        jobs, depots = problem.jobs, [depot.name for depot in problem.depots]
        self.place_names = [job.name for job in jobs] + 2 * depots
        self.place_of = problem.place_index
        self.return_place = {name: self.place_of[name] + len(depots) for name in depots}

        *leads, self.services = accumulate((job.workers_needed for job in jobs), initial=0)
        self.lead_of = {job.name: lead for job, lead in zip(jobs, leads, strict=True)}
        self.carrier_of = {job.name: self.lead_of[job.name] + _has_porter(problem, job) for job in jobs}
        self.job_of_service = [job for job in jobs for _ in range(job.workers_needed)]

        # The search takes the first that fits: one's own, which leaves the shared to others, then the best.
        self.vehicles = sorted(
            problem.vehicles, key=lambda car: (not car.owner, -car.drones, -car.seats, -car.capacity)
        )
        self.drones_each = max((car.drones for car in problem.vehicles), default=0)
        self.workers = len(problem.workers)
        self.worker_of_route = [
            *problem.workers,
            *(w for w in problem.workers for _ in range(self.drones_each)),
        ]
        self.route_names = [worker.name for worker in problem.workers] + [
            drone_name(worker.name, number + 1)
            for worker in problem.workers
            for number in range(self.drones_each)
        ]
        self.route_of = {name: route for route, name in enumerate(self.route_names)}
        self.routes = len(self.route_names)
        self.first_waypoint = self.services + 2 * self.routes
        # Each stop that a car has made for no job of its driver's is a waypoint: a lift has two.
        past_stops = 0 if overrides.now is None else 2 * (self.services + self.workers)
        self.visits = self.first_waypoint + past_stops + 3 * self.workers + 16

    def start(self, route: int) -> int:
        return self.services + 2 * route

    def end(self, route: int) -> int:
        return self.services + 2 * route + 1

    def drop(self, visit: int) -> int:
        return self.visits + visit

    def pick(self, visit: int) -> int:
        return 2 * self.visits + visit

    def first_drone(self, worker: int) -> int:
        return self.workers + worker * self.drones_each

    def team(self, job: str) -> range:
        lead = self.lead_of[job]
        return range(lead, lead + self.job_of_service[lead].workers_needed)


def _has_porter(problem: DayProblem, job: Job) -> bool:
    """A job's first service has its load and its named worker. If they have no car, the second has it."""
    if job.workers_needed == 1 or not job.worker:
        return False
    return not any(car.suits(problem.worker_named[job.worker]) for car in problem.vehicles)
