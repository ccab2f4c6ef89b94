"""Every task has a crew, a driver is where their next step starts, and everyone rests enough."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from engine.model.bookkeeping import Violations
from engine.model.plan import Do, Role, Rule, Step, Timeline, Violation
from engine.model.words import duration, listed
from engine.planners.haul.check.steps import STOPS, check_length, check_times, named
from engine.planners.haul.hours import Hours
from engine.planners.haul.network import network_of
from engine.planners.haul.problem import SHIFT, SLACK, WEEK, HaulProblem


def check_driver(problem: HaulProblem, line: Timeline) -> Violations:
    who, place = line.who, problem.drivers[line.who]
    yield from check_times(problem, line)
    for step in line.steps:
        origin, destination = _ends(problem, step)
        if origin != place:
            message = f"{who} is at {place}, not {origin}, for {named(step)} on {problem.when(step.start)}."
            yield Violation(Rule.ROUTE, message, who, step.job)
        if step.do is Do.SHUTTLE:
            yield from _check_shuttle(problem, who, step)
        place = destination
    hours = Hours(sorted(line.steps, key=lambda step: step.start), problem.settings.days)
    yield from _check_shifts(problem, who, hours)
    yield from _check_weeks(problem, who, hours)


def check_crews(problem: HaulProblem, lines: Sequence[Timeline]) -> Violations:
    tasks = defaultdict(list)
    for line in lines:
        for step in line.steps if line.role is Role.TRUCK else ():
            tasks[line.who, _doing(step)].append((step, list[str]()))
    for line in lines:
        for step in line.steps if line.role is not Role.TRUCK else ():
            same = tasks.get((step.truck, _doing(step)), [])
            crew = next((crew for task, crew in same if _coincide(task, step)), None)
            if crew is not None:
                crew.append(line.who)
            elif step.do is not Do.SHUTTLE:
                truck = f"{step.truck} does not do" if step.truck else "no truck is named for"
                message = f"{line.who}: {truck} {named(step)} on {problem.when(step.start)}."
                yield Violation(Rule.CREW, message, line.who, step.job)
    for (truck, _), same in tasks.items():
        for step, crew in same:
            if (surplus := len(crew) - problem.settings.max_crew) > 0 or not crew:
                who = f"too many drivers, {listed(crew)}," if crew else "no driver"
                message = f"{truck} has {who} for {named(step)} on {problem.when(step.start)}."
                yield Violation(Rule.CREW, message, truck, step.job, max(1, surplus))


def _doing(step: Step) -> tuple[str, ...]:
    return (step.do, step.job) if step.do in STOPS else (step.do, step.origin, step.destination)


def _coincide(task: Step, step: Step) -> bool:
    return abs(task.start - step.start) <= SLACK and abs(task.end - step.end) <= SLACK


def _ends(problem: HaulProblem, step: Step) -> tuple[str, str]:
    """A plan file need not say where a pickup or a delivery is."""
    if step.do in STOPS and (load := problem.load_named.get(step.job)):
        place = load.origin if step.do is Do.PICKUP else load.destination
        return place, place
    return step.origin, step.destination


def _check_shuttle(problem: HaulProblem, who: str, step: Step) -> Violations:
    if not problem.settings.shuttles:
        yield Violation(Rule.MODE, f"{who} needs {named(step)}, and shuttles are not allowed.", who)
    hours = network_of(problem).quickest_hours(step.origin, step.destination)
    yield from check_length(who, step, 60 * hours)


def _check_shifts(problem: HaulProblem, who: str, hours: Hours) -> Violations:
    """Of several overlong 24 hours in a row, only the worst is named."""
    days = zip(hours.from_each_step, hours.steps, strict=True)
    for is_over, run in groupby(days, key=lambda day: day[0] > SHIFT + SLACK):
        if is_over:
            minutes, step = max(run, key=lambda day: day[0])
            message = f"{who} has {duration(minutes)} of work in the 24 h from {problem.when(step.start)}."
            yield Violation(Rule.DAILY_HOURS, message, who, amount=minutes - SHIFT)
    least = problem.settings.min_rest
    for before, after in hours.pauses:
        if (pause := after.start - before.end) < least - SLACK:
            since = problem.when(before.end)
            message = f"{who} rests only {duration(pause)} from {since}, not {duration(least)}."
            yield Violation(Rule.REST, message, who, amount=least - pause)


def _check_weeks(problem: HaulProblem, who: str, hours: Hours) -> Violations:
    for run in hours.runs:
        if len(run) >= WEEK:
            message = f"{who} has no day off in the {len(run)} days from {problem.day_name(run.start)}."
            yield Violation(Rule.DAY_OFF, message, who)
    most = problem.settings.max_week
    for week, minutes in enumerate(hours.weekly, 1):
        if minutes > most + SLACK:
            work = f"{duration(minutes)} of work in week {week}"
            message = f"{who} has {work}, over the limit of {duration(most)}."
            yield Violation(Rule.WEEKLY_HOURS, message, who, amount=minutes - most)
