"""A list with several dates."""

import json
from datetime import date
from threading import Event

import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QRadioButton

from gui.shell.files import exporting
from importers.saved import read_saved
from tests.gui.dispatcher import LEFT, words_of
from tests.gui.small_day import WORKERS

TUESDAY, WEDNESDAY, THURSDAY = (date(2031, 3, day) for day in (4, 5, 6))
WEEK = """Job,X,Y,Duration,Status,Date
A,4,0,30,,2031-03-04
B,4,1,30,,2031-03-04
C,4,2,30,cancelled,2031-03-04
A,4,0,30,,2031-03-05
D,-4,0,30,,2031-03-06
"""


@pytest.fixture
def week(tmp_path):
    texts = {"Jobs": WEEK, "Workers": WORKERS, "Depots": "Depot,X,Y\nYard,0,0"}
    for name, text in texts.items():
        (tmp_path / f"{name}.csv").write_text(text)
    return [tmp_path / f"{name}.csv" for name in texts]


@pytest.fixture
def you(new_dispatcher, week):
    you = new_dispatcher()
    you.drop_files(*week)
    you.wait()
    return you


def plan(you, keys="F9"):
    you.press(keys)
    you.wait()


def planned(you):
    return [day.date for day in you.desk.days.planned]


def listed_days(you):
    you.bot.mouseClick(you.window.place.day_picker.button, LEFT)
    menu = QApplication.activePopupWidget()
    menu.close()
    return [action.text() for action in menu.actions() if "\t" in action.text()]


def all_days(dialog):
    button = dialog.findChildren(QRadioButton)[-1]
    QTest.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))
    QTest.mouseClick(dialog.confirm, LEFT)


def test_a_list_with_no_dates_shows_nothing_about_days(opened):
    picker = opened.window.place.day_picker
    assert not any(part.isVisible() for part in (picker, picker.plan_all, *picker.view_entries))


def test_each_day_keeps_its_plan_its_edits_and_its_undo(you):
    assert [day.problem is not None for day in you.desk.days.all] == [True, False, False]
    plan(you)
    tuesday = you.days
    you.press("Ctrl+PgDown")
    assert (you.names("Jobs"), you.desk.plan, you.window.menus.undo.isEnabled()) == (["A"], None, False)
    you.type_cell("Jobs", "A", "Duration", "45")
    assert listed_days(you) == [
        "Tue 4 Mar\t2 jobs, planned",
        "Wed 5 Mar\t1 job, not planned",
        "Thu 6 Mar\t1 job, not planned",
    ]
    you.click("Wed 5 Mar")
    you.pick("Tue 4 Mar\t2 jobs, planned")
    assert (you.days, you.desk.problem.jobs[0].duration) == (tuesday, 30)
    assert [day.problem is not None for day in you.desk.days.all] == [True, False, False]
    you.click("Next day")
    assert you.desk.problem.jobs[0].duration == 45
    you.press("Ctrl+Z")
    assert (you.desk.problem.jobs[0].duration, planned(you)) == (30, [TUESDAY])


def test_a_search_of_the_table_holds_on_the_next_day(you):
    you.press("Ctrl+PgDown")
    you.bot.keyClicks(you.space.tables.search, "D")
    assert you.names("Jobs") == []
    you.press("Ctrl+PgDown")
    assert you.names("Jobs") == ["D"]


def test_planning_all_days_names_and_skips_a_faulty_one(you):
    you.press("Ctrl+PgDown")
    you.type_cell("Jobs", "A", "Duration", "soon")
    you.press("Ctrl+PgUp")
    plan(you, "Shift+F9")
    assert (planned(you), you.desk.document.date) == ([TUESDAY, THURSDAY], TUESDAY)
    assert "Planned 2 of 3 days. Skipped Wed 5 Mar: Duration" in words_of(you.window.notices)
    you.click("Show Wed 5 Mar")
    you.press("Ctrl+Z")
    before = you.desk.days.on(TUESDAY).state
    you.will("Plan the other day")
    plan(you, "Shift+F9")
    assert (len(planned(you)), you.desk.days.on(TUESDAY).state) == (3, before)


