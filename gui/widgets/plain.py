"""Labels, buttons and message boxes that never take the user's text for markup."""

from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QLabel, QMessageBox, QPushButton, QSizePolicy, QToolButton, QWidget

LONGEST_MESSAGE = 12  # lines; the rest goes under Details


def label(
    text: str = "", tone: str = "", scale: float = 1.0, bold: bool = False, wrap: bool = False
) -> QLabel:
    made = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setText(text)
    made.setProperty("tone", tone)
    font = made.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setWeight(font.Weight.DemiBold if bold else font.Weight.Normal)
    made.setFont(font)
    return made


def set_tone(widget: QLabel, tone: str) -> None:
    if widget.property("tone") != tone:
        widget.setProperty("tone", tone)
        widget.style().polish(widget)


def tooltip(text: str) -> str:
    return f"<p>{escape(text).replace(chr(10), '<br>')}</p>" if text else ""


def shortened(text: str, most: int) -> str:
    """On one line, and in no more than that many letters."""
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


def tool_button(action: QAction, with_text: bool = True) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(action)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def push_button(text: str, run: Callable[[], object]) -> QPushButton:
    """Enter in a dialog does not press it."""
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(lambda: run())
    return button


def icon_button(picture: QIcon, tip: str, run: Callable[[], object]) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setIcon(picture)
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.clicked.connect(lambda: run())
    return button


class Card(QFrame):
    """A white panel. `gui.shell.style` draws it."""


class Strip(QFrame):
    """A tinted band across the window. `gui.shell.style` draws it."""


class OneLine(QLabel):
    """Gives way when space is short, and keeps the whole text in its tooltip."""

    def __init__(self, tone: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("tone", tone)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width() + 1)
        with QPainter(self) as painter:
            painter.drawText(area, self.alignment(), text)


def tell(parent: QWidget | None, title: str, text: str, warning: bool = True) -> None:
    box = _box(parent, title, text, QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Information)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget, title: str, text: str, answers: Sequence[str]) -> str:
    """The answer chosen, or nothing for Cancel. The first is the default."""
    box = _box(parent, title, text, QMessageBox.Icon.Warning)
    roles = QMessageBox.ButtonRole
    first = box.addButton(answers[0], roles.AcceptRole)
    buttons = [first, *(box.addButton(answer, roles.DestructiveRole) for answer in answers[1:])]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(first)
    box.exec()
    box.deleteLater()
    clicked = box.clickedButton()
    chosen = (answer for answer, button in zip(answers, buttons, strict=True) if button is clicked)
    return next(chosen, "")


def _box(parent: QWidget | None, title: str, text: str, picture: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(picture, title, "", parent=parent.window() if parent else None)
    box.setTextFormat(Qt.TextFormat.PlainText)
    lines = text.splitlines()
    if len(lines) > LONGEST_MESSAGE:
        box.setDetailedText(text)
        lines[LONGEST_MESSAGE:] = ["…"]
    box.setText("\n".join(lines))
    return box


def literal(text: str) -> str:
    """The user's text in a menu or on a button, where `&` would mark a shortcut."""
    return text.replace("&", "&&")
