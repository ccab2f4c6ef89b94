"""The bottom line: what just happened or is going on, and where the travel times come from."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QProgressBar, QStatusBar

from gui.desk import Desk
from gui.widgets.plain import OneLine, tool_button


class StatusBar(QStatusBar):
    def __init__(self, desk: Desk, streets: QAction | None) -> None:
        """`streets` is offered beside the note on travel times, where the places are on the earth."""
        super().__init__(sizeGripEnabled=False)
        self._desk = desk
        self.message = OneLine()
        self.travel_note = OneLine("muted")
        self._progress = QProgressBar(textVisible=False)
        self._progress.setFixedSize(160, 6)
        self._fade = QTimer(self, singleShot=True, interval=12_000)
        self._fade.timeout.connect(lambda: self.message.setText(""))
        self.setContentsMargins(10, 0, 10, 0)
        self.addWidget(self._progress)
        self.addWidget(self.message, 1)
        self.addPermanentWidget(self.travel_note)
        self._streets = tool_button(streets) if streets else None
        if self._streets:
            self._streets.setStyleSheet("padding: 0 6px")
            self.addPermanentWidget(self._streets)
        self._activity = ""
        desk.said.connect(self._say)
        desk.turned.connect(lambda: self._say(""))
        desk.changed.connect(self._refresh)
        desk.runner.progressed.connect(self._show_progress)

    def _say(self, text: str) -> None:
        self.message.setText(text)
        self._fade.start()

    def _show_progress(self, share: float, activity: str) -> None:
        self._progress.setRange(0, 100 if share else 0)
        self._progress.setValue(round(100 * share))
        self._activity = f"{activity.rstrip('.…')}…"
        self._say(self._activity)

    def _refresh(self) -> None:
        desk = self._desk
        self._progress.setVisible(desk.runner.busy or desk.kernels.compiling)
        if not desk.runner.busy:
            self._progress.setRange(0, 0)
            if self.message.text() == self._activity:
                self.message.setText("")
        if self._streets:
            self._streets.setVisible(bool(desk.problem and desk.presenter.places(desk.problem)))
        self.travel_note.setText(desk.presenter.travel_note(desk.problem) if desk.problem else "")
