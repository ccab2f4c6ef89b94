"""One of the two large pictures of a plan."""

from PySide6.QtCore import QPoint, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget


class View(QWidget):
    title = ""
    menu_requested = Signal(QPoint)  # on the screen; the selection says what the menu is about
    activated = Signal()  # a double click or Enter on the selection
    enlarge_requested = Signal()

    def fit(self) -> None:
        """Shows everything, where the view can be zoomed."""

    def picture(self) -> QImage:
        return self.grab().toImage()
