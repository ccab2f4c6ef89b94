"""Lays street names along straight stretches, large streets first, clear of each other and of the jobs."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from engine.streets.extract import Indices, Points

# In pixels.
_OFF_THE_STREET = 6
_SPACE = 7
_CLEAR_OF_JOBS = 11
_JOB_AND_TAG = (0, 18, 36)  # a job's name mostly stands to its right
_BETWEEN_REPEATS = 450

_MOST_STREETS = 250
_TRIES = 24


class Name(NamedTuple):
    text: str
    box: QRectF  # around the origin
    placing: QTransform

    def outline(self, margin: float = 0) -> QPolygonF:
        return self.placing.map(QPolygonF(self.box.adjusted(-margin, -margin, margin, margin)))


def place_names(
    segments: Points, street: Indices, rank: Indices, texts: Sequence[str], font: QFont, jobs: Points
) -> list[Name]:
    """`segments` are pairs of ends, in pixels; `street` is a position in `texts`; rank 0 comes first."""
    metrics = QFontMetricsF(font)
    jobs = np.concatenate([jobs + np.array([east, 0]) for east in _JOB_AND_TAG])
    lengths = np.bincount(street, np.hypot(*(segments[:, 1] - segments[:, 0]).T), len(texts))
    ranks = np.full(len(texts), np.inf)
    np.minimum.at(ranks, street, rank)
    long_enough = np.flatnonzero(lengths > 50)
    names: list[Name] = []
    taken: list[QPolygonF] = []
    for number in long_enough[np.lexsort((-lengths[long_enough], ranks[long_enough]))][:_MOST_STREETS]:
        width, height = metrics.horizontalAdvance(texts[number]), metrics.height()
        box, repeats = QRectF(-width / 2, -height / 2, width, height), list[Points]()
        for centre, (east, south) in _straight_stretches(segments[street == number], width):
            along, across = np.abs((jobs - centre) @ ((east, -south), (south, east))).T
            on_a_job = ((along < width / 2 + _CLEAR_OF_JOBS) & (across < height / 2 + _CLEAR_OF_JOBS)).any()
            if on_a_job or any(np.hypot(*(centre - other)) < _BETWEEN_REPEATS for other in repeats):
                continue
            name = Name(texts[number], box, QTransform(east, south, -south, east, *centre))
            outline = name.outline(_SPACE)
            if not any(outline.intersects(other) for other in taken):
                names.append(name)
                taken.append(name.outline())
                repeats.append(centre)
    return names


def _straight_stretches(segments: Points, width: float) -> Iterator[tuple[Points, Points]]:
    """Centres, and directions that read from the left, at which text of this width stays on the street."""
    start, span = segments[:, 0], segments[:, 1] - segments[:, 0]
    length = np.hypot(*span.T).clip(min=1e-9)
    for index in np.argsort(-length, kind="stable")[:_TRIES] if length.sum() > width else ():
        centre, direction = start[index] + span[index] / 2, span[index] / length[index]
        offsets = (centre + np.linspace(-width / 2, width / 2, 7)[:, None] * direction)[:, None] - start
        shares = ((offsets * span).sum(axis=2) / length**2).clip(0, 1)
        if np.linalg.norm(offsets - shares[..., None] * span, axis=2).min(axis=1).max() < _OFF_THE_STREET:
            yield centre, direction if direction[0] > 0 else -direction


def draw_names(painter: QPainter, names: list[Name], font: QFont, ink: QColor, halo: QColor) -> None:
    metrics = QFontMetricsF(font)
    for name in names:
        letters = QPainterPath()
        letters.addText(QPointF(name.box.left(), name.box.top() + metrics.ascent()), font, name.text)
        painter.setTransform(name.placing)
        painter.strokePath(letters, QPen(halo, 2.5, j=Qt.PenJoinStyle.RoundJoin))
        painter.fillPath(letters, ink)
    painter.resetTransform()