def test_stopping_keeps_the_days_that_are_done(you, monkeypatch):
    solve, second = you.desk.presenter.solve, Event()

    def slow_on_the_second_day(problem, start, overrides, watcher):
        found = solve(problem, start, overrides, watcher)
        if len(problem.jobs) == 1:
            second.set()
            watcher.stop.wait(60)
        return found

    monkeypatch.setattr(you.desk.presenter, "solve", slow_on_the_second_day)
    you.press("Shift+F9")
    you.wait(second.is_set)
    assert "Wed 5 Mar, day 2 of 3" in you.window.place.status.message.text()
    you.click("Stop")
    you.wait()
    assert planned(you) == [TUESDAY, WEDNESDAY]


def test_work_on_a_day_that_is_not_on_screen_is_kept_and_saved(you, choose_file, tmp_path, user_folders):
    plan(you)
    you.press("Ctrl+PgDown")
    you.wait(lambda: any(read_saved(it).days[0].plan for it in user_folders.rglob("[!.]*.ridealong")))
    path = choose_file(tmp_path / "week.ridealong")
    you.will("Save")
    you.press("Ctrl+W")
    you.drop_files(path)
    assert (you.desk.document.date, planned(you)) == (WEDNESDAY, [TUESDAY])
    you.press("Ctrl+PgUp")
    assert you.is_legal and not you.window.isWindowModified()


def test_reload_maps_days_by_date_and_asks_about_a_planned_day_that_is_gone(you, week):
    plan(you, "Shift+F9")
    week[0].write_text(WEEK.replace("03-04", "03-03") + "E,1,1,10,,2031-03-06")
    you.will("Cancel", "Keep it")
    you.press("F5")
    assert "no longer has Tue 4 Mar" in you.dialogs[0] and len(you.desk.days.all) == 3
    you.press("F5")
    assert listed_days(you) == [
        "Mon 3 Mar\t2 jobs, not planned",
        "Tue 4 Mar\t2 jobs, planned",
        "Wed 5 Mar\t1 job, planned",
        "Thu 6 Mar\t2 jobs, planned, changed since",
    ]
    you.will("Drop it")
    you.press("F5")
    assert you.names("Jobs") == ["A", "B", "C"] and planned(you) == [WEDNESDAY, THURSDAY]
    you.press("Ctrl+PgDown")
    you.press("Ctrl+PgDown")
    assert [each.job for each in you.desk.plan.unserved] == ["E"]
    assert listed_days(you)[-1].endswith("planned, 1 unplanned")
    you.press("Ctrl+Z")
    assert you.names("Jobs") == ["D"] and you.is_legal


def test_a_plan_follows_its_jobs_when_the_list_gets_dates(new_dispatcher, week):
    week[0].write_text("Job,X,Y,Duration\nD,-4,0,30")
    you = new_dispatcher()
    you.drop_files(*week)
    plan(you)
    week[0].write_text(WEEK)
    you.press("F5")
    assert (you.desk.document.date, planned(you)) == (THURSDAY, [THURSDAY])


def test_export_writes_this_day_or_all_and_a_plan_file_goes_back_to_its_day(you, choose_file, tmp_path):
    plan(you, "Shift+F9")
    path = choose_file(tmp_path / "out.json")
    you.will("Continue", all_days, all_days, "Cancel")
    plan(you, "Ctrl+E")
    assert json.loads(path.read_text())["date"] == "2031-03-04"
    plan(you, "Ctrl+E")
    assert "Wrote out-2031-03-04.json and 2 more files." in words_of(you.window.notices)
    plan(you, "Ctrl+E")
    assert "out-2031-03-06.json" in you.dialogs[-1]

    path = choose_file(tmp_path / "out.xlsx")
    you.will(all_days)
    plan(you, "Ctrl+E")
    sheets = openpyxl.load_workbook(path)
    assert {"A", "B", "D"} <= {cell for sheet in sheets for row in sheet.values for cell in row}

    you.drop_files(thursday := tmp_path / "out-2031-03-06.json")
    assert (you.desk.document.date, you.desk.document.labels[0]) == (THURSDAY, f"Open {thursday.name}")
    thursday.write_text(thursday.read_text().replace("2031-03-06", "2031-03-07"))
    you.will("OK")
    you.drop_files(thursday)
    assert "Fri 7 Mar 2031, which is not in the list" in you.dialogs[-1]


