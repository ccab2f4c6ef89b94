"""The plan as a calendar: an event for each worker's every job and break, and their way back."""

import re
import uuid
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path

from icalendar import Calendar, Component, Event, Todo

from engine.day.problem import DayProblem
from engine.plan import Plan, Violation
from exporters.itinerary import Act
from exporters.schedule import Line, point, printable, schedules
from exporters.summary import duties


def write(problem: DayProblem, plan: Plan, path: Path) -> None:
    day = day_of(plan, path.name, datetime.now())
    calendar, days = Calendar(), schedules(problem, plan)
    calendar.add("prodid", "-//Ridealong//Day plan//EN")
    calendar.add("version", "2.0")
    for duty in duties(plan):
        for who in (duty.who, *duty.drones):
            seen: Counter[str] = Counter()
            for lines in _episodes(days[who]):
                subject = _subject(lines[-1])
                seen[subject] += 1
                event = _stamped(Event(), f"{who}: {subject}", day, seen[subject])
                _describe(event, lines, duty.violations)
                _locate(event, problem, lines[-1])
                _schedule(event, lines, day)
                calendar.add_component(event)
    tasks = [f"Unplanned: {left.job}. {left.reason}" for left in plan.unserved]
    for task in tasks + [f"Broken rule: {broken.message}" for broken in plan.violations]:
        calendar.add_component(_stamped(Todo(), task, day))
    path.write_bytes(calendar.to_ical())


def day_of(plan: Plan, file_name: str, now: datetime) -> date:
    """The date in the file's name. Without one, today, or tomorrow once the plan's last step is over."""
    if written := re.search(r"(?:19|2\d)\d\d-\d\d-\d\d", file_name):
        with suppress(ValueError):
            return date.fromisoformat(written[0])
    ends = [step.end for line in plan.timelines for step in line.steps]
    return now.date() + timedelta(days=bool(ends) and _moment(now.date(), max(ends)) < now)


def _episodes(lines: list[Line]) -> Iterator[list[Line]]:
    """Each job or break with the lines that lead up to it, and then what is left: the way back."""
    first = 0
    for index, line in enumerate(lines, 1):
        if line.entry.act in (Act.SERVE, Act.BREAK) or index == len(lines):
            yield lines[first:index]
            first = index


def _subject(line: Line) -> str:
    entry = line.entry
    return {Act.SERVE: entry.job, Act.BREAK: "Break"}.get(entry.act, f"Back to {entry.place}")


def _stamped(component: Component, summary: str, day: date, repeat: int = 1) -> Component:
    # The same job on the same day keeps its identity, so that a second import updates the first.
    summary = printable(summary)
    component.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, f"ridealong:{day}:{summary}:{repeat}")))
    component.add("dtstamp", datetime.now(UTC))
    component.add("summary", summary)
    return component


def _describe(event: Component, lines: list[Line], violations: Sequence[Violation]) -> None:
    last = lines[-1]
    text = [f"Broken rule: {broken.message}" for broken in violations if broken.job in ("", last.entry.job)]
    for line in lines:
        where = f" ({line.address})" if line.address and line is not last else ""
        text += [f"{line.entry.when}  {line.entry.text}{where}", *line.notes]
    event.add("description", printable("\n".join(text)))


def _locate(event: Component, problem: DayProblem, line: Line) -> None:
    event.add("location", printable(line.address or line.entry.place))
    if line.link:
        event.add("url", line.link)
    if problem.travel.geographic and (spot := point(problem, line.entry.place)):
        event.add("geo", (round(spot[1], 6), round(spot[0], 6)))


def _schedule(event: Component, lines: list[Line], day: date) -> None:
    last = lines[-1].entry
    first = last if last.act in (Act.SERVE, Act.BREAK) else lines[0].entry
    start, end = _moment(day, first.start), _moment(day, last.end)
    event.add("dtstart", start)
    if end > start:  # the standard forbids an end that is not later
        event.add("dtend", end)


def _moment(day: date, minutes: float) -> datetime:
    """With no time zone, so that 08:00 is 08:00 on every phone."""
    return datetime.combine(day, time()) + timedelta(minutes=round(minutes))
