from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QContextMenuEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from engine.model.plan import Rule, Violation
from engine.model.travel import Place
from gui import theme
from gui.charts import strokes
from gui.charts.scene import Scene
from tests.engine.planners.day.days import day, driver, job, plan, random_day, worker
from tests.gui.charts.conftest import LEFT, PLAN, PROBLEM
from tests.gui.points import pin_point

Key = Qt.Key
charts = pytest.mark.parametrize("chart", ["gantt", "map"])


def colour_at(view, point):
    return view.canvas.grab().toImage().pixelColor(point)


def wheel(canvas, point, notches, held=Qt.KeyboardModifier.NoModifier):
    at, phase = QPointF(point), Qt.ScrollPhase.NoScrollPhase
    turn = QPoint(0, 120 * notches)
    event = QWheelEvent(
        at, canvas.mapToGlobal(at), QPoint(), turn, Qt.MouseButton.NoButton, held, phase, False
    )
    QApplication.sendEvent(canvas, event)


@pytest.fixture
def written(monkeypatch):
    """What a chart writes when it is painted anew, as texts with the boxes that they fill."""
    texts, write = [], strokes.write

    def record(painter, box, text, face, colour, align=strokes.CENTRED):
        write(painter, box, text, face, colour, align)
        if text:
            texts.append((text, painter.boundingRect(box, align, text).adjusted(0, 4, 0, -4)))

    def paint(view):
        texts.clear()
        view.restyled.emit()
        view.canvas.grab()
        return list(texts)

    monkeypatch.setattr(strokes, "write", record)
    return paint


@charts
def test_a_click_selects_a_job_and_escape_clears_it(bench, qtbot, chart):
    view = getattr(bench, chart)
    qtbot.mouseClick(view.canvas, LEFT, pos=view.job_point("B"))
    assert bench.selection.job == "B"
    with qtbot.waitSignal(view.activated):
        qtbot.mouseDClick(view.canvas, LEFT, pos=view.job_point("B"))
    qtbot.keyClick(view.focusProxy(), Key.Key_Escape)
    assert bench.selection.job == ""


def test_a_click_on_a_name_or_a_route_selects_the_worker(bench, qtbot):
    qtbot.mouseClick(bench.gantt.canvas, LEFT, pos=bench.gantt.row_point("Idle"))
    assert bench.selection.who == "Idle"
    qtbot.mouseClick(bench.map.canvas, LEFT, pos=(bench.map.job_point("A") + bench.map.job_point("F")) / 2)
    assert bench.selection.who == "Bob"
    qtbot.mouseClick(bench.map.canvas, LEFT, pos=QPoint(5, 5))
    assert bench.selection.who == ""


@charts
def test_a_right_click_selects_and_asks_for_a_menu(bench, qtbot, chart):
    view = getattr(bench, chart)
    point = view.job_point("F")
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, view.canvas.mapToGlobal(point))
    with qtbot.waitSignal(view.menu_requested):
        QApplication.sendEvent(view.canvas, event)
    assert bench.selection.job == "F"


def test_a_selection_dims_the_other_routes(bench):
    point = bench.map.job_point("B") + QPoint(-6, 0)
    assert colour_at(bench.map, point) == theme.worker_colour(0)
    bench.selection.select_worker("Bob")
    assert colour_at(bench.map, point).lightness() > theme.worker_colour(0).lightness() + 50


@charts
def test_a_job_that_breaks_a_rule_is_red(bench, chart):
    bench.display(PROBLEM, replace(PLAN, violations=(Violation(Rule.WINDOW, "B is late.", "Ann", "B"),)))
    view = getattr(bench, chart)
    assert colour_at(view, view.job_point("B") + QPoint(-6, 2)) == QColor(theme.colours().bad)
    assert "B is late." in bench.tip(view.canvas, view.job_point("B"))


@charts
def test_hover_gives_the_details_and_markup_stays_text(bench, chart):
    name = "<b>&amp;"
    problem = day(job(name, 3, 0, 60, window=(540, 600), address="<i>1 Quay"), workers=[worker("<hr>")])
    made = plan(driver("<hr>", "serve A 550 610"))
    steps = (replace(made.timelines[0].steps[0], job=name),)
    bench.display(
        problem, replace(made, timelines=(replace(made.timelines[0], steps=steps),), slack={name: 50})
    )
    view = getattr(bench, chart)
    assert bench.tip(view.canvas, view.job_point(name)).splitlines() == [
        name,
        "<hr> (stop 1)",
        "09:10–10:10 (1 h)",
        "May start 09:00–10:00",
        "Slack: 50 min",
        "<i>1 Quay",
    ]


def test_a_flight_shows_the_battery_left(bench, written):
    assert "60%" in dict(written(bench.gantt))
    halfway = (bench.map.job_point("G") * 3 + bench.map.job_point("D")) / 4
    assert "18 min of battery left" in bench.tip(bench.map.canvas, halfway)


def test_arrow_keys_walk_the_jobs_and_rows(bench, qtbot):
    seen = []
    for key in (Key.Key_Down, Key.Key_Right, Key.Key_End, Key.Key_Left, Key.Key_Down, Key.Key_Down):
        qtbot.keyClick(bench.gantt.focusProxy(), key)
        seen.append(bench.selection.job or bench.selection.who)
    assert seen == ["Ann", "A", "E", "D", "G", "Ann drone 2"]


