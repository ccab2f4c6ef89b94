"""What timelines leave open, or may have lost: each driver's vehicle, and who carries a team's load."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from engine.model.plan import Role, Timeline
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem, Job, Mode

Profile = NDArray[np.float64]  # of a load: on leaving the depot, and after each of the driver's jobs

MAX_TRIES = 2000  # at sharing out the teams' loads


def hand_out_vehicles(problem: DayProblem, names: Numbering, people: Iterable[Timeline]) -> dict[str, int]:
    """Drivers keep their own if they still may; the others take what is left."""
    free = dict(enumerate(names.vehicles))
    wanting = [t for t in people if t.role == Role.DRIVER or Mode.CARPOOL not in problem.settings.modes]
    given: dict[str, int] = {}
    for own_only in (True, False):
        for timeline in (t for t in wanting if t.who not in given):
            worker = problem.worker_named[timeline.who]
            for index, car in free.items():
                if (car.name == timeline.vehicle or not own_only) and car.suits(worker):
                    given[timeline.who] = index
                    del free[index]
                    break
    return given


def choose_carriers(
    problem: DayProblem, timelines: Sequence[Timeline], capacities: Mapping[str, float]
) -> dict[str, str]:
    """By job that has cargo. No vehicle is overloaded if that can be helped."""
    room = {who: np.array([capacity]) for who, capacity in capacities.items()}
    burdens: dict[Job, dict[str, Profile]] = defaultdict(dict)
    for line in timelines:
        jobs = [problem.job_named[step.job] for step in line.steps if step.job in problem.job_named]
        for done, job in enumerate(jobs if (line.driver or line.who) in capacities else ()):
            if job.has_cargo:
                burdens[job][line.driver or line.who] = _burden(job, line, done, len(jobs))
    carriers = {}
    for job, drivers in burdens.items():
        if len(drivers) == 1 or job.worker in drivers:
            carriers[job.name] = who = job.worker if job.worker in drivers else next(iter(drivers))
            room[who] = room[who] - drivers[who]
    teams = sorted((job for job in burdens if job.name not in carriers), key=lambda job: -job.load)
    return carriers | _share_out(teams, burdens, room)


def _burden(job: Job, line: Timeline, done: int, jobs: int) -> Profile:
    if line.role is Role.DRONE:
        return np.array([max(job.load, job.collect)])
    return np.where(np.arange(jobs + 1) > done, job.collect, job.load)


def _share_out(
    jobs: list[Job], burdens: Mapping[Job, dict[str, Profile]], room: dict[str, Profile]
) -> dict[str, str]:
    """Depth first, the driver with the most room first. If nothing fits, that first choice stands."""
    waiting, first = [(dict[str, str](), room)], None
    for _ in range(MAX_TRIES + len(jobs)):
        if not waiting:
            break
        chosen, left = waiting.pop()
        fits = all(left[who].min() > -1e-6 for who in set(chosen.values()))
        if len(chosen) == len(jobs):
            if fits:
                return chosen
            first = first or chosen
        elif fits or not first:
            job = jobs[len(chosen)]
            for who in sorted(burdens[job], key=lambda who: left[who].min()):
                waiting.append((chosen | {job.name: who}, left | {who: left[who] - burdens[job][who]}))
    return first or {}
