"""The whole plan as one table, for filtering in Excel and for other programs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from engine.day.problem import DayProblem, Extras
from engine.plan import Plan
from exporters.schedule import Line, windows

COLUMNS = (
    *("Worker", "Vehicle", "Start", "End", "Activity", "Job", "Place", "What", "With", "Km"),
    *("Window", "Address", "Navigation"),
)


@dataclass(frozen=True)
class Time:
    minutes: float


@dataclass(frozen=True)
class Link:
    url: str


Value = str | float | Time | Link | None
Row = Mapping[str, Value]


def flat_table(
    problem: DayProblem, plan: Plan, schedules: Mapping[str, list[Line]]
) -> tuple[list[str], list[Row]]:
    """A row for each line of each itinerary, each unplanned job and each broken rule."""
    own = own_columns(problem, COLUMNS)
    vehicles = {line.who: line.vehicle for line in plan.timelines}
    rows: list[Row] = [
        {"Worker": who, "Vehicle": vehicles[who], **line_row(line, own)}
        for who, lines in schedules.items()
        for line in lines
    ]
    for job, reason, remedy, details in unplanned(problem, plan, own):
        rows.append({"Activity": "unplanned", "Job": job, "What": f"{reason} {remedy}".strip(), **details})
    for broken in plan.violations:
        rows.append(
            {"Worker": broken.who, "Activity": "broken rule", "Job": broken.job, "What": broken.message}
        )
    return [*COLUMNS, *own.values()], rows


def line_row(line: Line, own: Mapping[str, str]) -> Row:
    entry = line.entry
    return {
        "Start": Time(entry.start),
        "End": Time(entry.end),
        "Activity": str(entry.act),
        "Job": entry.job,
        "Place": entry.place,
        "What": entry.text,
        "With": ", ".join(entry.company),
        "Km": round(float(entry.km), 3) or None,
        "Window": line.window,
        "Address": line.address,
        "Navigation": Link(line.link) if line.link else None,
        **renamed(line.extras, own),
    }


def unplanned(problem: DayProblem, plan: Plan, own: Mapping[str, str]) -> Iterator[tuple[str, str, str, Row]]:
    """Each job's name, reason and remedy, and what is needed to phone the customer."""
    for left in plan.unserved:
        job = problem.job_named.get(left.job)
        details = {"Window": windows(job), "Address": job.address, **renamed(job.extras, own)} if job else {}
        yield left.job, left.reason, left.remedy, details


def own_columns(problem: DayProblem, taken: Iterable[str]) -> dict[str, str]:
    """The header under which each of the user's columns is exported: its own, unless that is taken."""
    used, headers = {header.casefold() for header in taken}, {}
    for header in dict.fromkeys(header for job in problem.jobs for header, _ in job.extras):
        name = header
        while name.casefold() in used:
            name += " (yours)"
        used.add(name.casefold())
        headers[header] = name
    return headers


def renamed(extras: Extras, own: Mapping[str, str]) -> dict[str, str]:
    return {own[header]: text for header, text in extras}


def in_use(columns: Sequence[str], rows: Sequence[Row]) -> list[str]:
    return [column for column in columns if any(row.get(column) not in (None, "") for row in rows)]
