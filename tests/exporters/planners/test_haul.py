"""A long haul's exports, from the command line."""

import json
from pathlib import Path

import openpyxl
from pypdf import PdfReader


def test_the_plan_file_is_checked_as_another_program_would_write_it(run_haul):
    run_haul("plan", "-o", "plan.json")
    plan = json.loads(Path("plan.json").read_text())
    assert (plan["kind"], plan["totals"]["driven_km"], plan["totals"]["unserved"]) == ("haul", 900, 0)
    for step in (step for line in plan["timelines"] for step in line["steps"]):
        for key in ("km", "job") if step["do"] == "drive" else ("km", "from", "to"):
            step.pop(key, None)
    Path("plan.json").write_text(json.dumps(plan))
    assert run_haul("check", "plan.json")[0] == 0
    status, said = run_haul("check", "plan.json", Settings="Setting,Value\nDays,3\nMax hours per week,5\n")
    assert status == 1
    assert "over the limit of 5 h" in said


def test_the_exact_mode_says_what_it_proved(run_haul):
    assert run_haul("plan", "--exact", "-o", "plan.json")[0] == 0
    assert json.loads(Path("plan.json").read_text())["totals"]["optimal"] is True


def test_there_is_a_roster_for_each_driver_and_a_sheet_for_each_truck(run_haul):
    tables = {"Drivers": "Driver,At\nD1,Ayr\n", "Trucks": "Truck,At\nT1,Bath\n", "Settings": ""}
    run_haul("plan", "-o", "plan.xlsx", "-o", "plan.pdf", **tables)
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
