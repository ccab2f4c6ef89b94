"""What a plan breaks: finding it with sane times, putting it into words, and letting it be."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from engine.day import eligibility
from engine.day.draft.arrays import windows_of
from engine.day.draft.draft import Draft, Fault, changed
from engine.day.kernels import model
from engine.day.kernels.model import NONE
from engine.plan import Rule, Violation
from engine.words import clock, counted, distance, duration

_SPANS = (model.FLAT_BATTERY, model.TOO_MANY_HOURS)
_RULES = {
    model.INELIGIBLE: Rule.ELIGIBILITY,
    model.NO_ROAD: Rule.ROUTE,
    model.NO_CAR_ACCESS: Rule.CAR_ACCESS,
    model.NO_LIFT: Rule.LIFT,
    model.NO_SEAT: Rule.SEATS,
    model.OVERLOADED: Rule.CAPACITY,
    model.LONG_WALK: Rule.WALK_PER_LEG,
    model.TOO_MUCH_WALKING: Rule.WALK_PER_DAY,
    model.BAD_LAUNCH_SITE: Rule.ROUTE,
    model.TOO_MANY_ROUND_TRIPS: Rule.ROUND_TRIPS,
    model.FLAT_BATTERY: Rule.BATTERY,
    model.DEADLOCK: Rule.LIFT,
    model.LATE: Rule.WINDOW,
    model.LATE_HOME: Rule.SHIFT,
    model.TOO_MANY_HOURS: Rule.MAX_HOURS,
    model.LATE_BREAK: Rule.BREAK,
}


def let_faults_be(draft: Draft) -> list[Fault]:
    """Retimes the plan, and moves each broken limit to where the plan stands, so that only new faults count.

    Returns the faults. Waits that can never end are given up, so that the times still mean something.
    """
    nodes, tasks = draft.nodes, draft.tasks
    faults = _retime_unheld(draft)
    if not faults:
        return faults
    for hopeless in (tasks["depth"] > 0, tasks["links"] > 0):
        if stuck := [fault.line for fault in faults if fault.rule == model.DEADLOCK]:
            jobs, is_riding = nodes[: len(tasks)], ~draft.has_role(model.DRIVER)[: len(tasks)]
            jobs["impatient"] |= hopeless & (np.isin(jobs["line"], stuck) | is_riding)
            faults = _retime_unheld(draft)
    # Holding a launch or a departure back makes nothing else late, so lateness is settled first.
    with changed(draft.day.rules, may_hold=False):
        faults = [fault for fault in _retime_unheld(draft) if fault.rule not in _SPANS]
    _move_limits(draft, faults)
    too_long = [fault for fault in _retime_unheld(draft) if fault.rule in _SPANS]
    for fault in too_long:
        nodes["allowance"][fault.node] += fault.amount
    _move_limits(draft, [fault for fault in _retime_unheld(draft) if fault.rule in _SPANS])
    return faults + too_long


def _retime_unheld(draft: Draft) -> list[Fault]:
    draft.nodes["hold"][~draft.nodes["started"]] = 0
    return draft.retime()


def _move_limits(draft: Draft, faults: list[Fault]) -> None:
    nodes, lines = draft.nodes, draft.lines
    limits = {
        model.NO_SEAT: "seats",
        model.OVERLOADED: "capacity",
        model.TOO_MUCH_WALKING: "max_walk",
        model.LATE_BREAK: "break_closes",
    }
    for fault in faults:
        if fault.rule in limits:
            lines[limits[fault.rule]][fault.line] += (
                round(fault.amount) if fault.rule == model.NO_SEAT else fault.amount + 1e-9
            )
        elif fault.rule in (model.LATE, model.LATE_HOME):
            nodes["closes"][fault.node] += fault.amount
            if nodes["kind"][fault.node] == model.END:
                nodes["closes"][lines["start"][fault.line]] += fault.amount
        else:
            nodes["waived"][fault.node] |= 1 << fault.rule
    if faults:
        draft.retime(remeasure=True)


@contextmanager
def old_faults_let_be(draft: Draft) -> Iterator[list[Fault]]:
    """The real limits hold again afterwards, whatever was changed meanwhile."""
    nodes, lines = draft.nodes, draft.lines
    saved = [(nodes, name, nodes[name].copy()) for name in ("closes", "allowance", "waived", "impatient")]
    saved += [(lines, name, lines[name].copy()) for name in ("max_walk", "break_closes")]
    yield let_faults_be(draft)
    for table, name, column in saved:
        table[name] = column
    for name in ("seats", "capacity"):
        lines[name] = np.append(draft.day.cars.rows[name], 0)[lines["vehicle"]]  # NONE takes the last
    draft.retime(remeasure=True)


def violations(draft: Draft, faults: list[Fault]) -> tuple[Violation, ...]:
    found = [
        Violation(
            _RULES[fault.rule],
            describe(draft, fault, is_let_be=True) + ".",
            draft.names.line_names[fault.line],
            _job(draft, fault),
            fault.amount,
        )
        for fault in sorted(faults)
    ]
    return tuple(dict.fromkeys([*found, *unmet_waits(draft)]))


def _job(draft: Draft, fault: Fault) -> str:
    visit = fault.node % draft.names.visits  # a meeting's rider
    return draft.names.job_of_task[visit].name if visit < draft.names.tasks else ""


def describe(draft: Draft, fault: Fault, *, is_let_be: bool = False) -> str:
    """In the dispatcher's words. It needs only the fault, so it serves for a slot that was undone, too."""
    job, amount, who = _job(draft, fault), fault.amount, draft.names.line_names[fault.line]
    node, line = draft.nodes[fault.node], draft.lines[fault.line]
    where = job or draft.names.place_names[node["place"]]
    vehicle = draft.names.vehicles[line["vehicle"]].name if line["vehicle"] != NONE else f"{who}'s car"
    match fault.rule:
        case model.INELIGIBLE:
            return _why_ineligible(draft, fault)
        case model.NO_ROAD:
            return f"{who} has no way to get to or from {where}"
        case model.NO_CAR_ACCESS:
            return f"{where} cannot be reached by car"
        case model.NO_LIFT:
            return f"{who} has no lift to {where}"
        case model.NO_SEAT:
            return f"No seat in {vehicle}: {counted(round(amount), 'passenger')} too many"
        case model.OVERLOADED:
            return f"{vehicle} would be overloaded by {amount:g}"
        case model.LONG_WALK:
            return f"{who}'s walk at {where} would be {distance(amount)} too long"
        case model.TOO_MUCH_WALKING:
            return f"{who} would walk {distance(amount)} more than a day's limit"
        case model.BAD_LAUNCH_SITE:
            return f"The flight to {job} would not leave and land at its truck's own jobs"
        case model.TOO_MANY_ROUND_TRIPS:
            return f"The flight to {job} would be one round trip too many at that stop"
        case model.FLAT_BATTERY:
            return f"The flight to {job} would be {duration(amount)} beyond the battery"
        case model.DEADLOCK:
            return f"{who} would wait for something that can only come later"
        case model.LATE:
            limit = "its pinned time" if job in draft.orders.pinned_times else "its window closes"
            closes = windows_of(draft.problem.job_named[job], draft.orders)[-1].closes
            start = node["closes"] + (0 if is_let_be else amount)  # letting it be has moved the limit
            return f"{job} would start at {clock(start)}, {duration(start - closes)} after {limit}"
        case model.LATE_HOME:
            return f"{who} would be back {duration(amount)} after the end of their shift"
        case model.TOO_MANY_HOURS:
            return f"{who} would be out {duration(amount)} beyond their maximum hours"
        case _:
            return f"{who}'s break would start {duration(amount)} late"


