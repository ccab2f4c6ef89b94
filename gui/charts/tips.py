"""What the views say on hover and during a drag."""

import math
from collections.abc import Callable, Sequence
from html import escape

from engine.model.plan import Do, Role, Step
from engine.model.words import counted, distance, duration, listed
from engine.planners.editor import Slot
from gui import theme
from gui.charts.grouping import grouped
from gui.charts.scene import MOVES, Mark, Meeting, Note, Row, Scene, Span

_DOING = {
    Do.DRIVE: "drives",
    Do.RIDE: "rides",
    Do.WALK: "walks",
    Do.FLY: "flies",
    Do.SHUTTLE: "takes a shuttle",
    Do.PARK: "parks",
    Do.BREAK: "takes a break",
}
_STOP = {Do.SERVE: "", Do.PICKUP: "Picked up by ", Do.DELIVER: "Delivered by "}
_MOST_WINDOWS = 3
_LONG_LINE = 70
_MOST_NOTES = 6


def job(scene: Scene, name: str, notes: Sequence[Note] = ()) -> str:
    visits, sites = scene.visits.get(name, []), scene.sites_of(name)
    lines = [] if visits else ["Not planned"]
    for do, crew in grouped(visits, lambda visit: visit.step.do).items():
        names = (visit.row.who + f" (stop {visit.number})" * visit.row.on_map for visit in crew)
        lines.append(_STOP[do] + listed(names))
        lines.append(_lasting(scene, (crew[0].step.start, crew[0].step.end)))
    for each in sites:
        subject = "May start" if len(sites) == 1 else f"{each.name}:"
        if windows := [_between(scene, window) for window in each.windows]:
            shown = windows[:_MOST_WINDOWS] + ["later"] * (len(windows) > _MOST_WINDOWS)
            lines.append(f"{subject} {' or '.join(shown)}")
    if visits and (slacks := [each.slack for each in sites if each.slack is not None]):
        slack = min(slacks)
        lines += [f"Slack: {duration(slack)}" if slack >= 0.5 else "No slack"] if math.isfinite(slack) else []
    facts = dict.fromkeys(fact for each in sites for fact in each.facts)
    return card(name, [*lines, *facts], tuple(dict.fromkeys((*notes, *scene.notes(name)))))


def site(scene: Scene, name: str) -> str:
    found = scene.sites[name]
    if found.selects:
        return job(scene, found.selects)
    return card(name, [*[scene.depot_word] * found.is_depot, *found.facts], found.notes)


def row(scene: Scene, row: Row) -> str:
    lines = [row.caption[:1].upper() + row.caption[1:]] if row.caption else []
    if row.steps:
        jobs = counted(len({stop.job for stop in row.stops}), scene.job_word.lower())
        lines.append(f"{jobs}, {_between(scene, (row.steps[0].start, row.steps[-1].end))}")
    for do in MOVES:
        if km := sum(step.km for step in row.steps if step.do is do):
            lines.append(f"{_DOING[do].capitalize()} {distance(km)}")
    if row.shift and row.role is not Role.DRONE:
        lines.append(f"Shift {_between(scene, row.shift)}")
    return card(row.who, lines, row.notes)


def step(scene: Scene, row: Row, step: Step) -> str:
    title = f"{row.who} {_DOING.get(step.do, step.do)}"
    lines, notes = [_lasting(scene, (step.start, step.end))], list(scene.step_notes(row, step))
    if step.do in MOVES:
        lines.insert(0, f"{step.origin} → {step.destination}" + f", {distance(step.km)}" * bool(step.km))
    if step.do is Do.RIDE:
        title = f"{title} with {step.driver}" if step.driver else f"{row.who} has no lift"
    elif step.do is Do.DRIVE:
        title = f"{title} {step.truck}".strip() + f" with {step.job}" * bool(step.job)
    for flight in row.flights:
        if step in flight and (left := row.battery_left(flight)) >= -0.01:
            lines.append(f"Lands with {duration(max(round(left), 0))} of battery left")
        elif step in flight:
            notes.append(Note(Mark.BROKEN, f"{duration(-left)} beyond the battery"))
    return card(title, lines, notes)


def pause(scene: Scene, row: Row, span: Span, text: str = "") -> str:
    return card(f"{row.who}: {text}" if text else f"{row.who} waits", [_lasting(scene, span)])


def meeting(scene: Scene, meeting: Meeting) -> str:
    verbs = ("launches", "collects") if meeting.rider.role is Role.DRONE else ("drops off", "picks up")
    title = f"{meeting.driver.who} {verbs[meeting.joins]} {meeting.rider.who}"
    notes = [Note(Mark.RISK, scene.risks[meeting])] if meeting in scene.risks else []
    return card(title, [f"{scene.clock(meeting.time)} at {meeting.site}"], notes)


def slot(job: str, slot: Slot, clock: Callable[[float], str]) -> str:
    ends = [name for name in dict.fromkeys((slot.after, slot.before)) if name]
    where = f"Between {listed(ends)}" if len(ends) == 2 else f"From {slot.after}" * bool(slot.after)
    when = f"Starts {clock(slot.start)}" if math.isfinite(slot.start) else "Cannot be reached"
    lines = [", ".join(filter(None, parts)) for parts in ((where, slot.detail), (when, slot.price))]
    broken = [] if slot.legal else [Note(Mark.BROKEN, slot.cause)]
    return card(f"{job} → {slot.who}", list(filter(None, lines)), broken)


def card(title: str, lines: Sequence[str] = (), notes: Sequence[Note] = ()) -> str:
    """The only place where the views make markup, so that users' text is always escaped."""
    look = theme.colours()
    tones = {Mark.BROKEN: look.bad, Mark.LATE: look.warning, Mark.RISK: look.warning}
    parts = [f"<b>{escape(title)}</b>", *map(escape, lines)]
    for mark, text in notes[:_MOST_NOTES]:
        parts.append(f'<span style="color:{tones.get(mark, look.muted)}">{escape(text)}</span>')
    if len(notes) > _MOST_NOTES:
        parts.append(f"and {len(notes) - _MOST_NOTES} more")
    longest = max(map(len, (title, *lines, *(note.text for note in notes))))
    wrapping = "normal" if longest > _LONG_LINE else "nowrap"
    return f'<div style="white-space:{wrapping}">{"<br>".join(parts)}</div>'


def _between(scene: Scene, span: Span) -> str:
    first = scene.clock(span[0])
    return f"{first}–{scene.clock(span[1])}" if math.isfinite(span[1]) else f"from {first}"


def _lasting(scene: Scene, span: Span) -> str:
    if span[1] <= span[0]:
        return f"At {scene.clock(span[0])}"
    return f"{_between(scene, span)} ({duration(span[1] - span[0])})"
