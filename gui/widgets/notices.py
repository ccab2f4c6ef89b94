"""Strips across the top of the window, for what is worth saying but not worth an interruption."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from gui.icons import icon
from gui.widgets.plain import Strip, icon_button, label


class Notices(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.strips: dict[str, QFrame] = {}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(6, 0, 6, 6)
        self._column.setSpacing(3)
        self.hide()

    def post(self, topic: str, text: str, buttons: Mapping[str, Callable[[], object]] | None = None) -> None:
        """Takes the place of an earlier notice on the same topic."""
        self.withdraw(topic)
        strip = self.strips[topic] = Strip()
        row = QHBoxLayout(strip)
        row.setContentsMargins(14, 3, 8, 3)
        row.addWidget(label(text, wrap=True), 1)
        for caption, run in (buttons or {}).items():
            button = QPushButton(caption)
            button.clicked.connect(lambda _=False, run=run: run())
            row.addWidget(button)
        row.addWidget(icon_button(icon("close", "muted"), "Dismiss", lambda: self.withdraw(topic)))
        self._column.addWidget(strip)
        self.show()

    def withdraw(self, topic: str) -> None:
        if strip := self.strips.pop(topic, None):
            strip.hide()
            strip.deleteLater()
            self.setVisible(bool(self.strips))
