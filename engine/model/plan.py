"""What every planner returns: timelines of steps, or packing lists. Views and exports read only these."""

import datetime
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
    PICKUP = "pickup"
    DELIVER = "deliver"
    SHUTTLE = "shuttle"


WORK = (Do.SERVE, Do.PICKUP, Do.DELIVER)  # the steps that name a job


class Role(StrEnum):
    DRIVER = "driver"
    PASSENGER = "passenger"
    DRONE = "drone"
    COURIER = "courier"
    TRUCK = "truck"


@dataclass(frozen=True, slots=True)
class Step:
    """Times are minutes after the first day's midnight. A gap between two steps is waiting.

    A step that stays put has the same `origin` and `destination`. Both name a job, a depot or a place.
    """

    do: Do
    start: float
    end: float
    origin: str = ""
    destination: str = ""
    job: str = ""
    driver: str = ""  # who gives a ride; empty when the passenger has no lift
    km: float = 0.0
    truck: str = ""  # the truck that a long-haul driver is in


@dataclass(frozen=True, slots=True)
class Timeline:
    who: str
    role: Role
    steps: tuple[Step, ...]
    vehicle: str = ""
    driver: str = ""  # whose truck carries a drone


@dataclass(frozen=True, slots=True)
class Packing:
    """Boxes of one product and type, in a truck that arrives or a container that is loaded on that day."""

    holder: str
    day: int  # the first is 1
    product: str
    box: str
    count: int
    client: str = ""  # of a container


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
    MAX_KM = "max km"  # km over
    CAPACITY = "capacity"  # load over
    SEATS = "seats"  # people over
    ELIGIBILITY = "eligibility"  # skills, the named worker, drones, loads on foot, driving licences
    TEAM = "team"
    ORDER = "order"  # `After`; a pickup before its delivery
    CAR_ACCESS = "car access"
    ROUND_TRIPS = "round trips"
    LIFT = "lift"  # no lift, or people who wait for each other
    MODE = "mode"
    RELEASE = "release"  # minutes before the request is known
    CREW = "crew"  # drivers too few or too many
    DAILY_HOURS = "daily hours"  # minutes over
    WEEKLY_HOURS = "weekly hours"  # minutes over
    DAY_OFF = "day off"
    REST = "rest"  # minutes short
    HORIZON = "horizon"  # minutes beyond the last day
    STOCK = "stock"  # units that have not arrived
    DEMAND = "demand"  # units short
    SLOTS = "slots"  # boxes over
    WEIGHT = "weight"  # weight over
    SUPPLY = "supply"  # a truck's day or suppliers, or the week's purchases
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
    """Each planner fills those that `engine.planners.registry` lists for it."""

    unserved: int = 0
    workers: int = 0
    vehicles: int = 0
    drones: int = 0
    driven_km: float = 0.0
    walked_km: float = 0.0
    cost: float | None = None  # only where costs are given
    optimal: bool | None = None  # only after an exact solve
    bound: float | None = None
    late_cost: float = 0.0
    shuttle_cost: float = 0.0
    peak_stock: float = 0.0  # m³
    workload_spread: float = 0.0  # m³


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
    inbound: tuple[Packing, ...] = ()
    outbound: tuple[Packing, ...] = ()
    notes: tuple[str, ...] = ()  # what else the planner found out, in sentences
    date: datetime.date | None = None  # of a day whose list has dates
