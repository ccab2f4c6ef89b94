"""Opening, saving, recovering, reloading and exporting."""

import os
import subprocess
import sys

import openpyxl
import pytest
from PySide6.QtCore import QSettings
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog

from engine.model.plan import Do
from gui.panels.streets.choice import Choice
from importers.saved import read_saved
from tests.gui.dispatcher import words_of
from tests.gui.small_day import DAY, JOBS, write_workbook


def test_a_saved_day_comes_back_from_the_start_screen(you, choose_file, tmp_path):
    you.select_job("A")
    you.press("Ctrl+K")
    before = you.desk.state
    choose_file(tmp_path / "monday")
    you.click("Save")
    assert not you.window.isWindowModified()
    you.press("Ctrl+W")
    you.bot.wait(5)
    you.click("monday.ridealong")
    after = you.desk.state
    assert (after.tables, after.overrides, after.plan.totals) == (
        before.tables,
        before.overrides,
        before.plan.totals,
    )


def test_work_is_not_lost_without_a_question(you, choose_file, tmp_path):
    you.will("Cancel")
    assert not you.window.close()
    choose_file(tmp_path / "no such folder" / "monday.ridealong")
    you.will("Save", "OK")
    assert not you.window.close()
    path = choose_file(tmp_path / "monday.ridealong")
    you.will("Save")
    assert you.window.close()
    assert read_saved(path).days[0].plan.totals.workers == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"application": "ridealong", "for', "damaged"),
        ('{"application": "ridealong", "format": 99}', "newer"),
    ],
)
def test_a_bad_saved_file_is_refused_and_the_open_day_stays(opened, tmp_path, content, cause):
    path = tmp_path / "bad.ridealong"
    path.write_text(content)
    opened.will("OK")
    opened.drop_files(path)
    assert cause in opened.dialogs[0]
    assert path.read_text() == content
    assert opened.desk.days.title == "monday"


KILLED = """
import os, sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from gui.shell.window import MainWindow
from engine.model.overrides import Overrides
from engine.planners.editor import Edit
app = QApplication([])
window = MainWindow()
window.opening.open_paths([Path(sys.argv[1])])
lock = Edit("Lock", None, Overrides(locked=frozenset({"Cy"})))
window.desk.change(lambda: window.desk.document.apply(lock))
while not list(Path(sys.argv[2]).rglob("monday.ridealong")):
    app.processEvents()
os._exit(9)
"""


@pytest.mark.skipif(os.name == "nt", reason="a child on Windows would use the real user's folders")
def test_work_is_recovered_after_a_kill(new_dispatcher, workbook, user_folders, pytestconfig):
    command = [sys.executable, "-c", KILLED, workbook, user_folders]
    assert subprocess.run(command, cwd=pytestconfig.rootpath, timeout=120).returncode == 9
    you = new_dispatcher()
    you.window.opening.offer_recovery()
    you.click("Recover it")
    assert you.desk.state.overrides.locked == {"Cy"}
    assert you.window.isWindowModified()
    assert len(list(user_folders.rglob("monday.ridealong"))) == 1
    colleague = new_dispatcher()
    colleague.window.opening.offer_recovery()
    assert not colleague.window.notices.isVisible(), "the copy of a window that is still open was offered"
    you.will("Don't save")
    you.window.close()
    assert not list(user_folders.rglob("*.ridealong"))


def test_a_changed_workbook_is_reloaded_and_the_plan_kept(you, workbook):
    write_workbook(workbook, {**DAY, "Jobs": JOBS.replace("B,4.4,0", "F,1,1")})
    you.wait(lambda: "has changed" in words_of(you.window.notices))
    you.click("Reload")
    assert you.days == {"Ann": ["A", "C"], "Bob": ["D", "E"]}
    assert [each.job for each in you.desk.plan.unserved] == ["F"]
    you.press("Ctrl+Z")
    assert you.days["Ann"] == ["A", "B", "C"]


