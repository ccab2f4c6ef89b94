"""Judges any long-haul plan as it is written. It is slow and plain, and uses none of the kernels."""

from collections import Counter
from collections.abc import Iterator

from engine.model.plan import Do, Plan, Role, Rule, Timeline, Violation
from engine.planners.haul.check.drivers import check_crews, check_driver
from engine.planners.haul.check.trucks import check_truck
from engine.planners.haul.problem import HaulProblem
from engine.planners.haul.totals import totals_of

__all__ = ["check", "check_timeline"]


def check(problem: HaulProblem, plan: Plan) -> tuple[Violation, ...]:
    lines = [line for line in plan.timelines if line.steps]
    return (
        *(violation for line in lines for violation in check_timeline(problem, line)),
        *check_crews(problem, lines),
        *_check_records(problem, plan, lines),
    )


def check_timeline(problem: HaulProblem, line: Timeline) -> Iterator[Violation]:
    """The rules that one truck or one driver breaks alone."""
    is_truck = line.role is Role.TRUCK
    if line.who not in (problem.trucks if is_truck else problem.drivers):
        yield Violation(Rule.RECORD, f"There is no {line.role} {line.who}.", line.who)
    else:
        yield from (check_truck if is_truck else check_driver)(problem, line)


def _check_records(problem: HaulProblem, plan: Plan, lines: list[Timeline]) -> Iterator[Violation]:
    for who, count in Counter(line.who for line in lines).items():
        if count > 1:
            yield Violation(Rule.RECORD, f"{who} has {count} timelines.", who)
    trucks = (line for line in lines if line.role is Role.TRUCK)
    named = Counter(step.job for line in trucks for step in line.steps if step.do is Do.DELIVER)
    for entry in plan.unserved:
        named[entry.job] += 1
        if entry.job not in problem.load_named:
            yield Violation(Rule.RECORD, f"There is no load {entry.job}.", job=entry.job)
        elif not entry.reason:
            yield Violation(Rule.RECORD, f"{entry.job} is left over with no reason.", job=entry.job)
    for name in problem.load_named:
        if named[name] != 1:
            what = (
                "delivered or left over more than once" if named[name] else "neither delivered nor left over"
            )
            yield Violation(Rule.RECORD, f"{name} is {what}.", job=name)
    totals = totals_of(problem, lines)
    for name in ("unserved", "driven_km", "late_cost", "shuttle_cost"):
        claimed, real = getattr(plan.totals, name), getattr(totals, name)
        if abs(claimed - real) > 0.06 + real / 5000:
            yield Violation(Rule.RECORD, f"The totals give {name} as {claimed:g}, but it is {real:g}.")
