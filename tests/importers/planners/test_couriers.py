"""A courier day's workbook: its faults, and what is assumed."""

import pytest

from engine.planners.couriers.figures import trips
from engine.planners.couriers.solve import solve
from importers.planners.couriers import READER
from tests.engine.planners.couriers.days import QUICK, courier, day, random_sheets, request, tables
from tests.importers.planners.workbooks import courier_workbook


@pytest.mark.parametrize(
    ("cells", "traffic", "words"),
    [
        ({}, [("09:00", 0)], ("Traffic", "B2", "at least 0.01")),
        ({}, [("09:00", 1), ("10:00", "slow")], ("Traffic", "B3", "slow")),
        ({}, [("09:00", -0.5)], ("Traffic", "B2", "negative")),
        ({}, [("09:00", 70)], ("Traffic", "B2", "at most 5")),
        ({}, [("09:00", "")], ("Traffic", "B2", "empty")),
        ({}, [("noonish", 1)], ("Traffic", "A2", "noonish")),
        ({}, [("09:00", 1), ("09:00", 0.5)], ("Traffic", "B3", "repeated")),
        ({"load": -1}, [], ("Requests", "F2", "negative")),
        ({"released": "soon"}, [], ("Requests", "F2", "soon")),
    ],
)
def test_a_faulty_cell_is_named(run, tmp_path, cells, traffic, words):
    book = courier_workbook(
        tmp_path / "day.xlsx", [request("R", (1, 0), (2, 0), **cells)], [courier("C")], traffic
    )
    status, _, error = run("plan", book, "-o", tmp_path / "plan.json")
    assert status == 2 and all(word in error for word in ("day.xlsx", *words))
    assert not (tmp_path / "plan.json").exists()


def test_a_lone_table_of_requests_is_planned_with_its_assumptions():
    problem, findings = READER.read(tables(random_sheets(1, 20)[0]))
    assert "no table of Couriers" in findings[0].message
    assert not solve(problem, QUICK).unserved


def test_a_request_with_no_place_is_named_and_the_rest_is_planned():
    requests = [request("A", (1, 0), ("", "")), request("B", (1, 0), (2, 0))]
    (entry,) = solve(day(requests, [courier("C")]), QUICK).unserved
    assert (entry.job, entry.reason) == ("A", "Delivery: It has no X and Y.")


def test_a_night_shift_takes_the_small_hours_as_the_next_day():
    requests = [request("R", (0, 0), (10, 0), released="00:30", pickup_from="01:00", delivery_to="02:00")]
    problem = day(requests, [courier("C", shift_start="22:00", shift_end="06:00")], [("00:45", 0.5)])
    assert problem.requests[0].released == 1470
    assert trips(problem, solve(problem, QUICK))["R"].delivery.start == 1520


def test_vehicle_types_match_in_any_letter_case_and_traffic_may_spare_one():
    requests = [request("R", (0, 0), (10, 0), vehicle_types="ＢＩＫＥ.")]
    problem = day(requests, [courier("C", vehicle_type="Bike")], [("07:00", 1, "", "bike"), ("07:00", 0.5)])
    assert trips(problem, solve(problem, QUICK))["R"].delivery.start == 490
