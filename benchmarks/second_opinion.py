"""Has the yardstick judge a plan of a day that it did not make, as far as it knows that day's rules."""

from collections.abc import Iterator
from typing import Any

from benchmarks.yardstick import Book, Rejected, Yardstick
from engine.model.plan import Do, Plan
from engine.planners.day.problem import DayProblem, Job, Vehicle, Worker
from exporters.formats.plan_file import plan_to_json

Row = dict[str, Any]

DRIVING_SPEED, WALKING_SPEED = 30, 4  # of the random days, in a straight line. No way there is quicker
LAST_MINUTE = 10_000


class SecondOpinion:
    def __init__(self, yardstick: Yardstick) -> None:
        self.yardstick, self.plans_judged = yardstick, 0

    def __call__(self, problem: DayProblem, plan: Plan) -> Iterator[str]:
        """It knows no teams and no second depot. It sees breaks and parking as waiting."""
        if len(problem.depots) > 1 or any(job.workers_needed > 1 for job in problem.jobs):
            return
        plan_file = plan_to_json(plan) | {"totals": {}}  # its km are straight lines, and ours need not be
        for line in plan_file["timelines"]:
            line["steps"] = [step for step in line["steps"] if step["do"] not in (Do.BREAK, Do.PARK)]
        self.plans_judged += 1
        try:
            self.yardstick.measure(_book(problem), plan_file)
        except Rejected as fault:
            yield f"the yardstick: {fault}"


def _book(problem: DayProblem) -> Book:
    *places, depot = ({"X": place.x, "Y": place.y} for place in problem.travel.places)
    return {
        "Jobs": [_job(job) | place for job, place in zip(problem.jobs, places, strict=True)],
        "Workers": [_worker(worker) for worker in problem.workers],
        "Vehicles": [_vehicle(vehicle) for vehicle in problem.vehicles],
        "Depots": [{"Depot": problem.depots[0].name} | depot],
        "Settings": [{"Setting": name, "Value": value} for name, value in _settings(problem).items()],
    }


def _job(job: Job) -> Row:
    return {
        "Job": job.name,
        "Duration": job.duration,
        "From": _clock(job.windows[0].opens if job.windows else 0),
        "To": _clock(job.windows[-1].closes if job.windows else LAST_MINUTE),
        "Skills": ",".join(job.skills),
        "Load": job.load,
        "Drone": _yes(job.drone),
        "Drone duration": job.drone_duration,
    }


def _worker(worker: Worker) -> Row:
    return {
        "Worker": worker.name,
        "Shift start": _clock(worker.shift.opens),
        "Shift end": _clock(worker.shift.closes),
        "Skills": ",".join(worker.skills),
        "Can drive": _yes(worker.can_drive),
        "Max hours": worker.max_minutes / 60,
    }


def _vehicle(vehicle: Vehicle) -> Row:
    row = {"Vehicle": vehicle.name, "Seats": vehicle.seats, "Capacity": vehicle.capacity}
    return row | {"Drones": vehicle.drones} | ({"Driver": vehicle.owner} if vehicle.owner else {})


def _settings(problem: DayProblem) -> Row:
    settings = problem.settings
    return {
        "Modes": ",".join(settings.modes),
        "Driving speed": DRIVING_SPEED,
        "Walking speed": WALKING_SPEED,
        "Max walk per day": max(worker.max_walk_km for worker in problem.workers),
        "Max walk per leg": settings.max_walk_leg_km,
        "Drone speed": settings.drone_speed,
        "Drone endurance": settings.drone_endurance,
        "Drones from depot": _yes(settings.drones_from_depot),
        "Round trips per stop": settings.round_trips_per_stop,
    }


def _clock(minutes: float) -> str:
    return f"{minutes // 60:.0f}:{minutes % 60:02.0f}"


def _yes(holds: bool) -> str:
    return "yes" if holds else "no"
