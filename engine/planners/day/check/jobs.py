"""When a job is done, by whom, and who carries its load."""

from collections.abc import Mapping, Sequence

from engine.model.plan import Role, Rule, Violation
from engine.model.words import clock, counted, duration, listed
from engine.planners.day.check.replay import NOISE, ROUNDING, Replay, Violations
from engine.planners.day.problem import Job

MAX_SHARINGS = 2000  # ways to share out the teams' loads that are kept at a time


def starts_in_a_window(day: Replay) -> Violations:
    for job, visits in day.served():
        for line, step in visits:
            misses = [(max(opens - step.start, step.start - closes), opens) for opens, closes in job.windows]
            miss, opens = min(misses, default=(0.0, 0.0))
            if miss > ROUNDING:
                when = "before its window opens" if step.start < opens else "after its window closes"
                message = f"{job.name} starts at {clock(step.start)}, {duration(miss)} {when}."
                yield Violation(Rule.WINDOW, message, line.who, job.name, miss)


def gets_its_time(day: Replay) -> Violations:
    for job, visits in day.served():
        for line, step in visits:
            needed = job.drone_duration if line.role == Role.DRONE else job.duration
            if (short := needed - (step.end - step.start)) > ROUNDING:
                message = f"{job.name} takes {duration(needed)}, but {line.who} has {duration(short)} less."
                yield Violation(Rule.ROUTE, message, line.who, job.name)


def needs_its_skills(day: Replay) -> Violations:
    for job, visits in day.served():
        for line, _ in visits:
            worker = day.problem.worker_named.get(line.driver or line.who)
            if worker and (lacking := sorted(job.skills - worker.skills)):
                skills = "skills" if len(lacking) > 1 else "skill"
                message = f"{worker.name} lacks the {skills} {listed(lacking)} for {job.name}."
                yield Violation(Rule.ELIGIBILITY, message, line.who, job.name)


def has_its_named_worker(day: Replay) -> Violations:
    for job, visits in day.served():
        team = [line.who for line, _ in visits]
        if job.worker and job.worker not in team:
            message = f"{job.name} must be done by {job.worker}, but goes to {listed(team)}."
            yield Violation(Rule.ELIGIBILITY, message, team[0], job.name)


def has_its_team(day: Replay) -> Violations:
    for job, visits in day.served():
        team = list(dict.fromkeys(line.who for line, _ in visits))
        if len(visits) > min(len(team), job.workers_needed):
            message = f"{job.name} is served {len(visits)} times, by {listed(team)}."
            yield Violation(Rule.RECORD, message, team[-1], job.name)
        if len(team) < job.workers_needed:
            message = (
                f"{job.name} needs {counted(job.workers_needed, 'worker')}, but has only {listed(team)}."
            )
            yield Violation(Rule.TEAM, message, team[0], job.name)


def team_starts_together(day: Replay) -> Violations:
    for job, visits in day.served():
        first = min(visits, key=lambda visit: visit.step.start)
        for line, step in visits:
            if job.workers_needed > 1 and (late := step.start - first.step.start) > ROUNDING:
                message = (
                    f"{line.who} starts {job.name} {duration(late)} after {first.line.who}, not together."
                )
                yield Violation(Rule.TEAM, message, line.who, job.name)


def follows_earlier_jobs(day: Replay) -> Violations:
    for job, visits in day.served():
        line, step = min(visits, key=lambda visit: visit.step.start)
        for earlier in job.after:
            if not (ends := [visit.step.end for visit in day.visits(earlier)]):
                message = f"{job.name} must follow {earlier}, which is not planned."
                yield Violation(Rule.ORDER, message, line.who, job.name)
            elif (early := max(ends) - step.start) > ROUNDING:
                message = (
                    f"{job.name} starts at {clock(step.start)}, {duration(early)} before {earlier} ends."
                )
                yield Violation(Rule.ORDER, message, line.who, job.name)


def load_goes_by_vehicle(day: Replay) -> Violations:
    for job, visits in day.served():
        if job.load > 0 and all(line.role == Role.PASSENGER for line, _ in visits):
            who = visits[0].line.who
            message = f"{job.name} has a load, which {who} cannot take as a passenger."
            yield Violation(Rule.ELIGIBILITY, message, who, job.name)


def loads_fit(day: Replay) -> Violations:
    fleet = day.problem.vehicle_named
    room = {who: fleet[line.vehicle].capacity for who, line in day.drivers.items() if line.vehicle in fleet}
    loads = []
    for job, visits in day.served():
        carriers = sorted({line.driver or line.who for line, _ in visits} & room.keys())
        if job.load > 0 and carriers:
            loads.append((job, carriers))
    for who, load in _best_sharing(loads, room).items():
        if (over := load - room[who]) > NOISE:
            message = f"{day.drivers[who].vehicle} carries {load:g}, {over:g} more than its capacity."
            yield Violation(Rule.CAPACITY, message, who, amount=over)


def _best_sharing(loads: Sequence[tuple[Job, list[str]]], room: Mapping[str, float]) -> dict[str, float]:
    """Each driver's load. The plan does not say which of a team's drivers takes it, so try each."""

    def tightness(sharing: dict[str, float]) -> tuple[float, float]:
        excess = sum(max(0.0, load - room[who]) for who, load in sharing.items())
        return excess, max((load - room[who] for who, load in sharing.items()), default=0.0)

    sharings: list[dict[str, float]] = [{}]
    for job, carriers in sorted(loads, key=lambda entry: (len(entry[1]), -entry[0].load)):
        grown = [
            sharing | {who: sharing.get(who, 0.0) + job.load} for sharing in sharings for who in carriers
        ]
        distinct = {frozenset(sharing.items()): sharing for sharing in grown}
        sharings = sorted(distinct.values(), key=tightness)[:MAX_SHARINGS]
    return sharings[0]


RULES = (
    starts_in_a_window,
    gets_its_time,
    needs_its_skills,
    has_its_named_worker,
    has_its_team,
    team_starts_together,
    follows_earlier_jobs,
    load_goes_by_vehicle,
    loads_fit,
)
