"""The main numbers that steer the day's search. One that a single function needs stands there.

Heats and prices are multiples of what a job typically adds to the cost, so none depends on the day's units.
"""

from typing import NamedTuple


class Penalty(NamedTuple):
    """What leaving a job out costs at first, and how that rises while it is out and falls once it is in."""

    price: float
    growth: float = 0.0
    decay: float = 0.0


class Reinsertion(NamedTuple):
    """How the jobs of an emptied route, or any others that are left out, are forced back in.

    The heat stays level, and passengers' walks have no price: neither cooling nor a price saves more cars.
    """

    penalty: Penalty
    heat: float
    time_weight: float  # the price of a minute, as a multiple of what driving for a minute costs
    mean_removed: float = 7.0
    rounds: int = 8000  # after so many in vain, it starts again with another route emptied


# A round.
MEAN_REMOVED, MAX_STRING, SPLIT_END = 10.0, 20.0, 0.1  # smaller removals are quicker, but end no better
BLINK_RATE = 0.01  # the chance of overlooking a slot
MAX_NOISE = 150.0  # the most that it is multiplied by, times the jobs
NEW_ROUTE_CHANCE, TAIL_SWAP_CHANCE = 0.02, 0.1
NEAR_JOBS, FAR_CHANCE = 40, 0.1
TIME_NOISE, WALK_NOISE, FLIGHT_NOISE = 0.25, 1.0, 0.125

# Leaving jobs out.
FIRM, LENIENT = Penalty(1e6), Penalty(5, 0.01, 0.01)
TIME_WEIGHTED = Reinsertion(Penalty(15, 0.005, 0.002), 4.0, 2.0)  # for days that are short of time in all
FAST_RISING = Reinsertion(Penalty(8, 0.05, 0.002), 1.5, 0.5)  # for days that are tight in some window
SMALL_DAY = 40  # jobs; at the same heat, a larger day is never in order everywhere at once
SLOW_ABOVE = 100  # jobs

# A cooling. Each starts from the best plan, whole: the last one's end, or dissolved routes, do no better.
HOT, WARM = 1.0, 0.1  # where it starts, to find another plan or to polish this one
COLD_SHARE = 0.06  # of that heat, where it ends
HEAT_RANGE = 1.5  # days differ in the heat that suits them, so each cooling draws its own
ROUTE_JOBS = 13  # the length of route that HOT suits
HEAT_A_ROUND = 0.05  # caps the heat of a hurried cooling, by the root of its rounds for each job
COOLING, POOLED_COOLING = 6.0, 0.004  # rounds, by the square and by the cube of the jobs
STALLED_AFTER = 4  # coolings in a row that gained nothing
LARGE_DAY = 400  # jobs; beyond that there is time for one cooling only, and so nothing to recombine

# How the time is shared out. Driving only is what savings are stated against, so it must be planned well.
DRIVE_PARTS, WALK_PARTS, DRONE_PARTS, CARPOOL_PARTS, OPTIONAL_CARPOOL_PARTS = 1.6, 4.0, 12.0, 12.0, 4.0
BALANCE_SHARE, POLISH_SHARE = 0.4, 0.12  # of the whole, and of a stage
SERVING_SHARE, WORKERS_SHARE, CARS_SHARE, FREE_CARS_SHARE = 0.6, 0.3, 0.6, 0.12  # of a stage's rest


def slow_rising(jobs: int) -> Reinsertion:
    """For a large day that gives up a car: the time must come from all over it, so prices rise slowly."""
    penalty = TIME_WEIGHTED.penalty._replace(growth=TIME_WEIGHTED.penalty.growth * SMALL_DAY / jobs)
    return TIME_WEIGHTED._replace(penalty=penalty, mean_removed=12.0, rounds=80 * jobs)
