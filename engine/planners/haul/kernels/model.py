"""What the kernels work on. Times are whole minutes after the first day's midnight."""

from engine.jit.records import Record, Table
from engine.jit.rng import Rng
from engine.jit.stack import Stack
from engine.model import words
from engine.planners.haul import problem

NONE = -1
FAR = 10_000_000  # a time or a cost that is out of reach
SHORTEST, QUICKEST = 0, 1  # the ways that a trip may take

DAY, SHIFT, HANDLING, WEEK = words.DAY, problem.SHIFT, problem.HANDLING, problem.WEEK


class Way(Record):
    """From one place to another, by truck or by shuttle."""

    cost: float
    minutes: int
    legs: int
    next_stop: int
    leg_minutes: int  # to the next stop


class Opening(Record):
    first_day: int
    opens: int
    closes: int


class Load(Record):
    """After the loads comes a row for each truck, whose destination is where it starts."""

    origin: int
    destination: int
    pickup: Opening
    delivery: Opening
    late_price: float  # a day
    pickup_task: int  # the legs of the way there have the numbers before it, and the rest those after
    not_before: int  # of the delivery, where pins hold it back
    fixed: bool  # it stays where it is in its route
    closed: bool  # nothing may be put right after it


class Trip(Record):
    """A load's place in a truck's route: empty drives, the pickup, loaded drives and the delivery."""

    truck: int  # NONE while the load is left out
    before: int
    after: int
    way: int
    free: int  # the earliest end, if drivers never rested
    laid_from: int  # the place and the way that its tasks were made for
    laid_way: int
    first_task: int
    last_task: int
    saved: bool
    cost: float


class TaskRow(Record):
    """The least that one crew does: one road, a pickup or a delivery."""

    start: int
    minutes: int
    origin: int
    destination: int
    driver: int
    mate: int  # the second driver
    before: int  # in the truck's route
    after: int
    opening: Opening
    load: int  # NONE for a row that is not in use
    earliest: int  # as far as the truck is concerned
    latest: int
    pinned_start: int
    pinned_driver: int
    late_price: float
    saved: bool


class Driver(Record):
    home: int
    count: int  # of tasks, which are listed in `Haul.rosters`
    violations: int  # minutes by which rules are broken, and a fixed amount for each
    cost: float  # of shuttles
    saved: bool
    calm: bool  # untouched by the change that is being tried


class Span(Record):
    """A stretch of one driver's work."""

    start: int
    end: int
    task: int  # for a shuttle, the task that it leads to
    shuttle_to: int
    latest: int  # that the shuttle could leave
    held_until: int
    breaks_a_rule: bool


class Rules(Record):
    places: int
    loads: int
    trucks: int
    drivers: int
    tasks: int
    roster_size: int
    days: int
    max_crew: int
    shuttles: bool
    max_week: int
    min_rest: int
    grain: int  # the step in which times are tried


class Score(Record):
    unserved: int
    routes: float  # km and lateness, if drivers never rested
    crews: float  # shuttles, second drivers, further lateness and broken pins
    violations: int


class SearchParams(Record):
    temperature: float
    cooling: float
    unserved_price: float
    violation_price: float  # a minute
    pin_price: float
    mate_price: float  # a minute
    disruption_price: float  # of a pause or a change of truck in a driver's work
    noise: float  # on the cost of an insertion
    blink: float  # the share of positions that an insertion overlooks
    most_removed: int
    roaming: float  # the share of moves that are made anywhere, and not where there is trouble


class Journal(Record):
    """What a move has touched, and how that was before."""

    touched_trips: Stack
    touched_tasks: Stack
    touched_drivers: Stack
    trips: Table[Trip]
    tasks: Table[TaskRow]
    drivers: Table[Driver]
    rosters: Table[int]
    score: Score


class Diary(Record):
    """The work of the driver who was measured last."""

    spans: Table[Span]
    size: int
    daily: Table[int]
    calendar_violations: int  # of days off and weekly hours


class Haul(Record):
    rules: Rules
    ways: Table[Way]
    shuttles: Table[Way]
    loads: Table[Load]

    trips: Table[Trip]
    tasks: Table[TaskRow]
    drivers: Table[Driver]
    rosters: Table[int]  # `roster_size` entries a driver
    score: Score

    params: SearchParams
    rng: Rng
    journal: Journal
    diary: Diary
    queue: Stack  # loads to insert
    troubles: Stack  # tasks
    pushes: Stack  # pairs of a task and its new start
    given: Stack  # tasks on their way from one driver to another
    taken: Stack
    next_tasks: Table[int]  # a truck's, while dispatching
