"""CSV, the calendar and GeoJSON."""

import csv
import json
from dataclasses import replace
from datetime import date, datetime

import pytest
from icalendar import Calendar

import exporters
from exporters import report_of
from exporters.formats.ics import day_of
from tests.exporters import plans


@pytest.fixture
def exported(tmp_path):
    def export(suffix, problem, plan):
        path = tmp_path / f"2031-03-04{suffix}"
        exporters.write(problem, plan, path)
        with path.open(encoding="utf-8-sig", newline="") as file:
            if suffix == ".csv":
                return list(csv.DictReader(file))
            return Calendar.from_ical(file.read()) if suffix == ".ics" else json.load(file)

    return export


def events(calendar):
    return {str(event["summary"]): event for event in calendar.walk("VEVENT")}


def test_csv_has_every_job_and_every_broken_rule(exported):
    rows = exported(".csv", *plans.with_broken_rules(*plans.carpool()))
    served = [(row["Worker"], row["Job"], row["Start"]) for row in rows if row["Activity"] == "serve"]
    assert served[3:] == [("W2", "A", "08:04"), ("W2", "B", "09:00"), ("W2", "T", "10:03")]
    assert [(row["Activity"], row["Job"]) for row in rows[-3:]] == [
        ("unplanned", "U"),
        ("broken rule", "B"),
        ("broken rule", ""),
    ]


def test_csv_writes_the_next_day_as_a_workbook_does(exported):
    assert [row["Start"] for row in exported(".csv", *plans.overnight()) if row["Job"]] == ["26:00"]


def test_csv_keeps_formulas_text_and_other_names_unchanged(exported):
    jobs = ["007", "-7", 'Ж, "x"\ny', "=1+1", "@SUM(A1)", "-1+2", "\t+1"]
    rows = exported(".csv", *plans.one_job_each(list("ABCDEFG"), jobs))
    assert [row["Job"] for row in rows if row["Job"]] == jobs[:3] + [f"'{job}" for job in jobs[3:]]


def test_the_calendar_has_each_job_the_break_and_the_way_back(exported):
    calendar = exported(".ics", *plans.with_broken_rules(*plans.carpool()))
    found = events(calendar)
    assert list(found)[:5] == ["W1: C", "W1: D", "W1: Break", "W1: T", "W1: Back to Depot"]
    first = found["W2: A"]
    assert (first.start, first.end) == (datetime(2031, 3, 4, 8, 4), datetime(2031, 3, 4, 8, 34))
    assert first["location"] == "1 Mill Lane"
    assert "Ride with W1" in first["description"]
    assert "Phone: 0123 456" in first["description"]
    assert "12 min after" in found["W2: B"]["description"]
    assert [task["summary"].split(":")[0] for task in calendar.walk("VTODO")] == [
        "Unplanned",
        "Broken rule",
        "Broken rule",
    ]


def test_a_second_calendar_updates_the_first(exported):
    first, second = (
        [event["uid"] for event in exported(".ics", *plans.carpool()).walk("VEVENT")] for _ in "12"
    )
    assert first == second
    assert len(set(first)) == len(first)


def test_the_calendar_runs_into_the_next_day(exported):
    assert events(exported(".ics", *plans.overnight()))["W1: N"].start == datetime(2031, 3, 5, 2)


def test_a_name_cannot_break_the_calendar(exported):
    name = "a; b, c\nEND:VEVENT"
    assert list(events(exported(".ics", *plans.one_job_each(["007"], [name])))) == [
        f"007: {name}",
        "007: Back to Depot",
    ]


@pytest.mark.parametrize(
    ("name", "hour", "expected"),
    [
        ("a.ics", 7, 10),
        ("a.ics", 10, 10),
        ("a.ics", 17, 11),
        ("a 2031-03-04.ics", 17, 4),
        ("2031-13-45.ics", 7, 10),
    ],
)
def test_the_calendars_day(name, hour, expected):
    assert day_of(report_of(*plans.carpool()), name, datetime(2031, 3, 10, hour)) == date(2031, 3, expected)


@pytest.mark.parametrize(("today", "monday"), [(10, 10), (11, 17), (16, 17)])
def test_a_plan_over_many_days_starts_on_a_monday(today, monday):
    report = report_of(*plans.carpool())
    report.many_days = True
    assert day_of(report, "week.ics", datetime(2031, 3, today, 9)) == date(2031, 3, monday)


def test_geojson_follows_the_streets_and_credits_them(exported):
    collection = exported(".geojson", *plans.on_streets(*plans.carpool()))
    lines = {
        each["properties"]["kind"]: each["geometry"]["coordinates"] for each in collection["features"][::-1]
    }
    assert lines["drive"] == lines["ride"] == [[7.42, 43.73], list(plans.STREET_CORNER), [7.445, 43.73]]
    assert len(lines["walk"]) == 2
    assert "OpenStreetMap" in collection["note"]


def test_geojson_has_every_job_and_no_point_for_a_bad_place(exported):
    problem, plan = plans.with_broken_rules(*plans.carpool())
    problem = replace(
        problem, jobs=(*problem.jobs[:-1], replace(problem.jobs[-1], place_fault="It is at 0, 0."))
    )
    collection = exported(".geojson", problem, plan)
    named = {each["properties"].get("name"): each for each in collection["features"]}
    assert (named["T"]["properties"]["who"], named["A"]["properties"]["Phone"]) == ("W1, W2", "0123 456")
    assert "12 min after" in named["B"]["properties"]["broken_rules"]
    assert (named["U"]["geometry"], named["U"]["properties"]["planned"]) == (None, False)
    assert "X and Y in km" in collection["note"]
