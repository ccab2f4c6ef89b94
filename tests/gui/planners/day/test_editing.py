"""Changing the plan by hand."""

from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QSpinBox

from engine.model.plan import Do, Role, Rule
from tests.gui.dispatcher import LEFT, Key, words_of
from tests.gui.small_day import DAY, write_workbook


def test_a_job_is_dragged_to_another_worker_undone_and_redone(you):
    before = you.desk.plan
    you.drag_job("C", "Bob", after="E", how=Do.DRIVE)
    assert you.days == {"Ann": ["A", "B"], "Bob": ["D", "E", "C"]}
    assert you.is_legal
    assert "km more" in you.window.place.status.message.text()
    you.press("Ctrl+Z")
    assert you.desk.plan == before
    you.press("Ctrl+Y")
    assert you.days["Bob"] == ["D", "E", "C"]


def test_a_job_is_dragged_within_its_row(you):
    you.drag_job("A", "Ann", after="C")
    assert you.days["Ann"] == ["B", "C", "A"]


def test_a_job_is_dragged_on_the_map(you):
    you.drag_job("C", "Bob", you.map, after="D", how=Do.DRIVE)
    assert you.days["Bob"] == ["D", "C", "E"]


def test_a_job_is_dragged_off_the_plan_and_back_from_the_list(you):
    gantt, notes = you.gantt, you.space.to_do.list
    you.drag(gantt.canvas, gantt.job_point("E"), notes, lambda: notes.rect().center())
    assert you.days["Bob"] == ["D"]
    assert you.to_do[0].startswith("E is unplanned")
    you.bot.wait(5)
    start = notes.visualItemRect(notes.item(0)).center()
    you.drag(notes.viewport(), start, gantt.canvas, lambda: gantt.row_point("Cy"))
    assert you.days["Cy"] == ["E"]
    assert you.is_legal


def test_a_drop_that_breaks_a_rule_is_made_listed_and_repaired(you):
    you.drag_job("D", "Bob", after="E", how=Do.DRIVE)
    assert you.days["Bob"] == ["E", "D"]
    assert [each.rule for each in you.desk.plan.violations] == [Rule.WINDOW]
    assert "23 min" in you.to_do[0]
    assert "1 broken rule" in words_of(you.space.headline)
    you.click("Repair")
    you.wait()
    assert you.is_legal
    assert not you.desk.plan.unserved
    assert you.days["Ann"] == ["A", "B", "C"]


def test_move_to_does_by_keyboard_what_a_drag_does(you):
    def give_to_cy(dialog):
        you.bot.keyClicks(dialog.search, "cy")
        you.bot.keyClick(dialog.list, Key.Key_Return)

    you.select_job("B")
    you.will(give_to_cy)
    you.press("Ctrl+M")
    assert you.days["Cy"] == ["B"]
    you.press("Del", you.gantt.canvas)
    assert [each.job for each in you.desk.plan.unserved] == ["B"]


def test_a_job_is_moved_with_the_arrow_keys(you):
    you.select_job("B")
    you.menu("Job", "Move with the arrow keys")
    for key in (Key.Key_Down, Key.Key_Return):
        you.bot.keyClick(you.gantt.canvas, key)
    assert "B" not in you.days["Ann"]
    assert not you.desk.plan.unserved


def test_a_job_is_dragged_onto_a_drone_and_off_again(new_dispatcher, tmp_path):
    jobs = "Job,X,Y,Duration,Drone\nA,4,0,5,no\nB,4,3,5,yes\nC,8,0,5,no"
    you = new_dispatcher()
    you.drop_files(
        write_workbook(tmp_path / "day.xlsx", {**DAY, "Jobs": jobs, "Vehicles": "Vehicle,Drones\nTruck,1"})
    )
    you.click("Plan")
    you.wait()
    (driver,) = (line.who for line in you.desk.plan.timelines if line.role is Role.DRIVER)
    for who, drones in ((driver, 0), (f"{driver} drone 1", 1), (driver, 0)):
        you.drag_job("B", who, legal=True)
        assert "B" in you.days[who]
        assert you.desk.plan.totals.drones == drones
        you.select_worker(driver)
        assert ("2 jobs, and 1 by drone" in you.tools.details.text.toPlainText()) == bool(drones)


def test_move_to_gives_the_cause_for_a_place_that_breaks_a_rule(you):
    def read_causes(dialog):
        shown.append(sum(not item.isHidden() for item in items_of(dialog)))
        you.click("Also show the places that break a rule", dialog)
        causes.extend(item.text(5) for item in items_of(dialog) if not item.isHidden())

    def items_of(dialog):
        return [dialog.list.topLevelItem(row) for row in range(dialog.list.topLevelItemCount())]

    shown, causes = [], []
    you.select_job("D")
    you.will(read_causes)
    you.click("Move to")
    assert shown == [causes.count("")]
    assert any("late" in cause or "after" in cause for cause in causes)


