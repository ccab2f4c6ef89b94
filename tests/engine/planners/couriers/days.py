"""Small courier days, and a slow, obvious way to time and plan them."""

import math
import random
from itertools import combinations_with_replacement, product

from engine.model.plan import Do
from engine.model.words import clock
from engine.planners.couriers.problem import STOPS, Goal
from engine.search.budget import Budget
from importers.planners.couriers import READER
from importers.tables import Row, Table

QUICK = Budget(iterations=400, threads=1)


def request(name, pickup, delivery, **cells):
    places = {
        "Pickup X": pickup[0],
        "Pickup Y": pickup[1],
        "Delivery X": delivery[0],
        "Delivery Y": delivery[1],
    }
    return {"Request": name, **places, **_headed(cells)}


def courier(name, place=(0, 0), **cells):
    return {"Courier": name, "X": place[0], "Y": place[1], "Shift start": "08:00", **_headed(cells)}


def tables(requests, couriers=(), traffic=(), vehicles=(), **settings):
    """At 60 km/h unless set, so that a km takes a minute."""
    settings = {"Driving speed": 60, **_headed(settings)}
    sheets = {
        "Requests": requests,
        "Couriers": couriers,
        "Vehicle types": vehicles,
        "Traffic": [
            dict(zip(("From", "Speed factor", "Road class", "Vehicle type"), it, strict=False))
            for it in traffic
        ],
        "Settings": [{"Setting": name, "Value": value} for name, value in settings.items()],
    }
    return {name: _table(name, rows) for name, rows in sheets.items() if rows}


def day(*sheets, source=None, **settings):
    return READER.read(tables(*sheets, **settings), source)[0]


def random_sheets(seed, requests=10, couriers=3, traffic=True):
    draw = random.Random(seed)

    def place():
        return round(draw.uniform(0, 20), 1), round(draw.uniform(0, 20), 1)

    def one(number):
        released = draw.randint(480, 640)
        ready = released + draw.randint(0, 30)
        return request(
            f"R{number}",
            place(),
            place(),
            released=clock(released),
            pickup_from=clock(ready),
            pickup_to=clock(ready + draw.randint(20, 90)),
            delivery_from=clock(ready + draw.choice((0, 0, 40))),
            delivery_to=clock(ready + draw.randint(45, 130)),
            pickup_duration=draw.choice((0, 2.5)),
            delivery_duration=draw.choice((0, 4)),
            load=draw.randint(0, 3),
            vehicle_types=draw.choice(("", "", "", "van")),
        )

    people = [
        courier(
            f"C{number}",
            place(),
            shift_end=draw.choice(("11:30", "14:00")),
            capacity=draw.randint(3, 6),
            vehicle_type=("van", "bike")[number % 2],
            returns=draw.choice(("yes", "no")),
        )
        for number in range(couriers)
    ]
    jams = [("08:40", 0.4), ("09:10", 1.3), ("09:15", 0.6), ("10:30", 1)] * traffic
    return [one(number) for number in range(requests)], people, jams, [{"Vehicle type": "bike", "Speed": 45}]


def random_day(seed, requests=10, couriers=3, traffic=True, **settings):
    return day(*random_sheets(seed, requests, couriers, traffic), **settings)


def routes(plan):
    return {
        line.who: [(step.job, step.do) for step in line.steps if step.do in STOPS] for line in plan.timelines
    }


def carrier(plan, job):
    return next((who for who, route in routes(plan).items() if (job, Do.PICKUP) in route), None)


def steps(plan):
    return [(line.who, step) for line in plan.timelines for step in line.steps]


def route_km(problem, person, route):
    """Infinite if the route breaks a rule."""
    (way,), index = problem.roads.ways[person.vehicle_type], problem.roads.index
    at, time, km, load = index[person.place], person.shift.opens, 0.0, 0.0
    for job, do in route:
        wanted = problem.request_named[job]
        end, there = wanted.end(do), index[wanted.end(do).place]
        time = max(way.arrival(at, there, max(time, wanted.released)), end.window.opens)
        load += wanted.load if do is Do.PICKUP else -wanted.load
        if time > end.window.closes + 1e-4 or load > person.capacity or not wanted.suits(person.vehicle_type):
            return math.inf
        at, time, km = there, time + end.duration, km + float(way.km[at, there])
    if person.returns:
        time, km = way.arrival(at, index[person.place], time), km + float(way.km[at, index[person.place]])
    return km if time <= person.shift.closes + 1e-4 else math.inf


def insertions(route, job):
    for first, second in combinations_with_replacement(range(len(route) + 1), 2):
        yield [*route[:first], (job, Do.PICKUP), *route[first:second], (job, Do.DELIVER), *route[second:]]


def best_of_all(problem):
    """Unserved requests, couriers where they count, and km: of the best of every plan there is."""

    def least_km(person, jobs):
        options = [[]]
        for job in jobs:
            options = [
                it
                for route in options
                for it in insertions(route, job)
                if route_km(problem, person, it) < math.inf
            ]
        return min((route_km(problem, person, route) for route in options), default=math.inf)

    def score(owners):
        shares = {
            it: [job for job, owner in zip(problem.request_named, owners, strict=True) if owner is it]
            for it in problem.couriers
        }
        km = sum(least_km(person, jobs) for person, jobs in shares.items())
        used = sum(map(bool, shares.values())) * (problem.settings.goal is Goal.WORKERS)
        return (owners.count(None) if km < math.inf else math.inf), used, km

    return min(map(score, product([None, *problem.couriers], repeat=len(problem.requests))))


def _headed(cells):
    return {name.replace("_", " ").capitalize(): value for name, value in cells.items()}


def _table(name, rows):
    columns = tuple(dict.fromkeys(column for row in rows for column in row))
    return Table(
        name, columns, tuple(Row({column: str(value) for column, value in row.items()}) for row in rows)
    )
