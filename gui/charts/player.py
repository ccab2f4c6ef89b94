"""Runs the time cursor through the day."""

from PySide6.QtCore import QElapsedTimer, QObject, QTimer
from PySide6.QtGui import QAction

from gui.charts.scene import Span
from gui.icons import icon
from gui.selection import Selection

SECONDS_A_RUN = 60
_FRAME_MS = 33


class Player(QObject):
    def __init__(self, selection: Selection, parent: QObject) -> None:
        super().__init__(parent)
        self.action = QAction(icon("play", "muted"), "Play", self, checkable=True, enabled=False)
        self.action.setToolTip("Run the plan on the map (Space)")
        self.action.toggled.connect(self._switch)
        self._selection = selection
        self._span = (0.0, 0.0)
        self._watch = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS)
        self._timer.timeout.connect(self._advance)

    def set_span(self, span: Span | None) -> None:
        if span is None:
            self._selection.set_time(None)
            self.action.setChecked(False)
        self._span = span or (0.0, 0.0)
        self.action.setEnabled(span is not None)

    def _switch(self, playing: bool) -> None:
        self.action.setText("Pause" if playing else "Play")
        self.action.setIcon(icon("pause" if playing else "play", "muted"))
        if not playing:
            self._timer.stop()
            return
        first, last = self._span
        if self._selection.time is None or not first <= self._selection.time < last:
            self._selection.set_time(first)
        self._watch.start()
        self._timer.start()

    def _advance(self) -> None:
        first, last = self._span
        if (time := self._selection.time) is not None:
            time += (last - first) * self._watch.restart() / (1000 * SECONDS_A_RUN)
            self._selection.set_time(min(time, last))
        if time is None or time >= last:
            self.action.setChecked(False)
