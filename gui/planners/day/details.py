"""The selected job or worker in words, as rich text. With neither, everyone's day in brief."""

from collections.abc import Iterable
from html import escape
from math import isfinite

from engine.model.lookups import timeline_of, visits
from engine.model.overrides import Overrides
from engine.model.plan import Do, Plan, Role, Timeline
from engine.model.problem import Window
from engine.model.words import clock, counted, distance, duration, listed
from engine.planners.day.problem import DayProblem, Job
from engine.planners.day.totals import minutes_away
from exporters import report_of
from exporters.itinerary import MEETINGS, Act, Entry
from gui.charts.scene import job_notes
from gui.desk import Desk
from gui.widgets.rich import agenda, facts, link, roster, toned

TIGHT = 5  # minutes of slack


def describe(desk: Desk[DayProblem]) -> tuple[str, str]:
    problem, plan, overrides = desk.problem, desk.plan or Plan(), desk.state.overrides
    assert problem
    if job := problem.job_named.get(desk.selection.job):
        return job.name, about_job(problem, plan, overrides, job)
    if who := desk.selection.who:
        return who, about_worker(problem, plan, overrides, who)
    return "Who does what", about_everyone(problem, plan)


def about_job(problem: DayProblem, plan: Plan, overrides: Overrides, job: Job) -> str:
    crew = visits(plan, job.name)
    known = [
        *_standing(plan, overrides, job.name),
        *((name, escape(text)) for name, text in _needs(job) if text),
    ]
    if not crew:
        return facts(known)
    who = crew[0][0].who
    return facts(known) + f"<p><b>{escape(who)}'s day</b></p>" + _day(problem, plan, who, job.name)


def about_worker(problem: DayProblem, plan: Plan, overrides: Overrides, who: str) -> str:
    line, worker = timeline_of(plan, who), problem.worker_named.get(who)
    marks = ["Locked"] * (who in overrides.locked) + ["Absent"] * (who in overrides.absent)
    known = [
        ("Today", _summary(plan, line) if line else "No jobs"),
        ("Marked", ", ".join(marks)),
        ("Away", duration(away) if (away := minutes_away(plan.timelines).get(who)) else ""),
        ("Shift", _window(worker.shift) if worker else ""),
        ("Skills", ", ".join(sorted(worker.skills)) if worker else ""),
        *(worker.extras if worker else ()),
    ]
    return facts((name, escape(text)) for name, text in known) + "<p></p>" + _day(problem, plan, who)


def about_everyone(problem: DayProblem, plan: Plan) -> str:
    hint = toned("Click a job or a worker to see their day here.", "muted")
    working = {line.who: line for line in plan.timelines}
    rows = [
        (number, worker.name, _summary(plan, working[worker.name]))
        for number, worker in enumerate(problem.workers)
        if worker.name in working
    ]
    idle = [worker.name for worker in problem.workers if worker.name not in working]
    rest = f"<p>{toned(f'Not needed: {listed(idle)}.', 'muted')}</p>" if idle else ""
    return roster(rows) + rest if rows else hint


def _standing(plan: Plan, overrides: Overrides, job: str) -> Iterable[tuple[str, str]]:
    if crew := visits(plan, job):
        step = crew[0][1]
        names = ", ".join(link("who", line.who) for line, _ in crew)
        yield "Planned", f"{clock(step.start)}–{clock(step.end)}, {names}"
    if isfinite(slack := plan.slack.get(job, float("inf"))):
        words = f"May start {duration(slack)} later" if slack >= 1 else "None"
        yield "Slack", toned(words, "warning" if slack < TIGHT else "text")
    for left_out in plan.unserved:
        if left_out.job == job:
            yield "Unplanned", f"{toned(left_out.reason, 'warning')} {toned(left_out.remedy, 'good')}"
    for violation in plan.violations:
        if violation.job == job:
            yield "Broken", toned(violation.message, "bad")
    yield "Marked", escape(", ".join(note.text for note in job_notes(Plan(), overrides)[job]))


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
        ("Collect", f"{job.collect:g}" if job.collect else ""),
        ("Priority", f"{job.priority:g}" if job.priority else ""),
        ("Access", "" if job.car_access else "On foot only"),
        ("Drone", "May go by drone" if job.drone else ""),
        *job.extras,
    ]


def _day(problem: DayProblem, plan: Plan, who: str, chosen_job: str = "") -> str:
    return agenda(
        (clock(entry.start), _entry(entry, plan), entry.act is Act.SERVE and entry.job == chosen_job)
        for entry in report_of(problem, plan).itinerary(who)
    )


def _entry(entry: Entry, plan: Plan) -> str:
    if entry.act is not Act.SERVE:
        return toned(entry.text, "accent" if entry.act in MEETINGS else "muted")
    text = f"<b>{link('job', entry.job, entry.text)}</b>"
    if isfinite(slack := plan.slack.get(entry.job, float("inf"))):
        words = f"slack {duration(slack)}" if slack >= 1 else "no slack"
        text += " " + toned(words.replace(" ", "\u00a0"), "warning" if slack < TIGHT else "muted")
    return text


def _summary(plan: Plan, line: Timeline) -> str:
    role = {Role.DRIVER: f"Drives {line.vehicle}", Role.DRONE: f"Flies from {line.driver}'s truck"}
    jobs = counted(sum(step.do is Do.SERVE for step in line.steps), "job")
    walked = sum(step.km for step in line.steps if step.do is Do.WALK)
    drones = (each for each in plan.timelines if each.role is Role.DRONE and each.driver == line.who)
    if flown := sum(step.do is Do.SERVE for drone in drones for step in drone.steps):
        jobs += f", and {flown} by drone"
    parts = [role.get(line.role, "Passenger"), jobs, *([f"{distance(walked)} on foot"] if walked else [])]
    return " · ".join(parts)


def _window(window: Window) -> str:
    opens = clock(window.opens)
    return f"{opens}–{clock(window.closes)}" if isfinite(window.closes) else f"From {opens}"
