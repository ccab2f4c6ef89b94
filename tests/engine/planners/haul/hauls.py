"""Long hauls for the tests: one that can be checked by eye, and random ones."""

import math
import random
from itertools import combinations

from engine.model.plan import Do
from engine.planners.haul.arrays import Arrays
from engine.planners.haul.problem import HANDLING, HaulProblem, Load, Opening, Road, Settings, whole_minutes
from engine.planners.haul.tasks import Task
from engine.planners.haul.timelines import TimelineWriter
from engine.search.budget import Budget

HOUR, DAY = 60, 1440
QUICK = Budget(iterations=600, threads=1)
LINE = (Road("A", "B", 500, 6), Road("B", "C", 400, 5), Road("C", "D", 600, 8))


def haul(loads, trucks="A", drivers="A", roads=LINE, **settings):
    """Trucks T1, T2... and drivers D1, D2... start at the places that are spelled out."""
    return HaulProblem(
        tuple(loads),
        {f"T{number}": place for number, place in enumerate(trucks, 1)},
        {f"D{number}": place for number, place in enumerate(drivers, 1)},
        dict.fromkeys(end for road in roads for end in (road.origin, road.destination)),
        tuple(roads),
        Settings(**settings),
    )


def at(day, hour):
    """A window of one moment a day."""
    return Opening(day, hour * HOUR, hour * HOUR)


def relay(**settings):
    """L1 goes from A to C in 13 h from 06:00, so D1 hands over to D2 at B."""
    problem = haul([Load("L1", "A", "C", Opening(0, 6 * HOUR, 8 * HOUR))], "A", "ABC", **settings)
    route = (
        Task("T1", "L1", Do.PICKUP, "A", "A", 6 * HOUR, HANDLING, True, ("D1",)),
        Task("T1", "L1", Do.DRIVE, "A", "B", 7 * HOUR, 6 * HOUR, True, ("D1",)),
        Task("T1", "L1", Do.DRIVE, "B", "C", 13 * HOUR, 5 * HOUR, True, ("D2",)),
        Task("T1", "L1", Do.DELIVER, "C", "C", 18 * HOUR, HANDLING, False, ("D2",)),
    )
    return problem, TimelineWriter(Arrays(problem)).plan({"T1": route})


def drive(problem, origin, destination, start):
    minutes = whole_minutes(problem.road_between[origin, destination].hours)
    return Task("T1", "", Do.DRIVE, origin, destination, start, minutes, crew=("D1",))


def random_haul(seed, loads=10, trucks=3, drivers=None, **settings):
    """With odd hours, windows over midnight, shortest roads that are slow, and any mix of the rules."""
    draw, places = random.Random(seed), "ABCDEF"
    pairs = [pair for pair in combinations(places, 2) if "".join(pair) in places or draw.random() < 0.25]
    roads = [Road(*pair, draw.randint(100, 700), draw.choice((2, 3.5, 4.37, 6, 8, 11))) for pair in pairs]
    settings = {
        "days": draw.choice((4, 7, 9, 15)),
        "max_crew": draw.choice((1, 2, 2)),
        "shuttles": draw.random() < 0.7,
        "max_week": draw.choice((math.inf, math.inf, 40 * HOUR)),
        "min_rest": draw.choice((0, 0, 11 * HOUR)),
        "lateness_weight": draw.choice((0, 0.25, 0.9, 1)),
    } | settings

    def opening(day):
        opens = draw.randrange(0, DAY, 5)
        return Opening(day, opens, opens + draw.choice((0, 95, 480, DAY)))

    def load(number):
        day = draw.randrange(settings["days"] - 2)
        ends = draw.sample(places, 2)
        return Load(
            f"L{number}", *ends, opening(day), opening(day + draw.randrange(2)), draw.choice((0, 1, 40))
        )

    homes = draw.choices(places, k=drivers or draw.randint(1, 3 * trucks))
    return haul(map(load, range(1, loads + 1)), draw.choices(places, k=trucks), homes, roads, **settings)


def steps_of(plan, who):
    return next((line.steps for line in plan.timelines if line.who == who), ())
