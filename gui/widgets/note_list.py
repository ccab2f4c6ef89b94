"""A list of short notes, each about a job, a worker or a cell, with all of its text in view."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.icons import icon
from gui.selection import Selection
from gui.theme import colours
from importers.findings import Finding

Index = QModelIndex | QPersistentModelIndex
_WRAPPED = Qt.TextFlag.TextWordWrap
_INDENT, _MARGIN = 34, 6


class Note(NamedTuple):
    picture: str
    tone: str
    title: str
    text: str = ""
    remedy: str = ""
    job: str = ""
    who: str = ""
    finding: Finding | None = None


class NoteList(QListWidget):
    finding_chosen = Signal(object)
    menu_requested = Signal(QPoint)

    def __init__(self, selection: Selection, name: str) -> None:
        super().__init__()
        self.notes: Sequence[Note] = ()
        self._selection = selection
        self._when_empty = ""
        self.setAccessibleName(name)
        self.setItemDelegate(_NotePainter(self))
        self.setFrameShape(self.Shape.NoFrame)
        self.setLayoutMode(self.LayoutMode.Batched)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._ask_for_menu)
        self.pressed.connect(self._choose)
        selection.changed.connect(self._follow)

    def display(self, notes: Sequence[Note], when_empty: str) -> None:
        self._when_empty = when_empty
        if notes != self.notes:
            self.clear()
            self.notes = notes
            self.addItems([f"{note.title} {note.text} {note.remedy}" for note in notes])
            self._follow()
        self.viewport().update()

    def job_at(self, point: QPoint) -> str:
        row = self.indexAt(point).row()
        return self.notes[row].job if row >= 0 else ""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentRow()
        super().keyPressEvent(event)
        if self.currentRow() != before:
            self._choose(self.currentIndex())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.scheduleDelayedItemsLayout()  # the notes wrap anew

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.notes:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                area = self.viewport().rect().adjusted(24, 0, -24, 0)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter | _WRAPPED, self._when_empty)

    def _choose(self, index: Index) -> None:
        note = self.notes[index.row()]
        if note.finding:
            self.finding_chosen.emit(note.finding)
        elif note.job:
            self._selection.select_job(note.job)
        else:
            self._selection.select_worker(note.who)

    def _follow(self) -> None:
        chosen = self._selection.job or self._selection.who
        rows = [row for row, note in enumerate(self.notes) if chosen and chosen == (note.job or note.who)]
        if self.currentRow() not in rows and not (self.hasFocus() and not rows):
            self.setCurrentRow(rows[0] if rows else -1)

    def _ask_for_menu(self, point: QPoint) -> None:
        if (index := self.indexAt(point)).isValid() and not self.notes[index.row()].finding:
            self._choose(index)
            self.menu_requested.emit(self.viewport().mapToGlobal(point))


class _NotePainter(QStyledItemDelegate):
    def __init__(self, view: NoteList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        *_, (last, _, _, _) = self._lines(self._view.notes[index.row()])
        return QSize(1, last.bottom() + _MARGIN + 2)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        note, look = self._view.notes[index.row()], colours()
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(look.chosen))
        painter.translate(0, option.rect.top())
        icon(note.picture, note.tone).paint(painter, QRect(10, _MARGIN, 17, 17))
        for area, text, font, colour in self._lines(note):
            painter.setFont(font)
            painter.setPen(QColor(colour))
            painter.drawText(area, _WRAPPED, text)
        painter.fillRect(_INDENT, option.rect.height() - 1, option.rect.width(), 1, QColor(look.line))
        painter.restore()

    def _lines(self, note: Note) -> Iterator[tuple[QRect, str, QFont, str]]:
        plain, bold, look = self._view.font(), QFont(self._view.font()), colours()
        bold.setWeight(QFont.Weight.DemiBold)
        # Room is always left for the scroll bar, so that its coming does not change the heights.
        room = QRect(_INDENT, _MARGIN, self._view.width() - _INDENT - 16, 10_000)
        parts = (note.title, bold, look.text), (note.text, plain, look.text), (note.remedy, plain, look.good)
        for text, font, colour in parts:
            if text:
                height = QFontMetrics(font).boundingRect(room, _WRAPPED, text).height()
                yield QRect(room.x(), room.y(), room.width(), height), text, font, colour
                room.translate(0, height + 1)
