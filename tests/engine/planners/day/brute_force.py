"""The best plan of a tiny day for drivers who may walk, by trying everything. Only the checker is trusted.

Each worker's every order of every set of jobs is tried, with every way of walking and every place for the
break. Times come from relaxing the steps' bounds until none moves.
"""

import math
from dataclasses import replace
from itertools import combinations, permutations, product

from engine.model.plan import Do, Plan, Role, Step, Timeline, Unserved
from engine.planners.day.check import check, measure
from engine.planners.day.problem import Goal, Mode


def rank(problem, plan):
    """Lower is better. `balanced` ranks as `cars`, and no goal here may price time."""
    totals, levels = measure(problem, plan), sorted({job.priority for job in problem.jobs}, reverse=True)
    lost = [sum(problem.job_named[left.job].priority == level for left in plan.unserved) for level in levels]
    goal = problem.settings.goal
    size = {Goal.COST: [], Goal.DISTANCE: [totals.workers]}.get(goal, [totals.workers, totals.vehicles])
    return [*lost, *size, totals.cost if goal is Goal.COST and totals.cost is not None else totals.driven_km]


def best_plan(problem):
    days = [
        {jobs: list(_days(problem, worker, jobs)) for jobs in _subsets(problem.jobs)}
        for worker in problem.workers
    ]
    plans = []
    for shares in product(*days):
        if all(sum(job in share for share in shares) in (0, job.workers_needed) for job in problem.jobs):
            for lines in product(
                *(options[share] for options, share in zip(days, shares, strict=True) if share)
            ):
                plans.append(_plan(problem, lines))
    for plan in sorted(plans, key=lambda plan: rank(problem, plan)):
        lines = _timed(problem, plan.timelines)
        for fleet in permutations(problem.vehicles, len(lines)) if lines is not None else ():
            driven = tuple(replace(line, vehicle=car.name) for line, car in zip(lines, fleet, strict=True))
            if not check(problem, found := replace(plan, timelines=driven)):
                return found
    raise AssertionError("even serving nothing is not legal")


def _subsets(jobs):
    return [subset for size in range(len(jobs) + 1) for subset in combinations(jobs, size)]


def _plan(problem, lines):
    served = {step.job for line in lines for step in line.steps}
    left = tuple(Unserved(job.name, "No room.") for job in problem.jobs if job.name not in served)
    return Plan(timelines=tuple(lines), unserved=left)


def _days(problem, worker, jobs):
    """Untimed: every step starts at 0 and lasts as long as it must."""
    if not worker.can_drive or any(not job.skills <= worker.skills or job.place_fault for job in jobs):
        return
    for order in permutations(jobs):
        for steps in _routes(problem, order, worker.depot, worker.end_depot):
            steps = _parked(problem, steps)
            if sum(step.km for step in steps if step.do is Do.WALK) > worker.max_walk_km + 1e-6:
                continue
            pause = Step(Do.BREAK, 0, worker.break_minutes)
            with_break = ([*steps[:at], pause, *steps[at:]] for at in range(len(steps) + 1))
            for day in with_break if worker.break_minutes else [steps]:
                line = Timeline(worker.name, Role.DRIVER, tuple(day))
                if _timed(problem, [line]) is not None:
                    yield line


def _routes(problem, jobs, at, home):
    """The car goes to one of the next few jobs, which are then done in order on a loop from it."""
    if not jobs:
        yield _travel(problem, Do.DRIVE, at, home)
    for size in range(1, len(jobs) + 1 if Mode.WALK in problem.settings.modes else 1 + bool(jobs)):
        for car in (job.name for job in jobs[:size] if job.car_access):
            steps, here = _travel(problem, Do.DRIVE, at, car), car
            for job in jobs[:size]:
                work = Step(Do.SERVE, 0, job.duration, job.name, job.name, job.name)
                steps, here = [*steps, *_travel(problem, Do.WALK, here, job.name), work], job.name
            for rest in _routes(problem, jobs[size:], car, home):
                yield [*steps, *_travel(problem, Do.WALK, here, car), *rest]


def _travel(problem, do, origin, destination):
    ways = problem.travel.driving if do is Do.DRIVE else problem.travel.walking
    cell = problem.place_index[origin], problem.place_index[destination]
    step = Step(do, 0, float(ways.minutes[cell]), origin, destination, km=float(ways.km[cell]))
    return [step] if origin != destination else []


def _parked(problem, steps):
    parked = []
    for step in steps:
        parked.append(step)
        job = problem.job_named.get(step.destination)
        if step.do is Do.DRIVE and job and job.parking and (step.km > 0 or step is steps[0]):
            parked.append(Step(Do.PARK, 0, job.parking, job.name, job.name))
    return parked


def _timed(problem, lines):
    """The earliest times that keep every bound; None if a shift or a window closes first."""
    steps = [(problem.worker_named[line.who], step) for line in lines for step in line.steps]
    arcs = list(_arcs(problem, steps))
    starts = [worker.shift.opens for worker, _ in steps]
    for _ in range(4 * len(steps) + 2):
        before = list(starts)
        for number, (worker, step) in enumerate(steps):
            pushed = [starts[first] + gap for first, then, gap in arcs if then == number]
            starts[number] = _next_opening(problem, worker, step, max([starts[number], *pushed]))
            if starts[number] + step.end > worker.shift.closes + 1e-4:
                return None
        if starts == before:
            timed = iter(
                replace(step, start=at, end=at + step.end)
                for (_, step), at in zip(steps, starts, strict=True)
            )
            return [replace(line, steps=tuple(next(timed) for _ in line.steps)) for line in lines]
    return None  # the bounds push each other round in a circle


def _arcs(problem, steps):
    """Each says that the second step starts at least so long after the first."""
    for (first, (who, one)), (then, (whom, other)) in permutations(enumerate(steps), 2):
        if (who is whom and then == first + 1) or (
            other.job and one.job in problem.job_named[other.job].after
        ):
            yield first, then, one.end
        if one.job and one.job == other.job:
            yield first, then, 0
        if who is whom and one.do is other.do is Do.DRIVE and then < first:
            yield first, then, one.end - who.max_minutes - 1e-4


def _next_opening(problem, worker, step, time):
    windows = (
        [worker.break_window] if step.do is Do.BREAK else step.job and problem.job_named[step.job].windows
    )
    if not windows:
        return time
    return min((max(opens, time) for opens, closes in windows if time <= closes + 1e-4), default=math.inf)
