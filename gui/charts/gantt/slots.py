"""Where a held job could go, on the Gantt chart."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from engine.planners.editor import Slot
from gui import theme
from gui.charts import strokes
from gui.charts.gantt.layout import Layout
from gui.charts.scene import Row

_THIN = 9
_LABELLED_SHARE = 0.7  # of a row's width; where more slots are legal, the dearest show their km on hover


class Marker(NamedTuple):
    slot: Slot
    box: QRectF
    text: str
    gap: tuple[float, float]  # the pixels between the slot's two stops


def markers(layout: Layout, row: Row, slots: Sequence[Slot]) -> list[Marker]:
    """From left to right, none covering another."""
    room, placed = _LABELLED_SHARE * layout.plot.width(), []
    for slot in sorted(slots, key=Slot.rank):
        opens, closes = map(layout.x, row.gap(slot))
        centre = QPointF(max(opens, min(layout.x(slot.start), closes)), layout.y(row))
        if not row.steps or (closes > layout.left and opens < layout.width):  # within reach at any zoom
            centre.setX(max(layout.left + _THIN, min(centre.x(), layout.width - _THIN)))
        box, text = strokes.around(centre, _THIN, layout.bar_height), ""
        if slot.legal and slot.price and room > 0 and layout.left <= centre.x() <= layout.width:
            text = slot.price
            box = strokes.pill_box(centre, text)
            box.moveLeft(max(layout.left + 1, min(box.left(), layout.width - box.width() - 1)))
            room -= box.width()
        placed.append(Marker(slot, box, text, (opens, closes)))
    placed.sort(key=lambda marker: (marker.gap, marker.box.center().x()))
    shown = [marker.box for marker in placed if layout.left <= marker.box.center().x() <= layout.width]
    _spread(shown, layout.left + 1, layout.width - 1)
    return placed


def _spread(boxes: list[QRectF], left: float, right: float) -> None:
    """Boxes that touch form a run, which is centred on where its members want to be."""
    runs: list[tuple[float, float, list[QRectF]]] = []  # left edge, width, members
    for box in boxes:
        start, width, members = box.left(), box.width() + 1, [box]
        start = max(left, min(start, right - width))
        while runs and runs[-1][0] + runs[-1][1] > start:
            _, other_width, others = runs.pop()
            width, members = other_width + width, others + members
            centre = sum(member.center().x() for member in members) / len(members)
            start = max(left, min(centre - width / 2, right - width))
        runs.append((start, width, members))
    for start, _, members in runs:
        for box in members:
            box.moveLeft(start)
            start += box.width() + 1


def nearest(row_markers: Sequence[Marker], x: float) -> Slot | None:
    """The marker under the pointer, or else the best slot in the nearest gap."""

    def rank(marker: Marker) -> tuple[bool, float, bool, float]:
        beyond = max(marker.gap[0] - x, x - marker.gap[1], 0)
        missed = not marker.box.left() <= x <= marker.box.right()
        return missed, round(beyond), *marker.slot.rank()

    return min(row_markers, key=rank).slot if row_markers else None


def ghost(painter: QPainter, box: QRectF, slot: Slot) -> None:
    """What is held, where it would land."""
    colour = theme.colours().good if slot.legal else theme.colours().bad
    strokes.rounded(painter, box, 3, strokes.faded(colour, 0.2), strokes.pen(colour, 1.5, [3, 2]))


def paint(painter: QPainter, row_markers: Sequence[Marker], hovered: Slot | None) -> None:
    look = theme.colours()
    for slot, box, text, _ in row_markers:
        colour = look.good if slot.legal else look.bad
        if text and slot is hovered:
            strokes.pill(painter, box.adjusted(-1, -2, 1, 2), text, colour)
        elif text:
            strokes.pill(painter, box, text, theme.mix(colour, look.surface, 0.88), colour)
        else:
            lit = slot.legal or slot is hovered
            size = (5, box.height() + 8) if slot is hovered else (4, box.height()) if lit else (2, 12)
            fill = colour if lit else strokes.faded(look.muted, 0.55)
            strokes.rounded(painter, strokes.around(box.center(), *size), 2, fill)
