"""Puts the cross-dock's views and commands on the desk."""

from engine.planners.dock.problem import DockProblem, Goal
from gui.panels.choices import Pick, SettingChoices, Tick
from gui.panels.details import DetailsPanel
from gui.planners.contract import Tools
from gui.planners.dock.board import WeekBoard
from gui.planners.dock.charts import Charts
from gui.planners.dock.container_commands import ContainerCommands
from gui.planners.dock.details import describe
from gui.planners.dock.presenter import DockPresenter
from gui.planners.dock.shown import Shown

_GOALS = {
    Goal.STOCK.value: ("Lowest stock", "The lowest peak stock; then the most even workload"),
    Goal.WORKLOAD.value: ("Even workload", "The most even workload; then the lowest peak stock"),
}


class DockTools(Tools[DockProblem]):
    upper_share = 46

    def furnish(self) -> None:
        desk, presenter = self.desk, self.desk.presenter
        assert isinstance(presenter, DockPresenter)
        self._presenter = presenter
        self._drawn: tuple[object, ...] = ()
        self.containers = containers = ContainerCommands(self.window, desk, self.commands)
        self.upper = self.charts = Charts()
        self.lower = self.board = WeekBoard(desk.selection, containers.slots)
        self.board.drag.dropped.connect(containers.move)
        self.details = DetailsPanel(
            desk,
            lambda: describe(self.shown(), desk.state.overrides, desk.selection),
            containers.menu,
            job_buttons=[containers.move_to, containers.pin_to_day, containers.lock],
        )
        repack = Tick("Repack trucks", "Let the trucks' contents change too, within their suppliers")
        self.choices = SettingChoices(desk, Pick("Goal", _GOALS), repack)
        self.menus = [containers.menu]
        desk.changed.connect(self.redraw)

    def shown(self) -> Shown:
        """Only while there is a problem."""
        assert self.desk.problem
        return self._presenter.shown(self.desk.problem, self.desk.plan)

    def redraw(self) -> None:
        shown, overrides = self.shown() if self.desk.problem else None, self.desk.state.overrides
        if (shown, overrides) != self._drawn:
            self._drawn = shown, overrides
            self.charts.display(shown)
            self.board.display(shown, overrides)
