"""What the views say on hover and during a drag."""

import math
from collections.abc import Sequence
from html import escape

from engine.plan import Do, Role, Step
from engine.words import clock, counted, distance, duration, listed
from gui import theme
from gui.charts.scene import MOVES, Mark, Meeting, Note, Row, Scene, Slot, Span

_DOING = {
    Do.DRIVE: "drives",
    Do.RIDE: "rides",
    Do.WALK: "walks",
    Do.FLY: "flies",
    Do.PARK: "parks",
    Do.BREAK: "takes a break",
}
_HOW = {Do.DRIVE: "by car", Do.RIDE: "with a lift", Do.WALK: "on foot", Do.FLY: "by air"}
_LONG_LINE = 70
_MOST_NOTES = 6


def site(scene: Scene, name: str) -> str:
    visits, found = scene.visits.get(name, []), scene.sites.get(name)
    if found and found.is_depot:
        return card(name, ["Depot", *found.facts])
    lines = ["Not planned"]
    if visits:
        crew = listed(f"{visit.row.who} (stop {visit.number})" for visit in visits)
        lines = [crew, _lasting((visits[0].step.start, visits[0].step.end))]
    if found and found.windows:
        lines.append("May start " + " or ".join(_between(window) for window in found.windows))
    if found and visits and found.slack is not None and math.isfinite(found.slack):
        lines.append(f"Slack: {duration(found.slack)}" if found.slack >= 0.5 else "No slack")
    return card(name, [*lines, *(found.facts if found else ())], scene.notes(name))


def row(row: Row) -> str:
    lines = [row.caption[:1].upper() + row.caption[1:]] if row.caption else []
    if row.steps:
        lines.append(f"{counted(len(row.stops), 'job')}, {_between((row.steps[0].start, row.steps[-1].end))}")
    for do in MOVES:
        if km := sum(step.km for step in row.steps if step.do is do):
            lines.append(f"{_DOING[do].capitalize()} {distance(km)}")
    if row.shift and row.role is not Role.DRONE:
        lines.append(f"Shift {_between(row.shift)}")
    return card(row.who, lines, row.notes)


def step(row: Row, step: Step) -> str:
    title = f"{row.who} {_DOING.get(step.do, step.do)}"
    lines, notes = [_lasting((step.start, step.end))], []
    if step.do in MOVES:
        lines.insert(0, f"{step.origin} → {step.destination}, {distance(step.km)}")
    if step.do is Do.RIDE:
        title = f"{title} with {step.driver}" if step.driver else f"{row.who} has no lift"
    for flight in row.flights:
        if step in flight and (left := row.battery_left(flight)) >= -0.01:
            lines.append(f"Lands with {duration(max(round(left), 0))} of battery left")
        elif step in flight:
            notes.append(Note(Mark.BROKEN, f"{duration(-left)} beyond the battery"))
    return card(title, lines, notes)


def wait(row: Row, span: Span) -> str:
    return card(f"{row.who} waits", [_lasting(span)])


def meeting(scene: Scene, meeting: Meeting) -> str:
    verbs = ("launches", "collects") if meeting.rider.role is Role.DRONE else ("drops off", "picks up")
    title = f"{meeting.driver.who} {verbs[meeting.joins]} {meeting.rider.who}"
    notes = [Note(Mark.RISK, scene.risks[meeting])] if meeting in scene.risks else []
    return card(title, [f"{clock(meeting.time)} at {meeting.site}"], notes)


def slot(job: str, slot: Slot) -> str:
    where = f"Between {slot.after} and {slot.before}" if slot.after != slot.before else f"From {slot.after}"
    when = f"Starts {clock(slot.start)}" if math.isfinite(slot.start) else "Cannot be reached"
    lines = [f"{where}, {_HOW.get(slot.how, slot.how)}", f"{when}, {extra(slot)}"]
    return card(f"{job} → {slot.who}", lines, [] if slot.legal else [Note(Mark.BROKEN, slot.cause)])


def extra(slot: Slot) -> str:
    if not math.isfinite(slot.extra_km):
        return "no road"
    return f"{round(slot.extra_km, 1) + 0.0:+.1f} km".replace("-", "−")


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


def _between(span: Span) -> str:
    return f"{clock(span[0])}–{clock(span[1])}" if math.isfinite(span[1]) else f"from {clock(span[0])}"


def _lasting(span: Span) -> str:
    if span[1] <= span[0]:
        return f"At {clock(span[0])}"
    return f"{_between(span)} ({duration(span[1] - span[0])})"
