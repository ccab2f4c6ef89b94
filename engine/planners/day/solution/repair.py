"""Makes a solution legal by taking out as little as it can."""

from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.solution.solution import Logged, Solution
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
    """The job at violation, or else the least urgent and then the longest of those who share the trouble."""
    nodes, visit = solution.nodes, violation.node % solution.names.visits
    if _may_go(solution, visit):
        return visit
    if (
        violation.rule in (model.INELIGIBLE, model.NO_CAR_ACCESS, model.LONG_WALK)
        and nodes["fixed"][violation.node]
    ):
        return NONE
    own = solution.chain(int(nodes["route"][visit]) if nodes["route"][visit] != NONE else violation.route)
    if violation.rule == model.LATE:
        own = own[: own.index(visit)]
    cars = {
        int(nodes["route"][meeting])
        for node in (*own, visit)
        for meeting in nodes[["drop", "pick"]][node].tolist()
        if meeting != NONE
    }
    for circle in (
        own,
        [node for car in sorted(cars) for node in solution.chain(car)]
        if violation.rule >= model.DEADLOCK
        else [],
    ):
        suspects = [node % solution.names.visits for node in circle]
        if violation.rule == model.OVERLOADED:
            suspects = [
                node
                for node in suspects
                if node < solution.names.services and solution.services["load"][node]
            ]
        if violation.rule == model.TOO_MUCH_WALKING:
            suspects = [node for node in suspects if nodes["walk_in"][node] + nodes["walk_out"][node]]
        if suspects := [node for node in suspects if _may_go(solution, node)]:
            return min(
                suspects,
                key=lambda node: (
                    solution.services["level"][node] if node < solution.names.services else 0,
                    -nodes["work"][node],
                ),
            )
    return NONE
