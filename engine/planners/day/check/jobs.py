"""When a job is done, by whom, and who carries its load."""

from collections.abc import Mapping, Sequence
from itertools import repeat
from operator import add

from engine.model.plan import Do, Role, Rule, Timeline, Violation
from engine.model.words import clock, counted, duration, listed
from engine.planners.day.check.replay import NOISE, ROUNDING, Replay, Violations, steps_of
from engine.planners.day.problem import Job

MAX_SHARINGS = 2000  # ways to share out the teams' loads that are kept at a time

Loads = tuple[float, ...]  # in a vehicle: on leaving the depot, and after each of its driver's jobs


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
            needed = counted(job.workers_needed, "worker")
            message = f"{job.name} needs {needed}, but has only {listed(team)}."
            yield Violation(Rule.TEAM, message, team[0], job.name)


def team_starts_together(day: Replay) -> Violations:
    for job, visits in day.served():
        first = min(visits, key=lambda visit: visit.step.start)
        for line, step in visits:
            if job.workers_needed > 1 and (late := step.start - first.step.start) > ROUNDING:
                when = f"{duration(late)} after {first.line.who}"
                message = f"{line.who} starts {job.name} {when}, not together."
                yield Violation(Rule.TEAM, message, line.who, job.name)


def follows_earlier_jobs(day: Replay) -> Violations:
    for job, visits in day.served():
        line, step = min(visits, key=lambda visit: visit.step.start)
        for earlier in job.after:
            if not (ends := [visit.step.end for visit in day.visits(earlier)]):
                message = f"{job.name} must follow {earlier}, which is not planned."
                yield Violation(Rule.ORDER, message, line.who, job.name)
            elif (early := max(ends) - step.start) > ROUNDING:
                when = f"{clock(step.start)}, {duration(early)} before {earlier} ends"
                message = f"{job.name} starts at {when}."
                yield Violation(Rule.ORDER, message, line.who, job.name)


def load_goes_by_vehicle(day: Replay) -> Violations:
    for job, visits in day.served():
        if job.has_cargo and all(line.role == Role.PASSENGER for line, _ in visits):
            who = visits[0].line.who
            message = f"{job.name} has a load, which {who} cannot take as a passenger."
            yield Violation(Rule.ELIGIBILITY, message, who, job.name)


def loads_fit(day: Replay) -> Violations:
    fleet = day.problem.vehicle_named
    room = {who: fleet[line.vehicle].capacity for who, line in day.drivers.items() if line.vehicle in fleet}
    choices = []
    for job, visits in day.served():
        carriers = sorted({line.driver or line.who for line, _ in visits} & room.keys())
        if job.has_cargo and carriers:
            choices.append((job, {who: _aboard(job, day.drivers[who]) for who in carriers}))
    for who, loads in _best_sharing(choices, room).items():
        if (over := max(loads) - room[who]) > NOISE:
            message = f"{day.drivers[who].vehicle} carries {max(loads):g}, {over:g} more than its capacity."
            yield Violation(Rule.CAPACITY, message, who, amount=over)


def _aboard(job: Job, driver: Timeline) -> Loads:
    """What a drone flies keeps its room all day."""
    own = [step.job for step in steps_of(driver, Do.SERVE)]
    if job.name not in own:
        return (max(job.load, job.collect),) * (len(own) + 1)
    before = own.index(job.name) + 1
    return (job.load,) * before + (job.collect,) * (len(own) + 1 - before)


def _best_sharing(
    choices: Sequence[tuple[Job, dict[str, Loads]]], room: Mapping[str, float]
) -> dict[str, Loads]:
    """Each driver's loads. The plan does not say which of a team's drivers takes a job's, so try each."""

    def tightness(sharing: dict[str, Loads]) -> tuple[float, float]:
        overs = [max(loads) - room[who] for who, loads in sharing.items()]
        return sum(max(0.0, over) for over in overs), max(overs, default=0.0)

    sharings: list[dict[str, Loads]] = [{}]
    for _, carriers in sorted(choices, key=lambda entry: (len(entry[1]), -entry[0].load)):
        grown = [
            sharing | {who: tuple(map(add, sharing.get(who, repeat(0.0)), loads))}
            for sharing in sharings
            for who, loads in carriers.items()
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
