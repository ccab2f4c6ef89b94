"""Where a held job could go, on the map."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from engine.planners.editor import Slot
from gui import theme
from gui.charts import strokes
from gui.charts.route_map import shapes
from gui.charts.route_map.layout import Layout
from gui.charts.route_map.spacing import Space

_REACH = 24
_DOT, _HELD = 8, 14
_MOST_LABELS = 40  # more would hide the map; the rest show their km on hover


class SlotMarkers:
    """A held job's slots, at one zoom."""

    def __init__(self, layout: Layout, job: str, slots: Mapping[str, Sequence[Slot]]) -> None:
        self.layout, self.job, self.slots = layout, job, slots

    @cached_property
    def markers(self) -> list[tuple[Slot, QRectF, str]]:
        """The best legal slot of each gap, cheapest first. Its km are written where there is room."""
        space, markers, gaps = Space(), [], set()
        for name in self.layout.ground.scene.places_of(self.job):
            space.take(strokes.around(self.layout.site_point(name), _HELD))
        legal = (slot for slots in self.slots.values() for slot in slots if slot.legal)
        for slot in sorted(legal, key=Slot.rank):
            gap = slot.who, slot.after, slot.before
            if gap not in gaps and (point := self.point(slot)) and self.layout.frame.contains(point):
                gaps.add(gap)
                text = slot.price
                boxes = (strokes.pill_box(point + QPointF(0, down), text) for down in (0, -16, 16))
                fitting = filter(space.claim, filter(self.layout.frame.contains, boxes))
                box = next(fitting, None) if len(gaps) <= _MOST_LABELS else None
                markers.append((slot, box, text) if box else (slot, strokes.around(point, _DOT), ""))
        return sorted(markers, key=lambda marker: not marker[2])

    def point(self, slot: Slot) -> QPointF | None:
        """Halfway along the longest leg that the job would interrupt."""
        leg = max(self.layout.ground.legs_in(slot), key=lambda leg: leg.step.km, default=None)
        return self.layout.point(self.layout.ground.along(leg, 0.5)) if leg else None

    def at(self, point: QPointF) -> Slot | None:
        if marker := next((marker for marker in self.markers if marker[1].contains(point)), None):
            return marker[0]
        leg = self.layout.leg_at(point, _REACH)
        slots = self.slots.get(leg.row.who, ()) if leg else ()
        on_leg = (slot for slot in slots if leg in self.layout.ground.legs_in(slot))
        return min(on_leg, key=Slot.rank, default=None)

    def paint(self, painter: QPainter) -> None:
        look = theme.colours()
        painter.fillRect(self.layout.frame, strokes.faded(look.surface, 0.4))
        for _, box, text in reversed(self.markers):
            if text:
                strokes.pill(painter, box, text, theme.mix(look.good, look.surface, 0.88), look.good)
            else:
                shapes.stop(painter, box, QColor(look.good))

    def paint_detour(self, painter: QPainter, slot: Slot | None) -> None:
        """The held job, and the detour that it would make."""
        look, layout = theme.colours(), self.layout
        held = layout.ground.scene.places_of(self.job)
        way = [slot.after, *held, slot.before] if slot and held else []
        colour = QColor(look.text if slot is None else look.good if slot.legal else look.bad)
        painter.setPen(strokes.pen(colour, 2.5, [2.5, 2]))
        for ends in {frozenset(pair) for pair in pairwise(way) if pair[0] != pair[1]}:
            if ends <= layout.ground.index.keys():
                painter.drawLine(QLineF(*map(layout.site_point, ends)))
        for name in held:
            shapes.stop(painter, strokes.around(layout.site_point(name), _HELD), colour)
        for marked, box, text in self.markers:
            if marked is slot and text:
                strokes.pill(painter, box.adjusted(-1, -2, 1, 2), text, colour)
