"""A courier plan as a scene."""

from collections.abc import Iterator
from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role
from engine.model.words import duration
from engine.planners.couriers.figures import is_to_come, risks
from engine.planners.couriers.problem import ANY_TIME, STOPS, CourierProblem, site
from gui.charts.scene import Mark, Note, Notes, Row, Scene, Site, Span, job_notes, worker_notes


def courier_scene(problem: CourierProblem, plan: Plan | None, overrides: Overrides) -> Scene:
    plan = plan or Plan()
    driver_of = {step: line.who for line in plan.timelines for step in line.steps if step.do is Do.DRIVE}
    return Scene(
        rows=tuple(_rows(problem, plan, overrides)),
        sites={each.name: each for each in _sites(problem, plan, overrides)},
        path=lambda step: problem.path(driver_of.get(step, ""), step),
        geographic=problem.roads.geographic,
        now=overrides.now,
        horizon=None if overrides.now is None else _around(overrides.now),
        hides_past=overrides.now is not None,
        job_word="Request",
        depot_word="Base",
    )


def _around(now: float) -> Span:
    """In whole hours, so that the time axis does not creep."""
    hour = 60 * (now // 60)
    return hour - 60, hour + 120


def _rows(problem: CourierProblem, plan: Plan, overrides: Overrides) -> Iterator[Row]:
    """In the table's order whoever has work, so that rows stay put while the day runs."""
    steps = {line.who: line.steps for line in plan.timelines}
    notes = worker_notes(plan, overrides, "Locked: planning leaves this route as it is", "Off duty")
    for colour, courier in enumerate(problem.couriers):
        who, own = courier.name, steps.get(courier.name, ())
        role = Role.COURIER if own else None
        yield Row(who, colour, role, own, courier.vehicle_type, shift=courier.shift, notes=tuple(notes[who]))


def _sites(problem: CourierProblem, plan: Plan, overrides: Overrides) -> Iterator[Site]:
    notes, left_out = _site_notes(problem, plan, overrides), {entry.job: entry for entry in plan.unserved}
    for request in problem.requests:
        entry = left_out.get(request.name)
        if entry and is_to_come(problem, entry):
            continue
        for do in STOPS:
            end, name = request.end(do), site(request.name, do)
            yield Site(
                name,
                None if request.place_fault else end.place,
                windows=(end.window,) * (end.window != ANY_TIME),
                slack=plan.slack.get(name),
                facts=tuple(filter(None, (end.address, entry.reason if entry else ""))),
                notes=tuple(notes[name]),
                job=request.name,
            )
    for courier in problem.couriers:
        yield Site(courier.name, courier.place, is_depot=True, facts=(courier.address or "Base",))


def _site_notes(problem: CourierProblem, plan: Plan, overrides: Overrides) -> Notes:
    notes = Notes(list)
    for job, own in job_notes(plan, replace(overrides, running_late={})).items():  # a hold-up is at one end
        for do in STOPS:
            notes[site(job, do)] += own
    for name, minutes in overrides.running_late.items():
        notes[name].append(Note(Mark.LATE, f"Held up for {duration(minutes)}"))
    for risk in risks(problem, plan, overrides.now):
        notes[site(risk.job, risk.do)] += [Note(Mark.RISK, risk.message)] * (not risk.is_late)
    return notes
