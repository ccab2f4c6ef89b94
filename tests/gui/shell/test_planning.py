"""The search, and the studies that use it."""

import sys

from PySide6.QtCore import QProcess

from engine.planners.day.problem import Mode
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from gui.planners.day.compare_dialog import CompareDialog
from tests.gui.dispatcher import LEFT, words_of
from tests.gui.small_day import DAY, write_workbook

ENDLESS = Budget(seconds=600, threads=1)


def searching(new_dispatcher):
    you = new_dispatcher(ENDLESS)
    you.click("Visits: walking and sharing cars")
    you.click("Plan")
    you.wait(lambda: you.desk.runner.live_plan is not None)
    return you


def test_plans_appear_live_and_stop_keeps_the_best(new_dispatcher):
    you = searching(new_dispatcher)
    assert "of 60" in words_of(you.space.headline)
    assert not you.window.menus.plan.isEnabled()
    you.click("Stop")
    you.wait()
    assert you.desk.state.plan.timelines
    assert you.is_legal
    you.press("Ctrl+Z")
    assert you.desk.plan is None


def test_closing_in_mid_search_ends_the_search(new_dispatcher):
    you = searching(new_dispatcher)
    assert you.window.close()
    assert not you.desk.runner.busy


def test_another_day_can_be_opened_in_mid_search(new_dispatcher, workbook):
    you = searching(new_dispatcher)
    you.drop_files(workbook)
    you.wait()
    assert (len(you.desk.problem.jobs), you.desk.plan) == (5, None)


def test_the_compile_runs_in_a_child_and_plan_waits_for_it(new_dispatcher, workbook, monkeypatch):
    monkeypatch.setattr(type(PLANNERS["day"]), "is_compiled", False)
    monkeypatch.setattr(
        type(PLANNERS["day"]), "compile_command", lambda *_: [sys.executable, "-c", "input()"]
    )
    you = new_dispatcher()
    you.drop_files(workbook)
    you.wait(lambda: "getting ready" in words_of(you.window.notices))
    you.click("Plan")
    you.bot.wait(50)
    assert you.desk.plan is None
    you.window.findChild(QProcess).write(b"\n")
    you.wait()
    assert you.is_legal
    assert "getting ready" not in words_of(you.window.notices)


def test_closing_during_the_compile_ends_the_child(new_dispatcher, workbook, monkeypatch):
    monkeypatch.setattr(type(PLANNERS["day"]), "is_compiled", False)
    monkeypatch.setattr(
        type(PLANNERS["day"]), "compile_command", lambda *_: [sys.executable, "-c", "input()"]
    )
    you = new_dispatcher()
    you.drop_files(workbook)
    child = you.window.findChild(QProcess)
    you.wait(lambda: child.state() == QProcess.ProcessState.Running)
    you.window.close()
    assert child.state() == QProcess.ProcessState.NotRunning


def test_the_saving_outlives_a_drag_but_not_a_change_of_the_work(opened):
    you = opened
    you.click("Plan")
    you.wait()
    assert "Against driving only" in words_of(you.space.headline)
    you.drag_job("A", next(iter(you.days)), legal=False)
    assert you.desk.document.labels[0].startswith("Move A")
    assert you.desk.plan.driving_only
    you.type_cell("Jobs", "A", "X", "3")
    assert not you.desk.plan.driving_only


def test_compare_adopts_a_plan_with_its_settings_in_one_click(you):
    def use_the_first(dialog):
        assert isinstance(dialog, CompareDialog)
        you.bot.mouseClick(dialog.buttons[0], LEFT)

    before = you.desk.state
    you.will(use_the_first)
    you.click("Compare")
    you.wait()
    assert all(word in you.dialogs[0] for word in ("Driving only", "Fewest cars", "CO₂"))
    assert you.desk.problem.settings.modes == {Mode.DRIVE}
    assert you.desk.plan.totals.walked_km == 0
    assert you.is_legal
    you.press("Ctrl+Z")
    assert (you.desk.state.tables, you.desk.plan) == (before.tables, before.plan)


def test_delays_mark_the_job_with_no_slack(you):
    you.type_cell("Jobs", "C", "To", "09:14")
    you.click("Delays")
    you.wait(lambda: bool(you.tools.delays.risks))
    assert you.tools.delays.list.isVisible()
    assert you.tools.delays.list.notes[0].job == "C"


def test_the_cost_breakdown_adds_up_to_the_headline(you):
    you.will("OK", "Close")
    you.menu("Plan", "Cost breakdown…")
    assert "no prices" in you.dialogs[0]
    you.type_cell("Settings", "Cost per worker", "Value", "100")
    you.type_cell("Settings", "Cost per km", "Value", "2")
    you.menu("Plan", "Cost breakdown…")
    total = 200 + 2 * you.desk.plan.totals.driven_km
    assert f"{total:.2f}" in you.dialogs[1]
    assert f"{total:.0f}" in words_of(you.space.headline)


def test_the_drone_chart_says_what_drones_could_save(new_dispatcher, tmp_path):
    you = new_dispatcher()
    you.drop_files(write_workbook(tmp_path / "parcels.xlsx", {**DAY, "Vehicles": "Vehicle,Drones\nTruck,1"}))
    you.wait()
    you.will("Close")
    you.menu("Plan", "What drones could save…")
    you.wait()
    assert "If 100% could" in you.dialogs[0]


def test_prove_best_finds_and_proves_the_optimum(you):
    you.click("Walk")
    you.click("Carpool")
    you.will("OK")
    you.menu("Plan", "Prove best")
    you.wait()
    assert you.desk.plan.totals.optimal
    assert len(you.days) == 1
    assert "Proven best" in words_of(you.space.headline)


def test_plan_does_not_wait_for_a_planner_that_failed_to_load(new_dispatcher, workbook, monkeypatch, qtbot):
    monkeypatch.setattr("engine.planners.day.planner.DayPlanner.load", lambda _: 1 / 0)
    with qtbot.captureExceptions() as reported:
        you = new_dispatcher()
        you.drop_files(workbook)
        you.wait(lambda: bool(reported))
    you.click("Plan")
    you.wait(you.desk.is_idle)
    assert you.desk.plan
