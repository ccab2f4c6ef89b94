import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QPushButton

from engine.search.watcher import Stopped
from gui.panels.streets import controller
from gui.panels.streets.choice import Choice
from gui.panels.streets.sources_dialog import SourcesDialog
from importers.findings import InputError
from tests.gui.panels.streets.conftest import LEFT, jobs_at
from tests.importers.streets.servers import osrm, serving

DAY = jobs_at((0, 0), (4, 0), (4, 4))


def test_choosing_a_map_changes_the_times_and_is_remembered(bench, town, qtbot):
    window = bench()
    window.open(DAY)
    assert "estimates" in window.problem.travel.note and not window.streets.base_map.isVisible()

    def choose(dialog):
        assert not dialog.servers.isChecked() and not dialog.tiles.isChecked()
        qtbot.keyClicks(dialog.map_file, "nowhere.pbf")
        window.press(dialog)
        assert dialog.isVisible() and "no such" in dialog.fault.text()
        dialog.map_file.clear()
        qtbot.keyClicks(dialog.map_file, str(town.grid().save()))
        window.press(dialog)

    window.on_dialog(SourcesDialog, choose)
    window.streets.actions[0].trigger()
    assert window.problem.travel.driving.km[0, 2] == pytest.approx(0.8, abs=0.002)
    assert window.streets.base_map.isVisible()
    assert bench().streets.source.map_file == town.file


def test_an_edit_that_moves_no_place_does_not_wait(bench, town, monkeypatch):
    window = bench(Choice(str(town.grid().save())))
    window.open(DAY)
    monkeypatch.setattr(controller, "wait_for", None)
    window.open(jobs_at((4, 4), (0, 0), (4, 0)))
    assert window.problem.travel.driving.km[1, 0] == pytest.approx(0.8, abs=0.002)


def test_a_day_of_addresses_asks_for_a_map(bench, town, qtbot):
    window = bench()
    window.on_dialog(SourcesDialog, lambda dialog: window.press(dialog, "Cancel"))
    with pytest.raises(InputError, match="street map"):
        window.open(jobs_at("Mill Street 3"))
    file = str(town.grid().save())
    window.on_dialog(
        SourcesDialog, lambda dialog: (qtbot.keyClicks(dialog.map_file, file), window.press(dialog))
    )
    window.open(jobs_at("Mill Street 3"))
    assert not window.problem.jobs[0].place_fault


def test_a_server_that_is_switched_off_is_not_asked(bench):
    with serving(osrm()) as server:
        bench(Choice(car_server=server.url, tile_url=server.url + "/{z}/{x}/{y}")).open(DAY)
    assert not server.asked


def test_a_failing_server_gives_estimates_and_is_not_asked_at_every_edit(bench):
    with serving(lambda _: (503, b"")) as server:
        window = bench(Choice(use_servers=True, car_server=server.url))
        window.open(DAY)
        window.open(DAY)
    assert len(server.asked) == len(window.said) == 1
    assert "HTTP 503" in window.findings[0].message and not window.findings[0].fatal
    assert "estimates" in window.problem.travel.note


def test_slow_work_shows_progress_and_stops(bench, qtbot):
    over = threading.Event()
    with serving(lambda _: over.wait(20) and (200, {})) as server:
        window = bench(Choice(use_servers=True, car_server=server.url))
        window.on_dialog(
            QProgressDialog, lambda dialog: qtbot.mouseClick(dialog.findChild(QPushButton), LEFT)
        )
        with pytest.raises(Stopped):
            window.open(DAY)
        over.set()


def test_a_table_of_times_is_added_from_a_file(bench, qtbot, tmp_path, monkeypatch):
    file = tmp_path / "travel.csv"
    file.write_text("From,To,Minutes\nJ1,J2,17\n")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(file), ""))
    window = bench()
    window.open(DAY)

    def add(dialog):
        button = next(button for button in dialog.findChildren(QPushButton) if "table" in button.text())
        qtbot.mouseClick(button, LEFT)
        qtbot.keyClick(dialog.map_file, Qt.Key.Key_Return)

    window.on_dialog(SourcesDialog, add)
    with qtbot.waitSignal(window.streets.table_added) as added:
        window.streets.choose()
    window.open({**DAY, "Travel": added.args[0]})
    assert window.problem.travel.driving.minutes[0, 1] == 17
