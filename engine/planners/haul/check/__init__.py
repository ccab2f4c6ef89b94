"""Judges any long-haul plan as it is written. It is slow and plain, and uses none of the kernels."""

from collections import Counter

from engine.model.bookkeeping import Violations, false_totals, repeated_timelines, unaccounted_for
from engine.model.plan import Do, Plan, Role, Rule, Timeline, Violation
from engine.planners.haul.check.drivers import check_crews, check_driver
from engine.planners.haul.check.trucks import check_truck
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.totals import totals_of

__all__ = ["check", "check_timeline"]

_FIGURES = ("unserved", "driven_km", "late_cost", "shuttle_cost")


def check(problem: HaulProblem, plan: Plan) -> tuple[Violation, ...]:
    lines = [line for line in plan.timelines if line.steps]
    hauled = (step for line in lines if line.role is Role.TRUCK for step in line.steps)
    deliveries = Counter(step.job for step in hauled if step.do is Do.DELIVER)
    return (
        *(violation for line in lines for violation in check_timeline(problem, line)),
        *check_crews(problem, lines),
        *repeated_timelines(plan),
        *unaccounted_for(plan, {name: deliveries[name] for name in problem.load_named}, "load"),
        *false_totals(plan, totals_of(problem, lines), _FIGURES),
    )


def check_timeline(problem: HaulProblem, line: Timeline) -> Violations:
    """The rules that one truck or one driver breaks alone."""
    is_truck = line.role is Role.TRUCK
    if line.who not in (problem.trucks if is_truck else problem.drivers):
        yield Violation(Rule.RECORD, f"There is no {line.role} {line.who}.", line.who)
    else:
        yield from (check_truck if is_truck else check_driver)(problem, line)
