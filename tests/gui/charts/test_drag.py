import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShortcut

from tests.engine.planners.day.days import day, driver, job, plan
from tests.gui.charts.conftest import LEFT, OFFERS, PLAN, PROBLEM, offer
from tests.gui.points import slot_point

Key = Qt.Key


def lift_from(bench, source):
    if source == "list":
        bench.lift(bench.list.viewport(), bench.list.visualItemRect(bench.list.item(0)).center())
    else:
        view = getattr(bench, source)
        bench.lift(view.canvas, view.job_point("F"))


@pytest.mark.parametrize("source", ["gantt", "map", "list"])
@pytest.mark.parametrize("target", ["gantt", "map"])
def test_a_job_goes_from_any_view_to_either_chart(bench, source, target):
    lift_from(bench, source)
    assert bench.drag.job == ("U" if source == "list" else "F")
    view = getattr(bench, target)
    bench.drop(view.canvas, slot_point(view, OFFERS[2]))
    assert bench.requests == [OFFERS[2]]
    assert not bench.drag.job and not bench.hint()


@pytest.mark.parametrize("slot", OFFERS)
def test_every_slot_takes_a_drop_be_it_illegal_idle_or_on_a_drone(bench, slot):
    lift_from(bench, "list")
    bench.drop(bench.gantt.canvas, slot_point(bench.gantt, slot))
    assert bench.requests == [slot]


def test_a_drop_on_a_name_takes_the_best_slot_in_that_row(bench):
    lift_from(bench, "map")
    bench.drop(bench.gantt.canvas, bench.gantt.row_point("Ann"))
    assert bench.requests == [OFFERS[2]]


def test_the_hint_gives_the_extra_km_or_the_cause_as_plain_text(bench):
    lift_from(bench, "list")
    bench.carry(bench.gantt.canvas, slot_point(bench.gantt, OFFERS[1]))
    assert "+2.5 km" in bench.hint() and "Between B and C" in bench.hint()
    bench.carry(bench.gantt.canvas, slot_point(bench.gantt, OFFERS[4]))
    assert "no seat in <b>Van</b>" in bench.hint()
    bench.carry(bench.map.canvas, slot_point(bench.map, OFFERS[0]))
    assert "A would start 12 min late" in bench.hint()


def test_slots_in_one_gap_can_be_told_apart(bench):
    bench.offers = [offer("Ann", "B", "C", 605, km) for km in (1, 2, 3)]
    for slot in bench.offers:
        lift_from(bench, "list")
        bench.drop(bench.gantt.canvas, slot_point(bench.gantt, slot))
    assert bench.requests == bench.offers


def test_a_job_leaves_the_plan_by_the_strip_or_the_list(bench):
    for widget in (bench.gantt.bin, bench.list):
        lift_from(bench, "gantt")
        bench.drop(widget, widget.rect().center())
    assert bench.requests == ["F", "F"]
    assert not bench.gantt.bin.isVisible()


def test_a_drop_on_nothing_or_back_on_the_list_asks_for_nothing(bench):
    lift_from(bench, "gantt")
    bench.drop(bench.map.canvas, QPoint(3, 3))
    lift_from(bench, "list")
    bench.drop(bench.list, bench.list.rect().center())
    assert bench.requests == []


def test_escape_cancels_and_no_shortcut_fires_meanwhile(bench, qtbot):
    for key in (Key.Key_Escape, Key.Key_Delete):
        QShortcut(key, bench).activated.connect(lambda: bench.requests.append("shortcut"))
    lift_from(bench, "gantt")
    point = slot_point(bench.gantt, OFFERS[1])
    bench.carry(bench.gantt.canvas, point)
    qtbot.keyClick(bench.gantt.canvas, Key.Key_Delete)
    qtbot.keyClick(bench.gantt.canvas, Key.Key_Escape)
    bench.drop(bench.gantt.canvas, point)
    assert bench.requests == [] and bench.selection.job == "F"


def test_a_new_plan_cancels_the_drag_whose_slots_it_outdates(bench):
    lift_from(bench, "gantt")
    bench.display(PROBLEM, PLAN)
    bench.drop(bench.gantt.canvas, bench.gantt.row_point("Idle"))
    assert bench.requests == []


def test_a_shaky_click_or_a_job_with_no_slots_is_not_lifted(bench, qtbot):
    canvas, point = bench.gantt.canvas, bench.gantt.job_point("F")
    qtbot.mousePress(canvas, LEFT, pos=point)
    qtbot.mouseMove(canvas, point + QPoint(2, 1))
    qtbot.mouseRelease(canvas, LEFT, pos=point + QPoint(2, 1))
    bench.offers = []
    lift_from(bench, "gantt")
    bench.drop(canvas, bench.gantt.row_point("Idle"))
    assert bench.requests == []


@pytest.mark.parametrize("chart", ["gantt", "map"])
def test_jobs_at_one_address_and_of_no_duration_can_each_be_dragged(bench, chart):
    view = getattr(bench, chart)
    for name in "CDE":
        bench.lift(view.canvas, view.job_point(name))
        assert bench.drag.job == name
        bench.drop(bench.gantt.bin, QPoint(20, 10))
    assert bench.requests == list("CDE")


def test_the_keyboard_moves_a_job(bench, qtbot):
    qtbot.mouseClick(bench.gantt.canvas, LEFT, pos=bench.gantt.job_point("F"))
    qtbot.keyClick(bench.focusWidget(), Key.Key_M)
    assert bench.drag.slot == OFFERS[3]  # the best
    for key in (Key.Key_Up, Key.Key_Right, Key.Key_Return):
        qtbot.keyClick(bench.focusWidget(), key)
    assert bench.requests == [OFFERS[2]]


def test_a_job_held_at_the_edge_scrolls_to_rows_out_of_view(bench, qtbot):
    bench.display(day(job("F", 1), workers=14), plan(driver("W1", "serve F 500 600")))
    bench.offers = [offer(f"W{number}", "Depot", "Depot", 500, 2) for number in range(2, 15)]
    lift_from(bench, "gantt")
    bench.carry(bench.gantt.canvas, QPoint(400, bench.gantt.canvas.height() - 6))
    assert bench.drag.slot.who != "W14"
    qtbot.waitUntil(lambda: bench.drag.slot.who == "W14")
    qtbot.mouseRelease(bench.held, LEFT, pos=bench.pointer)
    assert bench.requests == [bench.offers[-1]]
