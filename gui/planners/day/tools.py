"""Puts the day plan's commands and panels on the desk."""

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.day.problem import DayProblem
from gui.charts.scene import Scene
from gui.panels.details import DetailsPanel
from gui.planners.contract import NoteTab, Tools
from gui.planners.day.choices import Choices
from gui.planners.day.delays import Delays
from gui.planners.day.details import describe
from gui.planners.day.editing import DayEditing
from gui.planners.day.job_commands import JobCommands
from gui.planners.day.live_day import LiveDay
from gui.planners.day.scene import day_scene
from gui.planners.day.studies import Studies
from gui.planners.day.worker_commands import WorkerCommands


class DayTools(Tools[DayProblem]):
    def furnish(self) -> None:
        desk, commands = self.desk, self.commands
        editing = DayEditing(self.window, desk, commands)
        jobs, workers = JobCommands(editing), WorkerCommands(editing)
        studies = Studies(self.window, desk, commands)
        self.delays = delays = Delays(desk, commands, self.redraw)
        add_job = commands.add(
            "&Add a job…", lambda: self.tables.add_row("Jobs"), "plus", "Ctrl+J", when=desk.is_idle
        )
        self.live = live = LiveDay(editing, [*jobs.marks, workers.absent, add_job])
        self.show_routes(self._scene, editing)
        self.add_arrow_keys(jobs.menu, after=jobs.move)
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

    def _scene(self, problem: DayProblem, plan: Plan | None, overrides: Overrides) -> Scene:
        return day_scene(problem, plan, overrides, self.delays.risks)
