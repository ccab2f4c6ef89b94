"""Who may serve which job, and take which vehicle: skills, the named worker, absence, and drones."""

import numpy as np
from numpy.typing import NDArray

from engine.jit.functions import leaf
from engine.jit.records import Table
from engine.model import plan
from engine.model.overrides import Overrides
from engine.model.words import listed
from engine.planners.day.core.model import JOB, PASSENGER, Core, Node
from engine.planners.day.core.violations import INELIGIBLE, flag
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem, Job, Mode, Worker
from engine.planners.day.rules.rule import Breach, Kind, Known, Rule


def named_worker(problem: DayProblem, overrides: Overrides, job: Job) -> str:
    pinned = overrides.pinned_workers.get(job.name, "")
    return pinned if pinned in problem.worker_named else job.worker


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


def _why_ineligible(breach: Breach) -> str:
    names, (_, service, route, _) = breach.names, breach.logged
    job, worker = names.job_of_service[service], names.worker_of_route[route]
    if job.place_fault or job.name in names.overrides.cancelled:
        return job.place_fault.rstrip(".") or f"{job.name} is cancelled"
    leads = service == names.lead_of[job.name]
    if why := objection(names.problem, names.overrides, job, worker, leads=leads):
        return why if why.startswith(f"{job.name} is ") else f"{why}, and so cannot do {job.name}"
    if route < names.workers:
        return f"{job.name} has a load, which {worker.name} cannot take as a passenger"
    return drone_objection(names.problem, job) or f"{worker.name}'s vehicle does not carry that drone"


class Eligibility(Rule):
    may_serve: Table[bool]  # service by route
    may_take: Table[bool]  # worker by car
    name, known = "skills", Known.ALL
    kinds = (Kind(INELIGIBLE, plan.Rule.ELIGIBILITY, _why_ineligible),)

    def fill(self, day: Core, names: Numbering) -> None:
        allowed, workers = np.zeros((names.services, names.routes), bool), names.problem.workers
        present = np.array([each.name not in names.overrides.absent for each in workers], bool)
        for job in names.problem.jobs:
            if not job.place_fault and job.name not in names.overrides.cancelled:
                for member, service in enumerate(names.team(job.name)):
                    allowed[service] = _routes_for(names, job, present, leads=not member)
        self.may_serve = Table(allowed)
        self.may_take = Table(np.array([car.suits(each) for each in workers for car in names.vehicles], bool))
        day.services.rows["wanted"] = allowed.any(axis=1)
        day.services.rows["choosy"] = 2 * allowed[:, : names.workers].sum(axis=1) <= names.workers


def _routes_for(names: Numbering, job: Job, present: NDArray[np.bool_], leads: bool) -> NDArray[np.bool_]:
    problem, overrides = names.problem, names.overrides
    if job.skills or named_worker(problem, overrides, job):
        people = np.array([not objection(problem, overrides, job, w, leads=leads) for w in problem.workers])
    else:  # nothing else gives rise to an objection, and this is quick on a large day
        people = present
    flies = not drone_objection(problem, job)
    return np.concatenate([people, people.repeat(names.drones_each) & flies])


@leaf
def may_serve(rule: Eligibility, day: Core, service: int, route: int) -> bool:
    return rule.may_serve[service * day.setup.routes + route]


@leaf
def check_node(rule: Eligibility, day: Core, node: Node) -> bool:
    if node.kind != JOB:
        return False
    lacks_vehicle = day.routes[node.route].role == PASSENGER and day.services[node.id].has_cargo
    is_barred = lacks_vehicle or not may_serve(rule, day, node.id, node.route)
    return is_barred and flag(day, INELIGIBLE, node, 0.0)
