"""Puts the day plan's commands and panels on the desk. This is all that the main window knows of them."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from engine.plan import Plan
from gui.charts.day import day_scene
from gui.charts.drag import JobDrag
from gui.commands import Commands
from gui.day.choices import Choices
from gui.day.delays import Delays
from gui.day.details_panel import DetailsPanel
from gui.day.editor import Editor
from gui.day.edits import DayEdits
from gui.day.job_commands import JobCommands
from gui.day.live_day import LiveDay
from gui.day.planner import DayPlanner
from gui.day.studies import Studies
from gui.day.worker_commands import WorkerCommands
from gui.desk import Desk
from gui.tables.panel import TablesPanel
from gui.widgets.workspace import Workspace


class DayTools(QObject):
    def __init__(self, window: QWidget, desk: Desk, planner: DayPlanner, commands: Commands) -> None:
        super().__init__(window)
        self._desk = desk
        self._drawn: tuple[object, ...] = ()
        self.editor = Editor(window, desk, planner)
        jobs, workers = JobCommands(self.editor, commands), WorkerCommands(self.editor, commands)
        self.studies = Studies(window, desk, planner, commands)
        self.delays = Delays(desk, commands)
        self.choices = Choices(desk)
        self.details = DetailsPanel(desk, jobs, workers)
        tables = TablesPanel(desk, commands)
        add_job = commands.add(
            "&Add a job…", lambda: tables.add_row("Jobs"), "plus", "Ctrl+J", when=desk.is_idle
        )
        self.live = LiveDay(self.editor, commands, [*jobs.marks, workers.absent, add_job])
        drag = JobDrag(self.editor.slots, self)
        drag.dropped.connect(lambda slot: self.editor.apply(DayEdits.move, slot))
        drag.unplanned.connect(lambda job: self.editor.apply(DayEdits.unplan, job))
        self.workspace = space = Workspace(desk, commands, drag, tables, self.details, self.live.bar)
        space.menu_requested.connect(self.details.show_menu)
        space.add_list("To phone", self.live.panel, self.live.calls, self.live.is_on)
        space.add_list("Delays", self.delays.list, self.delays.list, lambda: self.delays.shown)
        on_chart = commands.add(
            "Move with the &arrow keys",
            lambda: space.gantt.move_by_keyboard(desk.selection.job),
            "cursor-move",
            when=jobs.move.isEnabled,
        )
        jobs.menu.insertAction(jobs.unplan, on_chart)
        for chart in (space.gantt, space.map):
            delete = QShortcut(QKeySequence(Qt.Key.Key_Delete), chart, jobs.unplan.trigger)
            delete.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        studies = self.studies
        self.menus = [jobs.menu, workers.menu]
        self.plan_entries = [self.live.follow, add_job, None, studies.compare, self.delays.toggle]
        self.plan_entries += [studies.costs, studies.drones, studies.prove]
        self.toolbar_actions = [self.live.follow, studies.compare, self.delays.toggle]
        desk.changed.connect(self._draw)

    def _draw(self) -> None:
        problem, plan, orders = self._desk.problem, self._desk.plan, self._desk.state.orders
        drawn = problem, plan, orders, self.delays.risks
        if not self._drawn or any(new is not old for new, old in zip(drawn, self._drawn, strict=True)):
            self._drawn = drawn
            self.workspace.set_scene(
                day_scene(problem, plan or Plan(), orders, self.delays.risks) if problem else None
            )
