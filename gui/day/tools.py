"""Puts the day plan's commands and panels on the desk."""

from engine.day.problem import DayProblem
from engine.orders import Orders
from engine.plan import Plan
from gui.charts.scene import Scene
from gui.day.choices import Choices
from gui.day.delays import Delays
from gui.day.details import describe
from gui.day.editor import Editor
from gui.day.edits import DayEdits
from gui.day.job_commands import JobCommands
from gui.day.live_day import LiveDay
from gui.day.planner import DayPlanner
from gui.day.scene import day_scene
from gui.day.studies import Studies
from gui.day.worker_commands import WorkerCommands
from gui.tools import NoteTab, Tools
from gui.widgets.details import DetailsPanel


class DayTools(Tools[DayProblem]):
    def furnish(self) -> None:
        desk, commands, planner = self.desk, self.commands, self.desk.planner
        assert isinstance(planner, DayPlanner)
        self.editor = editor = Editor(self.window, desk, planner)
        jobs, workers = JobCommands(editor, commands), WorkerCommands(editor, commands)
        self.studies = studies = Studies(self.window, desk, planner, commands)
        self.delays = delays = Delays(desk, commands, self.redraw)
        add_job = commands.add(
            "&Add a job…", lambda: self.tables.add_row("Jobs"), "plus", "Ctrl+J", when=desk.is_idle
        )
        self.live = live = LiveDay(editor, commands, [*jobs.marks, workers.absent, add_job])
        drag = self.show_routes(self._scene, editor.slots)
        drag.dropped.connect(lambda slot: editor.apply(DayEdits.move, slot.move))
        drag.unplanned.connect(lambda job: editor.apply(DayEdits.unplan, job))
        jobs.menu.insertAction(jobs.unplan, self.arrow_keys(when=jobs.move.isEnabled))
        self.details = DetailsPanel(
            desk, lambda: describe(desk), jobs.menu, workers.menu, [jobs.move, jobs.pin], [workers.lock]
        )
        self.choices, self.bar = Choices(desk), live.bar
        self.tabs = [
            NoteTab("To phone", live.calls, live.panel, live.is_on),
            NoteTab("Delays", delays.list, shown=lambda: delays.shown),
        ]
        self.menus = [jobs.menu, workers.menu]
        questions = [studies.compare, delays.toggle, studies.costs, studies.drones, studies.prove]
        self.plan_entries = [live.follow, add_job, None, *questions]
        self.toolbar_actions = [live.follow, studies.compare, delays.toggle]

    def _scene(self, problem: DayProblem, plan: Plan | None, orders: Orders) -> Scene:
        return day_scene(problem, plan, orders, self.delays.risks)


TOOLS = DayTools
