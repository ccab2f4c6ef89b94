"""What every routing planner returns: timelines of steps. Views and exports are written against these."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum


class Do(StrEnum):
    DRIVE = "drive"
    RIDE = "ride"
    WALK = "walk"
    FLY = "fly"
    SERVE = "serve"
    BREAK = "break"
    PARK = "park"


class Role(StrEnum):
    DRIVER = "driver"
    PASSENGER = "passenger"
    DRONE = "drone"


@dataclass(frozen=True, slots=True)
class Step:
    """Times are minutes after the first day's midnight. A gap between two steps is waiting.

    A step that stays put has the same `origin` and `destination`. Both name a job or a depot.
    """

    do: Do
    start: float
    end: float
    origin: str = ""
    destination: str = ""
    job: str = ""
    driver: str = ""  # who gives a ride; empty when the passenger has no lift
    km: float = 0.0


@dataclass(frozen=True, slots=True)
class Timeline:
    who: str
    role: Role
    steps: tuple[Step, ...]
    vehicle: str = ""
    driver: str = ""  # whose truck carries a drone


@dataclass(frozen=True, slots=True)
class Unserved:
    job: str
    reason: str
    remedy: str = ""  # a change that was tried and makes the job fit


class Rule(StrEnum):
    """What a violation breaks. Its amount is in the unit noted here, and otherwise 0."""

    WINDOW = "window"  # minutes early or late
    SHIFT = "shift"  # minutes outside
    MAX_HOURS = "max hours"  # minutes over
    BREAK = "break"  # minutes late
    BATTERY = "battery"  # minutes over
    WALK_PER_DAY = "walk per day"  # km over
    WALK_PER_LEG = "walk per leg"  # km over
    CAPACITY = "capacity"  # load over
    SEATS = "seats"  # people over
    ELIGIBILITY = "eligibility"  # skills, the named worker, drones, loads on foot, driving licences
    TEAM = "team"
    ORDER = "order"  # `After`
    CAR_ACCESS = "car access"
    ROUND_TRIPS = "round trips"
    LIFT = "lift"  # no lift, or people who wait for each other
    MODE = "mode"
    ROUTE = "route"  # steps that overlap, jump, are too quick or have no road
    RECORD = "record"  # unknown or repeated names, missing jobs, wrong totals


@dataclass(frozen=True, slots=True)
class Violation:
    rule: Rule
    message: str
    who: str = ""
    job: str = ""
    amount: float = 0.0


@dataclass(frozen=True, slots=True)
class Totals:
    unserved: int = 0
    workers: int = 0
    vehicles: int = 0
    drones: int = 0
    driven_km: float = 0.0
    walked_km: float = 0.0
    cost: float | None = None  # only where costs are given
    optimal: bool | None = None  # only after an exact solve
    bound: float | None = None


@dataclass(frozen=True)
class Plan:
    kind: str = "day"
    timelines: tuple[Timeline, ...] = ()
    unserved: tuple[Unserved, ...] = ()
    totals: Totals = Totals()
    violations: tuple[Violation, ...] = ()
    slack: Mapping[str, float] = field(default_factory=dict)  # minutes by which each job may start later
    driving_only: Totals | None = None  # the best plan found with one worker to a car
    unbalanced: Totals | None = None  # with Balance on, the best plan found without it
