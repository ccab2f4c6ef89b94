"""From tables to a plan and its exports, on the command line."""

import json
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from ridealong.cli import main

TABLES = {
    "Loads": "Load,From,To,Pickup day,Pickup from,Pickup to,Delivery day\n=1+1,Ayr,Cork,1,22:00,02:00,2\n",
    "Trucks": "Truck,At\nT1,Ayr\n",
    "Drivers": "Driver,At\nD1,Ayr\nD2,Bath\n",
    "Places": "Place,X,Y\nAyr,0,0\nBath,500,0\nCork,900,0\nIsle,0,300\nJura,0,400\nKew,50,50\n",
    "Roads": "From,To,Km,Hours\nAyr,Bath,500,6\nBath,Cork,400,5:30\nIsle,Jura,100,2\n",
    "Settings": "Setting,Value\nDays,3\nMax crew,2\n",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(command, *words, **tables):
        files = {f"{name}.csv": text for name, text in (TABLES | tables).items() if text}
        for name, text in files.items():
            Path(name).write_text(text)
        budget = ["--iterations", "300", "--threads", "1"] * (command == "plan")
        return main([command, *files, *words, *budget]), "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("table", "old", "new", "cell", "cause"),
    [
        ("Loads", "Cork", "Corc", "C2", 'unknown place "Corc"'),
        ("Loads", "Cork", "Kew", "C2", "Kew is not connected"),
        ("Loads", "Cork", "Jura", "C2", "Ayr and Jura are not connected"),
        ("Loads", "Ayr,Cork", "Isle,Jura", "B2", "not connected to any place that has a truck"),
        ("Loads", "02:00,2", "02:00,4", "G2", "Delivery day 4 is beyond the horizon"),
        ("Loads", "Cork,1", "Cork,9", "D2", "Pickup day 9 is beyond the horizon"),
        ("Trucks", "Ayr", "Rome", "B2", 'unknown place "Rome"'),
        ("Drivers", "Bath", "Kew", "B3", "Kew is not connected"),
        ("Drivers", "D2", "T1", "A3", "also the name of a truck"),
        ("Roads", "500,6", "500,12.5", "D2", "12 h 30 min, which is too long for one shift"),
        ("Roads", "500,6", "500,0", "D2", "takes no time"),
        ("Roads", "Isle,Jura", "Bath,Ayr", "C4", "repeated with other figures"),
        ("Roads", "Isle,Jura", "Isle,Isle", "B4", "leads nowhere"),
        ("Settings", "crew,2", "crew,3", "B3", "at most 2"),
        ("Settings", "Max crew,2", "Lateness weight,25", "B3", "at most 1"),
        ("Settings", "Max crew,2", "Max hours per week,0", "B3", "leave it empty"),
    ],
)
def test_bad_input_is_named_with_its_cell(run, table, old, new, cell, cause):
    status, said = run("plan", **{table: TABLES[table].replace(old, new)})
    assert status == 2
    assert any(
        f"{table}.csv" in line and f"cell {cell}" in line and cause in line for line in said.splitlines()
    )


def test_places_and_days_are_assumed_and_said_to_be(run):
    status, said = run("plan", Places="", Settings="")
    assert status == 0
    assert "taken from the roads" in said
    assert "covers 7 days" in said


def test_the_plan_file_is_checked_as_another_program_would_write_it(run):
    run("plan", "-o", "plan.json")
    plan = json.loads(Path("plan.json").read_text())
    assert (plan["kind"], plan["totals"]["driven_km"], plan["totals"]["unserved"]) == ("haul", 900, 0)
    for step in (step for line in plan["timelines"] for step in line["steps"]):
        for key in ("km", "job") if step["do"] == "drive" else ("km", "from", "to"):
            step.pop(key, None)
    Path("plan.json").write_text(json.dumps(plan))
    assert run("check", "plan.json")[0] == 0
    status, said = run("check", "plan.json", Settings="Setting,Value\nDays,3\nMax hours per week,5\n")
    assert status == 1
    assert "over the limit of 5 h" in said


def test_the_exact_mode_says_what_it_proved(run):
    assert run("plan", "--exact", "-o", "plan.json")[0] == 0
    assert json.loads(Path("plan.json").read_text())["totals"]["optimal"] is True


def test_there_is_a_roster_for_each_driver_and_a_sheet_for_each_truck(run):
    tables = {"Drivers": "Driver,At\nD1,Ayr\n", "Trucks": "Truck,At\nT1,Bath\n", "Settings": ""}
    run("plan", "-o", "plan.xlsx", "-o", "plan.pdf", **tables)
    book = openpyxl.load_workbook("plan.xlsx")
    assert {"T1", "D1", "Hours", "Loads"} <= set(book.sheetnames)
    roster, sheet = (
        " ".join(str(cell) for row in book[name].values for cell in row) for name in ("D1", "T1")
    )
    for words in ("Take a shuttle from Ayr to Bath, cost 7", "Rest at", "off on", "Unload =1+1 at Cork"):
        assert words in roster
    assert [cell.value for cell in book["D1"]["A"][3:5]] == ["Day", "Mon"]
    assert "Drive from Bath to Ayr empty, 500 km · D1" in sheet
    assert all(cell.data_type != "f" for page in book for row in page.rows for cell in row)
    assert any("Take a shuttle" in page.extract_text() for page in PdfReader("plan.pdf").pages)
