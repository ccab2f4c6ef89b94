"""The instant answer beside the pointer, while something is dragged."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QLabel, QWidget

from gui.theme import colours

_OFFSET = 18


class Hint:
    def __init__(self) -> None:
        self._label: QLabel | None = None

    def show(self, over: QWidget, beside: QPoint, card: str, tone: str) -> None:
        """`beside` is on the screen, `card` comes from `gui.charts.tips`, and `tone` colours the edge."""
        window, look = over.window(), colours()
        if self._label is None or self._label.parent() is not window:
            self.hide()
            self._label = QLabel(window, textFormat=Qt.TextFormat.RichText)
            self._label.setObjectName("dragHint")
            self._label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        hint, edge = self._label, getattr(look, tone)
        if card != hint.text():
            hint.setStyleSheet(
                f"background: {look.surface}; color: {look.text}; padding: 5px 7px;"
                f"border: 1px solid {edge}; border-left: 4px solid {edge}; border-radius: 4px"
            )
            hint.setWordWrap("white-space:normal" in card)
            hint.setText(card)
            hint.adjustSize()
        # Above the pointer, so that it hides neither what is under it nor the bin below.
        at = window.mapFromGlobal(beside)
        top = at.y() - _OFFSET - hint.height()
        left = max(0, min(at.x() + _OFFSET, window.width() - hint.width()))
        hint.move(left, min(top if top >= 0 else at.y() + _OFFSET, window.height() - hint.height()))
        hint.show()
        hint.raise_()

    def hide(self) -> None:
        if self._label:
            self._label.hide()
            self._label.deleteLater()
            self._label = None
