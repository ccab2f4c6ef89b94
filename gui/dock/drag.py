"""A container in the hand: every day says whether it could be loaded then."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtWidgets import QScrollArea, QWidget

from gui.dock.column import DayColumn
from gui.dock.tiles import TileList
from gui.widgets.plain import label, set_tone

Verdicts = dict[int, tuple[str, str]]  # for each day, a sentence and its tone


class TileDrag(QObject):
    dropped = Signal(str, int)  # a container, and its new day

    def __init__(
        self,
        board: QWidget,
        scroll: QScrollArea,
        columns: Sequence[DayColumn],
        judge: Callable[[str], Verdicts],
    ) -> None:
        """`judge` is asked once when a container is lifted, and gives no days where it cannot be moved."""
        super().__init__(board)
        self._board, self._scroll, self._columns, self._judge = board, scroll, columns, judge
        self._held, self._day = "", 0
        self._verdicts: Verdicts = {}
        self.hint = label()
        self.hint.setParent(board)
        self.hint.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hint.setStyleSheet(
            "background: palette(base); border: 1px solid palette(link); border-radius: 4px; padding: 4px"
        )
        self.hint.hide()

    def watch(self, tiles: TileList) -> None:
        tiles.dragged.connect(self._carry)
        tiles.dropped.connect(self._drop)
        tiles.cancelled.connect(self.end)

    def end(self) -> None:
        self._held, self._day = "", 0
        self.hint.hide()
        for column in self._columns:
            column.say(column.summary)
            column.set_target(False)

    def _carry(self, name: str, at: QPoint) -> None:
        if name != self._held:
            self._held, self._verdicts = name, self._judge(name)
            for day, verdict in self._verdicts.items():
                self._columns[day - 1].say(*verdict)
        if not self._verdicts:
            return
        days = self._scroll.widget()
        assert days
        self._scroll.ensureVisible(days.mapFromGlobal(at).x(), 0, 20, 0)
        self._day = 0
        for day, column in enumerate(self._columns, 1):
            column.set_target(column.rect().contains(column.mapFromGlobal(at)))
            self._day = day if column.is_target else self._day
        self._show_hint(self._board.mapFromGlobal(at))

    def _show_hint(self, at: QPoint) -> None:
        text, tone = self._verdicts.get(self._day, ("", ""))
        self.hint.setText(f"{self._held}\n{text}".strip())
        set_tone(self.hint, tone)
        self.hint.adjustSize()
        room = self._board.size() - self.hint.size()
        self.hint.move(max(0, min(at.x() + 12, room.width())), max(0, min(at.y() + 12, room.height())))
        self.hint.show()
        self.hint.raise_()

    def _drop(self) -> None:
        name, day = self._held, self._day
        self.end()
        if day:
            self.dropped.emit(name, day)
