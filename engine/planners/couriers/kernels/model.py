"""The kernels' records. Request `r` has the stops `2r` and `2r + 1`; the couriers' stops follow."""

import math

import numpy as np

from engine.jit.records import Record, Table
from engine.jit.rng import Rng
from engine.jit.stack import Stack

NONE = -1
NEVER = math.inf
ROUNDING = 1e-4  # minutes: what single-precision travel times may add to a tie
LATE = 0.011  # minutes: a plan that was read from a file is exact to 0.01
MUST_SERVE = 1e7  # the price of leaving out a real request

# How a candidate judges a legal pair of gaps.
BY_ESTIMATE, BY_TRIAL, BY_DELIVERY_TIME = range(3)
# What is most wrong with a route.
SOUND, TOO_LATE, TOO_HEAVY = range(3)


class Way(Record):
    """One way between every two places, for one vehicle type, in that type's traffic."""

    km: Table[np.float32]
    minutes: Table[np.float32]  # by pair of places, then road class
    slowness: Table[float]  # by period, then road class
    period_ends: Table[float]
    periods: int
    classes: int


class Stop(Record):
    id: int
    place: int  # NONE for the end of a courier who does not return
    request: int
    prev: int
    next: int
    is_fixed: bool  # the courier has set off for it
    opens: float
    closes: float
    released: float
    duration: float
    load_change: float
    remoteness: float  # the effort from here to the next request, as forecast
    # Bounds, by the quickest ways and with no needless wait.
    free: float  # the earliest end of the work
    latest: float  # the latest start that keeps all later stops in time
    load: float  # on leaving
    effort: float  # of the leg that leads here
    # The timetable.
    leave: float
    arrive: float
    start: float
    km: float


class Request(Record):
    id: int
    courier: int
    pinned_to: int
    is_wanted: bool  # known by now, and neither cancelled nor beyond hope
    is_promised: bool  # may change courier, but never be dropped
    is_forecast: bool
    is_absent: bool  # wanted, and in no route at the start of the round
    is_queued: bool
    price: float  # of leaving it out
    turn: float


class Courier(Record):
    id: int
    head: int  # the last fixed stop
    end: int
    vehicle_type: int
    requests: int
    is_locked: bool
    is_closed: bool  # the search leaves the route as it is: it is locked, over, or breaks a rule
    takes_work: bool
    is_saved: bool  # in this round's journal
    capacity: float
    shift_start: float
    shift_end: float
    effort: Table[np.float32]  # km by the shortest way or, where time is the goal, minutes without traffic
    effort_back: Table[np.float32]  # the same, by destination
    effort_scale: float
    minutes: Table[np.float32]  # all that a steady day needs
    pace: float
    ways: Table[Way]
    way_count: int
    fixed_km: float
    fixed_minutes: float
    km: float
    spent: float  # km or minutes, whichever is the goal
    crowding: float  # the price of each request squared, which evens out the work
    cost: float
    is_used: bool
    excess: float  # minutes late and load over, added up
    violation: int
    violation_stop: int
    violation_amount: float
    nearest: int  # to the seed of this round's ruin
    nearness: float


class Rules(Record):
    places: int
    requests: int
    couriers: int
    vehicle_types: int
    now: float
    is_live: bool
    is_steady: bool  # one way between two places, and no traffic
    is_additive: bool  # the efforts of a route's legs add up to exactly what it spends
    by_time: bool
    squared: bool
    just_in_time: bool
    courier_price: float
    max_couriers: int


class Candidate(Record):
    """How a request's places are judged, and the best one found so far."""

    judge: int
    blink: float  # the chance of overlooking a gap
    heavy_km: float  # a courier who has driven more counts as dearer
    surcharge: float
    limit: float  # on what the route being scanned may add
    route_pickup_after: int
    route_delivery_after: int
    score: float
    courier: int
    pickup_after: int
    delivery_after: int


class Trial(Record):
    """What a request would do in one pair of gaps."""

    courier: int
    pickup_after: int
    delivery_after: int
    pickup_start: float
    delivery_start: float
    extra_km: float
    extra_spent: float
    extra_cost: float
    extra_excess: float
    violation: int
    violation_stop: int
    violation_amount: float


class SearchParams(Record):
    temperature: float
    cooling: float
    mean_removed: float  # stops
    max_string: float
    price_growth: float  # for each round that a request stays out
    enough_missed: int  # the search ends once its best plan leaves out no more


class Best(Record):
    routes: Stack
    missed: int
    cost: float


class Fleet(Record):
    rules: Rules
    candidate: Candidate
    trial: Trial
    params: SearchParams
    rng: Rng
    best: Best
    stops: Table[Stop]
    requests: Table[Request]
    couriers: Table[Courier]
    may_carry: Table[bool]  # by request, then vehicle type
    trials: Table[Trial]  # by the stop that the held one would follow
    on_duty: Stack  # couriers whose routes may change
    movable: Stack  # requests that the search may place or move
    absent: Stack
    queue: Stack
    journal: Stack  # the routes that this round has changed, as they were
    cost: float
    used: int
