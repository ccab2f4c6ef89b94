"""The selected job or worker in words, as rich text. With neither, everyone's day in brief."""

from collections.abc import Iterable
from html import escape
from math import isfinite
from urllib.parse import quote

from engine.day.orders import Orders
from engine.day.problem import DayProblem, Job, Window
from engine.day.totals import minutes_away
from engine.plan import Do, Plan, Role, Timeline
from engine.words import clock, counted, distance, duration, listed
from exporters.itinerary import MEETINGS, Act, Entry, itinerary
from gui.day.edits import timeline_of, visits
from gui.theme import colours, worker_colour

TIGHT = 5  # minutes of slack


def about_job(problem: DayProblem, plan: Plan, orders: Orders, job: Job) -> str:
    crew = visits(plan, job.name)
    facts = [
        *_standing(plan, orders, job.name),
        *((name, escape(text)) for name, text in _needs(job) if text),
    ]
    if not crew:
        return _facts(facts)
    who = crew[0][0].who
    return _facts(facts) + f"<p><b>{escape(who)}'s day</b></p>" + _day(problem, plan, who, job.name)


def about_worker(problem: DayProblem, plan: Plan, orders: Orders, who: str) -> str:
    line, worker = timeline_of(plan, who), problem.worker_named.get(who)
    marks = ["Locked"] * (who in orders.locked) + ["Absent"] * (who in orders.absent)
    facts = [
        ("Today", _summary(line) if line else "No jobs"),
        ("Marked", ", ".join(marks)),
        ("Away", duration(away) if (away := minutes_away(plan.timelines).get(who)) else ""),
        ("Shift", _window(worker.shift) if worker else ""),
        ("Skills", ", ".join(sorted(worker.skills)) if worker else ""),
        *(worker.extras if worker else ()),
    ]
    return _facts((name, escape(text)) for name, text in facts if text) + "<p></p>" + _day(problem, plan, who)


def about_everyone(problem: DayProblem, plan: Plan) -> str:
    hint = _toned("Click a job or a worker to see their day here.", "muted")
    working = {line.who: line for line in plan.timelines}
    rows = [
        f"<tr><td style='color:{worker_colour(number).name()}'>●</td><td width='100%'>"
        f"<b>{_link('who', worker.name)}</b><br>{_toned(_summary(working[worker.name]), 'muted')}</td></tr>"
        for number, worker in enumerate(problem.workers)
        if worker.name in working
    ]
    idle = [worker.name for worker in problem.workers if worker.name not in working]
    rest = f"<p>{_toned(f'Not needed: {listed(idle)}.', 'muted')}</p>" if idle else ""
    return f"<table cellspacing='0' cellpadding='2'>{''.join(rows)}</table>{rest}" if rows else hint


def _standing(plan: Plan, orders: Orders, job: str) -> Iterable[tuple[str, str]]:
    if crew := visits(plan, job):
        step = crew[0][1]
        names = ", ".join(_link("who", line.who) for line, _ in crew)
        yield "Planned", f"{clock(step.start)}–{clock(step.end)}, {names}"
    if isfinite(slack := plan.slack.get(job, float("inf"))):
        words = f"May start {duration(slack)} later" if slack >= 1 else "None"
        yield "Slack", _toned(words, "warning" if slack < TIGHT else "text")
    for left_out in plan.unserved:
        if left_out.job == job:
            yield "Unplanned", f"{_toned(left_out.reason, 'warning')} {_toned(left_out.remedy, 'good')}"
    for violation in plan.violations:
        if violation.job == job:
            yield "Broken", _toned(violation.message, "bad")
    marks = [
        job in orders.pinned_workers and f"Pinned to {orders.pinned_workers[job]}",
        job in orders.pinned_times and f"Pinned to {clock(orders.pinned_times[job])}",
        job in orders.done and "Done",
        job in orders.running_late and f"Running {duration(orders.running_late[job])} late",
        job in orders.cancelled and "Cancelled",
    ]
    if any(marks):
        yield "Marked", escape(", ".join(mark for mark in marks if mark))


def _needs(job: Job) -> list[tuple[str, str]]:
    return [
        ("Window", ", ".join(map(_window, job.windows)) or "Any time"),
        ("Takes", duration(job.duration) + (f", and {duration(job.parking)} to park" if job.parking else "")),
        ("Address", job.address),
        ("Skills", ", ".join(sorted(job.skills))),
        ("Team", counted(job.workers_needed, "worker") if job.workers_needed > 1 else ""),
        ("Only for", job.worker),
        ("After", listed(job.after)),
        ("Load", f"{job.load:g}" if job.load else ""),
        ("Priority", f"{job.priority:g}" if job.priority else ""),
        ("Access", "" if job.car_access else "On foot only"),
        ("Drone", "May go by drone" if job.drone else ""),
        *job.extras,
    ]


def _day(problem: DayProblem, plan: Plan, who: str, chosen_job: str = "") -> str:
    rows = (_entry(entry, plan, chosen_job) for entry in itinerary(problem, plan, who))
    return f"<table width='100%' cellspacing='0' cellpadding='2'>{''.join(rows)}</table>"


def _entry(entry: Entry, plan: Plan, chosen_job: str) -> str:
    text, ground = _toned(entry.text, "accent" if entry.act in MEETINGS else "muted"), ""
    if entry.act is Act.SERVE:
        text = f"<b>{_link('job', entry.job, entry.text)}</b>"
        if isfinite(slack := plan.slack.get(entry.job, float("inf"))):
            words = f"slack {duration(slack)}" if slack >= 1 else "no slack"
            text += " " + _toned(words.replace(" ", "\u00a0"), "warning" if slack < TIGHT else "muted")
        ground = f" bgcolor='{colours().chosen}'" * (entry.job == chosen_job)
    time = f"<td style='white-space:nowrap'>{clock(entry.start)}&nbsp;</td>"
    return f"<tr{ground}>{time}<td width='100%'>{text}</td></tr>"


def _summary(line: Timeline) -> str:
    role = {Role.DRIVER: f"Drives {line.vehicle}", Role.DRONE: f"Flies from {line.driver}'s truck"}
    jobs = counted(sum(step.do is Do.SERVE for step in line.steps), "job")
    walked = sum(step.km for step in line.steps if step.do is Do.WALK)
    parts = [role.get(line.role, "Passenger"), jobs, *([f"{distance(walked)} on foot"] if walked else [])]
    return " · ".join(parts)


def _window(window: Window) -> str:
    opens = clock(window.opens)
    return f"{opens}–{clock(window.closes)}" if isfinite(window.closes) else f"From {opens}"


def _facts(facts: Iterable[tuple[str, str]]) -> str:
    """The names are plain text and the values markup."""
    rows = (f"<tr><td width='76'>{_toned(name, 'muted')}</td><td>{value}</td></tr>" for name, value in facts)
    return f"<table cellspacing='0' cellpadding='1'>{''.join(rows)}</table>"


def _link(kind: str, name: str, text: str = "") -> str:
    style = f"color:{colours().text}; text-decoration:none"
    return f"<a href='{kind}:{quote(name, safe='')}' style='{style}'>{escape(text or name)}</a>"


def _toned(text: str, tone: str) -> str:
    return f"<span style='color:{getattr(colours(), tone)}'>{escape(text)}</span>"
