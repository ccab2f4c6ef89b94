"""The map and the Gantt chart, for the planners whose plans are timelines."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from gui.charts.drag import JobDrag
from gui.charts.gantt import GanttView
from gui.charts.route_map import MapView
from gui.charts.scene import Scene
from gui.desk import Desk


class Routes(QObject):
    def __init__(
        self, desk: Desk, make_scene: Callable[[Any, Plan | None, Overrides], Scene], drag: JobDrag
    ) -> None:
        super().__init__(desk)
        self._desk, self._make_scene, self.drag = desk, make_scene, drag
        self._drawn: tuple[object, ...] = (None, None, None)
        self.scene = Scene()
        self.map, self.gantt = MapView(desk.selection, drag), GanttView(desk.selection, drag)
        for chart in (self.map, self.gantt):
            delete = QShortcut(QKeySequence(Qt.Key.Key_Delete), chart, self._unplan)
            delete.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        desk.changed.connect(self._follow)

    def redraw(self) -> None:
        self._drawn = problem, plan, overrides = self._subject
        self.scene = self._make_scene(problem, plan, overrides) if problem else Scene()
        self.map.set_scene(self.scene)
        self.gantt.set_scene(self.scene)

    @property
    def _subject(self) -> tuple[Any, Plan | None, Overrides]:
        return self._desk.problem, self._desk.plan, self._desk.state.overrides

    def _follow(self) -> None:
        if any(new is not old for new, old in zip(self._subject, self._drawn, strict=True)):
            self.redraw()

    def _unplan(self) -> None:
        if self._desk.selection.job in self.scene.visits and self._desk.can_edit_plan():
            self.drag.unplanned.emit(self._desk.selection.job)
