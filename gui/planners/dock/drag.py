"""A container in the hand: every day says whether it could be loaded then."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, QPoint, Signal
from PySide6.QtWidgets import QScrollArea

from engine.planners.dock.editor import DockSlot
from gui.charts import tips
from gui.charts.scene import Mark, Note
from gui.planners.dock.column import DayColumn
from gui.planners.dock.tiles import TileList
from gui.widgets.hint import Hint

FindDays = Callable[[str], Sequence[DockSlot]]  # for a container, in order; none where it cannot be moved


def tone_of(slot: DockSlot) -> str:
    return "good" if slot.legal else "bad"


class TileDrag(QObject):
    dropped = Signal(object)  # the slot

    def __init__(self, scroll: QScrollArea, columns: Sequence[DayColumn], find_days: FindDays) -> None:
        super().__init__(scroll)
        self._scroll, self._columns, self._find_days = scroll, columns, find_days
        self._held, self._day = "", 0
        self._slots: Sequence[DockSlot] = ()
        self._hint = Hint()

    def watch(self, tiles: TileList) -> None:
        tiles.dragged.connect(self._carry)
        tiles.dropped.connect(self._drop)
        tiles.cancelled.connect(self.end)

    def end(self) -> None:
        self._held, self._day = "", 0
        self._hint.hide()
        for column in self._columns:
            column.say(column.summary)
            column.set_target(False)

    def _carry(self, name: str, at: QPoint) -> None:
        if name != self._held:
            self._held, self._slots = name, self._find_days(name)
            for column, slot in zip(self._columns, self._slots, strict=False):
                column.say(slot.detail, tone_of(slot))
        if not self._slots or not (days := self._scroll.widget()):
            return
        self._scroll.ensureVisible(days.mapFromGlobal(at).x(), 0, 20, 0)
        for column in self._columns:
            column.set_target(column.rect().contains(column.mapFromGlobal(at)))
        self._day = next((day for day, column in enumerate(self._columns, 1) if column.is_target), 0)
        if self._day:
            slot = self._slots[self._day - 1]
            title = f"{name} → {self._columns[self._day - 1].name.text()}"
            notes = [Note(Mark.BROKEN, cause) for cause in slot.causes]
            above = QPoint(at.x(), self._scroll.mapToGlobal(QPoint()).y())  # clear of the days' verdicts
            self._hint.show(self._scroll, above, tips.card(title, [slot.detail], notes), tone_of(slot))
        else:
            self._hint.hide()

    def _drop(self) -> None:
        day = self._day
        self.end()
        if day:
            self.dropped.emit(self._slots[day - 1])
