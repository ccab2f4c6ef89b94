import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QProgressDialog, QWidget

from gui.panels.import_dialog import forget_tables, has_kept_tables, keep_tables, open_files, opening
from gui.panels.import_dialog.dialog import ImportDialog
from importers import remembered
from importers.planners.day import READER
from importers.reading import map_sheets, read_tables
from resources.samples import sample_path
from tests.importers.sheets.books import CLEAN, JOBS, jobs_with, text_file, workbook

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def opened(qtbot):
    """Opens files, with `user` at the dialog. With no user, at most a progress bar may show."""
    parent = QWidget()
    qtbot.addWidget(parent)

    def open_(*paths, user=None, kind=ImportDialog, notes=None):
        seen, failures = [], []

        def attend():
            dialog = QApplication.activeModalWidget()
            if dialog and (kind is QProgressDialog or not isinstance(dialog, QProgressDialog)):
                timer.stop()
                seen.append(type(dialog))
                try:
                    qtbot.waitUntil(dialog.isActiveWindow)
                    user(dialog)
                except Exception as failure:
                    failures.append(failure)
                if dialog.isVisible():
                    dialog.reject()

        timer = QTimer(interval=5, timeout=attend)
        timer.start()
        days = open_files(parent, paths)
        timer.stop()
        assert seen == ([kind] if user else [])
        if failures:
            raise failures[0]
        if notes is not None:
            notes += days[0].notes
        return days and days[0].tables

    return open_


def choose(qtbot, box, text):
    qtbot.keyClicks(box, text)
    assert box.currentText() == text


def retype(qtbot, dialog, text):
    qtbot.keyClick(dialog.preview, Qt.Key.Key_F2)
    editor = dialog.preview.viewport().focusWidget()
    qtbot.keyClicks(editor, text)
    return editor


def test_a_clear_file_opens_without_a_dialog_and_with_its_notes(opened, tmp_path):
    notes = []
    tables = opened(workbook(tmp_path, {"Aufträge": JOBS}), notes=notes)
    assert len(tables["Jobs"].rows) == 3
    assert any("workers are assumed" in note.message for note in notes)


def test_a_faulty_cell_is_marked_and_corrected_in_place(opened, qtbot, tmp_path):
    path = workbook(tmp_path, CLEAN | {"Jobs": [["Monday"], *jobs_with("Duration", [30, "<b>soon</b>"])]})
    before = path.read_bytes()

    def user(dialog):
        cell = dialog.preview.currentIndex()
        assert (cell.row(), cell.column(), dialog.confirm.text()) == (3, 3, "Open anyway")
        assert "&lt;b&gt;soon" in cell.data(Qt.ItemDataRole.ToolTipRole)
        qtbot.keyClick(retype(qtbot, dialog, "1,5 h"), Qt.Key.Key_Return)
        qtbot.waitUntil(lambda: dialog.confirm.text() == "Open")
        assert cell.data(Qt.ItemDataRole.BackgroundRole) is None
        qtbot.mouseClick(dialog.confirm, LEFT)

    assert opened(path, user=user)["Jobs"].rows[1]["Duration"] == "90"
    assert path.read_bytes() == before


def test_a_cell_that_is_still_being_typed_counts(opened, qtbot, tmp_path):
    def user(dialog):
        retype(qtbot, dialog, "45")
        qtbot.mouseClick(dialog.confirm, LEFT)

    path = workbook(tmp_path, {"Jobs": jobs_with("Duration", ["soon"])})
    assert opened(path, user=user)["Jobs"].rows[0]["Duration"] == "45"


