"""What the dispatcher can do to the selected request or courier."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu, QSpinBox, QWidget

from gui.commands import Commands, fill
from gui.panels.move_dialog import MoveDialog
from gui.planners.couriers.edits import Edits
from gui.widgets.clock_edit import ask_minutes


class RequestMenu:
    def __init__(
        self, window: QWidget, edits: Edits, commands: Commands, offer: Callable[[list[str]], None]
    ) -> None:
        self._window, self._edits, self._desk = window, edits, edits.desk
        chosen, planned = (
            partial(commands.add, when=self._is_chosen),
            partial(commands.add, when=self._is_planned),
        )
        self.best = chosen(
            "&Best couriers",
            lambda: offer([self._job]),
            "account-search",
            "Ctrl+B",
            tip="Show the best three",
        )
        self.move = chosen("&Move to…", self._move, "swap-vertical", "Ctrl+M", tip="List where it could go")
        self.unplan = planned(
            "&Take off the plan", lambda: edits.unplan(self._job), "tray-arrow-up", "Ctrl+U"
        )
        self.pin = planned(
            "Pin to its cou&rier",
            lambda: edits.toggle_pin(self._job),
            "pin-outline",
            "Ctrl+K",
            tip="Planning leaves it with this courier",
            ticked=lambda: self._job in edits.overrides.pinned_workers,
        )
        cancel = chosen(
            "&Cancelled",
            lambda: edits.toggle_cancelled(self._job),
            ticked=lambda: self._job in edits.overrides.cancelled,
        )
        self.menu = fill(
            QMenu("&Request", window), [self.best, self.move, self.unplan, None, self.pin, cancel]
        )

    @property
    def _job(self) -> str:
        return self._desk.selection.job

    def _is_chosen(self) -> bool:
        return self._desk.can_edit_plan() and self._job in self._edits.problem.request_named

    def _is_planned(self) -> bool:
        plan = self._desk.state.plan
        return self._is_chosen() and plan is not None and all(it.job != self._job for it in plan.unserved)

    def _move(self) -> None:
        slots = self._edits.slots(self._job)
        if slots and (slot := MoveDialog(self._window, self._job, slots).choose()):
            self._edits.give(slot.move)


class CourierMenu:
    def __init__(self, window: QWidget, edits: Edits, commands: Commands) -> None:
        self._window, self._edits, self._desk = window, edits, edits.desk
        self.late = commands.add(
            "Running &late…",
            self._delay,
            "clock-alert-outline",
            tip="Hold the courier up at their current stop",
            when=lambda: self._is_chosen() and edits.current_stop(self._who) is not None,
        )
        self.lock = commands.add(
            "Lock the &route",
            lambda: edits.toggle_locked(self._who),
            "lock-outline",
            "Ctrl+L",
            tip="Planning leaves it as it is",
            when=self._is_chosen,
            ticked=lambda: self._who in edits.overrides.locked,
        )
        off_duty = commands.add(
            "&Off duty",
            lambda: edits.toggle_off_duty(self._who),
            tip="They finish what is under way, and take nothing else",
            when=self._is_chosen,
            ticked=lambda: self._who in edits.overrides.absent,
        )
        self.menu = fill(QMenu("&Courier", window), [self.late, off_duty, self.lock])

    @property
    def _who(self) -> str:
        return self._desk.selection.who

    def _is_chosen(self) -> bool:
        return self._desk.can_edit_plan() and self._who in self._edits.problem.courier_named

    def _delay(self) -> None:
        who, box = self._who, QSpinBox(minimum=1, maximum=720, singleStep=5, suffix=" min")
        if minutes := ask_minutes(self._window, f"{who} is running late", "Late by", box, 15):
            self._edits.delay(who, minutes)