def test_kept_workers_join_a_lone_list_of_jobs(opened, tmp_path):
    you, jobs = opened, tmp_path / "tuesday.csv"
    jobs.write_text(JOBS)
    you.menu("File", "Keep these workers and settings")
    you.drop_files(jobs)
    assert you.names("Workers") == ["Ann", "Bob", "Cy"]
    you.will("Forget")
    you.menu("File", "Forget the kept ones")
    you.press("Ctrl+W")
    you.drop_files(jobs)
    assert "Ann" not in you.names("Workers")
    assert any("assumed" in note.text for note in you.space.to_do.list.notes)


def test_export_writes_a_sheet_for_each_worker(you, choose_file, tmp_path):
    choose_file(tmp_path / "out")
    you.click("Export")
    you.wait()
    assert {"Ann", "Bob"} <= set(openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames)
    assert "Wrote out.xlsx" in words_of(you.window.notices)


def test_export_warns_first_of_broken_rules(you, choose_file, tmp_path):
    you.drag_job("D", "Bob", after="E", how=Do.DRIVE)
    path = choose_file(tmp_path / "out.csv")
    you.will("Cancel", "Export anyway")
    you.press("Ctrl+E")
    assert you.desk.plan.violations[0].message in you.dialogs[0]
    assert not path.exists()
    you.press("Ctrl+E")
    you.wait()
    assert path.exists()


def test_export_never_overwrites_the_workbook(you, choose_file, workbook):
    before = choose_file(workbook).read_bytes()
    you.will("OK")
    you.click("Export")
    assert workbook.read_bytes() == before


@pytest.mark.parametrize("chart", ["Gantt chart…", "Map…"])
def test_a_chart_is_saved_as_a_picture(you, choose_file, tmp_path, chart):
    path = choose_file(tmp_path / "chart.png")
    you.menu("File", "Save a picture", chart)
    you.wait()
    assert QImage(str(path)).width() > 400


def test_print_gives_each_worker_a_page(you, tmp_path, monkeypatch):
    path = tmp_path / "printed.pdf"
    monkeypatch.setattr(
        QPrintDialog, "exec", lambda dialog: dialog.printer().setOutputFileName(str(path)) or 1
    )
    you.press("Ctrl+P")
    you.wait()
    assert path.read_bytes().count(b"/Type /Page\n") == 2


def test_the_layout_is_remembered(opened, new_dispatcher, workbook):
    splitter = opened.tools.details.parent()
    splitter.moveSplitter(200, 1)
    share = splitter.sizes()[0] / sum(splitter.sizes())
    opened.window.close()
    you = new_dispatcher()
    you.drop_files(workbook)
    sizes = you.tools.details.parent().sizes()
    assert sizes[0] / sum(sizes) == pytest.approx(share, abs=0.03)


def test_a_view_takes_the_room_of_the_others_and_gives_it_back(you):
    height = you.gantt.height()
    you.press("Ctrl+2")
    you.wait(lambda: you.gantt.height() > 1.5 * height)
    you.press("Ctrl+1")
    assert (you.map.isVisible(), you.gantt.isVisible(), you.space.tables.isVisible()) == (True, False, False)
    you.press("Ctrl+1")
    you.wait(lambda: you.gantt.height() == height and you.space.tables.isVisible())


def test_a_dropped_street_map_is_used_and_remembered(opened, tmp_path):
    opened.drop_files(path := tmp_path / "town.osm.pbf")
    assert Choice.load(QSettings()).map_file == str(path) == str(opened.window.place.streets.source.map_file)


def test_notes_wrap_anew_in_a_narrower_list(you):
    notes = you.space.to_do.list
    height = notes.visualItemRect(notes.item(0)).height()
    notes.setFixedWidth(notes.width() // 2)
    you.wait(lambda: notes.visualItemRect(notes.item(0)).height() > height)
