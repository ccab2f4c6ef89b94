"""A key that wraps onto more lines rather than be cut."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui import theme
from gui.charts import strokes
from gui.charts.scene import Mark

_GAP = 13


class Key(NamedTuple):
    word: str
    draw: Callable[[QPainter, QRectF], None]
    width: int = 20


def line_height() -> int:
    return QFontMetrics(strokes.font(0.9)).height() + 2


def mark_keys(used: set[Mark]) -> list[Key]:
    def draw(mark: Mark, painter: QPainter, box: QRectF) -> None:
        strokes.badge(painter, box.center(), mark)

    return [Key(mark.value, partial(draw, mark), 12) for mark in Mark if mark in used]


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.keys: Sequence[Key] = ()
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setMinimumWidth(130)

    def set_keys(self, keys: Sequence[Key]) -> None:
        self.keys = keys
        self.updateGeometry()
        self.update()

    def heightForWidth(self, width: int) -> int:
        return math.ceil(max((box.bottom() for _, box in self._boxes(width)), default=0))

    def draw(self, painter: QPainter, width: int) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for key, box in self._boxes(width):
            key.draw(painter, QRectF(box.left(), box.center().y() - 6, key.width, 12))
            words = box.adjusted(key.width + 5, 0, 0, 0)
            strokes.write(painter, words, key.word, strokes.font(0.9), theme.colours().muted, strokes.LEFT)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.translate(0, (self.height() - self.heightForWidth(self.width())) // 2)
            self.draw(painter, self.width())

    def _boxes(self, width: int) -> Iterator[tuple[Key, QRectF]]:
        metrics = QFontMetrics(strokes.font(0.9))
        margin, line = 4, line_height()
        x, y = margin, 0
        for key in self.keys:
            length = key.width + 5 + metrics.horizontalAdvance(key.word)
            if x > margin and x + length > width:
                x, y = margin, y + line
            yield key, QRectF(x, y, length, line)
            x += length + _GAP
