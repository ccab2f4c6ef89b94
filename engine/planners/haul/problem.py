"""A long haul as the dispatcher describes it. Times are minutes after the first day's midnight."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from engine.model.problem import Extras, Problem
from engine.model.travel import Place
from engine.model.words import DAY, WEEKDAYS, clock

HANDLING = 60  # minutes to load or to unload
SHIFT = 720  # the most minutes of work in any 24 hours
WEEK = 7
SHUTTLE_FEE = 1.0  # on top of its hours
MAX_DAYS = 366
MAX_LOADS = 10_000
MAX_PLACES = 1_000
SLACK = 0.02  # minutes of rounding that a plan may show


def whole_minutes(hours: float) -> int:
    return math.ceil(60 * hours - 1e-6)


@dataclass(frozen=True, slots=True)
class Opening:
    """When work may start, on every day from the first on. Days count from 0; `closes` may pass midnight."""

    first_day: int = 0
    opens: int = 0
    closes: int = DAY

    def day_of(self, start: float) -> int:
        """The first day whose window has not closed by then."""
        return max(self.first_day, math.ceil((start - self.closes - SLACK) / DAY))

    def earliest(self, ready: float) -> float:
        return max(ready, self.day_of(ready) * DAY + self.opens)

    def latest(self, due: int) -> int:
        """When it first opens, if it has not by then."""
        day = (due - self.opens) // DAY
        return (
            min(due, day * DAY + self.closes) if day >= self.first_day else self.first_day * DAY + self.opens
        )

    def days_late(self, start: float) -> int:
        return self.day_of(start) - self.first_day


@dataclass(frozen=True, slots=True)
class Load:
    name: str
    origin: str
    destination: str
    pickup: Opening = Opening()
    delivery: Opening = Opening()
    late_cost: float = 1.0  # a day
    extras: Extras = ()


@dataclass(frozen=True, slots=True)
class Road:
    """It runs both ways."""

    origin: str
    destination: str
    km: float
    hours: float


@dataclass(frozen=True, slots=True)
class Settings:
    days: int = WEEK
    max_crew: int = 2
    shuttles: bool = True
    max_week: float = math.inf  # minutes of work
    min_rest: float = 0.0  # minutes
    lateness_weight: float = 0.25  # against km, from 0 to 1

    @property
    def horizon(self) -> int:
        return self.days * DAY


@dataclass(frozen=True, eq=False)
class HaulProblem(Problem):
    loads: tuple[Load, ...]
    trucks: Mapping[str, str]  # where each one starts
    drivers: Mapping[str, str]
    places: Mapping[str, Place | None]  # None where it has no position on the map
    roads: tuple[Road, ...]
    settings: Settings = Settings()
    geographic: bool = False

    @cached_property
    def load_named(self) -> dict[str, Load]:
        return {load.name: load for load in self.loads}

    @cached_property
    def road_between(self) -> dict[tuple[str, str], Road]:
        one_way = {(road.origin, road.destination): road for road in self.roads}
        return one_way | {(there, here): road for (here, there), road in one_way.items()}

    def day_name(self, day: int) -> str:
        """`Tuesday`, or `Tuesday (day 9)` where the plan has more than one. The first day is a Monday."""
        name = WEEKDAYS[day % WEEK]
        return name if self.settings.days <= WEEK and 0 <= day < WEEK else f"{name} (day {day + 1})"

    def short_day(self, day: int) -> str:
        """`Tue`, or `Tue (9)`."""
        name = WEEKDAYS[day % WEEK][:3]
        return name if self.settings.days <= WEEK and 0 <= day < WEEK else f"{name} ({day + 1})"

    def when(self, minutes: float) -> str:
        """`Tuesday 06:00`."""
        day, rest = divmod(round(minutes), DAY)
        return f"{self.day_name(day)} {clock(rest)}"
