"""One day of the week board."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame

from gui import theme
from gui.planners.dock.tiles import TileList
from gui.widgets.boxes import vbox
from gui.widgets.plain import OneLine, label, set_tone


class DayColumn(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.name, self.caption, self.list = label(bold=True), OneLine("muted"), TileList()
        self.summary = ""
        self.is_target = False
        self.setMinimumWidth(140)
        self.setLayout(vbox(self.name, self.caption, self.list, margins=(6, 5, 3, 3), spacing=2))

    def say(self, text: str, tone: str = "muted") -> None:
        self.caption.setText(text)
        set_tone(self.caption, tone)

    def set_target(self, is_target: bool) -> None:
        """Whether a container would be dropped here."""
        if is_target != self.is_target:
            self.is_target = is_target
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        look = theme.colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), look.chosen if self.is_target else look.surface)
            painter.fillRect(self.width() - 1, 0, 1, self.height(), look.line)
            painter.fillRect(0, self.height() - 1, self.width(), 1, look.line)
