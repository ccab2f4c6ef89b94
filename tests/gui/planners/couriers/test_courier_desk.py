"""A courier day in the window, worked with the mouse and the keyboard."""

import shutil

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from engine.planners.couriers.figures import trips
from engine.search.budget import Budget
from exporters.template import write_tables
from importers.planners.couriers.schema import SCHEMA
from importers.saved import SUFFIX, read_saved
from resources.samples import make_couriers, sample_path
from tests.gui.points import slot_point

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def you(new_dispatcher, tmp_path):
    you = new_dispatcher(Budget(iterations=30, threads=1))
    you.drop_files(shutil.copy(sample_path("couriers"), tmp_path))
    you.wait()
    return you


@pytest.fixture
def live(you):
    you.click("Live day")
    you.wait()
    you.type_over(you.tools.clock_bar.time, "11:30")
    you.wait()
    assert you.desk.state.overrides.now == 690
    return you


def planned(you):
    return trips(you.desk.problem, you.desk.plan)


def form(you, **cells):
    def fill_in(dialog):
        for name, text in cells.items():
            field = dialog.fields[name.replace("_", " ")]
            field.selectAll()
            you.bot.keyClicks(field, text)
        you.click("OK", dialog)

    return fill_in


def type_request(you, **cells):
    usual = {"Request": "New", "Pickup_X": "4", "Pickup_Y": "3", "Delivery_X": "5", "Delivery_Y": "4"}
    you.will(form(you, **usual | {"Delivery_to": "13:30"} | cells))
    you.click("New request")


def test_a_known_day_is_planned_and_each_courier_gets_a_schedule(you, choose_file, tmp_path):
    you.click("Plan")
    you.wait()
    assert you.is_legal and len(planned(you)) == 48
    captions = [
        figure.caption for figure in you.desk.presenter.headline(you.desk.problem, you.desk.plan).figures
    ]
    assert {"driven", "on time", "per courier"} <= set(captions)
    target = choose_file(tmp_path / "schedules.xlsx")
    you.press("Ctrl+E")
    you.wait(target.exists)
    you.wait()
    assert set(you.days) <= set(openpyxl.load_workbook(target).sheetnames)


def test_the_running_clock_takes_requests_only_as_they_come_in(live):
    known, row = set(planned(live)), live.tools.routes.scene.rows[0]
    assert known == {each.name for each in live.desk.problem.requests if each.released <= 690}
    assert not live.to_do and "R48 pickup" not in live.tools.routes.scene.sites and row.who == "Asha"
    live.bot.keyClick(live.tools.clock_bar.speed, Qt.Key.Key_End)
    live.click("Run")
    live.wait(lambda: set(planned(live)) > known)
    live.click("Pause")
    live.wait(lambda: not live.tools.clock.is_working)
    now = live.desk.state.overrides.now
    assert live.desk.selection.time >= now > 690 and live.is_legal
    assert all(trip.request.released <= now for trip in planned(live).values())
    live.click("Plan")
    live.wait()
    assert live.is_legal and all(trip.request.released <= now for trip in planned(live).values())


def test_the_clock_does_not_move_the_day_on_in_the_middle_of_a_slow_edit(live):
    live.bot.keyClick(live.tools.clock_bar.speed, Qt.Key.Key_End)
    live.click("Run")
    now = live.desk.state.overrides.now
    live.desk.change(lambda: live.bot.wait(600))
    assert live.desk.state.overrides.now == now
    live.wait(lambda: live.desk.state.overrides.now > now)


def test_a_typed_request_gets_three_offers_and_one_is_accepted(live):
    type_request(live)
    offers = live.tools.offers
    first, second, third = offers.slots
    assert (
        len({first.who, second.who, third.who}) == 3 and first.extra_km <= second.extra_km <= third.extra_km
    )
    assert "New" not in planned(live) and "Pickup 1" in offers.cards[1].times.text()
    live.bot.mouseClick(offers.cards[1].accept, LEFT)
    trip = planned(live)["New"]
    assert (trip.who, trip.request.released) == (second.who, 690)
    assert trip.delivery.start == pytest.approx(second.delivery, abs=0.011)
    assert live.is_legal and not offers.isVisible()
    live.press("Ctrl+Z")
    assert "New" not in planned(live)


def test_a_drag_overrules_the_offers_and_is_rechecked_at_once(live):
    type_request(live, Vehicle_types="van")
    slot, notes = live.slot("New", "Asha"), live.space.to_do.list
    live.bot.wait(20)
    start = notes.visualItemRect(notes.item(0)).center()
    live.drag(notes.viewport(), start, live.gantt.canvas, lambda: slot_point(live.gantt, slot))
    assert planned(live)["New"].who == "Asha" and not live.tools.offers.isVisible()
    assert any("needs a van" in note for note in live.to_do)
    live.drag_job("New", "Farah", legal=True)
    assert planned(live)["New"].who == "Farah" and live.is_legal


