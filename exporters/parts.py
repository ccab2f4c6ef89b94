"""What a planner hands the exporters: figures, duties, places and tables of its own."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from engine.model.plan import Violation
from engine.model.problem import Extras
from engine.model.travel import Point


@dataclass(frozen=True)
class Time:
    minutes: float


@dataclass(frozen=True)
class Decimal:
    value: float
    places: int


@dataclass(frozen=True)
class Link:
    url: str


Value = str | float | date | Time | Decimal | Link | None
Row = Mapping[str, Value]


@dataclass(frozen=True)
class Figure:
    label: str
    value: float
    baseline: float | None = None
    decimals: int = 0


@dataclass(frozen=True)
class Duty:
    """One worker's or truck's work at a glance. Their drones' work counts as theirs."""

    who: str
    role: str  # `Drives Van 1` or `Rides with W1 and W3`
    start: float
    end: float
    sentence: str
    figures: tuple[Figure, ...] = ()  # the summary's columns
    violations: tuple[Violation, ...] = ()
    extras: Extras = ()
    drones: tuple[str, ...] = ()

    @property
    def about(self) -> str:
        return " · ".join([self.sentence, *labelled(self.extras)])


@dataclass(frozen=True, slots=True)
class Spot:
    """A place that steps name."""

    name: str
    point: Point | None  # None where it is not known
    address: str = ""
    job: str = ""  # empty for a place that belongs to no job
    kind: str = "depot"  # what such a place is called


@dataclass(frozen=True, slots=True)
class Details:
    """What a worker needs to know about a job."""

    window: str = ""
    extras: Extras = ()


@dataclass(frozen=True)
class Listing:
    """A sheet in Excel, and a section in the PDF."""

    name: str
    columns: Sequence[str]
    rows: Sequence[Row]
    page_by: str = ""  # in print, each value of this column starts a page


@dataclass(frozen=True)
class Appointment:
    """A whole day in the calendar."""

    day: int  # the first is 1
    subject: str
    text: str = ""


def amounts(figures: Iterable[Figure]) -> dict[str, Decimal]:
    return {figure.label: Decimal(figure.value, figure.decimals) for figure in figures}


def labelled(extras: Extras) -> list[str]:
    return [f"{header}: {text}" for header, text in extras if text]
