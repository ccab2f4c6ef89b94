"""`Collect`, in the search and the drag, against trying every order."""

import math
import random
from itertools import permutations

import pytest

from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import Vehicle
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from exporters.planners.day.report import DayReport
from tests.engine.planners.day.days import day, job, visits

QUICK = Budget(iterations=500, threads=1)


VAN = [Vehicle("V1", capacity=100)]


def test_it_delivers_first_to_make_room():
    problem = day(job("Take", 2, collect=80), job("Bring", 4, load=80), workers=1, vehicles=VAN)
    assert list(visits(solve(problem, QUICK))) == ["Bring", "Take"]


@pytest.mark.parametrize("seed", range(20))
def test_the_shortest_order_that_fits_is_found(seed):
    draw = random.Random(seed)
    amounts = [(draw.choice([0, 15, 20]), draw.choice([0, 15, 20])) for _ in range(5)]
    amounts[0], amounts[1] = (0, 20), (20, 0)
    jobs = [
        job(f"J{n}", draw.uniform(-5, 5), draw.uniform(-5, 5), load=a, collect=b)
        for n, (a, b) in enumerate(amounts)
    ]
    capacity = max(map(sum, zip(*amounts, strict=True)))

    def fits(order):
        loads = [
            sum(it.collect for it, _ in order[:n]) + sum(it.load for it, _ in order[n:]) for n in range(6)
        ]
        return max(loads) <= capacity

    def km(order):
        points = [(0, 0), *((place.x, place.y) for _, place in order), (0, 0)]
        return sum(map(math.dist, points, points[1:]))

    problem = day(*jobs, workers=1, vehicles=[Vehicle("V1", capacity=capacity)], modes="drive")
    shortest = min(map(km, filter(fits, permutations(jobs))))
    assert solve(problem, Budget(iterations=3000, threads=1)).totals.driven_km == pytest.approx(
        shortest, abs=1e-4
    )


def test_a_slot_is_legal_only_after_the_delivery():
    problem = day(job("Take", 2, collect=80), job("Bring", 4, load=80), workers=1, vehicles=VAN)
    slots = {it.after: it.cause for it in DayEditor(problem, solve(problem, QUICK)).slots("Take")}
    assert slots == {"Depot": "V1 would be overloaded by 60 with what it collects", "Bring": ""}


def test_a_passenger_collects_nothing():
    jobs = (job(name, 2, 0, 300, (480, 500), collect=1) for name in "AB")
    planned = solve(day(*jobs, workers=2, vehicles=VAN), QUICK)
    assert (len(planned.unserved), planned.totals.workers) == (1, 1)


@pytest.mark.parametrize(
    ("collect", "reason"),
    [
        (120, "The 120 to collect is more than any vehicle holds (100)."),
        (50, "There is time for it, but V1 would be overloaded by 30 with what it collects."),
    ],
)
def test_the_reason_names_the_collection(collect, reason):
    problem = day(job("A", 2, collect=80, priority=1), job("B", 4, collect=collect), workers=1, vehicles=VAN)
    assert [it.reason for it in solve(problem, QUICK).unserved] == [reason]


def test_a_reason_names_each_rule_that_keeps_a_vehicle_from_the_job():
    vans = [Vehicle("Big", capacity=100, max_km=20, owner="W1"), Vehicle("Small", capacity=50, owner="W2")]
    problem = day(job("Far", 14, collect=90), workers=2, vehicles=vans, modes="drive")
    reason = solve(problem, QUICK).unserved[0].reason
    assert "overloaded by 40" in reason and "8.0 km beyond its Max km" in reason


def test_a_full_van_is_not_called_a_fully_booked_worker():
    problem = day(job("A", 1, load=60), job("B", 2, load=60), workers=1, vehicles=VAN)
    assert solve(problem, QUICK).unserved[0].reason == "Whoever has the time for it has no room for its load."


def test_a_schedule_tells_deliveries_from_collections():
    problem = day(job("Take", 2, collect=80), job("Bring", 4, load=70), workers=1, vehicles=VAN)
    report = DayReport(problem, solve(problem, QUICK))
    assert dict(report.details("Take").extras) == {"Load": "", "Collect": "80"}
    assert dict(report.details("Bring").extras) == {"Load": "70", "Collect": ""}
