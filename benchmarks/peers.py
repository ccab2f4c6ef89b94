"""PyVRP and VROOM on a driving-only day with one depot, one kind of vehicle and one window a job."""

import math
from collections.abc import Callable, Iterable, Sequence
from datetime import timedelta
from typing import Any

import numpy as np
import pyvrp
import vroom

from engine.model.plan import Do, Plan, Role, Step, Timeline, Unserved
from engine.planners.day.problem import Costs, DayProblem, Goal
from engine.planners.day.totals import total

SCALE = 1000  # both count in whole numbers
FEWEST_VEHICLES_FIRST = Costs(vehicle=100, km=1)

Route = tuple[float, Sequence[int]]  # when it leaves, and its jobs


def plan_with_pyvrp(problem: DayProblem, seconds: float, seed: int, on_best: Callable[[float], None]) -> Plan:
    """`on_best` hears of each better legal plan's km, where those are the whole cost."""

    class Listener(pyvrp.IteratedLocalSearchCallbacks):  # type: ignore[misc]
        def on_best(self, best: Any) -> None:
            if best.is_feasible():
                on_best(best.distance() / SCALE)

    params = pyvrp.SolveParams(pyvrp.IteratedLocalSearchParams(callbacks=Listener()))
    stop = pyvrp.stop.MaxRuntime(seconds)
    best = pyvrp.solve(_pyvrp_data(problem), stop, seed, collect_stats=False, params=params).best
    routes = [
        (route.start_time() / SCALE, [visit.idx for visit in route.schedule() if visit.is_client()])
        for route in (best.routes() if best.is_feasible() else [])
    ]
    return _driven(problem, routes)


def plan_with_vroom(problem: DayProblem, seconds: float) -> Plan:
    """It minimises driving time, at its deepest level of search, and may finish early."""
    model, depot, shift = vroom.Input(), len(problem.jobs), problem.workers[0].shift
    model.set_durations_matrix("car", _whole(problem.travel.driving.minutes).astype(np.uint32))
    for number, vehicle in enumerate(problem.vehicles):
        hours = vroom.TimeWindow(*_whole(shift).tolist())
        model.add_vehicle(
            vroom.Vehicle(number, depot, depot, capacity=[int(vehicle.capacity)], time_window=hours)
        )
    for index, job in enumerate(problem.jobs):
        windows = [vroom.TimeWindow(*_whole(window).tolist()) for window in job.windows]
        service, load = round(job.duration * SCALE), vroom.Amount([int(job.load)])
        model.add_job(vroom.Job(index, index, default_service=service, delivery=load, time_windows=windows))
    steps = model.solve(exploration_level=5, nb_threads=1, timeout=timedelta(seconds=seconds)).routes
    routes = steps[steps["type"] == "job"].groupby("vehicle_id")["location_index"]
    return _driven(problem, [(shift.opens, jobs.tolist()) for _, jobs in routes])


def _pyvrp_data(problem: DayProblem) -> Any:
    settings, driving, capacity = problem.settings, problem.travel.driving, problem.vehicles[0].capacity
    costs = settings.costs if settings.costs and settings.goal is Goal.COST else FEWEST_VEHICLES_FIRST
    unit = costs.hour / 60 or costs.km  # so that a minute, or else a km, costs exactly 1
    shift = problem.workers[0].shift
    clients = [
        pyvrp.Client(
            index,
            delivery=[round(job.load * SCALE)],
            service_duration=round(job.duration * SCALE),
            tw_early=round((job.windows or [shift])[0].opens * SCALE),
            tw_late=round((job.windows or [shift])[0].closes * SCALE),
        )
        for index, job in enumerate(problem.jobs)
    ]
    fleet = pyvrp.VehicleType(
        min(len(problem.vehicles), len(problem.workers)),
        capacity=[round(capacity * SCALE) if math.isfinite(capacity) else SCALE**3],
        fixed_cost=round((costs.vehicle + costs.worker) / unit * SCALE),
        tw_early=round(shift.opens * SCALE),
        tw_late=round(shift.closes * SCALE),
        unit_duration_cost=int(costs.hour > 0),
    )
    places = [pyvrp.Location(place.x, place.y) for place in problem.travel.places]
    matrices = [_whole(driving.km * costs.km / unit)], [_whole(driving.minutes)]
    return pyvrp.ProblemData(places, clients, [pyvrp.Depot(len(clients))], [fleet], *matrices)


def _whole(values: Any) -> Any:
    return np.rint(np.asarray(values, np.float64) * SCALE).astype(np.int64)


def _driven(problem: DayProblem, routes: Iterable[Route]) -> Plan:
    lines = tuple(
        Timeline(worker.name, Role.DRIVER, _steps(problem, *route), vehicle.name)
        for worker, vehicle, route in zip(problem.workers, problem.vehicles, routes, strict=False)
    )
    served = {step.job for line in lines for step in line.steps}
    left = tuple(
        Unserved(job.name, "The peer left it out.") for job in problem.jobs if job.name not in served
    )
    return Plan(timelines=lines, unserved=left, totals=total(problem, lines, len(left)))


def _steps(problem: DayProblem, now: float, jobs: Sequence[int]) -> tuple[Step, ...]:
    names, driving, depot = list(problem.place_index), problem.travel.driving, len(problem.jobs)
    steps = []
    for at, to in zip([depot, *jobs], [*jobs, depot], strict=True):
        arrival = now + float(driving.minutes[at, to])
        steps.append(Step(Do.DRIVE, now, arrival, names[at], names[to], km=float(driving.km[at, to])))
        if to != depot:
            job = problem.jobs[to]
            start = max(arrival, job.windows[0].opens) if job.windows else arrival
            now = start + job.duration
            steps.append(Step(Do.SERVE, start, now, job.name, job.name, job.name))
    return tuple(steps)
