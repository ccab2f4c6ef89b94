"""Puts the long haul's commands and panels on the desk."""

from engine.planners.haul.problem import HaulProblem
from gui.panels.choices import SettingChoices, Tick
from gui.panels.details import DetailsPanel
from gui.planners.contract import Tools
from gui.planners.haul.details import Details
from gui.planners.haul.presenter import HaulPresenter
from gui.planners.haul.scene import haul_scene
from gui.planners.haul.task_commands import TaskCommands


class HaulTools(Tools[HaulProblem]):
    upper_share = 45

    def furnish(self) -> None:
        desk, presenter = self.desk, self.desk.presenter
        assert isinstance(presenter, HaulPresenter)
        self.tasks = tasks = TaskCommands(
            self.window,
            desk,
            presenter,
            self.commands,
            lambda: self.routes.drag.origin if self.routes else "",
        )
        self.show_routes(
            lambda problem, plan, overrides: haul_scene(
                problem, plan, overrides, presenter.tasks(problem, plan)
            ),
            tasks,
            tasks.slots_by_row,
            tasks.slot_at,
        )
        self.add_arrow_keys(tasks.menu, after=tasks.move_to)
        self.details = DetailsPanel(
            desk, self._describe, tasks.menu, tasks.menu, [tasks.move_to, tasks.pin_task], [tasks.lock]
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
        details = Details(desk.problem, desk.plan, desk.state.overrides)
        return details.describe(desk.selection, self.tasks.task)
