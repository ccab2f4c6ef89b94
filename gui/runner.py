"""Runs the one long job that the dispatcher is waiting for, such as a search."""

from collections.abc import Callable
from time import perf_counter
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.search.watcher import Stopped
from exporters import ExportError
from gui.background import Kernels, Work, WorkThread

POLL_MS = 50
CALM_SECONDS = 0.3  # between two live plans, at the least
DRAWING_SHARE = 0.1  # of the time, at most, goes to drawing live plans; the rest is the search's


class Runner(QObject):
    changed = Signal()  # it started or ended, or has a better plan
    progressed = Signal(float, str)
    refused = Signal(str, str)  # what was being done, and why it cannot be

    def __init__(self, kernels: Kernels, parent: QObject) -> None:
        super().__init__(parent)
        self.live_plan: Plan | None = None
        self.label = ""
        self._kernels = kernels
        self._thread: WorkThread | None = None
        self._then: Callable[[Any], object] = lambda _: None
        self._waiting = False
        self._next_drawing = 0.0
        self._poll = QTimer(self, interval=POLL_MS)
        self._poll.timeout.connect(self._look)
        kernels.changed.connect(self._start_when_ready)

    @property
    def busy(self) -> bool:
        return self._thread is not None

    def start(
        self, label: str, work: Work, then: Callable[[Any], object], needs_kernels: bool = True
    ) -> None:
        """`then` gets the result on the window's thread. Work that needs the kernels waits for them."""
        if self.busy:
            return
        self.label, self._then, self._waiting = label, then, needs_kernels
        self._thread = WorkThread(work, self)
        self._thread.finished.connect(self._finished)
        if needs_kernels:
            self._start_when_ready()
        else:
            self._thread.start()
        self._poll.start()
        self.changed.emit()
        self.progressed.emit(0.0, label)

    def stop(self) -> None:
        """The work ends soon, and its best result is kept."""
        if self._waiting:
            self.abandon()
        elif self._thread:
            self._thread.watcher.stop.set()

    def abandon(self) -> None:
        """The work ends now, and its result is dropped."""
        if self._thread:
            self._thread.finish()
            self._clear()
            self.changed.emit()

    def _start_when_ready(self) -> None:
        """After a failure to load, the work starts and fails too, which is better than waiting for ever."""
        if self._thread and self._waiting and (self._kernels.ready or self._kernels.failed):
            self._waiting = False
            self._thread.start()

    def _look(self) -> None:
        if not self._thread:
            return
        share, activity = self._thread.progress
        activity = activity or self.label
        self.progressed.emit(share, activity if self.label in activity else f"{self.label}: {activity}")
        began = perf_counter()
        if self._thread.plan is not self.live_plan and began >= self._next_drawing:
            self.live_plan = self._thread.plan
            self.changed.emit()
            self._next_drawing = began + max(CALM_SECONDS, (perf_counter() - began) / DRAWING_SHARE)

    def _finished(self) -> None:
        thread = self._thread
        if thread is None or thread is not self.sender():  # the signal of a thread that was abandoned
            return
        thread.wait()
        self._clear()
        self.changed.emit()
        try:
            if thread.error:
                raise thread.error
            self._then(thread.result)
        except Stopped:
            pass
        except (CannotPlan, ExportError) as refusal:
            self.refused.emit(self.label, str(refusal))

    def _clear(self) -> None:
        if self._thread:
            self._thread.deleteLater()
        self._thread, self.live_plan, self._waiting = None, None, False
        self._poll.stop()
