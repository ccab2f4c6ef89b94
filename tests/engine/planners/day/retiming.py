"""The slow, obvious twin of the scheduling kernels.

It keeps a plan's steps and forgets their times. Each rule is an arc: one moment comes at least so many
minutes after another. Moments are pushed later until no arc is broken.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise, permutations

from engine.model.plan import Do, Role

START, END = "start", "end"
MAX_PASSES = 200


def retimed(problem, plan, not_before=None):
    """The plan with each step as early as it can be, or None where people would wait for ever."""
    lines = {line.who: line for line in plan.timelines}
    steps = {(who, number): step for who, line in lines.items() for number, step in enumerate(line.steps)}
    arcs = [arc for rule in (_sequence, _rides, _flights, _hours, _waits) for arc in rule(problem, lines)]
    times = {(*key, side): 0.0 for key in steps for side in (START, END)}
    for _ in range(MAX_PASSES):
        before = dict(times)
        for (who, number), step in steps.items():
            worker = problem.worker_named[lines[who].driver or who]
            time = max(times[who, number, START], (not_before or {}).get(step.job, 0))
            times[who, number, START] = _first_chance(problem, worker, step, time)
        for earlier, later, minutes in arcs:
            if times[later] < times[earlier] + minutes - 1e-4:
                times[later] = times[earlier] + minutes
        if times == before:
            return replace(plan, timelines=tuple(_with_times(line, times) for line in plan.timelines))
    return None


def _with_times(line, times):
    steps = (
        replace(step, start=times[line.who, number, START], end=times[line.who, number, END])
        for number, step in enumerate(line.steps)
    )
    return replace(line, steps=tuple(steps))


def _first_chance(problem, worker, step, time):
    time = max(time, worker.shift.opens, worker.break_window.opens if step.do is Do.BREAK else 0)
    windows = problem.job_named[step.job].windows if step.do is Do.SERVE else ()
    return next((max(time, opens) for opens, closes in windows if time <= closes + 1e-3), time)


def _together(one, other, minutes=0):
    return (one, other, minutes), (other, one, -minutes)


def _sequence(problem, lines):
    for who, line in lines.items():
        for number, step in enumerate(line.steps):
            start, end = (who, number, START), (who, number, END)
            if step.do is Do.FLY:  # it may hover
                yield start, end, 60 * step.km / problem.settings.drone_speed
            elif step.do is not Do.RIDE:
                yield from _together(start, end, step.end - step.start)
        for number, following in pairwise(range(len(line.steps))):
            yield (who, number, END), (who, following, START), 0


def _drives(line):
    return [(number, step) for number, step in enumerate(line.steps) if step.do is Do.DRIVE]


def _rides(problem, lines):
    for who, line in lines.items():
        for number, ride in enumerate(line.steps):
            for leg, drive in _drives(lines[ride.driver]) if ride.do is Do.RIDE else ():
                if (drive.origin, drive.start) == (ride.origin, ride.start):
                    yield from _together((who, number, START), (ride.driver, leg, START))
                if (drive.destination, drive.end) == (ride.destination, ride.end):
                    yield from _together((who, number, END), (ride.driver, leg, END))


def _flights(problem, lines):
    for who, line in lines.items():
        for out in range(0, len(line.steps), 3) if line.role is Role.DRONE else ():
            launch, landing = (who, out, START), (who, out + 2, END)
            yield landing, launch, -problem.settings.drone_endurance
            yield from _during_stop(lines[line.driver], launch, line.steps[out].origin)
            yield from _during_stop(lines[line.driver], landing, line.steps[out + 2].destination)


def _during_stop(truck, moment, place):
    """The truck must stop there only once, and not be at its depot."""
    for leg, drive in _drives(truck):
        if drive.destination == place:
            yield (truck.who, leg, END), moment, 0
        if drive.origin == place:
            yield moment, (truck.who, leg, START), 0


def _hours(problem, lines):
    for who, line in lines.items():
        moves = [number for number, step in enumerate(line.steps) if step.origin != step.destination]
        if moves and line.role is not Role.DRONE:
            yield (who, moves[-1], END), (who, moves[0], START), -problem.worker_named[who].max_minutes


def _waits(problem, lines):
    visits = defaultdict(list)
    for who, line in lines.items():
        for number, step in enumerate(line.steps):
            if step.do is Do.SERVE:
                visits[step.job].append((who, number))
    for job in problem.jobs:
        for one, other in permutations(visits[job.name], 2):
            yield (*one, START), (*other, START), 0
        for earlier in (visit for name in job.after for visit in visits[name]):
            yield from (((*earlier, END), (*visit, START), 0) for visit in visits[job.name])
