"""A courier plan as a scene."""

from collections.abc import Iterator

from engine.couriers.figures import is_to_come, risks
from engine.couriers.problem import ANY_TIME, STOPS, CourierProblem, site
from engine.orders import Orders
from engine.plan import Do, Plan, Role
from engine.words import duration
from gui.charts.scene import Mark, Note, Notes, Row, Scene, Site, Span, worker_notes


def courier_scene(problem: CourierProblem, plan: Plan | None, orders: Orders) -> Scene:
    plan = plan or Plan()
    driver_of = {step: line.who for line in plan.timelines for step in line.steps if step.do is Do.DRIVE}
    return Scene(
        rows=tuple(_rows(problem, plan, orders)),
        sites={each.name: each for each in _sites(problem, plan, orders)},
        path=lambda step: problem.path(driver_of.get(step, ""), step),
        geographic=problem.roads.geographic,
        now=orders.now,
        horizon=None if orders.now is None else _around(orders.now),
        hides_past=orders.now is not None,
        job_word="Request",
        depot_word="Base",
    )


def _around(now: float) -> Span:
    """In whole hours, so that the time axis does not creep."""
    hour = 60 * (now // 60)
    return hour - 60, hour + 120


def _rows(problem: CourierProblem, plan: Plan, orders: Orders) -> Iterator[Row]:
    """In the table's order whoever has work, so that rows stay put while the day runs."""
    steps = {line.who: line.steps for line in plan.timelines}
    notes = worker_notes(plan, orders, "Locked: planning leaves this route as it is", "Off duty")
    for colour, courier in enumerate(problem.couriers):
        who, own = courier.name, steps.get(courier.name, ())
        role = Role.COURIER if own else None
        yield Row(who, colour, role, own, courier.vehicle_type, shift=courier.shift, notes=tuple(notes[who]))


def _sites(problem: CourierProblem, plan: Plan, orders: Orders) -> Iterator[Site]:
    notes, left_out = _site_notes(problem, plan, orders), {entry.job: entry for entry in plan.unserved}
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


def _site_notes(problem: CourierProblem, plan: Plan, orders: Orders) -> Notes:
    notes = Notes(list)

    def on_both_ends(job: str, note: Note) -> None:
        for do in STOPS:
            notes[site(job, do)].append(note)

    for violation in plan.violations:
        on_both_ends(violation.job, Note(Mark.BROKEN, violation.message))
    for job, who in orders.pinned_workers.items():
        on_both_ends(job, Note(Mark.PINNED, f"Pinned to {who}"))
    for job in orders.cancelled:
        on_both_ends(job, Note(Mark.OFF, "Cancelled"))
    for name, minutes in orders.running_late.items():
        notes[name].append(Note(Mark.LATE, f"Held up for {duration(minutes)}"))
    for risk in risks(problem, plan, orders.now):
        notes[site(risk.job, risk.do)] += [Note(Mark.RISK, risk.message)] * (not risk.is_late)
    return notes
