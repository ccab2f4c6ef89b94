"""What the kernels work with beside the solution: the slot at hand, the search's state and its scratch."""

from engine.jit.functions import leaf
from engine.jit.records import Record, Table
from engine.jit.rng import Rng
from engine.jit.stack import Stack
from engine.planners.day.core.model import FAR, Core, Insertion, Node, Route, Violation
from engine.planners.day.rules.hooks import Rules
from engine.planners.day.rules.windows import TimeWindow


class Wanted(TimeWindow):
    """The service that a slot is sought for, with the window that the services it waits for leave it."""

    service: int
    place: int


class Slot(Record):
    cost: float
    route: int
    after: int
    car: int
    moves_car: bool  # the rest of the stop is walked from this job
    side: int  # of a break
    drop_after: int
    drop_place: int
    pick_after: int
    pick_place: int
    host: int  # the car that an idle worker boards
    vehicle: int  # for a route that needs one, or a larger one


class Arrival(Record):
    """A way of getting a passenger to the wanted job, and what it has cost so far."""

    after: int  # their node before it
    drop_after: int
    drop_place: int
    finish: float
    km: float
    walked: float
    delay: float  # to the car
    excess: float


class Boarding(Record):
    """A way of getting a stranded passenger into a car, and what it has cost so far."""

    after: int  # node of the car's route
    place: int
    leave: float
    km: float
    walked: float
    delay: float
    excess: float


class InsertionTerms(Record):
    """The terms on which slots compete."""

    floor: float  # slots that cost no more than this were tried, and failed
    base: float  # what any slot in the route at hand costs
    tolerance: float  # of a slot's excess: ROUNDING, or FAR to allow violations
    time_price: float
    walk_price: float
    flight_price: float
    drone_price: float  # of a first flight, which is waived now and then
    boarding_price: float
    blink_in: int  # the search overlooks a good slot now and then
    blink_rate: float
    may_walk: bool
    may_ride: bool  # or drive
    breaks_wait: bool
    sends_out_another: bool  # the next job goes to an idle worker, so that a route can split
    grounded: bool  # the next job goes to a person, and so gives the drones somewhere new to fly from
    depot_break_delay: float  # the delay that a break at the depot counts as
    lift_from: int
    host: int
    vehicle: int


class SearchParams(Record):
    """How the search ruins and what it accepts."""

    temperature: float
    mean_removed: float
    max_string: float
    split_end: float  # the chance that the part left in a string ends with each job
    new_route_chance: float
    tail_swap_chance: float
    near_jobs: int  # whose routes are tried for an insertion
    time_noise: float
    walk_noise: float
    flight_noise: float
    ceiling_margin: float  # by which a slot may cost more than leaving its job out, as the noise counts too
    penalty: float
    penalty_growth: float
    penalty_decay: float
    grounded_service: int  # that no drone may take during this cooling
    scrap_minutes: float  # too few for a job
    far_chance: float  # that an unserved job tries every route, and not only those near it
    is_firm: bool  # a round is judged by the highest level at which it misses more or fewer jobs
    has_goal: bool  # a batch ends as soon as the best plan misses no more than `goal_missed`


class Best(Record):
    missed: Table[int]
    cost: float
    nodes: Table[Node]
    routes: Table[Route]
    outdated: Stack  # nodes, and then routes, that changed since
    is_outdated: Table[bool]


class Trial(Record):
    """A gap to try a job in, and what came of it."""

    route: int
    after: int
    placed: bool
    on_foot: bool
    is_short_handed: bool
    role: int
    start: float
    km: float
    cost: float
    violation: Violation


class Day(Core):
    rules: Rules
    neighbours: Table[int]
    wanted: Wanted
    slot: Slot
    insertion: Insertion
    arrival: Arrival
    boarding: Boarding
    terms: InsertionTerms
    params: SearchParams
    best: Best
    rng: Rng
    missed: Table[int]  # the number of unserved jobs, by level
    missed_change: Table[int]  # scratch, all 0 between uses
    goal_missed: Table[int]
    has_failed: bool  # this round of the search has gone wrong, and will be rolled back
    to_remove: Stack  # nodes on their way out
    stranded: Stack
    queue: Stack  # jobs on their way in
    unserved: Stack
    near_routes: Stack
    seen: Table[int]  # by route, the `sighting` that last met it
    sighting: int
    spares: Stack  # one idle worker of each kind
    trials: Table[Trial]
    chosen: Table[int]


@leaf
def allows_violations(day: Day) -> bool:
    """The dispatcher's edits do. A slot that breaks a rule then competes too, at a price."""
    return day.terms.tolerance == FAR
