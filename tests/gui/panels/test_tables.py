"""Editing the tables, with the plan rechecked at once."""

from threading import get_ident

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from engine.model.plan import Rule
from engine.planners.day.editor import DayEditor
from engine.planners.day.problem import Goal, Mode
from gui.document.table_edits import unused_name
from importers.tables import Row, Table
from tests.gui.dispatcher import LEFT, Key, words_of


def test_an_edited_cell_is_respelled_and_retimes_the_plan(you):
    before = you.start_of("B")
    you.type_cell("Jobs", "A", "Duration", "1.5 h")
    assert you.cell("Jobs", "A", "Duration").data() == "90"
    assert you.start_of("B") == pytest.approx(before + 60)
    you.type_cell("Workers", "Ann", "Shift end", "10am")
    assert [each.rule for each in you.desk.plan.violations] == [Rule.SHIFT]
    you.press("Ctrl+Z")
    assert you.cell("Workers", "Ann", "Shift end").data() == "12:00"
    assert you.is_legal


def test_a_faulty_cell_is_marked_and_holds_planning_until_it_is_fixed(you):
    days = you.days
    you.type_cell("Jobs", "C", "Duration", "soon")
    assert "soon" in you.cell("Jobs", "C", "Duration").data(Qt.ItemDataRole.ToolTipRole)
    assert not you.window.menus.plan.isEnabled()
    assert not you.window.place.exporting.export.isEnabled()
    assert "1 fault" in words_of(you.space.headline)
    you.table("Workers")
    notes = you.space.to_do.list
    you.bot.mouseClick(notes.viewport(), LEFT, pos=notes.visualItemRect(notes.item(0)).center())
    assert you.space.tables.view.currentIndex() == you.cell("Jobs", "C", "Duration")
    you.type_cell("Jobs", "C", "Duration", "20")
    assert you.window.menus.plan.isEnabled()
    assert (you.days, you.to_do) == (days, [])


def test_a_new_name_follows_into_the_plan_the_pins_and_other_cells(you):
    you.type_cell("Jobs", "B", "After", "A")
    you.type_cell("Jobs", "B", "Worker", "Ann")
    you.select_job("A")
    you.press("Ctrl+K")
    you.type_cell("Jobs", "A", "Job", "<b>=1+1")
    you.type_cell("Workers", "Ann", "Worker", "Anne & Co")
    assert you.days["Anne & Co"] == ["<b>=1+1", "B", "C"]
    assert you.desk.state.overrides.pinned_workers == {"<b>=1+1": "Anne & Co"}
    assert you.is_legal
    you.select_job("B")
    assert "Do <b>=1+1" in you.tools.details.text.toPlainText()


def test_a_row_is_added_and_deleted(you):
    def fill_in(dialog):
        you.bot.keyClicks(dialog.fields["X"], "1")
        you.bot.keyClicks(dialog.fields["Y"], "1,5")
        you.bot.keyClicks(dialog.fields["Duration"], "10")
        you.type_over(dialog.fields["Job"], "New")

    you.will(fill_in)
    you.click("Add")
    assert you.desk.selection.job == "New"
    assert [each.job for each in you.desk.plan.unserved] == ["New"]
    view = you.click_cell("Jobs", "B", "Job")
    header = view.verticalHeader()
    you.bot.mouseClick(header.viewport(), LEFT, pos=QPoint(5, header.sectionViewportPosition(1) + 8))
    you.bot.keyClick(view, Key.Key_Delete)
    assert you.names("Jobs") == ["A", "C", "D", "E", "New"]
    assert you.days["Ann"] == ["A", "C"]
    assert you.is_legal


def test_pasted_rows_are_added_and_pasted_cells_overwrite(you):
    QApplication.clipboard().setText("F\t1\t1\t0:45\nG\t2\t2\t10\n")
    you.press("Ctrl+V", you.click_cell("Jobs", "A", "Job"))
    assert you.desk.problem.job_named["F"].duration == 45
    assert {each.job for each in you.desk.plan.unserved} == {"F", "G"}
    QApplication.clipboard().setText("5\n6\n")
    you.press("Ctrl+V", you.click_cell("Jobs", "B", "Duration"))
    assert [job.duration for job in you.desk.problem.jobs] == [30, 5, 6, 30, 30, 45, 10]


def test_an_edit_reaches_the_right_row_of_a_sorted_and_searched_table(you):
    header = you.table("Jobs").horizontalHeader()
    you.bot.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(1) + 12, 8))
    assert you.names("Jobs") == ["D", "E", "A", "C", "B"]
    you.bot.keyClicks(you.space.tables.search, "4.4")
    assert you.names("Jobs") == ["B"]
    you.type_cell("Jobs", "B", "Duration", "7")
    assert you.desk.problem.job_named["B"].duration == 7
    you.select_job("E")
    assert you.space.tables.view.currentIndex().data() == "E"


def test_every_setting_is_listed_and_the_toolbar_follows(you):
    assert you.cell("Settings", "Walking speed", "Value").data() == "4"
    before = you.start_of("C")
    you.type_cell("Settings", "Driving speed", "Value", "15")
    assert you.start_of("C") > before
    assert you.space.tables.view.currentIndex() == you.cell("Settings", "Driving speed", "Value")
    you.click("Carpool")
    assert Mode.CARPOOL not in you.desk.problem.settings.modes
    assert you.cell("Settings", "Modes", "Value").data() == "drive, walk"
    you.bot.keyClick(you.tools.choices.picks["Goal"], Key.Key_Down)
    assert you.desk.problem.settings.goal is Goal.CARS


def test_a_cell_that_is_still_being_typed_is_taken_when_plan_is_pressed(opened):
    you = opened
    you.press("F2", view := you.click_cell("Jobs", "A", "Duration"))
    you.bot.keyClicks(view.indexWidget(view.currentIndex()), "12")
    you.click("Plan")
    you.wait()
    assert you.desk.problem.job_named["A"].duration == 12
    assert you.is_legal


def test_a_large_day_is_rechecked_off_the_windows_thread(you, monkeypatch):
    threads, recheck = [], DayEditor.recheck
    monkeypatch.setattr(you.desk.presenter, "large", 5)
    monkeypatch.setattr(DayEditor, "recheck", lambda editor: threads.append(get_ident()) or recheck(editor))
    you.type_cell("Jobs", "A", "Duration", "300")
    you.wait(lambda: bool(you.desk.plan.violations))
    assert threads and get_ident() not in threads


@pytest.mark.parametrize(("names", "new"), [("J2 J1", "J3"), ("007", "008"), ("A B", "Job 3"), ("", "Job 1")])
def test_a_new_row_is_named_like_the_others(names, new):
    assert (
        unused_name(Table("Jobs", ("Job",), tuple(Row({"Job": name}) for name in names.split())), "Job")
        == new
    )


def test_another_day_opens_at_its_first_row(new_dispatcher):
    you = new_dispatcher()
    you.window.opening.open_sample("visits")
    you.wait()
    view = you.click_cell("Jobs", "J60", "Notes")
    you.window.opening.open_sample("parcels")
    you.wait(lambda: "P1" in you.names("Jobs"))
    assert (view.rowAt(0), view.columnAt(0)) == (0, 0)
