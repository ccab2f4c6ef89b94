"""The route map."""

from gui.charts.route_map.view import MapView

__all__ = ["MapView"]
