"""Paints everyone where they are at the time cursor."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from engine.model.plan import Do, Role
from gui.charts import strokes
from gui.charts.route_map import shapes
from gui.charts.route_map.layout import Layout
from gui.charts.route_map.spacing import Space

_ICONS = {Do.RIDE: "account", Do.WALK: "walk", Do.SHUTTLE: "bus"}
_MOST_NAMES = 14


def paint(painter: QPainter, layout: Layout, time: float) -> None:
    """Those who are together stand side by side, the driver first."""
    size, space, placed = 20 if layout.roomy else 15, Space(), []
    sides = (0, 1, -1, 2, -2) if layout.roomy else (0,)
    for row in layout.ground.scene.rows:
        found = layout.ground.position(row, time) if row.on_map or row.who in layout.focus else None
        if found and layout.frame.contains(point := layout.point(found[0])):
            boxes = (strokes.around(point + QPointF((size + 2) * side, -size), size) for side in sides)
            box = next(filter(space.claim, boxes), strokes.around(point - QPointF(0, size), size))
            own = strokes.row_icon(row)
            still = "account" if row.role is Role.DRIVER else own
            placed.append((row, box, _ICONS.get(found[1].do, own) if found[1] else still, point))
    for row, box, icon, foot in sorted(placed, key=lambda each: each[0].who in layout.focus):
        shapes.person(painter, box, layout.colours[row.who], icon, foot)
    named = [each for each in placed if not layout.focus or each[0].who in layout.focus]
    for row, box, _, _ in named if len(named) <= _MOST_NAMES else ():
        label = shapes.label_box(row.who, bold=True)
        across, up = (size + label.width()) / 2 + 2, (size + label.height()) / 2 + 2
        for offset in (QPointF(across, 0), QPointF(-across, 0), QPointF(0, -up)):
            label.moveCenter(box.center() + offset)
            if layout.frame.contains(label) and space.claim(label):
                shapes.label(painter, label, row.who, bold=True)
                break