@charts
def test_the_wheel_zooms_about_the_pointer_and_the_zoom_outlasts_an_edit(bench, qtbot, chart):
    view = getattr(bench, chart)
    a, b = view.job_point("A"), view.job_point("B")
    wheel(view.canvas, a, 2, Qt.KeyboardModifier.ControlModifier)
    bench.display(PROBLEM, PLAN)
    assert (view.job_point("A") - a).manhattanLength() <= 2
    assert (view.job_point("B") - a).manhattanLength() > 1.4 * (b - a).manhattanLength()
    qtbot.keyClick(view.focusProxy(), Key.Key_0)
    assert view.job_point("B") == b


def test_dragging_the_ground_pans_the_map_and_keeps_the_selection(bench):
    bench.selection.select_job("B")
    before = bench.map.job_point("B")
    bench.lift(bench.map.canvas, QPoint(10, 10))
    bench.drop(bench.map.canvas, QPoint(50, 30))
    assert (bench.map.job_point("B") - before, bench.selection.job) == (QPoint(40, 20), "B")


def test_the_axis_sets_the_time_and_the_map_shows_who_is_out(bench, qtbot, written):
    assert "Bob" not in dict(written(bench.map))
    qtbot.mouseClick(bench.gantt.canvas, LEFT, pos=QPoint(bench.gantt.job_point("B").x(), 8))
    assert bench.selection.time == pytest.approx(565, abs=1)
    assert {"Ann", "Bob"} <= dict(written(bench.map)).keys()


def test_play_runs_to_the_end_of_the_day_and_stops(bench, qtbot):
    qtbot.keyClick(bench.gantt.focusProxy(), Key.Key_Space)
    assert bench.selection.time == 482
    qtbot.waitUntil(lambda: bench.selection.time > 482)
    bench.selection.set_time(689.9)
    qtbot.waitUntil(lambda: not bench.gantt.play_action.isChecked())
    assert bench.selection.time == 690


def test_the_axis_marks_the_next_day(bench, written):
    problem = day(job("A", 1), workers=[worker("W1", (1320, 1800))])
    bench.display(problem, plan(driver("W1", "drive Depot>A 1330 1340, serve A 1560 1700")))
    assert {"23:00", "02:00 (+1)"} <= dict(written(bench.gantt)).keys()


@charts
@pytest.mark.parametrize("zoom", [0, 3])
def test_labels_never_collide(bench, written, chart, zoom):
    problem = random_day(3, 40, ["same address"], workers=4)
    lines = []
    for number, each in enumerate(problem.workers):
        names = [made.name for made in problem.jobs[number::4]]
        steps = (f"serve {name} {480 + 40 * at} {480 + 40 * at + 4 * at}" for at, name in enumerate(names))
        lines.append(driver(each.name, ",".join(steps)))
    bench.display(problem, plan(*lines))
    view = getattr(bench, chart)
    for _ in range(zoom):
        view.zoom_in()
    texts = written(view)
    assert len(texts) > 10
    assert [(a, b) for (a, first), (b, second) in combinations(texts, 2) if first.intersects(second)] == []


def test_short_jobs_and_long_names_are_still_labelled(bench, written):
    made = plan(driver("W1", "serve A 480 481, serve Boiler-room 600 611, serve C 650 720"))
    bench.display(day(job("A", 1), job("Boiler-room", 2), job("C", 3)), made)
    assert {"A", "Boiler-", "room", "C"} <= dict(written(bench.gantt)).keys()


def test_close_neighbours_both_keep_their_numbers(bench, written):
    made = plan(driver("W1", "serve A 480 490, serve B 490 500"))
    bench.display(day(job("A", 9, 9), job("B", 9.1, 9)), made)
    assert {"1", "2"} <= dict(written(bench.map)).keys()


def test_jobs_show_before_any_plan_but_not_those_with_no_usable_place(bench, written):
    bench.display(day(job("A", 1, 1), job("B", 2, 0), job("Lost", 900, 900, place_fault="Far away.")))
    names = dict(written(bench.map))
    assert {"A", "B", "Depot"} <= names.keys() and "Lost" not in names
    assert not bench.gantt.play_action.isEnabled()


def test_dragging_the_pin_reports_longitude_and_latitude(bench, qtbot):
    problem = day(job("A", 7.42, 43.73), job("B", 7.43, 43.74), depots={"Depot": (7.41, 43.72)})
    bench.display(replace(problem, travel=replace(problem.travel, geographic=True)))
    bench.map.show_pin("A", Place(7.42, 43.73))
    start = pin_point(bench.map)
    bench.lift(bench.map.canvas, start)
    with qtbot.waitSignal(bench.map.pin_moved) as moved:
        bench.drop(bench.map.canvas, start + bench.map.job_point("B") - bench.map.job_point("A"))
    (place,) = moved.args
    assert (place.x, place.y) == pytest.approx((7.43, 43.74), abs=2e-4)


@charts
def test_a_picture_is_whole_whatever_the_zoom_and_selection(bench, chart):
    view = getattr(bench, chart)
    whole = view.picture()
    assert whole.width() >= view.canvas.width()
    bench.selection.select_job("B")
    view.zoom(4)
    point = view.job_point("B")
    assert view.picture() == whole
    assert view.job_point("B") == point


@charts
def test_the_charts_follow_the_theme_and_can_be_emptied(bench, qapp, chart):
    view, corner, palette = getattr(bench, chart), QPoint(3, 90), qapp.palette()
    sheet = qapp.styleSheet()
    view.set_scene(Scene())
    try:
        for look in (theme.DARK, theme.LIGHT):
            theme.wear(qapp, look)
            qapp.processEvents()
            assert colour_at(view, corner) == QColor(look.surface)
    finally:
        qapp.setPalette(palette)
        qapp.setStyleSheet(sheet)
