"""A box for a time of the planned day, which may lie after midnight."""

import re

from PySide6.QtCore import QTime
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QFormLayout, QSpinBox, QWidget

from engine.model.words import DAY
from gui.widgets.dialog import Dialog
from gui.widgets.plain import literal

_TIME = re.compile(r"(\d{1,2}?)[:.h]?([0-5]\d)?")


class ClockEdit(QSpinBox):
    """Its value is in minutes. As in the tables, `27:30` is 03:30 on the next day."""

    def __init__(self) -> None:
        super().__init__(maximum=2 * DAY - 1, singleStep=5)
        self.setKeyboardTracking(False)
        self.setToolTip("A time such as 11:30. Use 27:30 for 03:30 on the next day.")

    def textFromValue(self, value: int) -> str:
        return f"{value // 60:02}:{value % 60:02}"

    def valueFromText(self, text: str) -> int:
        time = _TIME.fullmatch(text.strip())
        return 60 * int(time[1]) + int(time[2] or 0) if time else self.value()

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        if _TIME.fullmatch(text.strip()) and self.valueFromText(text) <= self.maximum():
            return QValidator.State.Acceptable, text, position
        return QValidator.State.Intermediate, text, position


def computer_time(day_ends: float) -> int:
    """On a night shift, the small hours are those of the next day."""
    now = QTime.currentTime().msecsSinceStartOfDay() // 60_000
    return now + DAY if now + DAY <= day_ends else now


def ask_minutes(parent: QWidget, title: str, question: str, box: QSpinBox, value: float) -> int | None:
    dialog = Dialog(parent, title, "OK")
    form = QFormLayout()
    form.addRow(literal(question), box)
    dialog.body.addLayout(form)
    box.setValue(round(value))
    box.setMinimumWidth(100)
    box.setFocus()
    box.selectAll()
    if not dialog.exec():
        return None
    box.interpretText()
    return box.value()
