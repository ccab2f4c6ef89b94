"""What a plan breaks: finding it with sane times, putting it into words, and letting it be."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from engine.model.plan import Rule, Violation
from engine.model.words import clock, counted, distance, duration
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.rules import eligibility
from engine.planners.day.solution.arrays import windows_of
from engine.planners.day.solution.solution import Logged, Solution, changed

_SPANS = (model.FLAT_BATTERY, model.TOO_MANY_HOURS)
_RULES = {
    model.INELIGIBLE: Rule.ELIGIBILITY,
    model.NO_ROAD: Rule.ROUTE,
    model.NO_CAR_ACCESS: Rule.CAR_ACCESS,
    model.NO_LIFT: Rule.LIFT,
    model.NO_SEAT: Rule.SEATS,
    model.OVERLOADED: Rule.CAPACITY,
    model.LONG_WALK: Rule.WALK_PER_LEG,
    model.TOO_MUCH_WALKING: Rule.WALK_PER_DAY,
    model.BAD_LAUNCH_SITE: Rule.ROUTE,
    model.TOO_MANY_ROUND_TRIPS: Rule.ROUND_TRIPS,
    model.FLAT_BATTERY: Rule.BATTERY,
    model.DEADLOCK: Rule.LIFT,
    model.LATE: Rule.WINDOW,
    model.LATE_HOME: Rule.SHIFT,
    model.TOO_MANY_HOURS: Rule.MAX_HOURS,
    model.LATE_BREAK: Rule.BREAK,
}


def tolerate_violations(solution: Solution) -> list[Logged]:
    """Retimes the plan, and moves each broken limit to where it stands, so that only new violations count.

    Returns the violations. Waits that can never end are given up, so that the times still mean something.
    """
    nodes, services = solution.nodes, solution.services
    violations = _retime_unheld(solution)
    if not violations:
        return violations
    for hopeless in (services["depth"] > 0, services["links"] > 0):
        if stuck := [violation.route for violation in violations if violation.rule == model.DEADLOCK]:
            jobs, is_riding = nodes[: len(services)], ~solution.has_role(model.DRIVER)[: len(services)]
            jobs["ignores_links"] |= hopeless & (np.isin(jobs["route"], stuck) | is_riding)
            violations = _retime_unheld(solution)
    # Holding a launch or a departure back makes nothing else late, so lateness is settled first.
    with changed(solution.day.rules, may_hold=False):
        violations = [violation for violation in _retime_unheld(solution) if violation.rule not in _SPANS]
    _move_limits(solution, violations)
    too_long = [violation for violation in _retime_unheld(solution) if violation.rule in _SPANS]
    for violation in too_long:
        nodes["allowance"][violation.node] += violation.amount
    _move_limits(solution, [violation for violation in _retime_unheld(solution) if violation.rule in _SPANS])
    return violations + too_long


def _retime_unheld(solution: Solution) -> list[Logged]:
    solution.nodes["hold"][~solution.nodes["started"]] = 0
    return solution.retime()


def _move_limits(solution: Solution, violations: list[Logged]) -> None:
    nodes, routes = solution.nodes, solution.routes
    limits = {
        model.NO_SEAT: "seats",
        model.OVERLOADED: "capacity",
        model.TOO_MUCH_WALKING: "max_walk",
        model.LATE_BREAK: "break_closes",
    }
    for violation in violations:
        if violation.rule in limits:
            routes[limits[violation.rule]][violation.route] += (
                round(violation.amount) if violation.rule == model.NO_SEAT else violation.amount + 1e-9
            )
        elif violation.rule in (model.LATE, model.LATE_HOME):
            nodes["closes"][violation.node] += violation.amount
            if nodes["kind"][violation.node] == model.END:
                nodes["closes"][routes["start"][violation.route]] += violation.amount
        else:
            nodes["waived"][violation.node] |= 1 << violation.rule
    if violations:
        solution.retime(remeasure=True)


@contextmanager
def old_violations_tolerated(solution: Solution) -> Iterator[list[Logged]]:
    """The real limits hold again afterwards, whatever was changed meanwhile."""
    nodes, routes = solution.nodes, solution.routes
    saved = [(nodes, name, nodes[name].copy()) for name in ("closes", "allowance", "waived", "ignores_links")]
    saved += [(routes, name, routes[name].copy()) for name in ("max_walk", "break_closes")]
    yield tolerate_violations(solution)
    for table, name, column in saved:
        table[name] = column
    for name in ("seats", "capacity"):
        routes[name] = np.append(solution.day.cars.rows[name], 0)[routes["vehicle"]]  # NONE takes the last
    solution.retime(remeasure=True)


def worded(solution: Solution, violations: list[Logged]) -> tuple[Violation, ...]:
    found = [
        Violation(
            _RULES[violation.rule],
            describe(solution, violation, is_tolerated=True) + ".",
            solution.names.route_names[violation.route],
            _job(solution, violation),
            violation.amount,
        )
        for violation in sorted(violations)
    ]
    return tuple(dict.fromkeys([*found, *unmet_waits(solution)]))


def _job(solution: Solution, violation: Logged) -> str:
    visit = violation.node % solution.names.visits  # a meeting's rider
    return solution.names.job_of_service[visit].name if visit < solution.names.services else ""


def describe(solution: Solution, violation: Logged, *, is_tolerated: bool = False) -> str:
    """In the dispatcher's words. It needs only the violation, so it serves for an undone slot too."""
    job, amount, who = (
        _job(solution, violation),
        violation.amount,
        solution.names.route_names[violation.route],
    )
    node, route = solution.nodes[violation.node], solution.routes[violation.route]
    where = job or solution.names.place_names[node["place"]]
    vehicle = solution.names.vehicles[route["vehicle"]].name if route["vehicle"] != NONE else f"{who}'s car"
    match violation.rule:
        case model.INELIGIBLE:
            return _why_ineligible(solution, violation)
        case model.NO_ROAD:
            return f"{who} has no way to get to or from {where}"
        case model.NO_CAR_ACCESS:
            return f"{where} cannot be reached by car"
        case model.NO_LIFT:
            return f"{who} has no lift to {where}"
        case model.NO_SEAT:
            return f"No seat in {vehicle}: {counted(round(amount), 'passenger')} too many"
        case model.OVERLOADED:
            return f"{vehicle} would be overloaded by {amount:g}"
        case model.LONG_WALK:
            return f"{who}'s walk at {where} would be {distance(amount)} too long"
        case model.TOO_MUCH_WALKING:
            return f"{who} would walk {distance(amount)} more than a day's limit"
        case model.BAD_LAUNCH_SITE:
            return f"The flight to {job} would not leave and land at its truck's own jobs"
        case model.TOO_MANY_ROUND_TRIPS:
            return f"The flight to {job} would be one round trip too many at that stop"
        case model.FLAT_BATTERY:
            return f"The flight to {job} would be {duration(amount)} beyond the battery"
        case model.DEADLOCK:
            return f"{who} would wait for something that can only come later"
        case model.LATE:
            limit = "its pinned time" if job in solution.overrides.pinned_times else "its window closes"
            closes = windows_of(solution.problem.job_named[job], solution.overrides)[-1].closes
            start = node["closes"] + (0 if is_tolerated else amount)  # letting it be has moved the limit
            return f"{job} would start at {clock(start)}, {duration(start - closes)} after {limit}"
        case model.LATE_HOME:
            return f"{who} would be back {duration(amount)} after the end of their shift"
        case model.TOO_MANY_HOURS:
            return f"{who} would be out {duration(amount)} beyond their maximum hours"
        case _:
            return f"{who}'s break would start {duration(amount)} late"


