"""From tables to the day: meanings, defaults, assumptions and faults."""

import math

import pytest

from engine.planners.day.problem import Costs, Job, Mode, Settings, Vehicle, Worker
from importers.paste import pasted_rows
from importers.planners.day import READER
from importers.reading import read_tables
from importers.tables import Row, Table
from tests.importers.sheets.books import CLEAN, JOBS, day, day_with, faults, jobs_with, text_file, workbook


def table(*rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    return [names, *([row.get(name) for name in names] for row in rows)]


def test_every_column_and_setting_reaches_the_day(tmp_path):
    job = {
        "Job": "J2", "X": 1, "Y": 2, "Duration": 30, "Window": "14-16, 8-10, 9-11", "Skills": "GAS",
        "Load": 3,
        "Priority": 2, "Worker": "ann", "Workers needed": 2, "After": "Smith, J", "Parking": 5,
        "Car access": "no",
        "Drone": "yes", "Drone duration": 0, "Phone": "0123",
    }  # fmt: skip
    worker = {
        "Worker": "Ann", "Shift start": "7:00", "Shift end": "16:00", "Depot": "Home", "End depot": "Base",
        "Skills": "Gas", "Can drive": "no", "Max hours": "7:30", "Break": 30, "Break from": "12:00",
        "Break to": "13:00", "Max walk per day": 0,
    }  # fmt: skip
    settings = {
        "Goal": "cost", "Modes": "drive, walk", "Distance": "grid", "Driving speed": 60, "Walking speed": 6,
        "Drone speed": 80, "Max walk per day": 3, "Max walk per leg": 1, "Drone endurance": 20,
        "Drones from depot": "yes", "Round trips per stop": 0, "Balance": "yes", "Cost per flight hour": 2,
    }  # fmt: skip
    problem = day_with(
        tmp_path,
        Jobs=table({"Job": "Smith, J", "X": 0, "Y": 0, "Duration": 10}, job),
        Workers=table(worker, {"Worker": "Bob", "Shift start": "00:00", "Shift end": "24:00"}),
        Vehicles=table(
            {"Vehicle": "Van", "Depot": "Home", "Seats": 2, "Capacity": 0, "Drones": 2}, {"Vehicle": "Car"}
        ),
        Depots=[["Depot", "X", "Y"], ["Base", 0, 0], ["Home", 5, 5]],
        Settings=[["Setting", "Value"], *map(list, settings.items())],
    )
    gas, windows = frozenset({"Gas"}), ((480, 660), (840, 960))
    assert problem.jobs == (
        Job("Smith, J", 10, drone_duration=10, extras=(("Phone", ""),)),
        Job(
            "J2",
            30,
            windows,
            gas,
            3,
            2,
            "Ann",
            2,
            ("Smith, J",),
            5,
            False,
            True,
            0,
            extras=(("Phone", "0123"),),
        ),
    )
    assert problem.workers == (
        Worker("Ann", (420, 960), "Home", "Base", gas, False, 450, 30, (720, 780), 0),
        Worker("Bob", (0, 1440), "Base", "Base", max_walk_km=3),
    )
    assert problem.vehicles == (Vehicle("Van", "Home", 2, 0, 2), Vehicle("Car"))
    assert problem.settings == Settings(
        "cost", {"drive", "walk"}, 1, 80, 20, True, 0, True, Costs(flight_hour=2)
    )
    assert (problem.travel.driving.minutes[0, 1], problem.travel.walking.minutes[0, 1]) == (3, 30)


def test_defaults(tmp_path):
    problem = day_with(tmp_path)
    assert problem.settings == Settings()
    assert problem.vehicles == (Vehicle("Ann's car", "Base", owner="Ann"),)
    assert Mode.DRONE in day_with(tmp_path, Vehicles=[["Vehicle", "Drones"], ["Truck", 1]]).settings.modes


@pytest.mark.parametrize(
    ("shifts", "window", "expected"),
    [
        (["22-06"], "23:00-01:00", [(1380, 1500)]),
        (["22-06"], "02:00-03:00", [(1560, 1620)]),
        (["22-06"], "26:00-27:00", [(1560, 1620)]),
        (["22-06"], "after 02:00", [(1560, math.inf)]),
        (["22-06"], "before 03:00", [(0, 1620)]),
        (["22-06"], "21:00-23:00", [(1260, 1380)]),
        (["22-06"], "12:00-13:00", [(720, 780)]),
        (["22-06"], "00:00-24:00", [(0, 2880)]),
        (["22-06", "8-16"], "02:00-03:00", [(1560, 1620)]),
        (["22-06", "8-16"], "05:00-09:00", [(300, 540)]),
        (["8-16"], "02:00-03:00", [(120, 180)]),
        (["8-24"], "00:00-03:00", [(0, 180)]),
        (["00:00-56:30"], "02:00-03:00", [(120, 180)]),
    ],
)
def test_windows_on_night_shifts(tmp_path, shifts, window, expected):
    workers = [["Worker", "Shift"], *([f"W{i}", shift] for i, shift in enumerate(shifts))]
    assert (
        list(day_with(tmp_path, Jobs=jobs_with("Window", [window]), Workers=workers).jobs[0].windows)
        == expected
    )


def test_a_break_on_a_night_shift_is_on_the_next_day(tmp_path):
    workers = [["Worker", "Shift", "Break", "Break from", "Break to"], ["Ann", "22-06", 30, "01:00", "02:00"]]
    (ann,) = day_with(tmp_path, Workers=workers).workers
    assert (ann.shift, ann.break_window) == ((1320, 1800), (1500, 1560))


def test_all_faults_are_listed_together_with_their_cells(tmp_path):
    jobs = [
        ["Job", "X", "Y", "Duration", "After", "Worker"],
        ["A", 1, 1, -5, "B"], ["B", 1, 1, "soon", "A"], ["C", 1, 1, 5, "C"], ["D", 1, 1, 5, "Z", "Anne"],
        ["D", 1, 1, 5], [None, 1, 1, 5], ["Base", 1, 1, 5],
    ]  # fmt: skip
    sheets = {
        "Jobs": jobs,
        "Workers": [["Worker", "Depot"], ["Ann", "Moon"]],
        "Settings": [
            ["Setting", "Value"],
            ["Goal", "fast"],
            ["Driving speed", 0],
            ["Balance", "y"],
            ["Balance", "n"],
        ],
    }
    assert [it.removeprefix("day.xlsx, sheet ") for it in faults(workbook(tmp_path, CLEAN | sheets))] == [
        'Jobs, cell D2: Duration "-5" is negative.',
        "Jobs, cell E2: After runs in a cycle: A after B after A.",
        'Jobs, cell D3: Duration "soon" is not a number.',
        "Jobs, cell E4: After runs in a cycle: C after C.",
        'Jobs, cell F5: Worker: unknown worker "Anne". Is it "Ann"?',
        'Jobs, cell E5: After: unknown job "Z". It is not in Jobs.',
        'Jobs, cell A6: The name "D" is repeated: it is also in cell A5.',
        "Jobs, cell A7: Job is empty: this row has no name.",
        'Jobs, cell A8: The name "Base" is repeated: a depot has it too.',
        'Workers, cell B2: Depot: unknown depot "Moon". It is not in Depots.',
        'Settings, cell B2: Goal "fast" is not one of distance, cars, balanced and cost.',
        'Settings, cell B3: Driving speed "0" must be at least 0.1.',
        "Settings, cell B5: Balance is repeated, with another value.",
    ]


@pytest.mark.parametrize(
    ("sheets", "fault"),
    [
        ({"Jobs": None}, "day.xlsx: The sheet Jobs is missing"),
        ({"Jobs": JOBS[:1]}, "sheet Jobs: There are no jobs"),
        ({"Jobs": []}, "sheet Jobs: There are no jobs"),
        ({"Jobs": [row[:2] for row in JOBS]}, "sheet Jobs: The column Y is missing"),
        ({"Jobs": [["Job", "X", "Address"], ["A", 1, "4 Kiln Road"]]}, "sheet Jobs: The column Y is missing"),
        ({"Jobs": [["Job", "Address"], ["A", "4 Kiln Road"]]}, "sheet Jobs: The columns X and Y are missing"),
        ({"Jobs": [row[::3] for row in JOBS]}, "sheet Jobs: The columns X and Y are missing"),
        (
            {"Depots": [["Depot", "Lat", "Lon"], ["Base", 47, 8]]},
            "sheet Depots: Its places are given as Latitude",
        ),
        ({"Depots": [["Depot", "X", "Y"], ["Base", 1]]}, "sheet Depots, cell C2: Base"),
        ({"Depots": None, "Workers": [["Worker", "Depot"], ["Ann", "Yard"]]}, 'unknown depot "Yard"'),
        (
            {"Jobs": table({"Job": "A", "X": 1, "Y": 1, "From": 8, "Window": "9-10"})},
            "cell E2: Window and From",
        ),
        ({"Jobs": jobs_with("Duration", [1] * 5001)}, "5,001 jobs, and the limit for one day is 5,000"),
    ],
)
def test_a_day_that_cannot_be_used_has_one_fault(tmp_path, sheets, fault):
    (found,) = faults(
        workbook(tmp_path, {name: it for name, it in (CLEAN | sheets).items() if it is not None})
    )
    assert fault in found


def test_a_bad_place_is_named_and_the_rest_is_a_day(tmp_path):
    places = ["43.73,7.42", "7.43,43.74", "0,0", ",", "43.74,7.41", "43.735,7.43"]
    text = "Job,lat,lng\n" + "".join(f"J{i},{place}\n" for i, place in enumerate(places))
    problem, said = day(text_file(tmp_path, text))
    assert [job.name for job in problem.jobs if job.place_fault] == ["J1", "J2", "J3"]
    assert all(f"cell B{i + 2}: J{i}" in said for i in (1, 2, 3))
    assert problem.workers[0].shift == (480, 1020)


def test_what_is_assumed_for_a_lone_list_is_said_and_is_rows(tmp_path):
    text = "Job,X,Y,Duration,Window,Skills,Worker\nA,0,0,60,6:00-6:30,gas,Ann\nB,4,0,60,20-21,water,\n"
    tables, notes = read_tables([text_file(tmp_path, text)])
    cells = {"Worker": "Ann", "Shift start": "06:00", "Shift end": "22:30", "Skills": "gas, water"}
    assert tables["Workers"].rows[0].cells == cells
    assert [note.table for note in notes if "assumed" in note.message] == ["Depots", "Workers"]
    problem, warnings = READER.read(tables)
    assert 0 <= problem.travel.places[2].x <= 4 and not warnings


def test_a_lone_list_gets_a_worker_for_each_job_that_starts_at_once(tmp_path):
    text = "Job,X,Y,Duration,Window,Workers needed\n" + "".join(f"J{i},{i},0,60,9:00,2\n" for i in range(20))
    assert len(day(text_file(tmp_path, text))[0].workers) >= 40


def test_a_row_called_depot_in_a_lone_list_is_the_depot(tmp_path):
    problem, _ = day(text_file(tmp_path, "Job,X,Y\nDepot,9,9\nA,1,1\n"))
    assert ([job.name for job in problem.jobs], problem.travel.places[1].x) == (["A"], 9)


def test_a_shift_that_is_not_given_is_said(tmp_path):
    problem, said = day(workbook(tmp_path, CLEAN | {"Workers": [["Worker"], ["Ann"]]}))
    assert problem.workers[0].shift == (480, 1440)
    assert "It is assumed to be 08:00 to" in said


def test_an_unknown_setting_or_skill_is_a_warning(tmp_path):
    sheets = {"Settings": [["Setting", "Value"], ["Colour", "red"]], "Jobs": jobs_with("Skills", ["gaz"])}
    _, said = day(workbook(tmp_path, CLEAN | sheets))
    assert 'sheet Settings, cell A2: "Colour" is not a setting' in said
    assert 'sheet Jobs, cell D2: Nobody has the skill "gaz"' in said


def test_a_setting_is_changed_in_its_place(tmp_path):
    sheets = {"Settings": [["Setting", "Value"], ["Ziel", "cars"], ["Balance", "yes"]]}
    tables, _ = read_tables([workbook(tmp_path, CLEAN | sheets)])
    changed = READER.with_setting(READER.with_setting(tables, "Goal", "Distance"), "Modes", "walk")
    assert [row["Value"] for row in changed["Settings"].rows] == ["distance", "yes", "walk"]
    assert READER.read(changed)[0].settings.modes == {"drive", "walk"}


def test_a_fault_in_a_new_row_is_named_by_its_row():
    jobs = Table("Jobs", ("Job", "X", "Y"), (Row({}), Row({"Job": "A", "X": "east", "Y": "1"})))
    (fault,) = (it for it in READER.check({"Jobs": jobs}) if it.fatal)
    assert (str(fault), fault.row, fault.column) == ('Jobs, row 2: X "east" is not a number.', 1, "X")


@pytest.mark.parametrize(
    "text",
    [
        '007\t1,5\t0:30\t"two\nlines"\r\n',
        'Dauer\tNotes\tJob\tX\n0,5 h\t"two\nlines"\t007\t1.5\n',
    ],
)
def test_pasted_rows_with_or_without_a_header(text):
    rows, _ = pasted_rows(text, Table("Jobs", ("Job", "X", "Duration", "Notes")))
    assert rows == (Row({"Job": "007", "X": "1.5", "Duration": "30", "Notes": "two\nlines"}),)


def test_pasted_cells_go_to_the_given_columns_and_none_is_lost():
    jobs = Table("Jobs", ("Job", "Address", "Notes"))
    rows, _ = pasted_rows("1 Kiln Road, Eastgate\n2 Kiln Road, Eastgate\n", jobs, ["Address"])
    assert [row["Address"] for row in rows] == ["1 Kiln Road, Eastgate", "2 Kiln Road, Eastgate"]
    (row,), (note,) = pasted_rows("a\tb", jobs, ["Notes"])
    assert row.cells == {"Notes": "a", "Column B": "b"} and "Column B" in note.message
