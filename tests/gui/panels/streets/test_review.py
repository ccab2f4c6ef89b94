import pytest
from PySide6.QtCore import QPoint, Qt

from gui.panels.streets.choice import Choice
from importers.streets.placing import km_apart
from tests.gui.panels.streets.conftest import LEFT, jobs_at
from tests.gui.points import pin_point
from tests.importers.streets.towns import at

DAY = jobs_at("Harbour Street 1", "Chruch Street 3", "<b>Nowhere</b> 1", "Saint Olaf Street 15")


@pytest.fixture
def window(bench, town):
    window = bench(Choice(str(town.grid().save())))
    window.open(DAY)
    window.streets.actions[1].trigger()
    return window


def rows(window):
    entries = window.streets.review.entries
    return [entries.item(row).text() for row in range(entries.count())]


def test_the_doubtful_are_listed_with_the_unfound_first(window, qtbot):
    unfound, guessed = rows(window)
    assert unfound.startswith("J3: <b>Nowhere</b> 1\nNot found")
    assert "Taken as Church Street 3" in guessed
    qtbot.keyClick(window.streets.review.show_all, Qt.Key.Key_Space)
    assert len(rows(window)) == 4


def test_a_dragged_pin_moves_the_job_and_is_remembered(window, bench, qtbot):
    review, canvas = window.streets.review, window.map.canvas
    qtbot.keyClick(review.entries, Qt.Key.Key_Down)
    before, pin = window.problem.travel.places[1], pin_point(window.map)
    with qtbot.waitSignal(window.streets.changed):
        qtbot.mousePress(canvas, LEFT, pos=pin)
        qtbot.mouseMove(canvas, pin + QPoint(80, 0))
        qtbot.mouseRelease(canvas, LEFT, pos=pin + QPoint(80, 0))
    moved = window.problem.travel.places[1]
    assert moved.x > before.x and moved.y == pytest.approx(before.y, abs=1e-6)
    assert window.streets.doubtful == 1 and "At your pin" in rows(window)[1]
    later = bench()
    later.open(DAY)
    assert later.problem.travel.places[1] == moved
    qtbot.mouseClick(review.forget, LEFT)
    assert window.problem.travel.places[1] == before


def test_a_guess_can_be_confirmed(window, qtbot):
    qtbot.keyClick(window.streets.review.entries, Qt.Key.Key_Down)
    before = window.problem.travel.places
    qtbot.mouseClick(window.streets.review.confirm, LEFT)
    assert window.streets.doubtful == 1 and window.problem.travel.places == before


def test_a_pin_can_be_typed_but_not_with_its_numbers_swapped(window, qtbot):
    review, place = window.streets.review, at(6, 2)
    qtbot.keyClicks(review.coordinates, f"{place.x:.6f}, {place.y:.6f}\r")
    assert "swapped" in review.fault.text() and window.problem.jobs[2].place_fault
    review.coordinates.clear()
    qtbot.keyClicks(review.coordinates, f"{place.y:.6f}, {place.x:.6f}\r")
    assert not window.problem.jobs[2].place_fault
    assert km_apart(window.problem.travel.places[2], place) < 0.001
