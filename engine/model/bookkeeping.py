"""The checks that every planner's checker makes of a plan's own records."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from engine.model.plan import Plan, Rule, Totals, Violation

Violations = Iterator[Violation]


def repeated_timelines(plan: Plan) -> Violations:
    for who, count in Counter(line.who for line in plan.timelines if line.steps).items():
        if count > 1:
            yield Violation(Rule.RECORD, f"{who} has {count} timelines.", who)


def unaccounted_for(plan: Plan, planned: Mapping[str, int], noun: str) -> Violations:
    """`planned` says how often the timelines do each job, request or load of the problem."""
    left = Counter(entry.job for entry in plan.unserved)
    for name, count in planned.items():
        if count and left[name]:
            yield Violation(Rule.RECORD, f"{name} is planned, but also listed as unplanned.", job=name)
        elif count > 1 or left[name] > 1:
            how = f"planned {count}" if count else f"listed as unplanned {left[name]}"
            yield Violation(Rule.RECORD, f"{name} is {how} times.", job=name)
        elif not count and not left[name]:
            yield Violation(Rule.RECORD, f"{name} is neither planned nor listed as unplanned.", job=name)
    for entry in plan.unserved:
        if entry.job not in planned:
            message = f"“{entry.job}” is listed as unplanned, but there is no such {noun}."
            yield Violation(Rule.RECORD, message, job=entry.job)
        elif not entry.reason.strip():
            yield Violation(Rule.RECORD, f"{entry.job} is unplanned, with no reason given.", job=entry.job)


def false_totals(plan: Plan, measured: Totals, figures: Iterable[str], source: str = "steps") -> Violations:
    """A plan may state none."""
    for figure in figures if plan.totals != Totals() else ():
        claimed, true = getattr(plan.totals, figure), getattr(measured, figure)
        if claimed is not None and true is not None and not abs(claimed - true) <= 0.06 + true / 5000:
            message = f"The totals give {figure} as {claimed:g}, but the {source} make it {round(true, 2):g}."
            yield Violation(Rule.RECORD, message)
