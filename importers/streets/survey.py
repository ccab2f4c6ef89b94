"""What a planner asks about its places, and the answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.model.travel import Place, Travel
from engine.streets.extract import Extract
from importers.findings import Finding


@dataclass(frozen=True, slots=True)
class Site:
    """A job or a depot as the tables give it. Its `place` wins over its `address`."""

    name: str
    place: Place | None = None
    address: str = ""
    central: bool = False  # an assumed depot, to be put in the middle of the others


@dataclass(frozen=True, slots=True)
class Pace:
    """The workbook's settings for travel."""

    distance: str = ""  # straight, grid or roads; empty when the workbook does not say
    driving_speed: float = 30.0
    walking_speed: float = 4.0


class Vehicle(NamedTuple):
    """A type of vehicle, as far as it bears on travel."""

    speed: float | None = None  # km/h
    travels_as: str = "car"


@dataclass(frozen=True, slots=True)
class Match:
    """Where an address was found. Without a `place`, `doubt` says why it was not."""

    place: Place | None
    label: str = ""  # the address as the map spells it
    doubt: str = ""
    corrected: bool = False  # the dispatcher has set or confirmed the pin


@dataclass(frozen=True, eq=False)
class Located:
    """A survey with no travel times. A faulty site, and an assumed depot, stand at the most central place."""

    places: tuple[Place, ...]
    faults: Mapping[int, str]
    doubts: Mapping[int, str]
    matches: Mapping[str, Match]
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, eq=False)
class Survey:
    """The keys are positions in the list of sites. Messages follow the site's name and a colon."""

    travel: Travel
    faults: Mapping[int, str] = field(default_factory=dict)  # unusable: there is no way to or from them
    doubts: Mapping[int, str] = field(default_factory=dict)  # usable, but worth a look
    foot_only: frozenset[int] = frozenset()  # well away from any road that cars may use
    findings: tuple[Finding, ...] = ()  # warnings about the day as a whole
    matches: Mapping[str, Match] = field(default_factory=dict)  # by address as typed
    extract: Extract | None = None  # for the base map
