import openpyxl
import pyqtgraph as pg
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel

from engine.planners.dock.packing_list import week_of
from tests.engine.planners.dock.weeks import write_book
from tests.gui.dispatcher import LEFT, Key, words_of

LATE = "4 boxes of P17 arrive only on Thursday"


@pytest.fixture
def you(new_dispatcher, tmp_path):
    you = new_dispatcher()
    you.drop_files(write_book(tmp_path / "week.xlsx"))
    you.wait()
    return you


def board(you):
    return {
        tile.name: day for day, column in enumerate(you.tools.board.columns, 1) for tile in column.list.tiles
    }


def tile(you, name):
    tiles = you.tools.board.columns[board(you)[name] - 1].list
    return tiles.viewport(), tiles.visualItemRect(tiles.item(tiles.row_of(name))).center()


def select(you, name):
    view, point = tile(you, name)
    you.bot.mouseClick(view, LEFT, pos=point)


def drag(you, name, day):
    column = you.tools.board.columns[day - 1]
    you.drag(*tile(you, name), column, lambda: column.rect().center())


def plan(you):
    you.click("Plan")
    you.wait()


def bars(plot):
    return [item.opts["height"][0] for item in plot.plotItem.items if isinstance(item, pg.BarGraphItem)]


def test_the_board_and_charts_show_practice_and_then_the_plan_beside_it(you):
    assert board(you) == {"C1": 4, "C2": 4, "C3": 2}
    assert bars(you.tools.charts.stock) == [8, 8, 8, 0, 0]
    plan(you)
    assert sorted(board(you).values()) == [1, 2, 4]
    assert bars(you.tools.charts.stock) == [8, 8, 8, 0, 0, 0, 0, 0, 0, 0]
    assert bars(you.tools.charts.workload) == [8, 12, 0, 24, 0, 16, 12, 0, 16, 0]
    assert "−100%" in words_of(you.space.headline)
    assert "Proven" in words_of(you.space.headline)
    select(you, min(board(you), key=board(you).get))
    assert you.tools.details.text.toPlainText().split()[-8:] == [
        "P1",
        "Crate",
        "8",
        "+4",
        "P17",
        "Crate",
        "0",
        "−4",
    ]


def test_a_drag_is_rechecked_at_once_and_can_be_repaired_or_undone(you):
    drag(you, "C1", 2)
    assert you.to_do == [f"C1 cannot be loaded on Tuesday: {LATE}."]
    assert "%" not in words_of(you.space.headline)  # a week that cannot be loaded has gained nothing
    you.click("Repair")
    you.wait()
    assert board(you) == {"C1": 2, "C2": 4, "C3": 2}
    assert you.is_legal
    you.press("Ctrl+Z")
    assert you.to_do
    you.press("Ctrl+Z")
    assert board(you)["C1"] == 4


def test_each_day_gives_its_verdict_while_a_container_is_held_and_escape_puts_it_back(you):
    view, point = tile(you, "C1")
    you.bot.mousePress(view, LEFT, pos=point)
    you.bot.mouseMove(view, point - QPoint(200, 0))
    captions = [column.caption.text() for column in you.tools.board.columns]
    assert captions == ["Lacks 1 product"] * 3 + ["All its boxes are there"] * 2
    hint = you.window.findChild(QLabel, "dragHint")
    assert LATE in hint.text()
    assert hint.geometry().bottom() < you.tools.board.mapTo(you.window, QPoint()).y()
    you.bot.keyClick(view.parent(), Key.Key_Escape)
    you.bot.mouseRelease(view, LEFT, pos=point - QPoint(200, 0))
    assert you.desk.plan is None
    assert you.tools.board.columns[3].caption.text() == "1 truck, 2 containers"


def test_the_keyboard_moves_and_pins_and_planning_keeps_the_pin(you):
    select(you, "C3")
    you.press("Ctrl+K")
    you.press("Alt+Right")
    assert you.desk.state.overrides.pinned_times == {"C3": 3}
    you.press("Ctrl+M")
    you.pick("Friday: All its boxes are there")
    plan(you)
    assert board(you)["C3"] == 5
    assert you.desk.plan.totals.optimal
    you.press("Ctrl+K")
    assert you.desk.plan.totals.bound is None  # it held only under the pin


def test_what_is_shown_after_a_drag_and_a_pin_is_what_the_plan_holds(you):
    plan(you)
    drag(you, "C3", 5)
    rows = you.desk.plan.outbound
    you.press("Ctrl+K")
    assert you.desk.state.overrides.pinned_times == {"C3": 5}
    assert you.desk.plan.outbound is rows
    assert you.tools.shown().week == week_of(you.desk.problem, you.desk.plan)


def test_a_locked_container_stays_where_it_is(you):
    select(you, "C1")
    you.press("Ctrl+L")
    drag(you, "C1", 5)
    plan(you)
    assert board(you)["C1"] == 4
    assert not you.tools.shown().repacked_containers


def test_a_pin_that_cannot_be_kept_is_explained(you):
    drag(you, "C3", 1)
    you.press("Ctrl+K")
    you.will("OK")
    plan(you)
    you.wait(lambda: bool(you.dialogs))
    assert "3 boxes of P2 arrive only on Tuesday" in you.dialogs[0]


def test_an_edit_of_the_tables_is_checked_against_the_plan(you):
    plan(you)
    you.type_cell("Inbound", "T2", "Day", "Friday")
    assert you.to_do == ["C3 cannot be loaded on Tuesday: 3 boxes of P2 arrive only on Friday."]
    you.type_cell("Inbound", "T2", "Count", "1")
    assert "P2 is 4 units short" in you.to_do[0]


def test_the_week_is_saved_reopened_and_exported(you, new_dispatcher, choose_file, tmp_path):
    plan(you)
    select(you, "C3")
    you.press("Ctrl+K")
    saved = choose_file(tmp_path / "week.ridealong")
    you.press("Ctrl+S")
    you.wait(saved.exists)
    later = new_dispatcher()
    later.drop_files(saved)
    later.wait()
    assert board(later) == board(you)
    assert later.desk.state.overrides.pinned_times == {"C3": 2}
    lists = choose_file(tmp_path / "lists.xlsx")
    later.press("Ctrl+E")
    later.wait(lists.exists)
    assert "Loading list" in openpyxl.load_workbook(lists).sheetnames


def test_a_container_that_is_dropped_on_its_own_day_makes_no_step_to_undo(you):
    drag(you, "C1", 4)
    assert (you.desk.plan, you.desk.document.labels) == (None, ("", ""))
