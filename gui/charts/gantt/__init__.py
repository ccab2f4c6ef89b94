"""The Gantt chart."""

from gui.charts.gantt.view import GanttView

__all__ = ["GanttView"]
