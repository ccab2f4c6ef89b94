"""Strips across the top of the window, for what is worth saying but not worth an interruption."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QWidget

from gui.icons import icon
from gui.widgets.boxes import Stretch, hbox, vbox
from gui.widgets.plain import Strip, icon_button, label, push_button


class Notices(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.strips: dict[str, QFrame] = {}
        self._column = vbox(margins=(6, 0, 6, 6), spacing=3)
        self.setLayout(self._column)
        self.hide()

    def post(self, topic: str, text: str, buttons: Mapping[str, Callable[[], object]] | None = None) -> None:
        """Takes the place of an earlier notice on the same topic."""
        self.withdraw(topic)
        strip = self.strips[topic] = Strip()
        offered = (push_button(caption, run) for caption, run in (buttons or {}).items())
        dismiss = icon_button(icon("close", "muted"), "Dismiss", lambda: self.withdraw(topic))
        strip.setLayout(hbox(Stretch(label(text, wrap=True)), *offered, dismiss, margins=(14, 3, 8, 3)))
        self._column.addWidget(strip)
        self.show()

    def withdraw(self, topic: str) -> None:
        if strip := self.strips.pop(topic, None):
            strip.hide()
            strip.deleteLater()
            self.setVisible(bool(self.strips))
