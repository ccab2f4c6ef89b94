"""What a planner puts on the desk. `registry` has each one's."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.problem import Problem
from gui.charts.drag import FindSlots, JobDrag, SlotAt
from gui.charts.scene import Scene
from gui.commands import Commands
from gui.desk import Desk
from gui.panels.details import DetailsPanel
from gui.panels.routes import Routes
from gui.panels.tables.panel import TablesPanel
from gui.planners.editing import Editing
from gui.widgets.note_list import NoteList
from gui.widgets.notices import Notices
from gui.widgets.view import View

P = TypeVar("P", bound=Problem)


class NoteTab(NamedTuple):
    """A tab beside To do. It shows the `page`, or else the `notes`, and counts the notes."""

    title: str
    notes: NoteList | None = None
    page: QWidget | None = None
    shown: Callable[[], bool] = lambda: True


class Tools(QObject, Generic[P]):
    upper: View  # beside the tables
    lower: View
    details: DetailsPanel
    upper_share = 53  # percent of the height
    choices: QWidget | None = None  # on the toolbar
    bar: QWidget | None = None  # under the headline
    tabs: Sequence[NoteTab] = ()
    menus: Sequence[QMenu] = ()
    plan_entries: Sequence[QAction | QMenu | None] = ()
    view_entries: Sequence[QAction] = ()
    toolbar_actions: Sequence[QAction] = ()
    routes: Routes | None = None

    def __init__(self, window: QWidget, desk: Desk[P], commands: Commands, notices: Notices) -> None:
        super().__init__(window)
        self.window, self.desk, self.commands, self.notices = window, desk, commands, notices
        self.tables = TablesPanel(desk, commands)
        self.furnish()

    def furnish(self) -> None:
        """Sets `upper`, `lower` and `details`, and whichever other attributes the planner has a use for."""
        raise NotImplementedError

    def show_routes(
        self,
        make_scene: Callable[[P, Plan | None, Overrides], Scene],
        editing: Editing[P, Any],
        find_slots: FindSlots | None = None,
        slot_at: SlotAt | None = None,
    ) -> JobDrag:
        """Takes the shared map and Gantt chart as the two views."""
        drag = JobDrag(find_slots or editing.slots, self, slot_at)
        drag.dropped.connect(editing.move)
        drag.unplanned.connect(editing.unplan)
        self.routes = routes = Routes(self.desk, make_scene, drag)
        self.upper, self.lower = routes.map, routes.gantt
        self.view_entries = [routes.gantt.play_action]
        return drag

    def add_arrow_keys(self, menu: QMenu, after: QAction) -> None:
        """The command that does on the Gantt chart what a drag does. It applies whenever `after` does."""
        assert self.routes
        move = self.routes.gantt.move_by_keyboard
        command = self.commands.add("Move with the &arrow keys", move, "cursor-move", when=after.isEnabled)
        menu.insertAction(menu.actions()[menu.actions().index(after) + 1], command)

    def redraw(self) -> None:
        if self.routes:
            self.routes.redraw()
