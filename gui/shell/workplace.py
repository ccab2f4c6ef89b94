"""Everything in the window that belongs to one kind of planner. It only puts the parts together."""

from typing import Any

from PySide6.QtWidgets import QStackedWidget

from engine.model.problem import Problem
from gui.background import Kernels
from gui.commands import Commands
from gui.desk import Desk
from gui.document.document import Build
from gui.document.presenter import Presenter
from gui.panels.days.picker import DayPicker
from gui.panels.question_bar import QuestionBar
from gui.panels.status_bar import StatusBar
from gui.panels.streets.controller import Streets
from gui.planners.contract import Tools
from gui.shell.files.autosave import Autosave
from gui.shell.files.exporting import Exporting
from gui.shell.files.open_commands import OpenCommands, WaysIn
from gui.shell.files.reloading import Reloading
from gui.shell.files.saving import Saving
from gui.shell.start_screen import StartScreen
from gui.shell.streets_link import StreetsLink
from gui.shell.workspace import Workspace
from gui.widgets.notices import Notices
from gui.widgets.plain import tell
from gui.widgets.waiting import wait_for
from importers.findings import Finding
from importers.tables import Tables

_COMPILING = (
    "Ridealong is getting ready for this computer. That happens once, and takes up to a minute. "
    "If you press Plan now, it starts as soon as it can."
)


class Workplace(QStackedWidget):
    """It is thrown away when a workbook of another kind opens, so no part ever sees a stranger's problem."""

    def __init__(
        self,
        presenter: Presenter[Any],
        furnish: type[Tools[Any]],
        kernels: Kernels,
        opening: WaysIn,
        notices: Notices,
    ) -> None:
        super().__init__(opening.window)
        self._notices = notices
        self.desk = desk = Desk(presenter, kernels, self)
        self.commands = commands = Commands(desk, self)
        self.tools = tools = furnish(self, desk, commands, notices)
        self.reloading = Reloading(self, desk, notices, opening.open_anew)
        self.workspace = Workspace(tools, QuestionBar(desk, self.reloading.answer))
        self.day_picker = DayPicker(self, desk, commands, notices)
        self.streets = (
            Streets(self, tools.routes.map, presenter) if tools.routes and presenter.on_streets else None
        )
        self.build: Build = self.streets.build if self.streets else self._read
        if self.streets:
            StreetsLink(self.streets, desk, notices)
        self.autosave = Autosave(desk, self)
        self.opening = OpenCommands(opening, self.reloading, desk, commands)
        self.saving = Saving(self, desk, commands)
        pictures = {view.title: view.picture for view in (tools.lower, tools.upper)}
        self.exporting = Exporting(self, desk, commands, notices, pictures)
        ways_in = [self.opening.open, self.opening.template]
        self.start_screen = StartScreen(ways_in, self.opening.samples, opening.open_paths)
        self.status = StatusBar(desk, self.streets.actions[0] if self.streets else None)
        self.addWidget(self.start_screen)
        self.addWidget(self.workspace)
        desk.refused.connect(lambda title, why: tell(self, title, why))
        desk.runner.changed.connect(lambda: notices.withdraw("sample"))
        desk.changed.connect(self._refresh)
        desk.opened.connect(self._say_if_compiling)
        kernels.changed.connect(self._say_if_compiling)

    def retire(self) -> None:
        self.desk.close()
        self.hide()
        self.status.deleteLater()
        self.deleteLater()

    def _read(self, tables: Tables) -> tuple[Problem, list[Finding]]:
        presenter = self.desk.presenter
        if presenter.is_large(tables):
            return wait_for(self, lambda _: presenter.reader.read(tables))
        return presenter.reader.read(tables)

    def _refresh(self) -> None:
        self.setCurrentWidget(self.workspace if self.desk.is_open() else self.start_screen)

    def _say_if_compiling(self) -> None:
        if self.desk.kernels.compiling:
            self._notices.post("compiling", _COMPILING)
        else:
            self._notices.withdraw("compiling")
