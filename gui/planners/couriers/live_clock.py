"""The running clock of a live day. Each minute, the planner moves the day on in the background."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

from engine.model.plan import Plan
from engine.planners.editor import Edit
from gui.background import Errand, Work
from gui.document.document import State
from gui.planners.couriers.editing import CourierEditing

_FRAME_MS = 50
_MOST_AHEAD = 5.0  # minutes by which a fast clock may outrun the planner


class LiveClock(QObject):
    changed = Signal()  # it started or stopped running

    def __init__(self, editing: CourierEditing, is_handling: Callable[[], bool]) -> None:
        """While the dispatcher `is_handling` the plan, as in a drag, it stays as it is."""
        super().__init__(editing.desk)
        self._editing, self._desk, self._is_handling = editing, editing.desk, is_handling
        self.speed = 1.0
        self.is_working = False
        self._time = 0.0
        self._known_now: float | None = None
        self._known_steps = 0
        self._errand, self._watch = Errand(self), QElapsedTimer()
        self._frames = QTimer(self, interval=_FRAME_MS)
        self._frames.timeout.connect(self._advance)
        self._desk.changed.connect(self._follow)
        self._desk.turned.connect(self.pause)
        self._desk.closing.connect(self._frames.stop)
        self._desk.closing.connect(self._errand.close)

    @property
    def now(self) -> float | None:
        return self._desk.state.overrides.now

    @property
    def is_running(self) -> bool:
        return self._frames.isActive()

    def run(self) -> None:
        self._watch.start()
        self._frames.start()
        self.changed.emit()

    def pause(self) -> None:
        self._frames.stop()
        self.changed.emit()

    def set_time(self, time: float | None, then: Callable[[], object] = lambda: None) -> None:
        """None ends the live day. Going forward plays the requests on the way, and can be undone."""
        desk, now = self._desk, self.now
        overrides = replace(desk.state.overrides, now=time)

        def arrive(plan: Plan) -> None:
            desk.change(lambda: desk.document.apply(Edit("Set the time", plan, overrides)))
            then()

        self.pause()
        if time is None:
            self._editing.send(lambda editor: editor.set_now(None))
        else:
            start = time if now is None else min(now, time)
            desk.runner.start("Playing the day", self._work(start, time), arrive)

    def _advance(self) -> None:
        elapsed = self._watch.restart() / 60_000
        if (now := self.now) is None or (self.speed > 1 and self._is_handling()):
            return
        self._time += self.speed * elapsed
        if self.speed > 1:
            self._time = min(self._time, now + _MOST_AHEAD)
        self._desk.selection.set_time(self._time)
        if math.floor(self._time) > now:
            self._play(now, math.floor(self._time))

    def _play(self, now: float, until: float) -> None:
        if not self.is_working and self._desk.can_edit_plan() and not self._is_handling():
            self.is_working = True
            self._errand.run(self._work(now, until), partial(self._take, self._desk.state, until))

    def _work(self, now: float, until: float) -> Work:
        """One thread plays, so that the map keeps moving smoothly."""
        state, budget = self._desk.state, replace(self._desk.presenter.budget, seed=round(until), threads=1)
        editor = self._editing.editor.on(state.plan, replace(state.overrides, now=now))
        return partial(editor.play, until, frozenset(self._editing.held_back), budget)

    def _take(self, asked: State, now: float, plan: Plan) -> None:
        """What was worked out for a day that has changed meanwhile is dropped; the next frame asks again."""
        desk, self.is_working = self._desk, False
        if desk.state.revision is asked.revision and desk.can_edit_plan() and not self._is_handling():
            self._known_now = now
            desk.change(lambda: desk.document.amend(plan, replace(asked.overrides, now=now)))

    def _follow(self) -> None:
        """Goes to a time that was set, undone or opened, and answers the requests that an edit has freed."""
        now, steps = self.now, self._desk.document.steps
        edited = self._desk.state.plan if steps != self._known_steps and self._desk.can_edit_plan() else None
        self._known_steps = steps
        if now != self._known_now:
            self._known_now, self._time = now, now or 0.0
            self._desk.selection.set_time(now)
            self.pause()
        elif now is not None and edited and any(self._is_free(entry.job, now) for entry in edited.unserved):
            self._play(now, now)

    def _is_free(self, job: str, now: float) -> bool:
        request, editing = self._editing.problem.request_named[job], self._editing
        is_open = request.released <= now <= request.delivery.window.closes
        return is_open and job not in editing.held_back | editing.overrides.cancelled
