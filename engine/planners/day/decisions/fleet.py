"""What timelines leave open, or may have lost: each driver's vehicle, and who carries a team's load."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from engine.model.plan import Role, Timeline
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem, Job, Mode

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
    problem: DayProblem, timelines: Iterable[Timeline], capacities: Mapping[str, float]
) -> dict[str, str]:
    """By job that has a load. No vehicle is overloaded if that can be helped."""
    servers = defaultdict(list)
    for line in timelines:
        for step in line.steps:
            job = problem.job_named.get(step.job)
            if job and job.load and (line.driver or line.who) in capacities:
                servers[job].append(line.driver or line.who)
    room, carriers = dict(capacities), {}
    for job, drivers in servers.items():
        if len(drivers) == 1 or job.worker in drivers:
            carriers[job.name] = job.worker if job.worker in drivers else drivers[0]
            room[carriers[job.name]] -= job.load
    teams = sorted((job for job in servers if job.name not in carriers), key=lambda job: -job.load)
    return carriers | _share_out(teams, servers, room)


def _share_out(jobs: list[Job], servers: Mapping[Job, list[str]], room: dict[str, float]) -> dict[str, str]:
    """Depth first, the driver with the most room first. If nothing fits, that first choice stands."""
    waiting, first = [(dict[str, str](), room)], None
    for _ in range(MAX_TRIES + len(jobs)):
        if not waiting:
            break
        chosen, left = waiting.pop()
        fits = all(left[who] > -1e-6 for who in chosen.values())
        if len(chosen) == len(jobs):
            if fits:
                return chosen
            first = first or chosen
        elif fits or not first:
            job = jobs[len(chosen)]
            for who in sorted(servers[job], key=left.__getitem__):
                waiting.append((chosen | {job.name: who}, left | {who: left[who] - job.load}))
    return first or {}
