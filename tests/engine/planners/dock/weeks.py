"""Weeks that are small enough to check by eye or by brute force."""

import math
import random
from collections import Counter
from itertools import combinations_with_replacement, product

from engine.planners.dock.problem import Boxes, DockProblem, FullBox, Goal, Load, Product, Settings
from engine.planners.dock.rules import client_violations, shortages, truck_violations
from engine.planners.dock.solution import Week, profile_of
from exporters.template import write_tables
from importers.planners.dock import READER
from importers.reading import read_tables

# As packed, both containers wait for P17 on Thursday. With the P17 all in one, the other goes on Monday.
BOOK = {
    "Outbound": [
        ("Container", "Client", "Product", "Box", "Count"),
        ("C1", "Pune", "P1", "Crate", 4),
        ("C1", "Pune", "P17", "Crate", 4),
        ("C2", "Pune", "P1", "Crate", 4),
        ("C2", "Pune", "P17", "Crate", 4),
        ("C3", "Busan", "P2", "Cage", 3),
    ],
    "Inbound": [
        ("Truck", "Day", "Product", "Box", "Count"),
        ("T1", 1, "P1", "Crate", 8),
        ("T2", 2, "P2", "Cage", 3),
        ("T3", 4, "P17", "Crate", 8),
    ],
    "Products": [
        ("Product", "Supplier", "Box", "Units per box", "Weight per box", "Stock"),
        ("P1", "Alder", "Crate", 10, 100, 0),
        ("P17", "Dove", "Crate", 5, 200, 0),
        ("P2", "Alder", "Cage", 2, 50, 0),
    ],
    "Boxes": [("Box", "Volume"), ("Crate", 1), ("Cage", 2)],
    "Settings": [("Setting", "Value"), ("Days", 5)],
}


def write_book(path, *extra, **sheets):
    """Each of `extra` is a table's name and one more row for it; `sheets` replace whole tables."""
    book = {name: list(rows) for name, rows in (BOOK | sheets).items() if rows}
    for name, *row in extra:
        book[name].append(row)
    tables = {
        name: [dict(zip(header, map(str, row), strict=True)) for row in rows]
        for name, (header, *rows) in book.items()
    }
    write_tables(path, READER.schema.values(), tables)
    return path


def read(path):
    return READER.read(read_tables([path])[0])[0]


def random_week(seed, containers=3, boxes_each=2, products=4, days=3):
    """Some products fit both boxes, some stock is spare, and most weight limits are tight."""
    draw = random.Random(seed)
    volumes = {"A": 1.0, "B": 1.5}
    catalogue = {}
    for number in range(products):
        fits = draw.sample(list(volumes), 1 + (seed % 2 and draw.random() < 0.4))
        packings = {box: FullBox(draw.randint(1, 3), draw.choice([10, 10, 30])) for box in fits}
        catalogue[f"P{number}"] = Product(packings, f"S{draw.randrange(2)}", draw.choice([0, 0, 2]))
    outbound, arrivals = {}, {day: [] for day in range(1, days + 1)}
    for number in range(containers):
        names = draw.choices(list(catalogue), k=boxes_each)
        boxes = [(name, draw.choice(list(catalogue[name].packings))) for name in names]
        outbound[f"C{number}"] = Load(f"C{number}", _lines(boxes), client=f"K{number // 2 % 3}")
        for box in boxes:
            arrivals[draw.randint(1, days)].append(box)
    trucks = {f"T{day}": Load(f"T{day}", _lines(boxes), day) for day, boxes in arrivals.items() if boxes}
    loose = DockProblem(outbound, trucks, catalogue, volumes)
    limits = (
        max(map(loose.weight, loads.values())) if seed % 3 else math.inf for loads in (outbound, trucks)
    )
    settings = Settings(draw.choice(list(Goal)), days, draw.random() < 0.5, *limits)
    return DockProblem(outbound, trucks, catalogue, volumes, settings)


def best_by_brute_force(problem):
    """The goal's figure and the other, over every packing and every choice of days."""
    goal, as_packed = problem.settings.goal, Week(problem.containers, problem.trucks)
    packed = [
        week
        for week in (Week(loads, problem.trucks) for loads in _packings(problem, problem.containers))
        if not any(
            violation for client in problem.clients for violation in client_violations(problem, week, client)
        )
    ]
    fleets = _packings(problem, problem.trucks) if problem.settings.repack_trucks else [problem.trucks]
    fleets = [each for each in fleets if not any(truck_violations(problem, Week(as_packed.containers, each)))]
    best = (math.inf, math.inf)
    for week, trucks, days in product(packed, fleets, product(problem.days, repeat=len(problem.containers))):
        week = Week(week.containers, trucks).moved(dict(zip(problem.containers, days, strict=True)))
        if not any(shortages(problem, week)):
            profile = profile_of(problem, week)
            best = min(best, (round(profile.figure(goal), 5), round(profile.figure(goal.other), 5)))
    return best


def _packings(problem, loads):
    def ways(load):
        by_box = [
            combinations_with_replacement(
                [None, *((name, box) for name, it in problem.products.items() if box in it.packings)], slots
            )
            for box, slots in load.slots().items()
        ]
        return [load._replace(lines=_lines(filter(None, sum(way, ())))) for way in product(*by_box)]

    return [dict(zip(loads, way, strict=True)) for way in product(*map(ways, loads.values()))]


def _lines(boxes):
    return tuple(Boxes(*line, count) for line, count in Counter(boxes).items())
