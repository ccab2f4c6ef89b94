"""A container in the hand: every day says whether it could be loaded then."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, QPoint, Signal
from PySide6.QtWidgets import QScrollArea

from gui.charts import tips
from gui.charts.scene import Mark, Note
from gui.planners.dock.column import DayColumn
from gui.planners.dock.tiles import TileList
from gui.widgets.hint import Hint


class Verdict(NamedTuple):
    summary: str
    causes: Sequence[str] = ()  # none where it could

    @property
    def tone(self) -> str:
        return "bad" if self.causes else "good"


Judge = Callable[[str], dict[int, Verdict]]  # for a container, by day; no days where it cannot be moved


class TileDrag(QObject):
    dropped = Signal(str, int)  # a container, and its new day

    def __init__(self, scroll: QScrollArea, columns: Sequence[DayColumn], judge: Judge) -> None:
        super().__init__(scroll)
        self._scroll, self._columns, self._judge = scroll, columns, judge
        self._held, self._day = "", 0
        self._verdicts: dict[int, Verdict] = {}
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
            self._held, self._verdicts = name, self._judge(name)
            for day, verdict in self._verdicts.items():
                self._columns[day - 1].say(verdict.summary, verdict.tone)
        if not self._verdicts or not (days := self._scroll.widget()):
            return
        self._scroll.ensureVisible(days.mapFromGlobal(at).x(), 0, 20, 0)
        for column in self._columns:
            column.set_target(column.rect().contains(column.mapFromGlobal(at)))
        self._day = next((day for day, column in enumerate(self._columns, 1) if column.is_target), 0)
        if self._day:
            verdict = self._verdicts[self._day]
            title = f"{name} → {self._columns[self._day - 1].name.text()}"
            notes = [Note(Mark.BROKEN, cause) for cause in verdict.causes]
            above = QPoint(at.x(), self._scroll.mapToGlobal(QPoint()).y())  # clear of the days' verdicts
            self._hint.show(self._scroll, above, tips.card(title, [verdict.summary], notes), verdict.tone)
        else:
            self._hint.hide()

    def _drop(self) -> None:
        name, day = self._held, self._day
        self.end()
        if day:
            self.dropped.emit(name, day)
