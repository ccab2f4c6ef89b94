"""A long haul in the real window, by mouse and keyboard."""

import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QComboBox, QLabel, QSpinBox

from engine.model.plan import Do
from engine.planners.haul.editor import HaulEditor
from tests.gui.dispatcher import LEFT, words_of
from tests.gui.points import step_point

# Both windows are one moment long, so there is one best plan: Ann to Bath, and Bob on from there.
TABLES = {
    "Loads": "Load,From,To,Pickup day,Pickup from,Pickup to,Delivery from,Delivery to\n"
    "L1,Ayr,Cork,2,6:00,6:00,19:00,19:00\n",
    "Trucks": "Truck,At\nT1,Ayr\n",
    "Drivers": "Driver,At\nAnn,Ayr\nBob,Bath\nCy,Cork\n",
    "Places": "Place,X,Y\nAyr,0,0\nBath,500,0\nCork,800,200\n",
    "Roads": "From,To,Km,Hours\nAyr,Bath,500,6\nBath,Cork,400,6\n",
    "Settings": "Setting,Value\nDays,4\n",
}
SECOND_LEG = "L1 Bath – Cork"


@pytest.fixture
def you(new_dispatcher, tmp_path):
    for name, text in TABLES.items():
        (tmp_path / f"{name}.csv").write_text(text)
    you = new_dispatcher()
    you.drop_files(*(tmp_path / f"{name}.csv" for name in TABLES))
    you.wait(lambda: you.desk.presenter.kind == "haul")
    you.wait()
    you.click("Plan")
    you.wait()
    assert you.is_legal
    return you


def task(you, name=SECOND_LEG):
    return you.desk.presenter.tasks(you.desk.problem, you.desk.plan)[name]


def bar(you, who="Bob"):
    return step_point(you.gantt, who, next(step for step in you.line(who).steps if step.do is Do.DRIVE))


def select(you, who="Bob"):
    you.bot.mouseClick(you.gantt.canvas, LEFT, pos=bar(you, who))


def details(you):
    return you.tools.details.text.toPlainText()


def test_the_chart_has_trucks_drivers_rest_and_days_off_and_the_map_has_the_roads(you):
    scene = you.tools.routes.scene
    assert [row.who for row in scene.rows] == ["T1", "Ann", "Bob", "Cy"]
    assert {rest.text for rest in scene.row("Ann").rests} == {"Rest", "Day off", "2 days off"}
    assert len(scene.roads) == 2
    assert "In a week" in details(you)
    you.select_worker("Ann")
    assert "7 h of 12 h" in details(you)


def test_a_drag_to_another_driver_says_what_it_breaks_before_the_drop_and_can_be_undone(you):
    canvas, start = you.gantt.canvas, bar(you)
    goal = QPoint(start.x(), bar(you, "Ann").y())
    you.bot.mousePress(canvas, LEFT, pos=start)
    you.bot.mouseMove(canvas, goal + QPoint(0, 3))
    you.bot.mouseMove(canvas, goal)
    assert "13 h of work in the 24 h from Tuesday 06:00" in you.window.findChild(QLabel, "dragHint").text()
    you.bot.mouseRelease(canvas, LEFT, pos=goal)
    assert task(you).crew == ("Ann",)
    assert "Ann has 13 h of work in the 24 h from Tuesday 06:00." in you.to_do
    you.press("Ctrl+Z")
    assert task(you).crew == ("Bob",)
    assert you.is_legal


def test_a_driver_is_weighed_up_only_once_their_row_is_looked_at(you, monkeypatch):
    asked, slot_at = [], HaulEditor.slot_at
    monkeypatch.setattr(HaulEditor, "slot_at", lambda *given: asked.append(given[2]) or slot_at(*given))
    drag = you.tools.routes.drag
    assert drag.lift(SECOND_LEG)
    you.map.canvas.grab()
    assert list(drag.slots) == ["T1", "Ann", "Bob", "Cy"]
    assert drag.slots["Cy"] == drag.slots["Cy"]
    assert asked == ["Cy"]
    drag.cancel()


