"""Finds a job or a worker in a plan."""

from engine.model.plan import WORK, Plan, Step, Timeline


def visits(plan: Plan | None, job: str) -> list[tuple[Timeline, Step]]:
    """Who does the job and when: several for a team, none when it is unplanned."""
    lines = plan.timelines if plan else ()
    return [(line, step) for line in lines for step in line.steps if step.job == job and step.do in WORK]


def timeline_of(plan: Plan | None, who: str) -> Timeline | None:
    return next((line for line in (plan.timelines if plan else ()) if line.who == who), None)
