"""Makes a solution legal by taking out as little as it can."""

from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.core.violations import DEADLOCK, INELIGIBLE, LATE, LONG_WALK, NO_CAR_ACCESS
from engine.planners.day.rules.hooks import KIND_OF
from engine.planners.day.rules.rule import Logged
from engine.planners.day.solution.solution import Solution
from engine.planners.day.solution.violations import old_violations_tolerated, tolerate_violations, unmet_waits


def remove_violations(solution: Solution) -> list[Logged]:
    """Returns the violations that no removal can cure, being history or locked. Those are tolerated."""
    while True:
        with old_violations_tolerated(solution) as violations:
            culprits = _culprits(solution, violations)
        if not culprits:
            return tolerate_violations(solution)
        solution.take_away(culprits)


def _culprits(solution: Solution, violations: list[Logged]) -> list[int]:
    """At most one job for each route in trouble, as one removal often cures several violations."""
    unmet = [solution.names.team(violation.job) for violation in unmet_waits(solution)]
    if culprits := [service for team in unmet for service in team if _may_go(solution, service)]:
        return culprits
    by_route: dict[int, int] = {}
    for violation in sorted(violations):
        if violation.route not in by_route and (culprit := _culprit(solution, violation)) != NONE:
            by_route[violation.route] = culprit
    return list(by_route.values())


def _may_go(solution: Solution, node: int) -> bool:
    row = solution.nodes[node]
    return bool(
        row["kind"] <= model.WAYPOINT
        and row["route"] != NONE
        and not row["fixed"]
        and not _bears_fixed(solution, node)
    )


def _bears_fixed(solution: Solution, node: int) -> bool:
    """Whether something fixed would have to go with it: a teammate, or the landing of a drone in the air."""
    nodes = solution.nodes
    if (
        node < solution.names.services
        and nodes["fixed"][solution.names.team(solution.names.job_of_service[node].name)].any()
    ):
        return True
    landings = nodes[
        (nodes["kind"] == model.PICK)
        & (nodes["route"] == nodes["route"][node])
        & (nodes["car"] == nodes["place"][node])
    ]
    return any(
        nodes["fixed"][rider] and solution.routes["role"][nodes["route"][rider]] == model.DRONE
        for rider in landings["rider"]
    )


def _culprit(solution: Solution, violation: Logged) -> int:
    """The job that has it, or else the least urgent and then the longest of those who share the trouble."""
    nodes, names, kind = solution.nodes, solution.names, violation.rule
    visit = violation.node % names.visits
    if _may_go(solution, visit):
        return visit
    if kind in (INELIGIBLE, NO_CAR_ACCESS, LONG_WALK) and nodes["fixed"][violation.node]:
        return NONE
    own = solution.chain(int(nodes["route"][visit]) if nodes["route"][visit] != NONE else violation.route)
    own = own[: own.index(visit)] if kind == LATE else own
    meetings = [meeting for node in (*own, visit) for meeting in nodes[["drop", "pick"]][node].tolist()]
    cars = sorted({int(nodes["route"][meeting]) for meeting in meetings if meeting != NONE})

    def dispensability(node: int) -> tuple[int, float]:
        return solution.services["level"][node] if node < names.services else 0, -nodes["work"][node]

    for circle in own, [node for car in cars for node in solution.chain(car) if kind >= DEADLOCK]:
        visits = (node % names.visits for node in circle)
        blamed = (node for node in visits if KIND_OF[kind].blames(solution.day, node))
        if suspects := [node for node in blamed if _may_go(solution, node)]:
            return min(suspects, key=dispensability)
    return NONE
