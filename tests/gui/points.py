"""Where on a chart's canvas the mouse must go to meet something. The Gantt chart scrolls it into view."""

from PySide6.QtCore import QPointF

from gui.charts.route_map import MapView


def step_point(gantt, who, step):
    area, row = gantt._area, _row(gantt, who)
    area.reveal(row, (step.start, step.end))
    return QPointF(area.where.x((step.start + step.end) / 2), area.where.y(row)).toPoint()


def slot_point(chart, slot):
    """Only while the job is held. On the map, None for a slot on no route, such as an idle worker's."""
    area = chart._area
    if isinstance(chart, MapView):
        point = area.markers.point(slot)
        return None if point is None else point.toPoint()
    row = _row(chart, slot.who)
    area.reveal(row, row.gap(slot))
    return next(marker.box for marker in area.markers(row) if marker.slot == slot).center().toPoint()


def pin_point(route_map):
    return route_map._area.pin_box().center().toPoint()


def _row(gantt, who):
    scene = gantt._area.scene
    return scene.rows[scene.row_number[who]]
