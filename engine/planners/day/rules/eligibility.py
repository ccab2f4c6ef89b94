"""Who may serve which job, and take which vehicle. Each rule stands here once, with its wording."""

from engine.model.overrides import Overrides
from engine.model.words import listed
from engine.planners.day.problem import DayProblem, Job, Mode, Worker


def named_worker(problem: DayProblem, overrides: Overrides, job: Job) -> str:
    pinned = overrides.pinned_workers.get(job.name, "")
    return pinned if pinned in problem.worker_named else job.worker


def is_restricted(problem: DayProblem, overrides: Overrides, job: Job) -> bool:
    """False where `objection` depends on the worker alone."""
    return bool(job.skills or named_worker(problem, overrides, job))


def objection(
    problem: DayProblem, overrides: Overrides, job: Job, worker: Worker, *, leads: bool = True
) -> str:
    """Why the worker, or their drone, may not serve the job; empty if they may. One of a team `leads`."""
    if worker.name in overrides.absent:
        return f"{worker.name} is absent"
    if missing := sorted(job.skills - worker.skills):
        return f"{worker.name} lacks the skill{'s' * (len(missing) > 1)} {listed(missing)}"
    named = named_worker(problem, overrides, job)
    if leads and named not in ("", worker.name):
        return f"{job.name} is {'tied' if named == job.worker else 'pinned'} to {named}"
    return ""


def drone_objection(problem: DayProblem, job: Job) -> str:
    if Mode.DRONE not in problem.settings.modes:
        return "Drones are turned off"
    if not job.drone:
        return f"{job.name} takes no drone"
    return f"{job.name} needs people, not a drone" if job.workers_needed > 1 or job.worker else ""