def _why_ineligible(solution: Solution, violation: Logged) -> str:
    problem, job, worker = (
        solution.problem,
        solution.names.job_of_service[violation.node],
        solution.names.worker_of_route[violation.route],
    )
    if job.place_fault or job.name in solution.overrides.cancelled:
        return job.place_fault.rstrip(".") or f"{job.name} is cancelled"
    objection = eligibility.objection(
        problem, solution.overrides, job, worker, leads=violation.node == solution.names.lead_of[job.name]
    )
    if objection:
        return objection if job.name in objection.split() else f"{objection}, and so cannot do {job.name}"
    if violation.route < solution.names.workers:
        return f"{job.name} has a load, which {worker.name} cannot take as a passenger"
    return eligibility.drone_objection(problem, job) or f"{worker.name}'s vehicle does not carry that drone"


def unmet_waits(solution: Solution) -> Iterator[Violation]:
    """Teams that are short or apart, and jobs that do not follow those that they must."""
    names, routes, starts = solution.names, solution.nodes["route"], solution.nodes["real"]["start"]
    for lead in np.unique(solution.services["lead"][solution.services["links"] > 0]):
        job = names.job_of_service[lead]
        team = [service for service in names.team(job.name) if routes[service] != NONE]
        if not team:
            continue
        who, start = names.route_names[routes[team[0]]], float(starts[team].min())
        if len(team) < job.workers_needed:
            yield Violation(
                Rule.TEAM,
                f"{job.name} needs {job.workers_needed} workers, and has {len(team)}.",
                who,
                job.name,
            )
        elif (apart := float(starts[team].max()) - start) > 0.01:
            yield Violation(
                Rule.TEAM, f"{job.name}'s team would start {duration(apart)} apart.", who, job.name, apart
            )
        for name in job.after:
            ends = [
                starts[service] + solution.nodes["duration"][service]
                for service in names.team(name)
                if routes[service] != NONE
            ]
            if not ends:
                yield Violation(
                    Rule.ORDER, f"{job.name} must follow {name}, which is not planned.", who, job.name
                )
            elif (early := float(max(ends)) - start) > 0.01:
                yield Violation(
                    Rule.ORDER,
                    f"{job.name} would start {duration(early)} before {name} ends.",
                    who,
                    job.name,
                    early,
                )
