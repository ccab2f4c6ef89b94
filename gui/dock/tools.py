"""Puts the cross-dock's views and commands on the desk."""

from engine.dock.problem import DockProblem, Goal
from gui.dock.board import WeekBoard
from gui.dock.charts import Charts
from gui.dock.container_commands import ContainerCommands
from gui.dock.details import describe
from gui.dock.planner import DockPlanner
from gui.dock.shown import Shown
from gui.tools import Tools
from gui.widgets.choices import Pick, SettingChoices, Tick
from gui.widgets.details import DetailsPanel

_GOALS = {
    Goal.STOCK.value: ("Lowest stock", "The lowest peak stock; then the most even workload"),
    Goal.WORKLOAD.value: ("Even workload", "The most even workload; then the lowest peak stock"),
}


class DockTools(Tools[DockProblem]):
    upper_share = 46

    def furnish(self) -> None:
        desk, planner = self.desk, self.desk.planner
        assert isinstance(planner, DockPlanner)
        self._planner = planner
        self._drawn: tuple[object, ...] = ()
        self.containers = containers = ContainerCommands(
            self.window, desk, planner, self.commands, self.shown
        )
        self.upper = self.charts = Charts()
        self.lower = self.board = WeekBoard(desk.selection, containers.judge)
        self.board.drag.dropped.connect(containers.move)
        self.details = DetailsPanel(
            desk,
            lambda: describe(self.shown(), desk.state.orders, desk.selection),
            containers.menu,
            job_buttons=[containers.move_to, containers.pin, containers.lock],
        )
        repack = Tick("Repack trucks", "Let the trucks' contents change too, within their suppliers")
        self.choices = SettingChoices(desk, Pick("Goal", _GOALS), repack)
        self.menus = [containers.menu]
        desk.changed.connect(self.redraw)

    def shown(self) -> Shown:
        """Only while there is a problem."""
        assert self.desk.problem
        return self._planner.shown(self.desk.problem, self.desk.plan)

    def redraw(self) -> None:
        shown, orders = self.shown() if self.desk.problem else None, self.desk.state.orders
        if (shown, orders) != self._drawn:
            self._drawn = shown, orders
            self.charts.display(shown)
            self.board.display(shown, orders)


TOOLS = DockTools