def _why_ineligible(draft: Draft, fault: Fault) -> str:
    problem, job, worker = (
        draft.problem,
        draft.names.job_of_task[fault.node],
        draft.names.worker_of_line[fault.line],
    )
    if job.place_fault or job.name in draft.orders.cancelled:
        return job.place_fault.rstrip(".") or f"{job.name} is cancelled"
    objection = eligibility.objection(
        problem, draft.orders, job, worker, leads=fault.node == draft.names.lead_of[job.name]
    )
    if objection:
        return objection if job.name in objection.split() else f"{objection}, and so cannot do {job.name}"
    if fault.line < draft.names.workers:
        return f"{job.name} has a load, which {worker.name} cannot take as a passenger"
    return eligibility.drone_objection(problem, job) or f"{worker.name}'s vehicle does not carry that drone"


def unmet_waits(draft: Draft) -> Iterator[Violation]:
    """Teams that are short or apart, and jobs that do not follow those that they must."""
    names, lines, starts = draft.names, draft.nodes["line"], draft.nodes["real"]["start"]
    for lead in np.unique(draft.tasks["lead"][draft.tasks["links"] > 0]):
        job = names.job_of_task[lead]
        team = [task for task in names.team(job.name) if lines[task] != NONE]
        if not team:
            continue
        who, start = names.line_names[lines[team[0]]], float(starts[team].min())
        if len(team) < job.workers_needed:
            yield Violation(
                Rule.TEAM,
                f"{job.name} needs {job.workers_needed} workers, and has {len(team)}.",
                who,
                job.name,
            )
        elif (apart := float(starts[team].max()) - start) > 0.01:
            yield Violation(
                Rule.TEAM, f"{job.name}'s team would start {duration(apart)} apart.", who, job.name, apart
            )
        for name in job.after:
            ends = [
                starts[task] + draft.nodes["duration"][task]
                for task in names.team(name)
                if lines[task] != NONE
            ]
            if not ends:
                yield Violation(
                    Rule.ORDER, f"{job.name} must follow {name}, which is not planned.", who, job.name
                )
            elif (early := float(max(ends)) - start) > 0.01:
                yield Violation(
                    Rule.ORDER,
                    f"{job.name} would start {duration(early)} before {name} ends.",
                    who,
                    job.name,
                    early,
                )
