"""What still holds of a plan after an edit: its week, and its bound."""

from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.dock.packing_list import week_of
from engine.planners.dock.problem import DockProblem, Goal
from engine.planners.dock.rules import client_violations, truck_violations
from engine.planners.dock.solution import TIE, Week


def carried_over(problem: DockProblem, plan: Plan) -> Week:
    """As much of the plan as applies to these tables. It breaks no rule, but may load something too early."""
    week = week_of(problem, plan)
    if any(truck_violations(problem, week)):
        week = replace(week, trucks=problem.trucks)
    outdated = [client for client in problem.clients if any(client_violations(problem, week, client))]
    week = _as_packed(problem, week, [name for client in outdated for name in problem.clients[client]])
    if problem.units(week.containers.values()) - problem.purchases - problem.opening_stock():
        week = _as_packed(problem, week, list(problem.containers))  # spare stock that it sent is gone
    return week


def with_bound(problem: DockProblem, plan: Plan, bound: float) -> Plan:
    totals = plan.totals
    figure = totals.peak_stock if problem.settings.goal is Goal.STOCK else totals.workload_spread
    optimal = not plan.violations and figure <= bound + 2 * TIE
    return replace(plan, totals=replace(totals, optimal=optimal, bound=round(bound, 6)))


class KnownBounds:
    """A bound holds for as long as the tables stay, and the pins that it was found under."""

    def __init__(self) -> None:
        self._found_for: dict[float, tuple[DockProblem, Overrides]] = {}

    def note(self, problem: DockProblem, solved: Plan, overrides: Overrides) -> None:
        self._found_for[solved.totals.bound or 0.0] = problem, overrides

    def carry(self, problem: DockProblem, plan: Plan, before: Plan | None, overrides: Overrides) -> Plan:
        """The plan, with the bound of the one before if that still holds."""
        if not before or not (bound := before.totals.bound):
            return plan
        week, then = self._found_for.setdefault(bound, (problem, overrides))  # new only from a saved file
        has_same_pins = not then.locked and then.pinned_times.items() <= overrides.pinned_times.items()
        return with_bound(problem, plan, bound) if has_same_pins and week == problem else plan


def _as_packed(problem: DockProblem, week: Week, containers: list[str]) -> Week:
    lines = {
        name: week.containers[name]._replace(lines=problem.containers[name].lines) for name in containers
    }
    return week.updated(Week(lines))
