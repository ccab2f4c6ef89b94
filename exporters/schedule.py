"""Itineraries with what a worker needs at each stop: its address, window, notes and a navigation link."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from urllib.parse import urlencode

from engine.day.problem import DayProblem, Extras, Job
from engine.plan import Plan
from engine.travel import Point
from engine.words import clock
from exporters.itinerary import TRIPS, Act, Entry, itineraries

_STOPS = (Act.SERVE, Act.DROP_OFF, Act.PICK_UP)
_DIRECTIONS = "https://www.google.com/maps/dir/?"
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Line:
    """A stop has an address and a link. Work, and a launch, have the job's address, window and notes."""

    entry: Entry
    number: int | None = None  # of the job in this worker's day, as on their map
    address: str = ""
    link: str = ""
    window: str = ""
    extras: Extras = ()

    @property
    def notes(self) -> list[str]:
        return labelled((("Window", self.window), *self.extras))


def schedules(problem: DayProblem, plan: Plan) -> dict[str, list[Line]]:
    return {who: list(_lines(problem, entries)) for who, entries in itineraries(problem, plan).items()}


def point(problem: DayProblem, name: str) -> Point | None:
    """None for a name that the day lacks, and for a job whose place is only a stand-in."""
    job = problem.job_named.get(name)
    if name not in problem.place_index or (job and job.place_fault):
        return None
    place = problem.travel.places[problem.place_index[name]]
    return float(place.x), float(place.y)


def address(problem: DayProblem, name: str) -> str:
    if name in problem.job_named:
        return problem.job_named[name].address
    return next((depot.address for depot in problem.depots if depot.name == name), "")


def windows(job: Job) -> str:
    return ", ".join(
        f"{clock(opens)}–{clock(closes)}" if math.isfinite(closes) else f"from {clock(opens)}"
        for opens, closes in job.windows
    )


def labelled(extras: Extras) -> list[str]:
    return [f"{header}: {text}" for header, text in extras if text]


def printable(text: str) -> str:
    """Without control characters, which spoil a workbook, a calendar or a terminal."""
    return _UNPRINTABLE.sub(" ", text.replace("\r\n", "\n"))


def _lines(problem: DayProblem, entries: list[Entry]) -> Iterator[Line]:
    jobs_done, on_foot = 0, False
    for index, entry in enumerate(entries):
        on_foot = entry.act is Act.WALK if entry.act in TRIPS else on_foot
        jobs_done += entry.act is Act.SERVE
        job = problem.job_named.get(entry.job) if entry.act in (Act.SERVE, Act.LAUNCH) else None
        is_stop = _is_stop(entry, entries[index + 1 :])
        yield Line(
            entry,
            number=jobs_done if entry.act is Act.SERVE else None,
            address=job.address if job else address(problem, entry.place) if is_stop else "",
            link=_link(problem, entry.place, on_foot) if is_stop else "",
            window=windows(job) if job else "",
            extras=job.extras if job else (),
        )


def _is_stop(entry: Entry, later: list[Entry]) -> bool:
    """A walk or a drive counts if no other line says where it ends, as for a passenger going to a lift."""
    if entry.act not in (Act.DRIVE, Act.WALK):
        return entry.act in _STOPS
    return not any(each.act in _STOPS for each in takewhile(lambda each: each.act not in TRIPS, later))


def _link(problem: DayProblem, name: str, on_foot: bool) -> str:
    """Nothing is sent until someone follows it. A day in X and Y has links only where it has addresses."""
    spot = point(problem, name) if problem.travel.geographic else None
    goal = f"{spot[1]:.6f},{spot[0]:.6f}" if spot else printable(address(problem, name))[:150]
    mode = "walking" if on_foot else "driving"
    return _DIRECTIONS + urlencode({"api": 1, "destination": goal, "travelmode": mode}) if goal else ""
