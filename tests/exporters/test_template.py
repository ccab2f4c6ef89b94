"""The template and filled-in workbooks are written by the product and read by it."""

import openpyxl
import pytest

from exporters.template import write_tables, write_template
from importers.planners.day.schema import SCHEMA, SETTINGS
from importers.reading import map_sheets, read_tables
from tests.importers.sheets.books import day


@pytest.fixture
def template(tmp_path):
    write_template(tmp_path / "blank.xlsx", SCHEMA.values())
    return tmp_path / "blank.xlsx"


def test_the_template_has_every_column_and_setting_with_its_note(template):
    book = openpyxl.load_workbook(template)
    for name in "Jobs", "Workers", "Vehicles", "Depots":
        assert [cell.value for cell in book[name][1]] == [column.name for column in SCHEMA[name].columns]
        assert all(cell.comment.text for cell in book[name][1])
    assert [cell.value for cell in book["Settings"]["A"][1:]] == [it.name for it in SETTINGS.settings]


def test_the_template_keeps_names_and_windows_as_text_and_offers_choices(template):
    book = openpyxl.load_workbook(template)
    letters = {cell.value: cell.column_letter for cell in book["Jobs"][1]}
    formats = [book["Jobs"].column_dimensions[letters[it]].number_format for it in ("Job", "Window", "Load")]
    assert formats == ["@", "@", "General"]
    lists = {it.formula1 for sheet in book for it in sheet.data_validations.dataValidation}
    assert {'"yes,no"', '"distance,cars,balanced,cost"', "Depots!$A$2:$A$5001"} <= lists


def test_the_template_with_one_job_typed_in_is_a_day(template):
    book = openpyxl.load_workbook(template)
    book["Jobs"].append(["007", 1, 2])
    book.save(template)
    problem, _ = day(template)
    assert (problem.jobs[0].name, problem.settings.goal) == ("007", "balanced")
    assert not any(layout.guesses or layout.rival for layout in map_sheets([template]).layouts)


def test_written_tables_read_back_as_they_were(tmp_path):
    rows = [{"Worker": "=1+1", "Shift end": "27:30", "Max hours": "7.5", "Phone": "007"}, {"Worker": "#N/A"}]
    write_tables(tmp_path / "team.xlsx", SCHEMA.values(), {"Workers": rows})
    assert [row.cells for row in read_tables([tmp_path / "team.xlsx"])[0]["Workers"].rows] == rows
