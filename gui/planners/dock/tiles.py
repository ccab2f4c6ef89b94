"""The containers of one day, as tiles."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from engine.planners.dock import words
from gui import theme
from gui.charts import strokes
from gui.charts.scene import Mark
from gui.widgets.plain import tooltip

_WIDEST_NAME = 110
_TRIMMINGS = 35  # the client's stripe, the mark and the margins


class Tile(NamedTuple):
    name: str
    colour_number: int
    boxes_repacked: int = 0
    mark: Mark | None = None
    client: str = ""
    tip: str = ""


def tile_width(names: Iterable[str]) -> int:
    """For tiles that show only their names."""
    widest = max(map(QFontMetrics(strokes.font(0.95)).horizontalAdvance, names), default=0)
    return min(widest, _WIDEST_NAME) + _TRIMMINGS


def draw_tile(painter: QPainter, box: QRectF, tile: Tile, is_chosen: bool = False) -> None:
    """One that is repacked is tinted, and has a folded corner."""
    look, colour = theme.colours(), theme.worker_colour(tile.colour_number)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    outline = look.accent if is_chosen else look.bad if tile.mark is Mark.BROKEN else look.line
    painter.setPen(strokes.pen(outline, 2 if is_chosen else 1))
    painter.setBrush(theme.mix(look.surface, colour, 0.16) if tile.boxes_repacked else QColor(look.surface))
    painter.drawRoundedRect(box, 3, 3)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawRoundedRect(QRectF(box.left() + 2, box.top() + 2, 4, box.height() - 4), 1.5, 1.5)
    if tile.boxes_repacked:
        corner = box.topRight() + QPointF(-1, 1)
        painter.drawPolygon([corner, corner - QPointF(7, 0), corner + QPointF(0, 7)])
    face, room = strokes.font(0.95), box.adjusted(9, 0, -19, 0)
    name = QFontMetrics(face).elidedText(tile.name, Qt.TextElideMode.ElideMiddle, round(room.width()) + 2)
    strokes.write(painter, room, name, face, look.text, strokes.LEFT)
    room.setLeft(room.left() + strokes.text_width(name, face) + 8)
    strokes.write(painter, room, _remark(tile, room.width()), strokes.font(0.9), look.muted, strokes.LEFT)
    if tile.mark:
        strokes.badge(painter, QPointF(box.right() - 10, box.center().y()), tile.mark)


def _remark(tile: Tile, room: float) -> str:
    """As much as fits."""
    counts = (words.boxes(tile.boxes_repacked), tile.boxes_repacked) if tile.boxes_repacked else ()
    remarks = [f"{tile.client}, {count} repacked" for count in counts]
    return next(
        (it for it in [*remarks, tile.client] if strokes.text_width(it, strokes.font(0.9)) <= room), ""
    )


class TileList(QListWidget):
    """It reports a drag, in global positions, and leaves the rest to the board."""

    dragged = Signal(str, QPoint)
    dropped = Signal()
    cancelled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tiles: list[Tile] = []
        self.tile_size = QSize()
        self._pressed: tuple[str, QPoint] | None = None
        self._is_dragging = False
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setUniformItemSizes(True)
        self.setItemDelegate(_Painter(self))

    def display(self, tiles: list[Tile], width: int | None) -> None:
        """With no width, each tile has a line of its own."""
        size = QSize(width or 0, QFontMetrics(strokes.font(0.95)).height() + 9)
        if (tiles, size) == (self.tiles, self.tile_size):
            return
        position, self.tiles, self.tile_size = self.verticalScrollBar().value(), tiles, size
        self.clear()
        self.setFlow(QListWidget.Flow.LeftToRight if width else QListWidget.Flow.TopToBottom)
        self.setWrapping(bool(width))
        for tile in tiles:
            QListWidgetItem(tile.name, self).setToolTip(tooltip(tile.tip))
        self.doItemsLayout()
        self.verticalScrollBar().setValue(position)

    def row_of(self, name: str) -> int:
        """-1 where it is not on this day."""
        return next((row for row, tile in enumerate(self.tiles) if tile.name == name), -1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        item = self.itemAt(event.position().toPoint())
        if item and event.button() == Qt.MouseButton.LeftButton:
            self._pressed = item.text(), event.globalPosition().toPoint()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed:
            (name, start), at = self._pressed, event.globalPosition().toPoint()
            self._is_dragging |= (at - start).manhattanLength() >= QApplication.startDragDistance()
            if self._is_dragging:
                self.dragged.emit(name, at)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_dragging, self._pressed, self._is_dragging = self._is_dragging, None, False
        super().mouseReleaseEvent(event)
        if was_dragging:
            self.dropped.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._is_dragging:
            self._pressed, self._is_dragging = None, False
            self.cancelled.emit()
        else:
            super().keyPressEvent(event)


class _Painter(QStyledItemDelegate):
    def __init__(self, view: TileList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return self._view.tile_size

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        painter.save()
        box = QRectF(option.rect).adjusted(1.5, 1.5, -1.5, -1.5)
        is_chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        draw_tile(painter, box, self._view.tiles[index.row()], is_chosen)
        painter.restore()
