"""Itineraries with what a worker needs at each stop: its address, window, notes and a navigation link."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, takewhile
from urllib.parse import urlencode

from engine.model.problem import Extras
from exporters.itinerary import TRIPS, WORK, Act, Entry
from exporters.parts import Details, Spot, labelled

_STOPS = (*WORK, Act.DROP_OFF, Act.FETCH)
_DIRECTIONS = "https://www.google.com/maps/dir/?"
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class ScheduleItem:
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


def printable(text: str) -> str:
    """Without control characters, which spoil a workbook, a calendar or a terminal."""
    return _UNPRINTABLE.sub(" ", text.replace("\r\n", "\n"))


def schedule(
    entries: list[Entry],
    details_of: Callable[[str, Act], Details],
    spots: Mapping[str, Spot],
    geographic: bool,
) -> Iterator[ScheduleItem]:
    jobs_done, on_foot = 0, False
    for index, entry in enumerate(entries):
        on_foot = entry.act is Act.WALK if entry.act in TRIPS else on_foot
        jobs_done += entry.act in WORK
        details = details_of(entry.job, entry.act) if entry.act in (*WORK, Act.LAUNCH) else Details()
        stop = spots.get(entry.place) if _is_stop(entry, islice(entries, index + 1, None)) else None
        addressee = spots.get(entry.job) if entry.act is Act.LAUNCH else stop
        yield ScheduleItem(
            entry,
            number=jobs_done if entry.act in WORK else None,
            address=addressee.address if addressee else "",
            link=_link(stop, geographic, on_foot) if stop else "",
            window=details.window,
            extras=details.extras,
        )


def _is_stop(entry: Entry, later: Iterator[Entry]) -> bool:
    """A walk or a drive counts if no other entry says where it ends, as for a passenger going to a lift."""
    if entry.act not in (Act.DRIVE, Act.WALK):
        return entry.act in _STOPS
    return not any(each.act in _STOPS for each in takewhile(lambda each: each.act not in TRIPS, later))


def _link(spot: Spot, geographic: bool, on_foot: bool) -> str:
    """Nothing is sent until someone follows it. A day in X and Y has links only where it has addresses."""
    point = spot.point if geographic else None
    goal = f"{point[1]:.6f},{point[0]:.6f}" if point else printable(spot.address)[:150]
    mode = "walking" if on_foot else "driving"
    return _DIRECTIONS + urlencode({"api": 1, "destination": goal, "travelmode": mode}) if goal else ""
