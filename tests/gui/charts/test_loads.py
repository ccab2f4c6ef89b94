"""The charts with what the day plan lacks: jobs with two ends, towns, rest, and tasks that move in time."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from engine.model.plan import Do, Role, Step
from engine.model.travel import Place
from engine.model.words import DAY, day_clock
from engine.planners.editor import Slot
from gui.charts.route_map.ground import Ground
from gui.charts.scene import Rest, Row, Scene, Site
from tests.gui.charts.conftest import LEFT
from tests.gui.points import step_point

TOWNS = {"Ayr": Place(0, 0), "Bath": Place(300, 100)}
LOAD = Step(Do.PICKUP, 6 * 60, 7 * 60, "Ayr", "Ayr", "L1")
DRIVE = Step(Do.DRIVE, DAY, DAY + 8 * 60, "Ayr", "Bath", "L1", km=320)
UNLOAD = Step(Do.DELIVER, 3 * DAY, 3 * DAY + 60, "Bath", "Bath", "L1")
STRAIGHT_ACROSS = Slot("L1", "Bo", DRIVE.start, 0, "free")


def between(sites):
    return lambda step: [(sites[end].x, sites[end].y) for end in (step.origin, step.destination)]


def slot_at(held, who, start):
    return Slot("L1", who, start, 0, "", cause="" if start < 2 * DAY else "Bo is off")


@pytest.fixture
def haul(new_bench):
    bench = new_bench(slot_at)
    bench.offers = [Slot("L1", "Lorry", DRIVE.start, 0, "as now"), STRAIGHT_ACROSS]
    rows = (
        Row("Lorry", 0, Role.TRUCK, (LOAD, DRIVE, UNLOAD)),
        Row("Bo", 1, rests=(Rest(2 * DAY, 3 * DAY, "Day off"),), on_map=False, gauge=0.5),
    )
    bench.set_scene(
        Scene(
            rows,
            {name: Site(name, place, is_town=True) for name, place in TOWNS.items()},
            between(TOWNS),
            roads=[between(TOWNS)(DRIVE)],
            clock=day_clock,
            grip=lambda row, step: f"{step.job} {step.do}",
        )
    )
    return bench


def test_a_task_dragged_straight_across_keeps_its_time(haul):
    start = step_point(haul.gantt, "Lorry", DRIVE)
    haul.lift(haul.gantt.canvas, start)
    assert (haul.drag.job, haul.selection.job) == ("L1 drive", "L1")
    haul.drop(haul.gantt.canvas, QPoint(start.x() + 3, haul.gantt.row_point("Bo").y()))
    assert haul.requests == [STRAIGHT_ACROSS]


def test_a_task_dragged_sideways_is_answered_for_that_time(haul):
    start = step_point(haul.gantt, "Lorry", DRIVE)
    later = step_point(haul.gantt, "Bo", Step(Do.DRIVE, DRIVE.start + 1.5 * DAY, DRIVE.end + 1.5 * DAY))
    haul.lift(haul.gantt.canvas, start)
    haul.carry(haul.gantt.canvas, later)
    assert "Bo is off" in haul.hint() and "Day 3" in haul.hint()
    haul.drop(haul.gantt.canvas, later)
    assert haul.requests[0].start == pytest.approx(2.5 * DAY, abs=15)


def test_the_keyboard_moves_a_task_to_another_row_and_time(haul, qtbot):
    qtbot.mouseClick(haul.gantt.canvas, LEFT, pos=step_point(haul.gantt, "Lorry", LOAD))
    key = Qt.Key
    for each in (key.Key_Right, key.Key_M, key.Key_Down, key.Key_Right, key.Key_Right, key.Key_Return):
        qtbot.keyClick(haul.focusWidget(), each)
    assert haul.selection.grip == "L1 drive"
    assert [(slot.who, slot.start) for slot in haul.requests] == [("Bo", DRIVE.start + 30)]


def test_rest_is_explained_and_a_town_is_no_job(haul, qtbot):
    assert "Day off" in haul.tip(
        haul.gantt.canvas, step_point(haul.gantt, "Bo", Step(Do.BREAK, 2 * DAY, 3 * DAY))
    )
    qtbot.mouseClick(haul.map.canvas, LEFT, pos=haul.map.job_point("L1"))
    assert (haul.selection.job, haul.selection.who) == ("", "")


@pytest.fixture
def courier():
    places = {"Cy": Place(0, 0), "R1 pickup": Place(2, 1), "R1 delivery": Place(5, 0)}
    steps = (
        Step(Do.DRIVE, 480, 490, "Cy", "R1 pickup"),
        Step(Do.PICKUP, 490, 495, "R1 pickup", "R1 pickup", "R1"),
        Step(Do.DRIVE, 495, 510, "R1 pickup", "R1 delivery"),
        Step(Do.DELIVER, 510, 515, "R1 delivery", "R1 delivery", "R1"),
    )
    sites = {name: Site(name, place, is_depot=name == "Cy", job="R1") for name, place in places.items()}
    return Scene((Row("Cy", 0, Role.COURIER, steps, shift=(420, 600)),), sites, between(places))


def test_a_live_map_drops_the_past_and_keeps_those_who_stand_by(bench, qtbot, courier):
    live = replace(courier, now=500, hides_past=True)
    bench.set_scene(live)
    qtbot.mouseClick(bench.map.canvas, LEFT, pos=bench.map.job_point("R1"))
    assert not bench.selection.job
    ground, row = Ground(live), live.rows[0]
    assert [ground.position(row, time)[0].tolist() for time in (430, 590)] == [[0, 0], [5, 0]]
    assert ground.position(row, 610) is None


def test_a_live_map_shows_a_base_only_while_it_matters(bench, courier):
    def shows_base(now):
        bench.set_scene(replace(courier, now=now, hides_past=True))
        return "Cy" in bench.map.canvas.parent().where.shown

    assert [shows_base(430), shows_base(500)] == [True, False]
    bench.selection.select_worker("Cy")
    assert shows_base(500)


def test_either_end_of_a_request_selects_it(bench, qtbot, courier):
    bench.set_scene(courier)
    steps = courier.rows[0].steps
    ends = [(bench.map, bench.map.job_point("R1")), (bench.gantt, step_point(bench.gantt, "Cy", steps[-1]))]
    for chart, point in ends:
        bench.selection.clear()
        qtbot.mouseClick(chart.canvas, LEFT, pos=point)
        assert bench.selection.job == "R1"
        assert "Picked up by Cy (stop 1)" in (tip := bench.tip(chart.canvas, point)) and "Delivered by" in tip
