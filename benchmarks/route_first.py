"""The thesis's baseline: route the trucks first, then try a drone on each, moving one job at a time."""

from dataclasses import replace

from engine.model.plan import Plan, Role
from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import Costs, DayProblem
from engine.planners.editor import EditRefused

LEAST_SAVING = 1e-4


def add_drones(problem: DayProblem, trucks_only: Plan) -> Plan:
    """A truck keeps its drone if the moves together save more than the drone costs."""
    costs = problem.settings.costs or Costs(km=1)
    free_drones = replace(problem.settings, costs=costs._replace(drone=0))
    editor = DayEditor(replace(problem, settings=free_drones))
    plan = editor.on(trucks_only).recheck()
    for driver in [line.who for line in plan.timelines if line.role is Role.DRIVER]:
        own = [step.job for line in plan.timelines if line.who == driver for step in line.steps if step.job]
        flown = _descend(editor, plan, driver, own)  # first these alone, which is far quicker
        flown = _descend(editor, flown, driver, [job.name for job in problem.jobs])
        if _cost(plan) - _cost(flown) > costs.drone * (flown.totals.drones - plan.totals.drones):
            plan = flown
    return DayEditor(problem, plan).recheck()


def _descend(editor: DayEditor, plan: Plan, driver: str, jobs: list[str]) -> Plan:
    """Moves the jobs to this truck or its drone, the largest saving first, until none saves."""
    while True:
        savings = {job: _cost(plan) - _cost(_relocated(editor, plan, job, driver)) for job in jobs}
        promising = sorted(
            (job for job in jobs if savings[job] > LEAST_SAVING), key=lambda job: -savings[job]
        )
        if not promising:
            return plan
        for job in promising:
            plan = _relocated(editor, plan, job, driver)


def _relocated(editor: DayEditor, plan: Plan, job: str, driver: str) -> Plan:
    best = plan
    for slot in editor.on(plan).slots(job):
        if slot.legal and driver in (slot.who, slot.driver):
            try:
                moved = editor.on(plan).move(slot).plan
            except EditRefused:
                continue
            if not moved.violations and len(moved.unserved) <= len(plan.unserved):
                best = min(best, moved, key=_cost)
    return best


def _cost(plan: Plan) -> float:
    return plan.totals.cost or 0.0