def test_a_drag_sideways_moves_the_task_and_the_delivery_after_it(you):
    start = bar(you)
    you.drag(you.gantt.canvas, start, you.gantt.canvas, lambda: start + QPoint(60, 0))
    assert task(you).start > 37 * 60
    assert you.desk.plan.totals.late_cost == 1
    assert "Late cost +1. No rule is broken." in words_of(you.window.statusBar())
    assert you.is_legal


def test_planning_keeps_a_pinned_task_with_its_new_driver(you):
    select(you)
    you.will(lambda dialog: (you.bot.keyClicks(dialog.search, "Cy"), you.click("Move", dialog)))
    you.press("Ctrl+M")
    you.press("Ctrl+K")
    assert you.desk.state.overrides.pinned_workers == {SECOND_LEG: "Cy"}
    you.bot.mouseClick(you.tools.choices.ticks["Max crew"], LEFT, pos=QPoint(8, 10))
    you.click("Plan")
    you.wait()
    assert you.desk.problem.settings.max_crew == 1
    assert (task(you).crew, task(you).start) == (("Cy",), 37 * 60)
    assert you.is_legal


def test_repair_mends_what_a_change_of_the_rules_breaks(you):
    select(you)
    you.will(lambda dialog: you.click("Move", dialog))
    you.menu("Task", "Add a second driver…")
    assert len(task(you).crew) == 2
    you.click("Second driver")
    assert "too many drivers" in you.to_do[0]
    you.click("Repair")
    you.wait()
    assert you.is_legal
    assert not you.desk.plan.unserved


def test_the_keyboard_moves_a_task_in_time(you):
    def choose_wednesday(dialog):
        you.bot.keyClick(dialog.findChild(QComboBox), Qt.Key.Key_Down)
        you.type_over(dialog.findChild(QSpinBox).lineEdit(), "09:30")

    select(you)
    you.will(choose_wednesday)
    you.press("Ctrl+Shift+T")
    assert you.desk.problem.when(task(you).start) == "Wednesday 09:30"


def test_the_arrow_keys_do_what_a_drag_does(you):
    select(you)
    for keys in ("M", "Shift+Right", "Return"):
        you.press(keys)
    assert you.desk.problem.when(task(you).start) == "Tuesday 14:00"


def test_a_pin_follows_a_renamed_place_and_leaves_with_its_load(you):
    select(you)
    you.press("Ctrl+K")
    you.type_cell("Loads", "L1", "Load", "Tyres")
    assert list(you.desk.state.overrides.pinned_times) == ["Tyres Bath – Cork"]
    you.type_cell("Places", "Bath", "Place", "Bude")
    assert list(you.desk.state.overrides.pinned_times) == ["Tyres Bude – Cork"]
    assert you.is_legal
    select(you)
    you.press("Ctrl+U")
    assert [entry.job for entry in you.desk.plan.unserved] == ["Tyres"]
    assert not you.desk.state.overrides.pinned_times


def test_the_rosters_are_exported(you, choose_file, tmp_path):
    path = choose_file(tmp_path / "rosters.xlsx")
    you.press("Ctrl+E")
    you.wait(path.exists)
    you.wait()
    assert {"T1", "Ann", "Bob"} <= set(openpyxl.load_workbook(path).sheetnames)


def test_a_second_driver_is_removed_from_their_row_and_a_driver_is_locked(you):
    select(you)
    you.will(lambda dialog: (you.bot.keyClicks(dialog.search, "Cy"), you.click("Move", dialog)))
    you.menu("Task", "Add a second driver…")
    select(you, "Bob")
    you.menu("Task", "Remove the second driver")
    assert task(you).crew == ("Cy",)
    you.select_worker("Cy")
    you.press("Ctrl+L")
    assert you.desk.state.overrides.locked == {"Cy"}
