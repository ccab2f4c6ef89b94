"""The summary that `plan` prints."""

from collections.abc import Sequence

from engine.day.changes import changed_days
from engine.day.problem import DayProblem
from engine.plan import Plan
from exporters.summary import duties, figures, remarks, rules_broken

_LONGEST_LIST = 30


def summary(problem: DayProblem, plan: Plan, before: Plan | None) -> str:
    unplanned = [f"{left.job}: {left.reason} {left.remedy}".strip() for left in plan.unserved]
    parts = [
        _figures(problem, plan),
        remarks(plan),
        _listing("Workers", [f"{duty.who}: {duty.sentence}" for duty in duties(plan)]),
        _listing("Unplanned", unplanned),
        _listing(
            f"This plan has {rules_broken(len(plan.violations))}", [each.message for each in plan.violations]
        ),
        [] if before is None else _changes(before, plan),
    ]
    return "\n\n".join("\n".join(lines) for lines in parts if lines)


def _figures(problem: DayProblem, plan: Plan) -> list[str]:
    rows = [("", "This plan", "Driving only")] if plan.driving_only else []
    rows += [
        (each.label, each.show(each.value), each.show(each.driving_only)) for each in figures(problem, plan)
    ]
    return [f"{label:15}{ours:>10}{theirs:>14}".rstrip() for label, ours, theirs in rows]


def _changes(before: Plan, plan: Plan) -> list[str]:
    """Never shortened, since no export holds this list."""
    lines = [f"  {change.who}: {change.message}" for change in changed_days(before, plan)]
    return ["Whose day changed:", *lines] if lines else ["Nobody's day changed."]


def _listing(heading: str, items: Sequence[str]) -> list[str]:
    lines = [f"  {item}" for item in items[:_LONGEST_LIST]]
    if len(items) > _LONGEST_LIST:
        lines.append(f"  and {len(items) - _LONGEST_LIST} more; -o schedule.xlsx lists them all")
    return [f"{heading}:", *lines] if lines else []
