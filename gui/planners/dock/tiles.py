"""The containers of one day, as tiles."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter
from PySide6.QtWidgets import (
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
    fitting = (it for it in [*remarks, tile.client] if strokes.text_width(it, strokes.font(0.9)) <= room)
    return next(fitting, "")


class TileList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.tiles: list[Tile] = []
        self.tile_size = QSize()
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

    def name_at(self, point: QPoint) -> str:
        item = self.itemAt(point)
        return item.text() if item else ""

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Pulling at a container that cannot be moved must not select the ones beside it."""
        event.ignore()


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
