"""What the dispatcher can do to the selected request or courier."""

from collections.abc import Callable

from PySide6.QtWidgets import QMenu

from engine.model.overrides import Override
from gui.commands import fill
from gui.planners.couriers.editing import CourierEditing


class RequestMenu:
    def __init__(self, editing: CourierEditing, offer: Callable[[list[str]], None]) -> None:
        self.best = editing.commands.add(
            "&Best couriers",
            lambda: offer([editing.job]),
            "account-search",
            "Ctrl+B",
            tip="Show the best three",
            when=editing.has_job,
        )
        self.move = editing.move_command("List where it could go")
        unplan = editing.unplan_command("&Take off the plan", "tray-arrow-up")
        tip = "Planning leaves it with this courier"
        self.pin = editing.pin_command(
            "Pin to its cou&rier", Override.PINNED_WORKER, when=editing.has_planned_job, tip=tip
        )
        cancel = editing.mark_command(Override.CANCELLED, "&Cancelled")
        entries = [self.best, self.move, unplan, None, self.pin, cancel]
        self.menu = fill(QMenu("&Request", editing.window), entries)


class CourierMenu:
    def __init__(self, editing: CourierEditing) -> None:
        self._editing = editing
        self.late = editing.commands.add(
            "Running &late…",
            self._delay,
            "clock-alert-outline",
            tip="Hold the courier up at their current stop",
            when=lambda: editing.has_worker() and editing.editor.current_stop(editing.who) is not None,
        )
        self.lock = editing.lock_command("Lock the &route", "Planning leaves it as it is")
        tip = "They finish what is under way, and take nothing else"
        off_duty = editing.mark_command(Override.ABSENT, "&Off duty", tip=tip)
        self.menu = fill(QMenu("&Courier", editing.window), [self.late, off_duty, self.lock])

    def _delay(self) -> None:
        who = self._editing.who
        if minutes := self._editing.ask_how_late(who, least=1):
            self._editing.send(lambda editor: editor.delay(who, minutes))
