"""A long haul's tables: their faults, and what is assumed."""

import pytest

from tests.importers.planners.workbooks import HAUL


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
def test_bad_input_is_named_with_its_cell(run_haul, table, old, new, cell, cause):
    status, said = run_haul("plan", **{table: HAUL[table].replace(old, new)})
    assert status == 2
    assert any(
        f"{table}.csv" in line and f"cell {cell}" in line and cause in line for line in said.splitlines()
    )


def test_places_and_days_are_assumed_and_said_to_be(run_haul):
    status, said = run_haul("plan", Places="", Settings="")
    assert status == 0
    assert "taken from the roads" in said
    assert "covers 7 days" in said
