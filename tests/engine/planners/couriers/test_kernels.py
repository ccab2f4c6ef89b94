"""Each kernel against a slow, obvious version."""

import math
import random
from dataclasses import replace

import pytest

from engine.model.plan import Do, Plan, Role, Step, Timeline
from engine.planners.couriers.check import check
from engine.planners.couriers.editor import CourierEditor
from engine.planners.couriers.figures import trips, workload
from engine.planners.couriers.solution import Solution
from engine.planners.couriers.timelines import plan_of
from tests.engine.planners.couriers.days import (
    courier,
    day,
    insertions,
    random_day,
    request,
    route_km,
    routes,
)


def as_plan(chosen):
    lines = (
        Timeline(who, Role.COURIER, tuple(Step(do, 0, 0, job=job) for job, do in it))
        for who, it in chosen.items()
    )
    return Plan("couriers", tuple(lines))


def filled(problem, count):
    solution = Solution(problem)
    for number in range(count):
        solution.answer(number)
    return solution


def test_speed_changes_in_mid_trip():
    problem = day([request("R", (0, 0), (30, 0))], [courier("C")], [("08:10", 0.5), ("08:30", 2)])
    # 10 km by 08:10, 10 more by 08:30, and the last 10 in 5 minutes.
    assert trips(problem, plan_of(filled(problem, 1)))["R"].delivery.start == 515


def test_arrivals_match_a_drive_in_small_steps_and_never_overtake():
    problem, draw = random_day(1), random.Random(1)
    (way,) = problem.roads.ways["van"]
    for _ in range(20):
        origin, destination = draw.sample(range(len(problem.roads.places)), 2)
        leave = time = draw.uniform(500, 640)
        left = float(way.km[origin, destination])
        while left > 0:
            left -= 0.01 * next(period.factors[0] for period in way.periods if time < period.ends)
            time += 0.01
        assert way.arrival(origin, destination, leave) == pytest.approx(time, abs=0.05)
        arrivals = [way.arrival(origin, destination, start) for start in range(500, 640)]
        assert arrivals == sorted(arrivals)


@pytest.mark.parametrize("squared", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_the_first_answer_is_the_best_of_every_insertion(seed, squared):
    problem, power = random_day(seed, 14, traffic=seed % 2), 1 + squared
    solution = Solution(problem)
    solution.fleet.rules.squared = squared
    for number, job in enumerate(problem.request_named):
        before = routes(plan_of(solution))
        cost = solution.fleet.cost
        least = min(
            route_km(problem, person, longer) ** power - route_km(problem, person, route) ** power
            for person in problem.couriers
            for route in [before.get(person.name, [])]
            for longer in insertions(route, job)
        )
        assert solution.answer(number) == (least < math.inf)
        assert solution.fleet.cost - cost == pytest.approx(least if least < math.inf else 0, abs=1e-2)
    assert not check(problem, plan_of(solution))


@pytest.mark.parametrize("seed", range(4))
def test_by_time_it_counts_what_the_traffic_does_to_later_legs(seed):
    problem = random_day(seed, 7, 2, goal="time")
    solution = filled(problem, 6)
    before = routes(plan_of(solution))
    options = [
        CourierEditor(problem, as_plan(before | {person.name: longer})).recheck()
        for person in problem.couriers
        for longer in insertions(before.get(person.name, []), "R6")
        if route_km(problem, person, longer) < math.inf
    ]

    def driving(plan):
        return sum(workload(line).driving for line in plan.timelines)

    assert solution.answer(6) == bool(options)
    assert driving(plan_of(solution)) == pytest.approx(
        min(map(driving, options or [plan_of(solution)])), abs=0.1
    )


@pytest.mark.parametrize("seed", range(6))
def test_each_slot_does_what_it_says(seed):
    problem = random_day(seed, 9)
    plan = plan_of(filled(problem, 9))
    editor, job = CourierEditor(problem, plan), next(iter(trips(problem, plan)))
    slots = editor.slots(job)
    assert {bool(slot.cause) for slot in slots} == {False, True}
    for slot in slots:
        moved = editor.move(slot).plan
        trip = trips(problem, moved)[job]
        assert (trip.who, bool(moved.violations)) == (slot.who, bool(slot.cause))
        assert (trip.pickup.start, trip.delivery.start) == pytest.approx(
            (slot.pickup, slot.delivery), abs=0.011
        )
        assert moved.totals.driven_km - plan.totals.driven_km == pytest.approx(slot.extra_km, abs=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_relocation_ends_where_no_single_request_has_a_better_place(seed):
    problem = random_day(seed, 12)
    solution, km = filled(problem, 12), math.inf
    served = len(trips(problem, plan_of(solution)))
    while (plan := plan_of(solution)).totals.driven_km < km:
        km = plan.totals.driven_km
        solution.relocate()
    assert plan.totals.driven_km == km and len(trips(problem, plan)) == served and not check(problem, plan)
    editor = CourierEditor(problem, plan)
    assert all(editor.offers(job)[0].extra_km > -1e-3 for job in trips(problem, plan))


@pytest.mark.parametrize("seed", range(6))
def test_the_earliest_possible_delivery_is_that_of_every_insertion(seed):
    problem = random_day(seed, 8)
    last = problem.requests[-1]
    window = last.delivery.window._replace(opens=0, closes=last.released)
    urgent = replace(last, delivery=replace(last.delivery, window=window))
    free = replace(
        last,
        pickup=replace(last.pickup, window=last.pickup.window._replace(closes=math.inf)),
        delivery=replace(last.delivery, window=window._replace(closes=math.inf)),
    )
    problem, relaxed = (replace(problem, requests=(*problem.requests[:-1], it)) for it in (urgent, free))
    plan = plan_of(filled(problem, 8))
    earliest = min(
        trips(relaxed, CourierEditor(relaxed, as_plan({person.name: longer})).recheck())["R7"]
        .step(Do.DELIVER)
        .start
        for person in problem.couriers
        for longer in insertions(routes(plan).get(person.name, []), "R7")
        if route_km(relaxed, person, longer) < math.inf
    )
    hours, minutes = divmod(math.ceil(earliest - 0.011), 60)
    assert f"earliest possible delivery is {hours:02}:{minutes:02}" in plan.unserved[-1].reason
