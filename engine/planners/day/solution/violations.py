"""What a plan breaks: finding it with sane times, putting it into words, and tolerating it."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from engine.model.plan import Violation
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.core.violations import DEADLOCK, FLAT_BATTERY, TOO_MANY_HOURS
from engine.planners.day.rules import links
from engine.planners.day.rules.hooks import KIND_OF
from engine.planners.day.rules.rule import Breach, Logged
from engine.planners.day.solution.solution import Solution, changed

_SPANS = (FLAT_BATTERY, TOO_MANY_HOURS)


def tolerate_violations(solution: Solution) -> list[Logged]:
    """Retimes the plan, and moves each broken limit to where it stands, so that only new violations count.

    Returns the violations. Waits that can never end are given up, so that the times still mean something.
    """
    nodes, services = solution.nodes, solution.services
    violations = _retime_unheld(solution)
    if not violations:
        return violations
    for hopeless in (services["depth"] > 0, solution.day.rules.links.of_service.rows["count"] > 0):
        if stuck := [violation.route for violation in violations if violation.rule == DEADLOCK]:
            jobs, is_riding = nodes[: len(services)], ~solution.has_role(model.DRIVER)[: len(services)]
            jobs["ignores_links"] |= hopeless & (np.isin(jobs["route"], stuck) | is_riding)
            violations = _retime_unheld(solution)
    # Holding a launch or a departure back makes nothing else late, so lateness is settled first.
    with changed(solution.day.setup, may_hold=False):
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
    for violation in violations:
        KIND_OF[violation.rule].tolerate(solution.day, violation)
    if violations:
        solution.retime(remeasure=True)


@contextmanager
def old_violations_tolerated(solution: Solution) -> Iterator[list[Logged]]:
    """The real limits hold again afterwards, whatever was changed meanwhile."""
    nodes, routes = solution.nodes, solution.routes
    saved = [(nodes, name, nodes[name].copy()) for name in ("closes", "allowance", "waived", "ignores_links")]
    saved += [(routes, name, routes[name].copy()) for name in ("max_walk", "break_closes")]
    tolerated = solution.view.tolerated.copy()
    yield tolerate_violations(solution)
    solution.view.tolerated[:] = tolerated
    for table, name, column in saved:
        table[name] = column
    for name in ("seats", "capacity"):
        routes[name] = np.append(solution.day.cars.rows[name], 0)[routes["vehicle"]]  # NONE takes the last
    solution.retime(remeasure=True)


def worded(solution: Solution, violations: list[Logged]) -> tuple[Violation, ...]:
    """For violations that have been tolerated since they were logged."""
    found = []
    for logged in sorted(violations):
        kind, breach = KIND_OF[logged.rule], _breach(solution, logged, is_tolerated=True)
        found.append(Violation(kind.rule, kind.words(breach) + ".", breach.who, breach.job, breach.amount))
    return tuple(dict.fromkeys([*found, *unmet_waits(solution)]))


def describe(solution: Solution, violation: Logged, *, is_tolerated: bool = False) -> str:
    """In the dispatcher's words. It needs only the violation, so it serves for an undone slot too."""
    return KIND_OF[violation.rule].words(_breach(solution, violation, is_tolerated))


def unmet_waits(solution: Solution) -> Iterator[Violation]:
    return links.unmet_waits(solution.day, solution.names)


def _breach(solution: Solution, logged: Logged, is_tolerated: bool) -> Breach:
    names, node = solution.names, solution.nodes[logged.node]
    vehicle = solution.routes["vehicle"][logged.route]
    visit, who = logged.node % names.visits, names.route_names[logged.route]  # a meeting stands for its rider
    job = names.job_of_service[visit].name if visit < names.services else ""
    return Breach(
        names,
        logged,
        logged.amount,
        who,
        job,
        where=job or names.place_names[node["place"]],
        vehicle=names.vehicles[vehicle].name if vehicle != NONE else f"{who}'s car",
        start=node["closes"] + (0 if is_tolerated else logged.amount),  # tolerating it has moved the limit
    )
