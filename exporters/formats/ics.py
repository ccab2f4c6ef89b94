"""The plan as a calendar: an event for each worker's every job and break, and their way back."""

import re
import uuid
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path

from icalendar import Calendar, Component, Event, Todo

from engine.model.plan import Violation
from exporters.itinerary import WORK, Act
from exporters.parts import Duty
from exporters.report import AnyReport
from exporters.schedule import ScheduleItem, printable

_EVENTS = (*WORK, Act.BREAK)


def write(reports: Sequence[AnyReport], path: Path) -> None:
    calendar = Calendar()
    calendar.add("prodid", f"-//Ridealong//{reports[0].title}//EN")
    calendar.add("version", "2.0")
    for report in reports:
        calendar.subcomponents += _components(report, day_of(report, path.name, datetime.now()))
    path.write_bytes(calendar.to_ical())


def _components(report: AnyReport, day: date) -> Iterator[Component]:
    plan = report.plan
    for duty in report.duties:
        for who in (duty.who, *duty.drones):
            yield from _events(report, duty, who, day)
    for appointment in report.appointments():
        event = _stamped(Event(), appointment.subject, day, appointment.day)
        event.add("dtstart", day + timedelta(days=appointment.day - 1))
        event.add("description", printable(appointment.text))
        yield event
    tasks = [f"Unplanned: {left.job}. {left.reason}" for left in plan.unserved]
    for task in tasks + [f"Broken rule: {broken.message}" for broken in plan.violations]:
        todo = _stamped(Todo(), task, day)
        if plan.date and not report.many_days:
            todo.add("due", day)
        yield todo


def day_of(report: AnyReport, file_name: str, now: datetime) -> date:
    """The plan's date, or else the date in the file's name.

    Without either, a week starts on the coming Monday, and a day is today unless it is over.
    """
    if report.plan.date:
        return report.plan.date
    if written := re.search(r"(?:19|2\d)\d\d-\d\d-\d\d", file_name):
        with suppress(ValueError):
            return date.fromisoformat(written[0])
    if report.many_days:
        return now.date() + timedelta(days=-now.weekday() % 7)
    ends = [step.end for line in report.plan.timelines for step in line.steps]
    return now.date() + timedelta(days=bool(ends) and _moment(now.date(), max(ends)) < now)


def _events(report: AnyReport, duty: Duty, who: str, day: date) -> Iterator[Component]:
    seen: Counter[str] = Counter()
    for items in _stints(report.schedules[who]) if report.many_days else _episodes(report.schedules[who]):
        subject = _subject(items[-1], report.many_days)
        seen[subject] += 1
        event = _stamped(Event(), f"{who}: {subject}", day, seen[subject])
        _describe(event, report, items, duty.violations)
        _locate(event, report, items[-1])
        _schedule(event, items, day)
        yield event


def _episodes(items: list[ScheduleItem]) -> Iterator[list[ScheduleItem]]:
    """Each job or break with the items that lead up to it, and then what is left: the way back."""
    first = 0
    for index, item in enumerate(items, 1):
        if item.entry.act in _EVENTS or index == len(items):
            yield items[first:index]
            first = index


def _stints(items: list[ScheduleItem]) -> Iterator[list[ScheduleItem]]:
    """Over many days the driving is the work, so each step is an event."""
    return ([item] for item in items if item.entry.act is not Act.WAIT)


def _subject(item: ScheduleItem, is_one_step: bool) -> str:
    entry = item.entry
    if is_one_step or entry.act in (Act.PICKUP, Act.DELIVER):
        return entry.text
    return {Act.SERVE: entry.job, Act.BREAK: "Break"}.get(entry.act, f"Back to {entry.place}")


def _stamped(component: Component, summary: str, day: date, repeat: int = 1) -> Component:
    # The same job on the same day keeps its identity, so that a second import updates the first.
    summary = printable(summary)
    component.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, f"ridealong:{day}:{summary}:{repeat}")))
    component.add("dtstamp", datetime.now(UTC))
    component.add("summary", summary)
    return component


def _describe(
    event: Component, report: AnyReport, items: list[ScheduleItem], violations: Sequence[Violation]
) -> None:
    last = items[-1]
    text = [f"Broken rule: {broken.message}" for broken in violations if broken.job in ("", last.entry.job)]
    for item in items:
        where = f" ({item.address})" if item.address and item is not last else ""
        text += [f"{report.when(item.entry)}  {item.entry.text}{where}", *item.notes]
    event.add("description", printable("\n".join(text)))


def _locate(event: Component, report: AnyReport, item: ScheduleItem) -> None:
    event.add("location", printable(item.address or item.entry.place))
    if item.link:
        event.add("url", item.link)
    if report.geographic and (spot := report.point(item.entry.place)):
        event.add("geo", (round(spot[1], 6), round(spot[0], 6)))


def _schedule(event: Component, items: list[ScheduleItem], day: date) -> None:
    last = items[-1].entry
    first = last if last.act in _EVENTS else items[0].entry
    start, end = _moment(day, first.start), _moment(day, last.end)
    event.add("dtstart", start)
    if end > start:  # the standard forbids an end that is not later
        event.add("dtend", end)


def _moment(day: date, minutes: float) -> datetime:
    """With no time zone, so that 08:00 is 08:00 on every phone."""
    return datetime.combine(day, time()) + timedelta(minutes=round(minutes))
