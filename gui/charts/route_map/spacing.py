"""Keeps markers and labels off each other."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF

from gui.charts.projection import Values


class Space:
    """Hands out boxes that do not overlap."""

    _CELL = 48

    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[QRectF]] = defaultdict(list)

    def claim(self, box: QRectF) -> bool:
        if any(box.intersects(other) for cell in self._under(box) for other in self._cells[cell]):
            return False
        self.take(box)
        return True

    def take(self, box: QRectF) -> None:
        for cell in self._under(box):
            self._cells[cell].append(box)

    def _under(self, box: QRectF) -> Iterator[tuple[int, int]]:
        for column in range(int(box.left() // self._CELL), int(box.right() // self._CELL) + 1):
            for row in range(int(box.top() // self._CELL), int(box.bottom() // self._CELL) + 1):
                yield column, row


def fan(count: int, hollow: bool) -> Values:
    """Offsets about one apart: a ring, or for many a sunflower."""
    turns = np.arange(count)
    if count <= 7:
        radius = np.full(count, max(0.5 / math.sin(math.pi / max(count, 2)), 1.15 * hollow))
        angles = math.pi + 2 * math.pi * turns / count
    else:
        radius, angles = 0.64 * np.sqrt(turns + 0.6 + 3 * hollow), turns * math.pi * (3 - math.sqrt(5))
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


def make_room(points: Values, size: float) -> tuple[Values, NDArray[np.bool_]]:
    """Nudges markers of this size apart, each by so little that it still covers its point.

    Returns their places and which of them then stand clear. Those in a crowd stay where they were.
    """
    close = np.linalg.norm(points[:, None] - points, axis=2) < 2 * size
    np.fill_diagonal(close, False)
    one, other = np.nonzero(close)
    moved = points.copy()
    for _ in range(12):
        apart = moved[one] - moved[other]
        lengths = np.maximum(np.linalg.norm(apart, axis=1, keepdims=True), 1e-6)
        np.add.at(moved, one, apart / lengths * np.maximum(size - lengths, 0) / 2)
    clear = np.linalg.norm(moved - points, axis=1) <= size / 2
    for _ in range(3):  # one that goes back may be in the way of the next
        moved = np.where(clear[:, None], moved, points)
        clear[one[np.linalg.norm(moved[one] - moved[other], axis=1) < size - 3]] = False
    return np.where(clear[:, None], moved, points), clear
