"""The strip of a live day: its time, how fast it runs, and new requests."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox

from engine.planners.couriers.problem import CourierProblem
from gui.commands import Commands
from gui.desk import Desk
from gui.icons import icon
from gui.planners.couriers.live_clock import LiveClock
from gui.widgets.boxes import Stretch, hbox
from gui.widgets.clock_edit import ClockEdit, computer_time
from gui.widgets.plain import Strip, label, tool_button

SPEEDS = {"Real time": 1, "10 times as fast": 10, "A minute a second": 60, "5 minutes a second": 300}


class ClockBar(Strip):
    def __init__(
        self, desk: Desk[CourierProblem], clock: LiveClock, commands: Commands, intake: Sequence[QAction]
    ) -> None:
        super().__init__()
        self._desk, self._clock = desk, clock
        self.toggle = commands.add(
            "Live da&y",
            self._toggle,
            "progress-clock",
            "Ctrl+T",
            tip="Take the requests as they come in, against a running clock",
            when=desk.can_edit_plan,
            ticked=self._is_live,
        )
        self.run = commands.add(
            "Run", self._run, "play", "Ctrl+G", tip="Run or pause the clock", when=self._is_live
        )
        to_clock = commands.add(
            "Now",
            self._follow_computer,
            "clock-outline",
            tip="Run on this computer's time",
            when=desk.can_edit_plan,
        )
        self.time, self.speed = ClockEdit(), QComboBox()
        self.time.setMinimumWidth(76)
        self.time.setAccessibleName("The time")
        self.time.valueChanged.connect(lambda time: clock.set_time(time))
        self.speed.setAccessibleName("Speed of the clock")
        self.speed.addItems(list(SPEEDS))
        self.speed.currentTextChanged.connect(lambda name: setattr(clock, "speed", SPEEDS[name]))
        time = label("The time is", bold=True), self.time, tool_button(to_clock), tool_button(self.run)
        self.setLayout(hbox(*time, self.speed, Stretch(), *map(tool_button, intake), margins=(14, 3, 8, 3)))
        desk.changed.connect(self._refresh)
        clock.changed.connect(self._refresh)

    def _is_live(self) -> bool:
        return self._clock.now is not None

    def _toggle(self) -> None:
        """Starts at the time cursor if there is one, and otherwise when the day does."""
        problem = self._desk.problem
        if self._is_live():
            self._clock.set_time(None)
        elif problem:
            first_shift = min(courier.shift.opens for courier in problem.couriers)
            first_request = min(request.released for request in problem.requests)
            self._clock.set_time(int(self._desk.selection.time or max(first_shift, first_request)))

    def _run(self) -> None:
        if self._clock.is_running:
            self._clock.pause()
        else:
            self._clock.run()

    def _follow_computer(self) -> None:
        if problem := self._desk.problem:
            ends = [each.shift.closes for each in problem.couriers if math.isfinite(each.shift.closes)]
            self.speed.setCurrentIndex(0)
            self._clock.set_time(computer_time(max(ends, default=0)), then=self._clock.run)

    def _refresh(self) -> None:
        clock = self._clock
        self.setVisible(self._is_live())
        self.time.setEnabled(self._desk.can_edit_plan())
        if self._desk.is_idle() and self.time.value() != int(clock.now or 0):
            with QSignalBlocker(self.time):
                self.time.setValue(int(clock.now or 0))
        for name in self.run.setText, self.run.setIconText:
            name("Pause" if clock.is_running else "Run")
        self.run.setIcon(icon("pause" if clock.is_running else "play"))
