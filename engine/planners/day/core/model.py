"""The records that the kernels work on.

Every worker and every drone has a *route*: a chain of nodes from START to END. A driver's route is also the
car's route, and a run of its nodes with the car in one place is a *stop*. A *rider* (a passenger or a drone)
leaves a car at a DROP, does jobs, and rejoins one at a PICK. Those two *meetings* are nodes of the driver's
route, and each belongs to the rider's node that it leads to or from.
"""

import numpy as np

from engine.jit.records import Record, Table
from engine.jit.stack import Stack

NONE = -1
FAR = 1e6  # stands for infinity, in km or minutes, and still subtracts cleanly
OPEN_END = FAR / 10  # a time that has no bound, well short of a trip that has no road
ROUNDING = 1e-4

# Kinds of node. A waypoint is a place that someone passes through without a job there.
JOB, WAYPOINT, START, END, DROP, PICK = range(6)
# Roles of a route.
IDLE, DRIVER, PASSENGER, DRONE = range(4)
# Where a worker's break is, at the node that holds it.
NO_BREAK, BREAK_BEFORE, BREAK_AFTER = range(3)


class Times(Record):
    """The earliest and the latest moments of a node, given all that comes before and after it."""

    parked: float  # the car reaches this stop
    finish: float
    latest_parked: float
    latest_ready: float
    ready: float  # the worker or drone is there
    start: float
    latest_start: float
    latest_finish: float


class Node(Record):
    next: int
    car: int  # the place where the car stands meanwhile
    place: int
    kind: int
    km: float  # driven to get here
    back: float  # minutes from here back to the car, or on to the rider's pick-up
    fixed: bool  # history, or locked: it stays, and nothing goes in before it
    locked: bool
    started: bool
    relinked: bool  # its legs changed since it was last timed
    waits: bool  # it has several windows, or waits for other services
    ignores_links: bool  # it waits for no other service after all: it has started, or would wait for ever
    stranded: bool  # a passenger has no way of getting here yet
    relift: bool  # and the lift that they had is not to be kept
    to_remove: bool
    anchored: bool  # the driver has a job of their own where the car stands
    parking_paid: bool
    parks: bool  # a waypoint where the driver has parked, for a job that has since gone
    cut_off: bool  # no road or path leads here, or on from here
    violates: bool  # it breaks a rule that has nothing to do with time
    stamp: int  # the last checkpoint that saved it
    prev: int
    real: Times
    id: int
    route: int
    drop: int
    pick: int
    rider: int  # of a meeting
    rest: int  # whether the break is taken here, and at which point
    aboard: int  # passengers in the car afterwards
    holds: int  # how often it was held back in the retiming `held_in`
    held_in: int
    waived: int  # a bit for each violation that was already there, and is tolerated
    drive: float  # minutes
    approach: float  # minutes of parking and of walking or flying to get here
    duration: float
    work: float  # all the busy minutes since the node before
    opens: float
    closes: float
    hold: float  # held back until then, to spare a battery or the hours
    release: float  # nobody moves on from here sooner
    windowless: Times  # as if no job had a window, from a start at 0 to an end at 0
    parking: float
    walk_in: float  # km
    walk_out: float
    own_start: float  # the earliest and latest start but for its teammates
    own_latest: float
    spare_battery: float  # minutes by which the way here may grow under the flights overhead
    allowance: float  # minutes beyond the battery or the hours that are tolerated


class Route(Record):
    id: int
    stamp: int
    role: int
    start: int
    end: int
    jobs: int
    size: int
    meetings: int
    violators: int
    moved: int  # jobs that were someone else's
    forward_from: int  # where retiming resumes
    backward_from: int
    sweeps: int
    dirty: bool
    can_drive: bool
    off_duty: bool  # gives a lift only when nobody else can
    vehicle: int
    seats: int
    drones: int  # that its vehicle carries
    first_drone: int  # route
    truck: int  # of a drone
    twin: int  # the first worker who is in every way alike
    break_holder: int
    km: float
    load: float
    capacity: float
    walked: float
    max_walk: float
    work: float
    away: float
    max_away: float
    cost: float
    break_minutes: float
    break_opens: float
    break_closes: float


class Service(Record):
    """One worker's part in a job. A job's services are consecutive, and the first stands for it."""

    lead: int
    team: int
    depth: int  # in the order of `After`
    level: int  # of priority, from 0 for the day's lowest
    home: int  # the route that had it before a replan
    wanted: bool  # some route may take it
    choosy: bool  # few routes may, so all are tried
    has_cargo: bool  # so no passenger may take it
    unserved: bool
    queued: bool
    duration: float
    drone_duration: float
    load: float
    remoteness: float
    weight: float  # multiplies its price. It steers the search, and has no say in which plan is best
    price: float  # of leaving it out, as the search now sees it
    turn: float
    home_start: float  # when it was to start before a replan


class Site(Record):
    car_access: bool
    depot: bool
    parking: float


class StoredLeg(Record):
    km: np.float32
    minutes: np.float32


class Car(Record):
    seats: int
    drones: int
    driver: int  # who last had it
    capacity: float


class Setup(Record):
    """The day's sizes, and what the search may use."""

    places: int
    services: int
    visits: int  # nodes that are not meetings
    workers: int
    routes: int
    cars: int
    levels: int  # of priority
    largest_team: int
    neighbours: int
    max_workers: int
    max_cars: int
    max_passengers: int
    carpool: bool
    fly: bool
    spans: bool  # durations matter, so the windowless times are kept too
    may_hold: bool
    plain: bool  # no rule makes the test of a driver's slot inexact
    mixed_fleet: bool
    screens: bool  # a rule is on that is not built into the scans
    now: float


class Prices(Record):
    worker: float
    vehicle: float
    drone: float
    km: float
    minute: float
    flight_minute: float
    time_weight: float  # of each minute until a car can be back, while the search makes room
    move: float  # of a job changing hands
    imbalance: float  # of a squared minute between someone's work and `fair_work`
    fair_work: float


class Totals(Record):
    cost: float
    workers: int
    cars: int


class Violation(Record):
    rule: int
    node: int
    route: int
    amount: float


class Insertion(Record):
    """What a slot would add to a driver's route, for the rules to screen."""

    route: int
    vehicle: int
    service: int  # NONE for the detour of a lift
    after: int  # the node that it would follow; NONE if a drone or a passenger has it
    km: float


class Checkpoint(Record):
    stamp: int
    nodes: int
    routes: int
    totals: Totals


class Journal(Record):
    depth: int
    stamp: int
    serial: int
    checkpoints: Table[Checkpoint]
    nodes: Table[Node]
    routes: Table[Route]


class Core(Record):
    """The solution and the roads: all that a rule may look at."""

    nodes: Table[Node]
    routes: Table[Route]
    services: Table[Service]
    sites: Table[Site]
    cars: Table[Car]
    roads: Table[StoredLeg]
    roads_back: Table[StoredLeg]  # transposed, so that a scan reads one row
    paths: Table[StoredLeg]
    air: Table[np.float32]
    setup: Setup
    prices: Prices
    totals: Totals
    journal: Journal
    retimings: int
    spares_known: bool  # nobody has changed role since the idle workers were listed
    violations: Table[Violation]  # at most one of each kind for a node
    violation_count: int
    violation_position: Table[int]  # node by kind: where it was last logged, which may be out of date
    tolerated: Table[float]  # route by kind: the excess that was already there
    dirty_forward: Stack
    dirty_backward: Stack
    dirty: Stack