def test_clicking_a_fault_shows_its_sheet_and_cancel_opens_nothing(opened, qtbot, tmp_path):
    def user(dialog):
        second = dialog.findings.visualItemRect(dialog.findings.item(1))
        qtbot.mouseClick(dialog.findings.viewport(), LEFT, pos=second.center())
        assert dialog.table_choice.currentText() == "Workers"
        assert dialog.preview.currentIndex().data() == "late"
        qtbot.keyClick(dialog, Qt.Key.Key_Escape)

    sheets = {"Jobs": jobs_with("Duration", ["soon"]), "Workers": [["Worker", "Shift end"], ["Ann", "late"]]}
    assert opened(workbook(tmp_path, sheets), user=user) is None
    assert not remembered.layouts_path().exists()


def test_a_corrected_mapping_is_remembered_for_tomorrows_file(opened, qtbot, tmp_path):
    def user(dialog):
        assert not dialog.confirm.isEnabled()
        choose(qtbot, dialog.table_choice, "Jobs")
        qtbot.keyClick(dialog.header_row, Qt.Key.Key_Up)
        for box, name in zip(dialog.preview.choices.boxes, ("Job", "X", "Y"), strict=True):
            choose(qtbot, box, name)
        for key in [Qt.Key.Key_Up] * 2 + [Qt.Key.Key_Down] * 2:  # past X and Job, and back to Y
            qtbot.keyClick(box, key)
        qtbot.waitUntil(lambda: dialog.verdict.text().startswith("Found 1 job"))
        qtbot.mouseClick(dialog.confirm, LEFT)

    today = opened(text_file(tmp_path, "Maandag;Zuid;Ploeg\nKlus;Oost;Noord\nA;1;2\n", "ma.csv"), user=user)
    assert today["Jobs"].rows[0].cells == {"Job": "A", "X": "1", "Y": "2"}
    tomorrow = text_file(tmp_path, "Dinsdag\n\nKlus;Oost;Noord\nB;3;4\n", "di.csv")
    assert opened(tomorrow)["Jobs"].rows[0].cells == {"Job": "B", "X": "3", "Y": "4"}
    assert "that you confirmed" in str(read_tables([tomorrow])[1][0])


def test_a_second_list_of_jobs_is_shown_once(opened, qtbot, tmp_path):
    path = workbook(tmp_path, {"North": jobs_with("Skils", ["gas"]), "South": jobs_with("Skils", ["oil"])})
    assert opened(path, user=lambda dialog: qtbot.mouseClick(dialog.confirm, LEFT))
    assert [row["Skills"] for row in opened(path)["Jobs"].rows] == ["gas"]
    remembered.layouts_path().write_text("{damaged")
    assert opened(path, user=lambda dialog: None) is None


def test_kept_workers_go_with_a_lone_list_until_forgotten(opened, tmp_path):
    keep_tables(READER, read_tables([sample_path("visits")])[0])
    lone = workbook(tmp_path, {"Jobs": JOBS}, name="lone.xlsx")
    tables = opened(lone)
    assert [tables[name].rows[0][key] for name, key in (("Workers", "Worker"), ("Depots", "Depot"))] == [
        "Amira",
        "Workshop",
    ]
    assert "Vehicles" not in opened(workbook(tmp_path, CLEAN))
    forget_tables(READER)
    assert not has_kept_tables(READER)
    assert opened(lone)["Workers"].rows[0]["Worker"] == "Worker 1"


def test_a_file_that_is_no_workbook_is_explained(opened, tmp_path):
    def user(box):
        assert "notes.xlsx: This is not a workbook" in box.text()

    assert opened(text_file(tmp_path, "hello", "notes.xlsx"), user=user, kind=QMessageBox) is None


def test_slow_reading_shows_progress_and_can_be_cancelled(opened, qtbot, monkeypatch):
    disk = threading.Event()
    monkeypatch.setattr(opening, "map_sheets", lambda paths, **_: disk.wait(20) and map_sheets(paths))

    def user(progress):
        qtbot.keyClick(progress, Qt.Key.Key_Escape)
        assert not progress.isVisible()

    assert opened(sample_path("parcels"), user=user, kind=QProgressDialog) is None
    disk.set()