def test_pasted_requests_are_offered_in_turn_and_known_addresses_are_placed(live):
    rows = (
        "Request\tPickup address\tDelivery X\tDelivery Y",
        "P1\tnoodle yard\t3\t3",
        "P2\tLark Florist\t4\t4",
    )
    QApplication.clipboard().setText("\n".join(rows))
    live.click("Paste requests")
    for job in "P1", "P2":
        assert job in live.tools.offers.title.text()
        live.bot.keyClick(live.tools.offers.cards[0].accept, Qt.Key.Key_Return)
    assert planned(live)["P1"].request.pickup.place.x == 2.4 and "P2" in planned(live) and live.is_legal


def test_a_faulty_form_comes_back_and_a_hopeless_request_gets_its_earliest_delivery(live):
    usual = {"Request": "New", "Pickup_X": "4", "Pickup_Y": "3", "Delivery_X": "8", "Delivery_Y": "6"}
    live.will(form(live, **usual, Delivery_to="soon"), "OK", form(live, Delivery_to="11:32"))
    live.click("New request")
    assert any("soon" in words for words in live.dialogs)
    assert "earliest possible delivery is 11:" in live.to_do[0]
    assert all("late" in slot.cause for slot in live.tools.offers.slots)


def test_a_courier_who_is_held_up_puts_requests_at_risk(live):
    who = next(it.who for it in planned(live).values() if it.pickup.start < 690 < it.delivery.start - 15)
    live.select_worker(who)
    live.will(lambda dialog: live.type_over(dialog.focusWidget(), "120"))
    live.menu("Courier", "Running late…")
    assert any(who in note.text and "late" in note.text for note in live.tools.at_risk.notes)


def test_the_requests_of_a_courier_who_goes_off_duty_are_passed_on(live):
    trip = max(planned(live).values(), key=lambda it: (not it.request.vehicle_types, it.pickup.start))
    live.select_worker(trip.who)
    live.menu("Courier", "Off duty")
    live.wait(lambda: trip.request.name in planned(live))
    assert planned(live)[trip.request.name].who != trip.who and live.is_legal


def test_a_live_day_is_on_disk_as_it_goes(live, user_folders, new_dispatcher, tmp_path):
    type_request(live)
    live.click("Accept")

    def on_disk():
        return [
            path
            for path in user_folders.rglob(f"[!.]*{SUFFIX}")
            if read_saved(path).days[0].overrides.pinned_workers
        ]

    live.wait(lambda: bool(on_disk()))
    other = new_dispatcher(Budget(iterations=30, threads=1))
    other.drop_files(shutil.copy(on_disk()[0], tmp_path))
    other.wait()
    assert other.desk.state.overrides.now == 690 and other.tools.clock_bar.isVisible()
    assert other.days == live.days and other.is_legal


def test_the_day_is_replayed_with_what_was_learnt_from_another(you, choose_file, tmp_path):
    earlier = make_couriers.day()
    earlier["Requests"] = [row | {"Delivery X": "1"} for row in earlier["Requests"]]
    write_tables(choose_file(tmp_path / "earlier.xlsx"), SCHEMA.values(), earlier)
    you.menu("Plan", "Learn from earlier days…")
    you.wait()
    assert len(you.desk.problem.forecast) == len(you.names("Forecast")) == 48
    you.menu("Plan", "Replay the whole day")
    you.wait()
    assert you.is_legal and len(planned(you)) == 48


def test_a_request_that_is_taken_off_waits_for_the_dispatcher_and_loses_its_pin(live):
    trip = max(planned(live).values(), key=lambda it: it.pickup.start)
    job = trip.request.name
    live.click_cell("Requests", job, "Request")
    live.press("Ctrl+K")
    assert live.desk.state.overrides.pinned_workers == {job: trip.who}
    live.press("Ctrl+U")
    live.wait(lambda: not live.tools.clock.is_working)
    assert job not in planned(live) and not live.desk.state.overrides.pinned_workers


def test_a_request_that_is_under_way_cannot_be_cancelled(live):
    live.click_cell(
        "Requests", min(planned(live).values(), key=lambda it: it.pickup.start).request.name, "Request"
    )
    live.will("OK")
    live.menu("Request", "Cancelled")
    assert "too late to cancel" in live.dialogs[-1] and not live.desk.state.overrides.cancelled
