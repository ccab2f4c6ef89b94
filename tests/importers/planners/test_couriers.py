"""Workbooks in and schedules out, from the command line."""

import json

import openpyxl
import pytest

from engine.planners.couriers.figures import trips
from engine.planners.couriers.solve import solve
from importers.planners.couriers import READER
from importers.reading import read_tables
from resources.samples import make_couriers, sample_path
from ridealong.cli import main
from tests.engine.planners.couriers.days import QUICK, courier, day, random_sheets, request, tables

FEW = "--iterations", "20", "--threads", "1"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main([str(each) for each in arguments])
        return status, *capsys.readouterr()

    return run


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for table in tables(*sheets).values():
        sheet = book.create_sheet(table.name)
        for row in table.columns, *([row[name] for name in table.columns] for row in table.rows):
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("command", ["plan", "replay"])
def test_the_sample_is_planned_checked_and_exported(run, tmp_path, command):
    sample = tmp_path / "day.xlsx"
    outputs = [tmp_path / f"out.{suffix}" for suffix in ("json", "xlsx", "csv", "pdf", "ics", "geojson")]
    assert run("sample", "couriers", sample)[0] == 0
    status, summary, _ = run(command, sample, *FEW, *(part for path in outputs for part in ("-o", path)))
    plan = json.loads(outputs[0].read_text())
    assert (status, plan["kind"], plan["totals"]["unserved"]) == (0, "couriers", 0) and "On time" in summary
    assert run("check", sample, outputs[0])[0] == 0
    book = openpyxl.load_workbook(outputs[1])
    for line in plan["timelines"]:
        text = " ".join(str(cell) for row in book[line["who"]].values for cell in row)
        assert all(f"Deliver {step['job']} " in text for step in line["steps"] if step["do"] == "deliver")
    plan["timelines"][0]["steps"].pop()
    outputs[0].write_text(json.dumps(plan))
    assert run("check", sample, outputs[0])[0] == 1


def test_the_sample_is_what_its_script_makes():
    rows = read_tables([sample_path("couriers")])[0]["Requests"].rows
    assert [row["Released"] for row in rows] == [row["Released"] for row in make_couriers.requests()]


def test_replay_learns_from_other_days_only(run, tmp_path):
    today, past = (workbook(tmp_path / f"{seed}.xlsx", *random_sheets(seed, 20)) for seed in (1, 2))
    assert run("replay", today, "--forecast", past, *FEW, "-o", tmp_path / "plan.json")[0] == 0
    assert run("check", today, tmp_path / "plan.json")[0] == 0
    status, _, error = run("replay", today, "--forecast", today, *FEW)
    assert status == 2 and "day being played" in error


def test_exact_and_replanning_from_the_command_line(run, tmp_path):
    book, plan = workbook(tmp_path / "day.xlsx", *random_sheets(1, 4, 2)), tmp_path / "plan.json"
    assert run("plan", book, "--exact", *FEW, "-o", plan)[0] == 0
    assert json.loads(plan.read_text())["totals"]["optimal"] is True
    assert run("plan", book, "--from", plan, "--now", "09:30", *FEW, "-o", tmp_path / "rest.json")[0] == 0
    assert run("check", book, tmp_path / "rest.json")[0] == 0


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
    book = workbook(tmp_path / "day.xlsx", [request("R", (1, 0), (2, 0), **cells)], [courier("C")], traffic)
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