def test_export_of_all_days_names_faults_and_broken_rules_of_other_days(you, choose_file, tmp_path):
    plan(you, "Shift+F9")
    for duration in ("soon", "600"):
        you.type_cell("Jobs", "A", "Duration", duration)
        you.press("Ctrl+PgDown")
    choose_file(tmp_path / "out.json")
    you.will(all_days, "Export the other days", "Export anyway")
    plan(you, "Ctrl+E")
    assert "Tue 4 Mar have faults" in you.dialogs[1] and "• Wed 5 Mar: " in you.dialogs[2]
    assert sorted(it.name for it in tmp_path.glob("out*")) == ["out-2031-03-05.json", "out-2031-03-06.json"]


def test_print_gets_the_date(you, monkeypatch):
    dates = []
    monkeypatch.setattr(QPrintDialog, "exec", lambda _: 1)
    monkeypatch.setattr(exporting, "print_plan", lambda _, __, it, ___: dates.append(it.date) or "")
    plan(you)
    plan(you, "Ctrl+P")
    assert dates == [TUESDAY]


def test_a_narrow_toolbar_gives_up_words_and_not_buttons(you):
    bar, place = you.window.menus.toolbar, you.window.place
    save, export = map(bar.widgetForAction, (place.saving.save, place.exporting.export))
    for width, style in ((1800, "ToolButtonTextBesideIcon"), (None, "ToolButtonIconOnly")):
        you.window.resize(width or bar.sizeHint().width() - 100, 740)
        you.bot.wait(20)
        assert (save.toolButtonStyle().name, export.isVisible()) == (style, True)


def test_a_row_that_is_off_is_struck_through_and_can_be_worked_on(you):
    def is_struck(table, name):
        font = you.cell(table, name, "Duration" if table == "Jobs" else "Phone").data(
            Qt.ItemDataRole.FontRole
        )
        return bool(font and font.strikeOut())

    plan(you)
    assert (is_struck("Jobs", "A"), is_struck("Jobs", "C")) == (False, True)
    you.type_cell("Jobs", "C", "Job", "C2")
    assert "its Status is “cancelled”" in you.tools.details.text.toPlainText()
    assert not any(action.isEnabled() for action in you.tools.menus[0].actions() if action.text())
    for keys in ("Ctrl+M", "Ctrl+K", "Ctrl+U", "Ctrl+D"):
        you.press(keys)
    for key in (Qt.Key.Key_M, Qt.Key.Key_Delete, Qt.Key.Key_Right, Qt.Key.Key_Down):
        you.bot.keyClick(you.gantt.canvas, key)
    you.type_cell("Jobs", "C2", "Status", "")
    you.type_cell("Jobs", "A", "Status", "cancelled")
    assert [job.name for job in you.desk.problem.jobs] == ["B", "C2"]
    assert (list(you.days.values()), is_struck("Jobs", "A")) == ([["B"]], True)


def test_a_cancelled_row_is_not_taken_for_the_job_that_was_booked_again(new_dispatcher, week):
    week[0].write_text("Job,X,Y,Status\nA,1,1,cancelled\nA,2,2,\nB,3,3,")
    you = new_dispatcher()
    you.drop_files(*week)
    you.click_cell("Jobs", "A", "X")
    assert not you.desk.selection.job
    you.click_cell("Jobs", "B", "X")
    you.desk.selection.select_job("A")
    assert you.space.tables.view.currentIndex().row() == 1
