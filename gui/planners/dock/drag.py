"""A container in the hand: every day says whether it could be loaded then."""

from collections.abc import Sequence
from typing import cast

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QScrollArea, QWidget

from engine.planners.dock.editor import DockSlot
from gui.charts import tips
from gui.charts.drag import FindSlots, JobDrag
from gui.charts.scene import Mark, Note
from gui.planners.dock.column import DayColumn


def tone_of(slot: DockSlot) -> str:
    return "good" if slot.legal else "bad"


class TileDrag(JobDrag):
    def __init__(self, scroll: QScrollArea, columns: Sequence[DayColumn], find_slots: FindSlots) -> None:
        super().__init__(find_slots, scroll)
        self._scroll, self._columns = scroll, columns
        self._days: dict[DayColumn, DockSlot] = {}
        self.changed.connect(self._show_verdicts)

    def point_at(self, pointer: QPoint, widget: QWidget) -> None:
        if days := self._scroll.widget():
            self._scroll.ensureVisible(days.mapFromGlobal(pointer).x(), 0, 20, 0)
        for column in self._columns:
            column.set_target(column.rect().contains(column.mapFromGlobal(pointer)))
        slot = next((slot for column, slot in self._days.items() if column.is_target), None)
        self.pointer, self.slot = pointer, slot
        if slot:
            notes = [Note(Mark.BROKEN, cause) for cause in slot.causes]
            card = tips.card(f"{slot.job} → {slot.who.capitalize()}", [slot.detail], notes)
            above = QPoint(pointer.x(), self._scroll.mapToGlobal(QPoint()).y())  # clear of the days' verdicts
            self._hint.show(self._scroll, above, card, tone_of(slot))
        else:
            self._hint.hide()

    def _show_verdicts(self) -> None:
        slots = (cast(DockSlot, slot) for day in self.slots.values() for slot in day)
        self._days = {self._columns[int(slot.start) - 1]: slot for slot in slots}
        for column in self._columns:
            column.set_target(False)
            column.say(column.summary)
        for column, slot in self._days.items():
            column.say(slot.detail, tone_of(slot))