def test_a_leg_is_switched_to_walking_and_back_from_the_context_menu(you):
    for expected in (Do.WALK, Do.DRIVE):
        gantt = you.gantt
        point = gantt.job_point("B")
        click = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, gantt.canvas.mapToGlobal(point))
        QApplication.sendEvent(gantt.canvas, click)
        you.pick("Walk or drive there")
        assert next(step.do for step in you.line("Ann").steps if step.destination == "B") is expected
        assert you.is_legal


def test_a_car_is_taken_away_and_given_back(you):
    you.select_worker("Bob")
    you.menu("Worker", "Take the car away")
    assert you.line("Bob").role is Role.PASSENGER
    assert you.desk.plan.totals.vehicles == 1
    you.menu("Worker", "Give a car")
    assert you.line("Bob").role is Role.DRIVER
    assert you.is_legal


def test_a_drop_on_a_passenger_arranges_the_lifts_and_the_driver_can_be_chosen(you):
    you.drag(
        you.gantt.canvas,
        you.gantt.job_point("B"),
        you.gantt.canvas,
        lambda: you.gantt.row_point("Cy"),
    )
    you.select_worker("Cy")
    if you.line("Cy").role is Role.DRIVER:
        you.menu("Worker", "Take the car away")
    you.drag_job("C", "Cy", after="B", legal=True)
    assert you.days["Cy"] == ["B", "C"]
    assert you.line("Cy").role is Role.PASSENGER
    assert you.is_legal
    you.select_job("B")
    you.menu("Job", "Who gives the lift", "Bob")
    assert you.line("Cy").steps[0].driver == "Bob"


def test_two_days_are_swapped(you):
    you.select_worker("Ann")
    you.menu("Worker", "Swap days with", "Bob")
    assert you.days == {"Bob": ["A", "B", "C"], "Ann": ["D", "E"]}


def test_plan_respects_pins_and_can_be_undone(you):
    gantt = you.gantt
    you.drag(gantt.canvas, gantt.job_point("A"), gantt.canvas, lambda: gantt.row_point("Cy"))
    you.select_job("A")
    you.press("Ctrl+K")
    you.select_job("E")
    you.will(lambda dialog: you.type_over(dialog.findChild(QSpinBox), "10:15"))
    you.press("Ctrl+Shift+K")
    assert "Pinned to 10:15" in you.tools.details.text.toPlainText()
    before = you.days
    you.click("Plan")
    you.wait()
    assert "A" in you.days["Cy"]
    assert you.start_of("E") == 615
    assert you.days != before
    you.press("Ctrl+Z")
    assert you.days == before


def test_a_pin_goes_along_with_a_job_that_is_dragged(you):
    you.select_job("C")
    you.press("Ctrl+K")
    you.drag_job("C", "Bob", after="E", legal=True)
    assert you.desk.state.overrides.pinned_workers == {"C": "Bob"}
    assert you.is_legal


def test_a_job_in_a_locked_day_cannot_be_dragged_and_the_window_says_why(you):
    you.select_worker("Bob")
    you.click("Lock")
    gantt = you.gantt
    you.drag(gantt.canvas, gantt.job_point("E"), gantt.canvas, lambda: gantt.row_point("Cy"))
    assert you.days["Bob"] == ["D", "E"]
    assert "locked" in you.window.place.status.message.text()


def test_plan_leaves_a_locked_day_alone(you):
    you.select_worker("Bob")
    you.press("Ctrl+L")
    you.click("Plan")
    you.wait()
    assert you.days["Bob"] == ["D", "E"]
    you.press("Ctrl+L")
    you.click("Plan")
    you.wait()
    assert len(you.days) == 1


def test_an_unplanned_job_gets_its_reason_and_a_remedy(you):
    you.type_cell("Jobs", "D", "To", "08:01")
    you.press("Ctrl+U")
    you.wait(lambda: you.desk.state.explained)
    (left_out,) = you.desk.plan.unserved
    assert left_out.remedy
    assert you.to_do == [f"D is unplanned {left_out.reason} {left_out.remedy}"]


def test_one_selection_serves_every_view(you):
    you.select_job("E")
    assert you.space.tables.view.currentIndex().data() == "E"
    assert you.tools.details.title.text() == "E"
    assert "Drive from Yard to D" in you.tools.details.text.toPlainText()
    assert "Slack" in you.tools.details.text.toPlainText()
    you.select_worker("Ann")
    assert (you.desk.selection.job, you.desk.selection.who) == ("", "Ann")
    you.bot.mouseClick(you.map.canvas, LEFT, pos=you.map.job_point("C"))
    assert you.space.tables.view.currentIndex().data() == "C"
