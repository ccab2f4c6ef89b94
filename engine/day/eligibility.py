"""Who may serve which job, and take which vehicle. Each rule stands here once, with its wording."""

from engine.day.problem import DayProblem, Job, Mode, Vehicle, Worker
from engine.orders import Orders
from engine.words import listed


def named_worker(problem: DayProblem, orders: Orders, job: Job) -> str:
    pinned = orders.pinned_workers.get(job.name, "")
    return pinned if pinned in problem.worker_named else job.worker


def is_restricted(problem: DayProblem, orders: Orders, job: Job) -> bool:
    """False where `objection` depends on the worker alone."""
    return bool(job.skills or named_worker(problem, orders, job))


def objection(problem: DayProblem, orders: Orders, job: Job, worker: Worker, *, leads: bool = True) -> str:
    """Why the worker, or their drone, may not serve the job; empty if they may. One of a team `leads`."""
    if worker.name in orders.absent:
        return f"{worker.name} is absent"
    if missing := sorted(job.skills - worker.skills):
        return f"{worker.name} lacks the skill{'s' * (len(missing) > 1)} {listed(missing)}"
    named = named_worker(problem, orders, job)
    if leads and named not in ("", worker.name):
        return f"{job.name} is {'tied' if named == job.worker else 'pinned'} to {named}"
    return ""


def drone_objection(problem: DayProblem, job: Job) -> str:
    if Mode.DRONE not in problem.settings.modes:
        return "Drones are turned off"
    if not job.drone:
        return f"{job.name} takes no drone"
    return f"{job.name} needs people, not a drone" if job.workers_needed > 1 or job.worker else ""


def may_take(worker: Worker, vehicle: Vehicle) -> bool:
    return worker.can_drive and vehicle.depot in ("", worker.depot) and vehicle.owner in ("", worker.name)
