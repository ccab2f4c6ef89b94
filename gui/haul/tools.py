"""Puts the long haul's commands and panels on the desk."""

from engine.haul.problem import HaulProblem
from gui.haul.details import Details
from gui.haul.planner import HaulPlanner
from gui.haul.scene import haul_scene
from gui.haul.task_commands import TaskCommands
from gui.tools import Tools
from gui.widgets.choices import SettingChoices, Tick
from gui.widgets.details import DetailsPanel


class HaulTools(Tools[HaulProblem]):
    upper_share = 45

    def furnish(self) -> None:
        desk, planner = self.desk, self.desk.planner
        assert isinstance(planner, HaulPlanner)
        self.tasks = tasks = TaskCommands(
            self.window, desk, planner, self.commands, lambda: self.routes.drag.origin if self.routes else ""
        )
        drag = self.show_routes(
            lambda problem, plan, orders: haul_scene(problem, plan, orders, planner.tasks(problem, plan)),
            tasks.slots,
            tasks.slot_at,
        )
        drag.dropped.connect(tasks.drop)
        drag.unplanned.connect(tasks.unplan)
        tasks.menu.insertAction(tasks.menu.actions()[1], self.arrow_keys(when=tasks.move.isEnabled))
        self.details = DetailsPanel(
            desk, self._describe, tasks.menu, tasks.menu, [tasks.move, tasks.pin], [tasks.lock]
        )
        self.choices = SettingChoices(
            desk,
            Tick("Shuttles", "Drivers may travel by paid shuttle"),
            Tick("Max crew", "A second driver may ride along to get somewhere", "Second driver", ("1", "2")),
        )
        self.menus = [tasks.menu]
        self.plan_entries = [
            self.commands.add(
                "&Add a load…", lambda: self.tables.add_row("Loads"), "plus", "Ctrl+J", when=desk.is_idle
            )
        ]

    def _describe(self) -> tuple[str, str]:
        desk = self.desk
        assert desk.problem
        return Details(desk.problem, desk.plan, desk.state.orders).describe(desk.selection, self.tasks.task)


TOOLS = HaulTools
