"""The selection in words: a request, a courier's schedule, or everyone's workload."""

from html import escape

from engine.model.lookups import timeline_of
from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Step, Timeline
from engine.model.words import clock, counted, distance, duration
from engine.planners.couriers.figures import Trip, trips, workload
from engine.planners.couriers.problem import STOPS, Courier, CourierProblem, Request
from exporters.report import window_words
from gui.desk import Desk
from gui.widgets.rich import agenda, facts, link, roster, toned

_ACTS = {Do.PICKUP: "Pickup", Do.DELIVER: "Delivery"}


def describe(desk: Desk[CourierProblem]) -> tuple[str, str]:
    problem, plan, overrides = desk.problem, desk.plan or Plan(), desk.state.overrides
    assert problem
    if request := problem.request_named.get(desk.selection.job):
        return request.name, _request(request, trips(problem, plan).get(request.name), plan, overrides)
    if courier := problem.courier_named.get(desk.selection.who):
        return courier.name, _courier(problem, courier, timeline_of(plan, courier.name), overrides)
    return "Workload", _everyone(problem, plan, overrides)


def _request(request: Request, trip: Trip | None, plan: Plan, overrides: Overrides) -> str:
    alarms = [toned(each.message, "bad") for each in plan.violations if each.job == request.name]
    alarms += [toned(f"{it.reason} {it.remedy}", "warning") for it in plan.unserved if it.job == request.name]
    pinned = toned(" (pinned)", "muted") * (request.name in overrides.pinned_workers)
    known = [
        ("Courier", link("who", trip.who) + pinned if trip else ""),
        ("Status", _status(trip, overrides.now)),
        *((_ACTS[do], _end(request, trip, do)) for do in STOPS),
        ("Came in", clock(request.released) if request.released else ""),
        ("Load", f"{request.load:g}" if request.load else ""),
        ("Vehicles", escape(", ".join(sorted(request.vehicle_types)))),
        *((header, escape(text)) for header, text in request.extras),
    ]
    return "".join(f"<p>{alarm}</p>" for alarm in alarms) + facts(known)


def _status(trip: Trip | None, now: float | None) -> str:
    if not trip or now is None:
        return ""
    if now >= trip.delivery.end:
        return toned("Delivered", "good")
    return "On board" if now >= trip.pickup.start else "Waiting for pickup"


def _end(request: Request, trip: Trip | None, do: Do) -> str:
    end = request.end(do)
    when = f"<b>{clock(trip.step(do).start)}</b> " if trip else ""
    window = toned(f"({words})", "muted") if (words := window_words(end.window)) else ""
    return "<br>".join(filter(None, (when + window, escape(end.address))))


def _courier(problem: CourierProblem, courier: Courier, line: Timeline | None, overrides: Overrides) -> str:
    off_duty = toned(" off duty", "bad") * (courier.name in overrides.absent)
    known = [
        ("Shift", escape(window_words(courier.shift)) + off_duty),
        ("Vehicle", escape(courier.vehicle_type)),
        ("Work", escape(_summary(line))),
        *((header, escape(text)) for header, text in courier.extras),
    ]
    stops = [step for step in line.steps if step.do in STOPS] if line else []
    current = next((step for step in stops if overrides.now is not None and step.end > overrides.now), None)
    return facts(known) + agenda((clock(step.start), _stop(problem, step), step is current) for step in stops)


def _stop(problem: CourierProblem, step: Step) -> str:
    request = problem.request_named.get(step.job)
    address = request.end(step.do).address if request else ""
    act = "Pick up" if step.do is Do.PICKUP else "Deliver"
    return f"{act} <b>{link('job', step.job)}</b> {toned(address, 'muted')}"


def _everyone(problem: CourierProblem, plan: Plan, overrides: Overrides) -> str:
    lines = {line.who: line for line in plan.timelines}
    return roster(
        (colour, each.name, _summary(lines.get(each.name)) + " · off duty" * (each.name in overrides.absent))
        for colour, each in enumerate(problem.couriers)
    )


def _summary(line: Timeline | None) -> str:
    if not line:
        return "No requests"
    load = workload(line)
    return f"{counted(load.requests, 'request')} · {distance(load.km)} · busy {duration(load.busy)}"
