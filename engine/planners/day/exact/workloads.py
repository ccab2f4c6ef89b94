"""The sets of jobs that one worker could do on their own, and the least that each set costs.

Lifts and flights only add to a day, so these bound every plan. They are what makes proofs short.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from engine.mip.scheduling import WALK_LEEWAY
from engine.model.travel import Matrix
from engine.planners.day.exact.people import Driver, Person, Spot
from engine.planners.day.problem import Costs

MAX_STOPS = 5000
MAX_TRIES = 2_000_000  # a second or two; a larger day goes without

Workloads = dict[int, float]  # the price of the km and the busy time, for each set of jobs as bits


class Stop(NamedTuple):
    """The work between two drives: one job, or for a driver a loop on foot that takes in the car's job."""

    place: int
    jobs: int  # a bit for each
    walked: float
    minutes: float  # at the least
    earliest_end: float
    latest_start: float


class Progress(NamedTuple):
    price: float
    time: float
    walked: float


def cheapest_workloads(person: Person, prices: Costs) -> Workloads | None:
    """None if there are too many."""
    stops = list(islice(_stops(person), MAX_STOPS + 1))
    if len(stops) > MAX_STOPS:
        return None
    minutes, fare = _travel(person, prices)
    index, worker = person.ground.problem.place_index, person.worker
    by_size: list[dict[tuple[int, int], list[Progress]]] = [defaultdict(list) for _ in [0, *person.jobs]]
    by_size[0][0, index[worker.depot]] = [Progress(0.0, worker.shift.opens, 0.0)]
    cheapest: Workloads = {0: 0.0}
    end, tries, farthest = index[worker.end_depot], 0, worker.max_walk_km + WALK_LEEWAY
    every_way = ((key, way) for ways in by_size for key in ways for way in ways[key])
    for (done, at), (price, now, walked) in every_way:
        person.program.stop_if_asked()
        if now + minutes[at][end] > person.returns.latest:
            continue
        if (tries := tries + len(stops)) > MAX_TRIES:
            return None
        cheapest[done] = min(cheapest.get(done, np.inf), price + fare[at][end])
        for stop in (stop for stop in stops if not stop.jobs & done and walked + stop.walked <= farthest):
            if (arrival := now + minutes[at][stop.place]) <= stop.latest_start:
                dearer = price + fare[at][stop.place] + prices.hour / 60 * stop.minutes
                way = Progress(dearer, max(stop.earliest_end, arrival + stop.minutes), walked + stop.walked)
                _keep_if_unbeaten(way, by_size[(done | stop.jobs).bit_count()][done | stop.jobs, stop.place])
    return cheapest


def _keep_if_unbeaten(way: Progress, known: list[Progress]) -> None:
    price, time, walked = way
    if not any(a <= price and b <= time and c <= walked for a, b, c in known):
        known[:] = [old for old in known if old.price < price or old.time < time or old.walked < walked]
        known.append(way)


def _travel(person: Person, prices: Costs) -> tuple[list[list[float]], list[list[float]]]:
    """The least minutes and price between places, by any way."""
    travel = person.ground.problem.travel
    if isinstance(person, Driver):
        minutes, km = travel.driving.minutes, travel.driving.km
    else:
        minutes = np.minimum(travel.driving.minutes, travel.walking.minutes)
        km = np.zeros_like(minutes)
    with np.errstate(invalid="ignore"):
        fare = np.where(np.isfinite(km + minutes), prices.km * km + prices.hour / 60 * minutes, np.inf)
    return _shortest(minutes), _shortest(fare)


def _shortest(direct: Matrix) -> list[list[float]]:
    best = direct.astype(np.float64)
    for via in range(len(best)):
        best = np.minimum(best, best[:, via, None] + best[via])
    return list(best.tolist())


def _stops(person: Person) -> Iterator[Stop]:
    if not isinstance(person, Driver):
        for job in person.jobs:
            earliest_end = job.start.earliest + job.minutes
            yield Stop(job.place, 1 << job.place, 0.0, job.minutes, earliest_end, job.start.latest)
        return
    for place in person.car.calls_at.keys() & person.serves.keys():
        parking, (opens, closes) = person.ground.problem.jobs[place].parking, person.worker.shift
        yield from _loops(person, Stop(place, 0, 0.0, parking, opens + parking, closes), place)


def _loops(driver: Driver, so_far: Stop, at: int) -> Iterator[Stop]:
    driver.program.stop_if_asked()
    if so_far.jobs >> so_far.place & 1:
        yield from _walked_to(driver, so_far, at, Spot(so_far.place, driver.returns))
    for job in driver.jobs:
        if not so_far.jobs >> job.place & 1:
            for longer in _walked_to(driver, so_far, at, job):
                yield from _loops(driver, longer._replace(jobs=longer.jobs | 1 << job.place), job.place)


def _walked_to(driver: Driver, so_far: Stop, at: int, spot: Spot) -> Iterator[Stop]:
    for walk in driver.ground.walks[at, spot.place]:
        start, minutes = so_far.earliest_end + walk.minutes, so_far.minutes + walk.minutes
        if start <= spot.start.latest and so_far.walked + walk.km <= driver.worker.max_walk_km + WALK_LEEWAY:
            yield so_far._replace(
                walked=so_far.walked + walk.km,
                minutes=minutes + spot.minutes,
                earliest_end=max(start, spot.start.earliest) + spot.minutes,
                latest_start=min(so_far.latest_start, spot.start.latest - minutes),
            )
