import tempfile
from datetime import time

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exporters
from exporters.formats.excel.sheet import Sheet, new_workbook, sheet_name
from tests.engine.planners.day.days import passenger, plan
from tests.exporters import plans


@pytest.fixture
def exported(tmp_path):
    def export(problem, made):
        exporters.write(problem, made, tmp_path / "plan.xlsx")
        return openpyxl.load_workbook(tmp_path / "plan.xlsx")

    return export


def table(sheet):
    """The rows below the frozen header, each as its cells by header."""
    header, *rows = sheet.iter_rows(min_row=int(sheet.freeze_panes[1:]) - 1)
    return [{top.value: cell for top, cell in zip(header, row, strict=True)} for row in rows]


def row_of(sheet, job):
    return next(row for row in table(sheet) if row["Job"].value == job)


def text_of(sheet):
    return " | ".join(str(value) for row in sheet.values for value in row if value is not None)


def test_there_is_a_sheet_for_each_who_works_and_each_prints_one_page_wide(exported):
    book = exported(*plans.carpool())
    assert book.sheetnames == ["Summary", "Unplanned", "All steps", "W1", "W2"]
    for sheet in book:
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight) == (1, 0)
    assert book["All steps"].auto_filter.ref == book["All steps"].dimensions


def test_the_summary_has_the_saving_and_links_to_each_worker(exported):
    summary = exported(*plans.carpool())["Summary"]
    assert "Against driving only: 1 car fewer and 7.9 km less driving (-49.3%)." in text_of(summary)
    assert "Cars | 1 | 2" in text_of(summary)
    assert [cell.hyperlink.location for cell in summary["A"] if cell.hyperlink] == ["'W1'!A1", "'W2'!A1"]


def test_a_header_is_on_the_same_side_as_the_cells_below_it(exported):
    sheet = exported(*plans.carpool())["All steps"]
    sides = {
        (top.alignment.horizontal == "right", cell.alignment.horizontal == "right")
        for top, *cells in sheet.columns
        for cell in cells
        if cell.value is not None
    }
    assert sides == {(True, True), (False, False)}


def test_a_long_note_does_not_stretch_a_narrow_table():
    book = new_workbook()
    sheet = Sheet(book, "Summary")
    sheet.line("A note that needs a good deal more room than the table below it.")
    sheet.table(["Km"], [{"Km": 25810}])
    sheet.finish()
    assert book["Summary"].column_dimensions["A"].width < 15
    assert book["Summary"]["A3"].number_format.startswith("#,##0")


def test_a_stop_has_real_times_the_users_columns_and_a_link(exported):
    book = exported(*plans.on_streets(*plans.carpool()))
    first, second = row_of(book["W2"], "A"), row_of(book["W2"], "B")
    assert (first["Start"].value, first["End"].value) == (time(8, 4), time(8, 34))
    assert [first[column].value for column in ("Address", "Phone")] == ["1 Mill Lane", "0123 456"]
    assert first["Navigation"].hyperlink.target.endswith("=43.730000%2C7.445000&travelmode=driving")
    assert second["Navigation"].hyperlink.target.endswith("travelmode=walking")
    assert "Mobile: 0777" in text_of(book["W1"])


def test_a_day_in_x_and_y_links_addresses_only(exported):
    sheet = exported(*plans.carpool())["W2"]
    assert "destination=1+Mill+Lane" in row_of(sheet, "A")["Navigation"].hyperlink.target
    assert row_of(sheet, "B")["Navigation"].value is None


def test_a_passenger_who_walks_to_a_lift_is_given_its_address(exported):
    problem, _ = plans.carpool()
    walker = passenger("W2", "serve B 540 600, walk B>A 600 606, ride A>Depot 610 614 W1")
    rows = table(exported(problem, plan(walker))["W2"])
    assert [row["Address"].value for row in rows] == [None, "1 Mill Lane", None, None]


def test_the_next_day_is_a_time_with_a_mark(exported):
    start = row_of(exported(*plans.overnight())["W1"], "N")["Start"]
    assert (start.value.time(), start.number_format) == (time(2), 'hh:mm" (+1)"')


def test_an_unplanned_job_has_its_reason_remedy_and_phone(exported):
    row = row_of(exported(*plans.carpool())["Unplanned"], "U")
    assert [cell.value for cell in row.values()] == [
        "U",
        "Nobody has the skill gas.",
        "It fits if W3 has it.",
        "0987",
    ]


def test_broken_rules_are_shown_to_the_dispatcher_and_to_whom_they_concern(exported):
    book = exported(*plans.with_broken_rules(*plans.carpool()))
    assert "This plan has 2 broken rules" in text_of(book["Summary"])
    assert ["12 min after" in text_of(book[name]) for name in ("Broken rules", "W2", "W1")] == [
        True,
        True,
        False,
    ]


def test_names_and_notes_stay_text_and_unchanged(exported):
    workers, jobs = ["NA", "=W()", "O'Neil, Jo", "007", "7"], ["007", "7", "=1+1", "#N/A", "@x"]
    extras = (("=Notes", "<b>+41</b>\x07"), ("Start", "02494"))
    book = exported(*plans.one_job_each(workers, jobs, extras=extras))
    served = [row for row in table(book["All steps"]) if row["Activity"].value == "serve"]
    assert [(row["Worker"].value, row["Job"].value) for row in served] == list(
        zip(workers, jobs, strict=True)
    )
    assert {(row["=Notes"].value, row["Start (yours)"].value) for row in served} == {("<b>+41</b> ", "02494")}
    assert not {cell.data_type for sheet in book for row in sheet for cell in row} & {"f", "e"}


def test_it_needs_no_room_in_the_temporary_folder(exported, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert "W1" in exported(*plans.carpool())


def test_columns_are_as_wide_as_their_text(exported):
    sheet = exported(*plans.carpool())["W1"]
    for cell in (cell for row in table(sheet) for cell in row.values() if isinstance(cell.value, str)):
        assert sheet.column_dimensions[cell.column_letter].width > len(cell.value)


AWKWARD = ["Summary", "summary", "History", "a/b", "a:b", "'", "x" * 40, "x" * 41, "🚚" * 20, "x" * 30 + "'s"]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(AWKWARD) | st.text(), max_size=12))
def test_any_names_make_legal_and_different_sheet_names(wanted):
    names = ["Summary"]
    for each in wanted:
        names.append(sheet_name(each, names))
    assert len({name.casefold() for name in [*names, "History"]}) == len(names) + 1
    for name in names:
        assert 1 <= len(name.encode("utf-16-le")) // 2 <= 31
        assert not set(name) & set("[]:*?/\\\n\0")
        assert "'" not in (name[0], name[-1])
