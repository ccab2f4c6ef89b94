"""The plan as the dispatcher edits it: quick answers, with no solver."""

from dataclasses import replace

from engine.model.plan import Plan, Violation
from engine.planners.dock.packing_list import plan_of, week_of
from engine.planners.dock.problem import DockProblem, Goal
from engine.planners.dock.rules import client_violations, shortages, truck_violations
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


def recheck(problem: DockProblem, plan: Plan) -> Plan:
    return checked(problem, carried_over(problem, plan))


def checked(problem: DockProblem, week: Week) -> Plan:
    """For a week whose contents keep the rules, whatever its days."""
    return replace(plan_of(problem, week), violations=tuple(shortages(problem, week)))


def with_bound(problem: DockProblem, plan: Plan, bound: float) -> Plan:
    totals = plan.totals
    figure = totals.peak_stock if problem.settings.goal is Goal.STOCK else totals.workload_spread
    optimal = not plan.violations and figure <= bound + 2 * TIE
    return replace(plan, totals=replace(totals, optimal=optimal, bound=round(bound, 6)))


def objections(problem: DockProblem, week: Week, container: str) -> dict[int, list[Violation]]:
    """For each day, what loading the container then would break, its own shortages first."""
    by_day = {day: list(shortages(problem, week.moved({container: day}))) for day in problem.days}
    anyway = {each for each in by_day[problem.settings.days] if each.job != container}
    return {
        day: sorted((each for each in found if each not in anyway), key=lambda each: each.job != container)
        for day, found in by_day.items()
    }


def cause_of(shortage: Violation) -> str:
    """`4 boxes of P17 arrive only on Thursday`."""
    return shortage.message.removeprefix(shortage.job).partition(": ")[2].removesuffix(".")


def _as_packed(problem: DockProblem, week: Week, containers: list[str]) -> Week:
    lines = {
        name: week.containers[name]._replace(lines=problem.containers[name].lines) for name in containers
    }
    return week.updated(Week(lines))
