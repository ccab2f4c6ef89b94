"""A sample of the harsh days that `benchmarks/harsh.py` runs by the thousand, and what those have found."""

import pytest

from engine.model.overrides import Overrides
from engine.model.plan import Rule
from engine.planners.day.check import check
from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import Vehicle
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from tests.engine.planners.day.days import day, driver, drone, job, passenger, past, plan, visits, worker
from tests.engine.planners.day.harsh_days import ITERATIONS, TWISTS, failures, harsh_day

QUICK = Budget(iterations=ITERATIONS, threads=1)
CREW = [worker("W1"), worker("W2", can_drive=False), worker("W3", can_drive=False)]
TWO_SEATS = [Vehicle("V1", seats=2)]


@pytest.mark.parametrize("seed", range(50))
def test_a_harsh_day_is_planned_dragged_repaired_and_replanned_legally(seed):
    assert list(failures(harsh_day(seed), Budget(iterations=ITERATIONS, seed=seed, threads=1))) == []


@pytest.mark.parametrize(("seed", "twists"), [(849, 6), (2327, 6), (4446, 6), (208, 8)])
def test_a_harsh_day_that_once_went_wrong(seed, twists):
    assert (
        list(
            failures(
                harsh_day(seed, twists=TWISTS[:twists]), Budget(iterations=ITERATIONS, seed=seed, threads=1)
            )
        )
        == []
    )


def assert_it_can_be_read_and_replanned(problem, morning, times):
    assert check(problem, morning) == []
    reloaded = DayEditor(problem, morning).recheck()
    assert (reloaded.violations, check(problem, reloaded)) == ((), [])
    assert visits(reloaded).keys() == visits(morning).keys()
    for now in times:
        later = solve(problem, Budget(iterations=20, threads=1), start=morning, overrides=Overrides(now=now))
        assert (later.violations, check(problem, later)) == ((), []), now
        assert past(later, now) == past(morning, now), now


def test_a_day_of_many_lifts_is_replanned_with_every_stop_of_its_past():
    jobs = (job(f"J{n}", n % 8 / 2, n // 8 / 2, 30) for n in range(70))
    problem = day(*jobs, workers=[*CREW, worker("W4", can_drive=False)], vehicles=1, modes="drive carpool")
    assert_it_can_be_read_and_replanned(problem, solve(problem, QUICK), range(760, 1020, 20))


def to_and_fro(second_ride):
    return plan(
        driver(
            "W1",
            "drive Depot>B 480 484, drive B>Depot 484 488, drive Depot>A 488 492, drive A>B 492 492, "
            "drive B>C 492 492, drive C>A 492 492, drive A>Depot 492 496, drive Depot>C 496 500, "
            "drive C>Depot 500 504",
        ),
        passenger("W2", "ride Depot>A 488 492 W1, serve A 492 492, ride A>Depot 492 496 W1"),
        passenger(
            "W3",
            f"ride Depot>B 480 484 W1, serve B 484 484, ride B>C 492 492 W1, serve C 492 492, {second_ride}",
        ),
    )


def test_rides_are_told_apart_where_a_car_goes_to_and_fro_within_one_address():
    problem = day(*(job(name, 2, 0, 0) for name in "ABC"), workers=CREW, vehicles=TWO_SEATS)
    assert_it_can_be_read_and_replanned(problem, to_and_fro("ride C>Depot 500 504 W1"), [486, 490, 494, 502])
    assert {each.rule for each in check(problem, to_and_fro("ride C>Depot 492 496 W1"))} == {Rule.SEATS}


def test_a_passenger_who_is_home_has_freed_their_seat_for_the_next():
    problem = day(job("A", 2, 0), job("B", 0, 2), workers=CREW, vehicles=TWO_SEATS)
    morning = plan(
        driver(
            "W1", "drive Depot>A 480 484, drive A>Depot 494 498, drive Depot>B 498 502, drive B>Depot 512 516"
        ),
        passenger("W2", "ride Depot>B 498 502 W1, serve B 502 512, ride B>Depot 512 516 W1"),
        passenger("W3", "ride Depot>A 480 484 W1, serve A 484 494, ride A>Depot 494 498 W1"),
    )
    assert_it_can_be_read_and_replanned(problem, morning, range(481, 530, 4))


def test_a_drivers_last_break_holds_up_no_passenger_and_adds_to_no_hours():
    first = worker("W1", max_minutes=45, break_minutes=30, break_window=(510, 520))
    problem = day(job("A", 2, 0), workers=[first, worker("W2", (480, 500), can_drive=False)], vehicles=1)
    morning = plan(
        driver("W1", "drive Depot>A 480 484, drive A>Depot 494 498, break Depot 510 540"),
        passenger("W2", "ride Depot>A 480 484 W1, serve A 484 494, ride A>Depot 494 498 W1"),
    )
    assert_it_can_be_read_and_replanned(problem, morning, range(481, 560, 6))


@pytest.mark.parametrize(
    "steps",
    ["drive Depot>Depot 484 484, break Depot 484 514", "break Depot 482 512, drive Depot>Depot 512 512"],
)
def test_a_truck_that_only_flies_its_drone_from_the_depot_keeps_its_past(steps):
    problem = day(
        job("A", 2, 0, drone=True),
        workers=[worker("W1", max_minutes=60, break_minutes=30, break_window=(480, 490))],
        vehicles=[Vehicle("V1", drones=1)],
        modes="drive drone",
        drones_from_depot=True,
    )
    morning = plan(
        driver("W1", steps), drone("W1", "fly Depot>A 480 482, serve A 482 482, fly A>Depot 482 484")
    )
    assert_it_can_be_read_and_replanned(problem, morning, range(481, 560, 6))


def test_flights_keep_their_order_where_they_take_no_time():
    jobs = job("A", 2, 0, 0), job("B", 2, 0, 0), *(job(name, 2, 0, drone=True) for name in "CD")
    problem = day(*jobs, workers=1, vehicles=[Vehicle("V1", drones=1)], modes="drive drone")
    morning = plan(
        driver(
            "W1",
            "drive Depot>B 480 484, drive B>A 484 484, serve A 484 484, drive A>B 484 484, serve B 484 484, "
            "drive B>Depot 484 488",
        ),
        drone(
            "W1",
            "fly A>C 484 484, serve C 484 484, fly C>B 484 484, "
            "fly B>D 484 484, serve D 484 484, fly D>B 484 484",
        ),
    )
    assert_it_can_be_read_and_replanned(problem, morning, [482, 486])
