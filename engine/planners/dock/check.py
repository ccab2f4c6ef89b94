"""Judges a plan as it is written, whoever made it."""

from engine.model.bookkeeping import Violations, false_totals
from engine.model.plan import Packing, Plan, Rule, Violation
from engine.planners.dock.packing_list import plan_of, week_of
from engine.planners.dock.problem import DockProblem
from engine.planners.dock.rules import broken_rules
from engine.planners.dock.solution import Week


def check(problem: DockProblem, plan: Plan) -> list[Violation]:
    """Every broken rule, once."""
    week = week_of(problem, plan)
    stated = [figure for figure in ("peak_stock", "workload_spread") if getattr(plan.totals, figure)]
    found = [
        *(each for row in plan.outbound for each in _container_row(problem, week, row)),
        *(each for row in plan.inbound for each in _truck_row(problem, row)),
        *broken_rules(problem, week),
        *false_totals(plan, plan_of(problem, week).totals, stated, "rows"),
    ]
    return list(dict.fromkeys(found))


def _container_row(problem: DockProblem, week: Week, row: Packing) -> Violations:
    name = row.holder
    if name not in problem.containers:
        yield Violation(Rule.RECORD, f"There is no container called {name}.")
        return
    container = week.containers[name]
    if row.client != container.client:
        yield Violation(Rule.RECORD, f"{name} goes to {container.client}, not to {row.client}.", job=name)
    if row.day not in problem.days:
        message = f"{name} is loaded on day {row.day}, but the days are 1 to {problem.settings.days}."
        yield Violation(Rule.HORIZON, message, job=name)
    elif row.day != container.day:
        days = " and on ".join(map(problem.day_name, sorted((row.day, container.day))))
        yield Violation(Rule.RECORD, f"{name} is loaded on {days}.", job=name)
    yield from _contents(problem, row)


def _truck_row(problem: DockProblem, row: Packing) -> Violations:
    name = row.holder
    if name not in problem.trucks:
        yield Violation(Rule.RECORD, f"There is no truck called {name}.")
        return
    if row.day != (day := problem.trucks[name].day):
        message = f"{name} arrives on {problem.day_name(day)}, not on {problem.day_name(row.day)}."
        yield Violation(Rule.SUPPLY, message, who=name)
    yield from _contents(problem, row)


def _contents(problem: DockProblem, row: Packing) -> Violations:
    if row.count < 0:
        yield Violation(Rule.RECORD, f"{row.holder} holds {row.count} boxes of {row.product}.")
    if row.product not in problem.products:
        yield Violation(Rule.RECORD, f"{row.holder} holds “{row.product}”, but there is no such product.")
    elif row.box not in problem.products[row.product].packings:
        message = f"{row.holder} holds {row.product} in box {row.box}, which it does not fit."
        yield Violation(Rule.SLOTS, message)
